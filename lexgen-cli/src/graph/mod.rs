//! `lexgen graph`.

mod dfa;
mod implied;
mod label;
mod nfa;
mod picture;
mod print;

use std::io::Write;

use lexgen_codegen::Compiled;
use lexgen_codegen::model::Change;
use lexgen_core::dfa::{Candidate, Dfa};
use lexgen_core::{ModeId, RuleId, StateId};

use crate::failure::{Failure, Outcome};
use crate::file::File;
use crate::show;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: File,
    /// Draw Thompson's NFA in place of the minimal DFA
    #[arg(long)]
    nfa: bool,
    /// The language to print
    #[arg(long, value_enum, default_value = "dot")]
    format: Format,
    /// Short for `--format mermaid`
    #[arg(long, conflicts_with = "format")]
    mermaid: bool,
    /// Draw every state and transition, with nothing joined or left implied
    #[arg(long)]
    full: bool,
    /// Draw only the ways to these variants
    #[arg(long, value_name = "VARIANT", value_delimiter = ',')]
    only: Vec<String>,
    /// Draw only these modes
    #[arg(long, value_name = "MODE", value_delimiter = ',')]
    mode: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Dot,
    Mermaid,
}

/// What to draw of a lexer.
struct View<'a> {
    lexer: &'a Compiled,
    modes: Vec<ModeId>,
    /// In order.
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

    /// The variant of `rule`, and its change of mode.
    fn caption(&self, rule: RuleId) -> String {
        let (name, mode) = (show::rule(self.lexer, rule), |mode| {
            show::mode(self.lexer, mode)
        });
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

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let lexer = &args.file.compile()?;
    let modes = lexer.checked.lexer_dfa.dfa.modes();
    let view = View {
        lexer,
        modes: chosen("mode", &args.mode, modes.map(|m| (m, show::mode(lexer, m))))?,
        rules: chosen(
            "variant with a rule",
            &args.only,
            lexer.checked.ids().map(|r| (r, show::rule(lexer, r))),
        )?,
        is_full: args.full,
    };
    let mut picture = if args.nfa {
        nfa::picture(&view)?
    } else {
        dfa::picture(&view)
    };
    if !args.full {
        picture.join_chains();
    }
    let name = lexer.definition.ident.to_string();
    Ok(match args.format {
        Format::Dot if !args.mermaid => print::dot(&name, &picture, out),
        _ => print::mermaid(&picture, out),
    }?)
}

/// Those of `all` that have one of `names`, or every one if no name is given.
fn chosen<T>(
    noun: &str,
    names: &[String],
    all: impl Iterator<Item = (T, String)>,
) -> Result<Vec<T>, Failure> {
    let all: Vec<_> = all.collect();
    let known = || all.iter().map(|(_, name)| name.as_str());
    if let Some(unknown) = names
        .iter()
        .find(|name| known().all(|known| known != *name))
    {
        let failure = Failure::usage(format!("the lexer has no {noun} called `{unknown}`"));
        return Err(match lexgen_core::syntax::nearest(unknown, known()) {
            Some(meant) => failure.with_help(format!("did you mean `{meant}`?")),
            None => failure,
        });
    }
    let all = all
        .into_iter()
        .filter(|(_, name)| names.is_empty() || names.contains(name));
    Ok(all.map(|(item, _)| item).collect())
}
