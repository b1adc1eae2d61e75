//! An interpreter for a planned fast path, which gives the same answers as the generated code.
//!
//! `lexgen check` uses it to find the tokens that miss the fast path. The tests use it to compare
//! the plan with the DFA on far more grammars than they could compile. For example, with the rules
//! `"."` and `"..."`, the input `..x` gives `Found::Miss(Miss::Backtrack, 0)`.

use std::ops::Range;

use lexgen_core::ModeId;

use super::strategies::direct_dfa::{DirectDfa, Run, Step};
use super::{
    FastPath, FastPaths, Identifiers, Jump, KeywordTable, Lookup, Miss, Operators, jump_on,
};
use crate::plan::Action;

/// What a fast path finds at one offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    /// A token, or skipped text other than spaces.
    Match(Action, Range<usize>),
    /// The token at this offset is left to the table-driven loop.
    Miss(Miss, usize),
    /// Only spaces are left.
    End,
}

/// The action and the token's end, or the reason for giving up.
type Ended = Result<(Action, usize), Miss>;

impl FastPaths {
    /// Matches the token that follows any spaces at `at`. `bytes` is the complete input.
    pub fn find(&self, mode: ModeId, bytes: &[u8], at: usize) -> Found {
        let family = self.family(mode);
        let found = match family.shared.find(bytes, at) {
            Found::Miss(miss, start) if miss != Miss::LookBehind => (family.exceptions.iter())
                .find(|it| it.first.contains(bytes[start]) && it.modes.contains(&mode))
                .map_or(Found::Miss(miss, start), |it| it.path.find(bytes, start)),
            found => found,
        };
        match found {
            Found::Match(action, span) if family.overrides.contains(mode, action) => {
                Found::Miss(Miss::Overridden, span.start)
            }
            found => found,
        }
    }
}

impl FastPath {
    fn find(&self, bytes: &[u8], at: usize) -> Found {
        if self.look_behind.matters(bytes, at) {
            return Found::Miss(Miss::LookBehind, at);
        }
        let spaces = bytes[at..]
            .iter()
            .take_while(|&&byte| self.spaces.contains(byte));
        let start = at + spaces.count();
        let Some(&byte) = bytes.get(start) else {
            return Found::End;
        };
        if self.look_behind.matters(bytes, start) {
            return Found::Miss(Miss::LookBehind, start);
        }
        let words = self.identifiers.iter().find(|arm| arm.first.contains(byte));
        let operators = self.operators.iter().filter(|arm| arm.first.contains(byte));
        let ended = (self.by_short_run(bytes, start).map(Ok))
            .or_else(|| words.and_then(|arm| arm.find(bytes, start)))
            .or_else(|| {
                operators
                    .filter_map(|arm| arm.find(bytes, start))
                    .map(Ok)
                    .next()
            })
            .or_else(|| {
                self.direct_dfas
                    .iter()
                    .find_map(|arm| arm.find(bytes, start))
            });
        let to_tables = self
            .to_tables
            .iter()
            .find(|(bytes, _)| bytes.contains(byte));
        let unclaimed = words.map_or(Miss::Backtrack, |_| Miss::Keyword);
        match ended.unwrap_or(Err(to_tables.map_or(unclaimed, |to_tables| to_tables.1))) {
            Ok((action, end)) => Found::Match(action, start..end),
            Err(miss) => Found::Miss(miss, start),
        }
    }

    fn by_short_run(&self, bytes: &[u8], start: usize) -> Option<(Action, usize)> {
        let mut short_runs = self.short_runs.iter();
        let run = short_runs.find(|run| run.first.contains(bytes[start]))?;
        let window = bytes[start..].get(..run.window())?;
        let length = (1..window.len()).find(|&at| !run.members.contains(window[at]))?;
        let look_up = |keyword_table: &KeywordTable| match keyword_table.get(&window[..length]) {
            Some(keyword) if keyword.is_prefix => Action::SLOW,
            Some(keyword) => keyword.action,
            None => keyword_table.other,
        };
        let action = match &run.lookup {
            Lookup::Fixed(action) => *action,
            Lookup::Identifiers(arm) => look_up(&self.identifiers[*arm].keyword_table),
            Lookup::Keywords(keyword_table) => look_up(keyword_table),
        };
        let is_over = action != Action::SLOW && !run.continuation.contains(window[length]);
        is_over.then_some((action, start + length))
    }
}

impl Operators {
    fn find(&self, bytes: &[u8], start: usize) -> Option<(Action, usize)> {
        let (action, length) = match self.one_byte.get(&bytes[start..]) {
            Some(action) => (action, 1),
            None => self.table.get(&bytes[start..])?,
        };
        Some((action, start + length))
    }
}

impl Identifiers {
    /// Returns `None` if a direct-coded DFA has to match the token.
    fn find(&self, bytes: &[u8], start: usize) -> Option<Ended> {
        let letters = bytes[start + 1..]
            .iter()
            .take_while(|&&byte| self.letters.contains(byte));
        let end = start + 1 + letters.count();
        let keyword = self.keyword_table.get(&bytes[start..end]);
        let is_longer = bytes
            .get(end)
            .is_some_and(|&byte| self.longer.contains(byte));
        Some(match (keyword, self.continuation.find(bytes, end)) {
            (_, Some(Err(Miss::NonAscii))) => Err(Miss::NonAscii),
            (None, Some(ended)) => ended,
            (None, None) => Ok((self.keyword_table.other, end)),
            (Some(keyword), None) if keyword.is_prefix && is_longer => return None,
            (Some(keyword), None) if keyword.action != Action::SLOW => Ok((keyword.action, end)),
            (Some(_), _) => Err(Miss::Keyword),
        })
    }
}

impl DirectDfa {
    /// Returns `None` if the entry has no branch for the byte at `at`.
    fn find(&self, bytes: &[u8], mut at: usize) -> Option<Ended> {
        let mut jump = jump_on(&self.entry, *bytes.get(at)?)?;
        loop {
            let node = match jump {
                Jump::To(state) => &self.nodes[&state],
                Jump::Take(action) => return Some(Ok((action, at + 1))),
                Jump::Accept(action) => return Some(Ok((action, at))),
                Jump::Slow(miss) => return Some(Err(miss)),
            };
            at = node
                .run
                .as_ref()
                .map_or(at + 1, |run| run.end(bytes, at + 1));
            jump = match &node.step {
                Step::Text(text, jump) if bytes[at..].starts_with(text) => {
                    at += text.len() - 1;
                    *jump
                }
                Step::Text(..) => Jump::Slow(Miss::Backtrack),
                Step::Branch { branches, at_end } => match bytes.get(at) {
                    Some(&byte) => jump_on(branches, byte)?,
                    None => *at_end,
                },
            };
        }
    }
}

impl Run {
    fn end(&self, bytes: &[u8], mut at: usize) -> usize {
        if let Some(pairs) = &self.pairs {
            let passes =
                |pair: &&[u8]| !(self.stops.contains(pair[0]) && pairs.second.contains(pair[1]));
            at += bytes[at..].windows(2).take_while(passes).count();
        }
        at + bytes[at..]
            .iter()
            .take_while(|&&byte| !self.stops.contains(byte))
            .count()
    }
}
