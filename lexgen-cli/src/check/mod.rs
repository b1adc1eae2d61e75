//! `lexgen check`: a report on a lexer that has no errors.

mod fast_path;
mod kernel;
mod warnings;

pub use fast_path::{FastPathReport, SlowRule};
pub use kernel::KernelReport;
pub use warnings::warnings;

use std::fmt::{self, Display};

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::quoted;
use lexgen_core::{RuleId, StateId};

use crate::show::{self, counted, described};

/// The size of a lexer's automaton, and what it shows about the rules.
pub struct Report {
    /// The name of the enum.
    pub name: String,
    /// The number of rules.
    pub rules: usize,
    /// The number of modes.
    pub modes: usize,
    /// The number of states of the minimal DFA.
    pub states: usize,
    /// The number of classes of symbols that the rules tell apart.
    pub classes: usize,
    /// Each pair of rules that match a common text, in the order of the losers.
    pub overlaps: Vec<Overlap>,
    /// Which rules miss the fast path.
    pub fast_path: FastPathReport,
    /// Whether `Tokens` has a batch kernel.
    pub kernel: KernelReport,
}

/// Two rules that match the same text.
pub struct Overlap {
    /// The rule that gets the text.
    pub winner: PlacedRule,
    /// The rule that does not.
    pub loser: PlacedRule,
    /// A shortest such text.
    pub example: Vec<u8>,
}

/// A rule, and where to find it.
pub struct PlacedRule {
    /// The rule, in words.
    pub name: String,
    /// The line of its pattern, from 1.
    pub line: usize,
    /// The modes in which it is active.
    pub modes: Vec<String>,
}

impl Report {
    /// The report on `lexer`.
    pub fn new(lexer: &Compiled) -> Self {
        let (checked, lexer_dfa) = (&lexer.checked, &lexer.checked.lexer_dfa);
        let states = lexer_dfa.dfa.states();
        Self {
            name: lexer.definition.ident.to_string(),
            rules: checked.rules.len(),
            modes: checked.modes.len(),
            states: states.filter(|&state| state > StateId::HOLDS).count(),
            classes: lexer_dfa.alphabet.count(),
            overlaps: overlaps(lexer),
            fast_path: FastPathReport::new(lexer),
            kernel: KernelReport::new(lexer),
        }
    }
}

fn overlaps(lexer: &Compiled) -> Vec<Overlap> {
    let mut overlaps = Vec::from_iter(&lexer.checked.lexer_dfa.overlaps);
    overlaps.sort_by_key(|overlap| (overlap.loser, overlap.winner));
    let (modes, rules) = (show::modes(lexer), show::rules_by_mode(lexer));
    let placed = |id: RuleId| {
        let written = lexer.checked.written(&lexer.definition, id);
        let active = modes.iter().zip(&rules).filter(|(_, r)| r.contains(&id));
        PlacedRule {
            name: described(lexer, id),
            line: written.pattern.span.start().line,
            modes: active.map(|(name, _)| name.clone()).collect(),
        }
    };
    let in_words = overlaps.into_iter().map(|overlap| Overlap {
        winner: placed(overlap.winner),
        loser: placed(overlap.loser),
        example: overlap.example.clone(),
    });
    in_words.collect()
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: {}, {}, {}, {} of symbols",
            self.name,
            counted(self.rules, "rule"),
            counted(self.modes, "mode"),
            counted(self.states, "state"),
            counted(self.classes, "class"),
        )?;
        writeln!(f, "\noverlaps")?;
        if self.overlaps.is_empty() {
            writeln!(f, "  none: no text matches two rules")?;
        }
        for overlap in &self.overlaps {
            writeln!(f, "  {overlap}")?;
        }
        write!(f, "\nbatch kernel\n{}", self.kernel)?;
        write!(f, "\nfast path\n{}", self.fast_path)
    }
}

impl Display for Overlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (winner, loser, example) = (&self.winner, &self.loser, quoted(&self.example));
        write!(f, "{winner} wins over {loser} on {example}")
    }
}

impl Display for PlacedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, line, modes) = (&self.name, self.line, self.modes.join(", "));
        let noun = if self.modes.len() == 1 {
            "mode"
        } else {
            "modes"
        };
        write!(f, "{name} (line {line}, {noun} {modes})")
    }
}
