//! Thompson's NFA as a picture.

use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_core::classical::{Feature, Nfa};
use lexgen_core::grammar::Grammar;

use super::View;
use super::label::Label;
use super::picture::{Edge, Line, Node, Picture, Shape};
use crate::show;

pub fn picture(view: &View) -> Result<Picture, FileDiagnostic> {
    let grammar = &view.lexer.checked.grammar;
    let mut picture = Picture::default();
    let mut drawn = Vec::new();
    for &id in &view.rules {
        match Feature::of(&grammar.rules[id.index()]) {
            None => drawn.push(id),
            Some(feature) => {
                let rule = show::described(view.lexer, id);
                let line = format!("Left out: {rule}, since an NFA cannot express {feature}.");
                picture.omissions.push(line.clone());
                picture.legend.push(line);
            }
        }
    }
    let rules = drawn
        .iter()
        .map(|id| grammar.rules[id.index()].clone())
        .collect();
    let nfa = Nfa::new(&Grammar { rules, ..*grammar }).map_err(|error| {
        FileDiagnostic::new(None, error).with_help("draw a part of it with `--only VARIANT`")
    })?;

    for (id, node) in nfa.nodes() {
        let number = id.index();
        let (line, shape) = match node.accepts {
            Some(rule) => (
                format!("{number}: {}", view.caption(drawn[rule.index()])),
                Shape::Accepting,
            ),
            None => (number.to_string(), Shape::Plain),
        };
        picture.nodes.insert(
            number,
            Node {
                lines: vec![line],
                shape,
            },
        );
        picture.edges.extend(node.edges.iter().map(|edge| {
            Edge {
                from: number,
                to: edge.target.index(),
                label: edge
                    .on
                    .as_ref()
                    .map_or(Label::epsilon(), |set| Label::of(set, grammar.unit)),
                line: Line::Solid,
            }
        }));
    }
    for &mode in &view.modes {
        let caption = vec![show::mode(view.lexer, mode)];
        picture.add_entry(nfa.count() + mode.index(), caption, nfa.start(mode).index());
    }
    picture.keep_reachable([]);
    Ok(picture)
}
