//! The rules that apply where no rule takes any text: empty matches, and the fallback.
//!
//! At an offset, the rules that take text are tried first, then the empty rules in order. If none
//! matches, the fallback takes one symbol, and the same attempt is made at each following offset until
//! one succeeds. With the rule `{{`, the fallback takes `a{b` from `a{b{{`: a SIMD scan goes from one
//! `{` to the next, and the DFA fails at the first and matches at the second.
//!
//! The same text may be scanned from many offsets, so the memo records failed start states too.

use super::run::{Goal, LookAheadRun};
use super::tables::Mark;
use super::{Cursor, Input, Memo, Progress, StateSet, Step};
use crate::automaton::{Action, Automaton, State};

/// A rule that can match no text.
#[derive(Clone, Copy, Debug)]
pub struct EmptyRule {
    /// Its number among the lexer's empty rules. There are at most 128.
    pub number: u8,
    /// The start state of the look-ahead automaton that has to succeed.
    pub look_ahead: State,
    /// Its action.
    pub action: Action,
    /// Whether it has the key `pop`.
    pub pops: bool,
}

/// The fallback of a mode.
#[derive(Clone, Copy, Debug)]
pub struct Fallback {
    /// Its action.
    pub action: Action,
    /// The start condition after its token. The token ends where a rule of that condition matches.
    /// Trivia has none, since it leaves the condition as it is.
    pub next_condition: Option<u16>,
}

/// The empty rules that have matched at one offset. Each matches there once, so that lexing ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SpentRules {
    /// An offset in the whole input.
    offset: usize,
    /// A bit for each rule's number.
    rules: [u64; 2],
    /// If the last match was of a rule that pops, the depth of the mode stack before it. Such a rule
    /// matches again only at a smaller depth, or a callback that pushes could keep it going for ever.
    depth_at_pop: Option<usize>,
    /// The number of the rule that matched last, if that was its first match here.
    newest: Option<u8>,
}

impl SpentRules {
    /// The rules that are spent at `offset`.
    pub fn at(self, offset: usize) -> Self {
        match self.offset == offset {
            true => self,
            false => Self::default().moved_to(offset),
        }
    }

    /// The same rules, as spent at `offset`. The last match can no longer be retracted.
    #[inline]
    pub fn moved_to(self, offset: usize) -> Self {
        Self {
            offset,
            newest: None,
            ..self
        }
    }

    /// Forgets the last match, which has been taken back.
    #[inline]
    pub fn retract(&mut self) {
        if let Some(number) = self.newest.take() {
            let bit = 1_u128 << (number % 128);
            self.rules = [
                self.rules[0] & !(bit as u64),
                self.rules[1] & !((bit >> 64) as u64),
            ];
        }
        self.depth_at_pop = None;
    }

    fn contains(&self, rule: EmptyRule) -> bool {
        self.rules[usize::from(rule.number / 64)] >> (rule.number % 64) & 1 == 1
    }

    fn allows(&self, rule: EmptyRule, depth: usize) -> bool {
        let can_pop_again = depth > 0 && self.depth_at_pop.is_none_or(|before| depth < before);
        !self.contains(rule) || rule.pops && can_pop_again
    }

    fn add(&mut self, rule: EmptyRule, depth: usize) {
        self.newest = (!self.contains(rule)).then_some(rule.number);
        self.rules[usize::from(rule.number / 64)] |= 1 << (rule.number % 64);
        self.depth_at_pop = rule.pops.then_some(depth);
    }
}

/// What the matcher needs from the state machine to choose an empty rule or the fallback.
pub(crate) struct Recovery {
    pub mode: u16,
    /// How many modes are pushed.
    pub depth: usize,
    pub spent: SpentRules,
}

/// An attempt to match at one offset.
#[derive(Clone, Debug)]
pub(super) struct Attempt<S> {
    /// The distance from the cursor's start. The text before it is the fallback's.
    pub offset: usize,
    stage: Stage<S>,
}

impl<S> Attempt<S> {
    pub const FIRST: Self = Self {
        offset: 0,
        stage: Stage::Text,
    };
}

#[derive(Clone, Debug)]
enum Stage<S> {
    /// The rules that take text are being tried.
    Text,
    /// The empty rule of this rank is being tried.
    Empty(usize, Option<LookAheadRun<S>>),
    /// No rule applies, so the DFA is being run again to find the span of the error.
    Error,
}

impl<S: StateSet> Cursor<S> {
    /// Finds the match at `start`, in a lexer that has empty rules or a fallback.
    #[cold]
    #[inline(never)]
    pub(crate) fn match_or_recover<A: Automaton>(
        &mut self,
        input: Input<'_>,
        condition: u16,
        recovery: &mut Recovery,
        progress: Option<&mut Progress<S>>,
    ) -> Step {
        let mut fresh = Progress::START;
        let progress = progress.unwrap_or(&mut fresh);
        let fallback = A::fallback(recovery.mode);
        let step = match fallback {
            Some(fallback) if !progress.is_at_start() => {
                self.take_fallback::<A>(input, condition, fallback, progress)
            }
            _ => self.first_attempt::<A>(input, condition, recovery, fallback, progress),
        };
        if step.is_some_and(|step| !matches!(step, Step::Incomplete)) {
            *progress = Progress::START;
        }
        step.unwrap_or(Step::Incomplete)
    }

