//! `lexgen samples`: short inputs that reach every rule and transition.

mod paths;
mod search;

pub use search::{Coverage, search};

use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::check::StartId;
use lexgen_core::{ModeId, RuleId};

use crate::show::{self, Json, Literal};

/// An input, and the item of it that it was made for.
pub struct Sample {
    /// The mode to lex the input from: the start mode, unless only a callback leads to `mode`.
    pub initial_mode: ModeId,
    /// The input.
    pub text: Vec<u8>,
    /// The item's bytes.
    pub span: Range<usize>,
    /// The mode in which the item is lexed.
    pub mode: ModeId,
    /// The start condition in which it is lexed.
    pub condition: StartId,
    /// The item's rule. It is `None` if no rule matches, as where a look-ahead fails.
    pub rule: Option<RuleId>,
}

/// What the search found, and what it did not.
pub struct Samples {
    /// The samples in the order of their rules, with errors last.
    pub samples: Vec<Sample>,
    /// The rules that no sample reaches.
    pub missed_rules: Vec<RuleId>,
    /// How many transitions no sample takes.
    pub missed_transitions: usize,
}

impl Samples {
    /// Prints a line for each sample.
    pub fn write_lines(&self, lexer: &Compiled, out: &mut impl Write) -> io::Result<()> {
        for sample in &self.samples {
            let name = sample.rule.map(|rule| show::rule(lexer, rule));
            let name = name.as_deref().unwrap_or("(error)");
            write!(out, "{name}\t{}", Literal(&sample.text))?;
            if sample.initial_mode != ModeId::MAIN {
                let mode = show::mode(lexer, sample.initial_mode);
                write!(out, "\tfrom mode {mode}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// Prints a JSON array with an object for each sample.
    pub fn write_json(&self, lexer: &Compiled, out: &mut impl Write) -> io::Result<()> {
        let modes = show::modes(lexer);
        show::write_json_array(self.samples.iter(), out, |sample, out| {
            write!(out, r#""input":{},"#, Json(&sample.text))?;
            let written = |id| (id, lexer.checked.written(&lexer.definition, id));
            match sample.rule.map(written) {
                Some((id, rule)) if rule.variant.is_some() => {
                    write!(out, r#""token":{}"#, Json::of(&show::rule(lexer, id)))
                }
                Some((_, rule)) if !rule.is_reject() => write!(out, r#""skip":true"#),
                _ => write!(out, r#""error":true"#),
            }?;
            let Range { start, end } = sample.span;
            let [mode, from] =
                [sample.mode, sample.initial_mode].map(|id| Json::of(&modes[id.index()]));
            write!(
                out,
                r#","start":{start},"end":{end},"mode":{mode},"from_mode":{from}"#
            )
        })
    }

    /// A sentence for each thing that no sample reaches.
    pub fn gaps(&self, lexer: &Compiled) -> Vec<String> {
        let rules = self.missed_rules.iter();
        let rules = rules.map(|&rule| show::described(lexer, rule));
        let rules = rules.map(|rule| format!("found no input that reaches {rule}"));
        let transitions = (self.missed_transitions > 0).then(|| {
            let missed = show::counted(self.missed_transitions, "transition");
            format!("found no input for {missed}, which need certain text before the token")
        });
        rules.chain(transitions).collect()
    }
}
