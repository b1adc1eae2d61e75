//! The definition of `lex_whole`: at each offset, the longest match after which the rest can be lexed.
//!
//! It lists every match at every offset, and then chooses. For example, with the rules `ab`, `a` and
//! `bc`, the text `abc` gives `a` and `bc`, since nothing can follow `ab`.

use std::ops::Range;

use lexgen_core::dfa::Label;
use lexgen_core::matcher::Text;
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

use crate::Oracle;

impl Oracle {
    /// The matches that `lex_whole` must find, or else the furthest offset that any matches reach.
    pub fn whole(&self, text: &[u8]) -> Result<Vec<(RuleId, Range<usize>)>, usize> {
        let symbols = Vec::from_iter(self.text(text).symbols(0));
        let mut matches = vec![Vec::new(); text.len() + 1];
        for (index, &(start, _)) in symbols.iter().enumerate() {
            let dfa = &self.lexer_dfa().dfa;
            let mut state = dfa.start(ModeId::MAIN, self.text(text).before(start));
            let mut rest = &symbols[index..];
            while let (Some(&(_, class)), false) = (rest.first(), state == StateId::DEAD) {
                (state, rest) = (dfa.next(state, class), &rest[1..]);
                let mut candidates = dfa.label(state).candidates().iter();
                let end = rest.first().map_or(text.len(), |symbol| symbol.0);
                let winner = candidates.find(|candidate| self.holds(candidate.look_ahead, rest));
                matches[start].extend(winner.map(|candidate| (candidate.rule, start..end)));
            }
        }

        let skips_mark = matches[0].is_empty() && text.starts_with(Text::BYTE_ORDER_MARK);
        let mut at = usize::from(skips_mark) * Text::BYTE_ORDER_MARK.len();
        let mut furthest: Vec<_> = (0..=text.len()).collect();
        for start in (0..text.len()).rev() {
            let reached = matches[start].iter().map(|(_, span)| furthest[span.end]);
            furthest[start] = reached.max().unwrap_or(start);
        }
        let mut chosen = Vec::new();
        while at < text.len() {
            let mut longest_first = matches[at].iter().rev();
            let best = longest_first.find(|(_, span)| furthest[span.end] == text.len());
            let best = best.ok_or(furthest[at])?;
            at = best.1.end;
            chosen.push(best.clone());
        }
        Ok(chosen)
    }

    fn holds(&self, mut state: StateId, rest: &[(usize, ClassId)]) -> bool {
        let dfa = &self.lexer_dfa().dfa;
        for &(_, class) in rest {
            if state <= StateId::HOLDS {
                break;
            }
            state = dfa.next(state, class);
        }
        *dfa.label(state) == Label::HoldsAtEnd
    }
}
