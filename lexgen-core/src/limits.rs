//! Limits on the size of regexes and automata, so that an exponential blow-up ends in an error.
//!
//! For example, `[ab]*a[ab]{30}` needs over a billion DFA states. Every construction spends from a
//! [`Budget`], and stops with [`TooLarge`] when the budget runs out.

/// How deep a regex may nest, subpatterns included. It bounds every recursion over a regex.
pub const MAX_NESTING: u32 = 200;
/// The largest count in `r{n,m}`.
pub const MAX_REPEAT: u32 = 10_000;
/// How many nodes a regex may have once its subpatterns are expanded.
pub const MAX_NODES: usize = 500_000;
/// How many named groups a regex may have once its subpatterns are expanded. Each group becomes
/// generated code.
pub const MAX_RECORDS: usize = 1_000;
/// How many nodes all the regexes of a grammar may have together.
pub const MAX_TOTAL_NODES: usize = 2_000_000;
/// The limit on an automaton's states, unless the grammar raises it.
pub const DEFAULT_MAX_STATES: usize = 100_000;

/// Units of work granted for each permitted state. A unit is about a tenth of a microsecond in
/// an unoptimised build, which is how Cargo builds a proc macro.
const WORK_PER_STATE: usize = 400;

/// An automaton outgrew its [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// The number of states that an automaton may have, and the work left to build it. Work is counted
/// too, because even a few states can consist of very large terms.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work: usize,
}

impl Budget {
    /// The budget for automata of up to `max_states` states each.
    pub fn new(max_states: usize) -> Self {
        let work = max_states
            .max(DEFAULT_MAX_STATES)
            .saturating_mul(WORK_PER_STATE);
        Self { max_states, work }
    }

    pub(crate) fn spend(&mut self, units: usize) -> Result<(), TooLarge> {
        self.work = self.work.checked_sub(units).ok_or(TooLarge)?;
        Ok(())
    }

    pub(crate) fn allow_states(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.max_states {
            return Err(TooLarge);
        }
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_MAX_STATES)
    }
}
