//! Thompson's NFA as a picture.

use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_codegen::model::Role;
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
        let written = view.lexer.checked.written(&view.lexer.definition, id);
        let feature = match written.role {
            Role::Fallback => Some("a fallback".to_owned()),
            _ => Feature::of(&grammar.rules[id.index()]).map(|feature| feature.to_string()),
        };
        match feature {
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
    for &condition in &view.conditions {
        let (caption, start) = (vec![view.condition_name(condition)], nfa.start(condition));
        picture.add_entry(nfa.count() + condition.index(), caption, start.index());
    }
    picture.keep_reachable([]);
    Ok(picture)
}