    /// Tries every kind of rule at `start`. Here and below, `None` asks for more input.
    fn first_attempt<A: Automaton>(
        &mut self,
        input: Input<'_>,
        condition: u16,
        recovery: &mut Recovery,
        fallback: Option<Fallback>,
        progress: &mut Progress<S>,
    ) -> Option<Step> {
        let (start, is_at_end) = (self.start, self.start >= input.bytes.len());
        if is_at_end && input.partial {
            return None;
        }
        let rules = A::empty_rules(condition, self.before::<A>(input, start));
        if fallback.is_none() && rules.is_empty() {
            progress.attempt.stage = Stage::Error;
        }
        if matches!(progress.attempt.stage, Stage::Text) && !is_at_end {
            let outcome =
                self.run::<A>(input, start, condition, Goal::Longest, &mut progress.run)?;
            if let Some(action) = outcome.action {
                self.end = start + outcome.length;
                return Some(Step::Match(action));
            }
            match self.mark(input) {
                Mark::Present if fallback.is_none() => return Some(self.skip_mark()),
                Mark::Incomplete if fallback.is_none() => return None,
                _ => {}
            }
        }
        if !matches!(progress.attempt.stage, Stage::Error) {
            let (mut spent, depth) = (recovery.spent.at(self.base + start), recovery.depth);
            let is_allowed = |rule| spent.allows(rule, depth);
            let stage = &mut progress.attempt.stage;
            if let Some(rule) = self.match_empty::<A>(input, start, rules, is_allowed, stage)? {
                spent.add(rule, depth);
                recovery.spent = spent;
                return Some(Step::Match(rule.action));
            }
            if let Some(fallback) = fallback.filter(|_| !is_at_end) {
                self.pass_symbol::<A>(input, progress)?;
                return self.take_fallback::<A>(input, condition, fallback, progress);
            }
            progress.attempt.stage = Stage::Error;
        }
        Some(self.longest_match::<A>(input, condition, &mut progress.run))
    }

    /// Extends the fallback's text up to the first offset at which a rule matches.
    fn take_fallback<A: Automaton>(
        &mut self,
        input: Input<'_>,
        condition: u16,
        fallback: Fallback,
        progress: &mut Progress<S>,
    ) -> Option<Step> {
        let condition = fallback.next_condition.unwrap_or(condition);
        self.end = loop {
            let mut at = self.start + progress.attempt.offset;
            if matches!(progress.attempt.stage, Stage::Text) {
                if progress.run.is_none() {
                    at = A::next_possible_match(input.bytes, at, condition);
                    progress.attempt.offset = at - self.start;
                }
                if at >= input.bytes.len() {
                    break (!input.partial).then_some(at)?;
                }
                let outcome = self.run::<A>(input, at, condition, Goal::Any, &mut progress.run)?;
                if outcome.action.is_some() {
                    break at;
                }
            }
            let rules = A::empty_rules(condition, self.before::<A>(input, at));
            let stage = &mut progress.attempt.stage;
            if self
                .match_empty::<A>(input, at, rules, |_| true, stage)?
                .is_some()
            {
                break at;
            }
            self.pass_symbol::<A>(input, progress)?;
        };
        Some(Step::Match(fallback.action))
    }

    /// Gives the symbol of a failed attempt to the fallback, and starts the next attempt after it.
    fn pass_symbol<A: Automaton>(
        &self,
        input: Input<'_>,
        progress: &mut Progress<S>,
    ) -> Option<()> {
        let (_, width) = input.read::<A>(self.start + progress.attempt.offset)?;
        progress.attempt.offset += width;
        progress.attempt.stage = Stage::Text;
        Some(())
    }

    /// The first of `rules` that is allowed and whose look-ahead holds at `at`, if any.
    fn match_empty<A: Automaton>(
        &mut self,
        input: Input<'_>,
        at: usize,
        rules: &[EmptyRule],
        is_allowed: impl Fn(EmptyRule) -> bool,
        stage: &mut Stage<S>,
    ) -> Option<Option<EmptyRule>> {
        loop {
            let Stage::Empty(rank, pending) = stage else {
                *stage = Stage::Empty(0, None);
                continue;
            };
            let Some(&rule) = rules.get(*rank) else {
                return Some(None);
            };
            if is_allowed(rule) {
                let mut memo = self.memo.at::<A>(input, at);
                let run = pending.get_or_insert_with(|| LookAheadRun::new(rule.look_ahead, memo));
                let holds = run.resume::<A>(input, at, &mut memo);
                self.memo = Memo::new(memo, at);
                self.note_read(at + run.last_read());
                if holds? {
                    return Some(Some(rule));
                }
            }
            (*rank, *pending) = (*rank + 1, None);
        }
    }
}
