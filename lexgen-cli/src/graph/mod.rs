//! `lexgen graph`: a lexer's automaton as a picture.

mod dfa;
mod implied;
mod label;
mod nfa;
mod picture;
mod write;

pub use picture::Picture;
pub use write::{write_dot, write_mermaid};

use std::collections::BTreeSet;

use lexgen_codegen::Compiled;
use lexgen_codegen::check::StartId;
use lexgen_codegen::diagnostic::{FileDiagnostic, quoted};
use lexgen_codegen::model::Change;
use lexgen_core::dfa::{Candidate, Dfa};
use lexgen_core::{ModeId, RuleId, StateId};

use crate::show;

/// What to draw.
pub struct Options<'a> {
    /// Which automaton.
    pub automaton: Automaton,
    /// Whether to draw every state and transition, with nothing joined or left implied.
    pub is_full: bool,
    /// The variants whose paths are drawn. With none, all are.
    pub variants: &'a [String],
    /// The modes that are drawn. With none, all are.
    pub modes: &'a [String],
}

/// The automata that can be drawn.
#[derive(Clone, Copy)]
pub enum Automaton {
    /// The minimal DFA.
    Dfa,
    /// Thompson's NFA.
    Nfa,
}

/// The part of a lexer that is drawn.
struct View<'a> {
    lexer: &'a Compiled,
    /// The start conditions of the modes in view.
    conditions: Vec<StartId>,
    /// Sorted.
    rules: Vec<RuleId>,
    is_full: bool,
}

impl View<'_> {
    fn dfa(&self) -> &Dfa {
        &self.lexer.checked.lexer_dfa.dfa
    }

    /// The rules that can end in `state`, in view or not.
    fn candidates(&self, state: StateId) -> impl Iterator<Item = &Candidate> {
        self.dfa().label(state).candidates().iter()
    }

    fn shows(&self, rule: RuleId) -> bool {
        self.rules.binary_search(&rule).is_ok()
    }

    fn condition_name(&self, condition: StartId) -> String {
        self.lexer.checked.starts.name(condition).to_owned()
    }

    /// The variant of `rule`, its delimiters and its change of mode.
    fn caption(&self, rule: RuleId) -> String {
        let mode = |mode| show::mode(self.lexer, mode);
        let written = self.lexer.checked.written(&self.lexer.definition, rule);
        let mut name = show::rule(self.lexer, rule);
        for (key, text) in [("until", &written.until), ("nested", &written.nested)] {
            name.extend(
                text.iter()
                    .map(|text| format!(", {key} {}", quoted(&text.value))),
            );
        }
        match self.lexer.checked.rules[rule.index()].change {
            None => name,
            Some(Change::Push(to)) => format!("{name}, push {}", mode(to)),
            Some(Change::Pop) => format!("{name}, pop"),
            Some(Change::PopOrStay) => format!("{name}, pop or stay"),
            Some(Change::SwitchAndPush { switch, push }) => {
                format!("{name}, switch to {}, push {}", mode(switch), mode(push))
            }
            Some(Change::Switch(to)) => format!("{name}, switch to {}", mode(to)),
        }
    }
}

/// Draws `lexer`. It fails if an option names something unknown, or if the NFA is too large.
pub fn draw(lexer: &Compiled, options: &Options) -> Result<Picture, FileDiagnostic> {
    let modes = (0..).map(ModeId::new).zip(show::modes(lexer));
    let modes = chosen("mode", options.modes, modes)?.into_iter();
    let conditions = BTreeSet::from_iter(modes.flat_map(|mode| show::conditions(lexer, mode)));
    let view = View {
        lexer,
        conditions: conditions.into_iter().collect(),
        rules: chosen(
            "variant with a rule",
            options.variants,
            lexer.checked.ids().map(|r| (r, show::rule(lexer, r))),
        )?,
        is_full: options.is_full,
    };
    let mut picture = match options.automaton {
        Automaton::Dfa => dfa::picture(&view),
        Automaton::Nfa => nfa::picture(&view)?,
    };
    if !options.is_full {
        picture.join_chains();
    }
    picture.name = lexer.definition.ident.to_string();
    Ok(picture)
}

/// Those of `all` that have one of `names`, or every one if no name is given.
fn chosen<T>(
    noun: &str,
    names: &[String],
    all: impl Iterator<Item = (T, String)>,
) -> Result<Vec<T>, FileDiagnostic> {
    let all: Vec<_> = all.collect();
    let known = || all.iter().map(|(_, name)| name.as_str());
    if let Some(unknown) = names
        .iter()
        .find(|name| known().all(|known| known != *name))
    {
        let error = FileDiagnostic::from(format!("the lexer has no {noun} called `{unknown}`"));
        return Err(match lexgen_core::syntax::nearest(unknown, known()) {
            Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
            None => error,
        });
    }
    let all = all
        .into_iter()
        .filter(|(_, name)| names.is_empty() || names.contains(name));
    Ok(all.map(|(item, _)| item).collect())
}
