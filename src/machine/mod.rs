//! The state machine that turns matches into items. Scanners, streams and `Tokens` all run it.
//!
//! The matcher, in [`crate::scan`], only finds the longest match from a start condition. Everything
//! that depends on earlier items is here: the stack of modes, the previous token, which empty rules
//! have matched at this offset, layout, and the end of the input. A loop over items calls, in order:
//!
//! 1. [`take_owed`](Machine::take_owed), for an `Indent` or the like that comes before any match;
//! 2. the fast path with [`condition`](Machine::condition), and where that gives up,
//!    [`match_by_tables`](Machine::match_by_tables);
//! 3. [`admit`](Machine::admit) on a match, [`admit_error`](Machine::admit_error) where there is
//!    none, or [`finish`](Machine::finish) at the end of the input;
//! 4. if the action does more than name a variant, the action, and then
//!    [`conclude`](Machine::conclude) on its item.
//!
//! The machine never holds a token, since a token may borrow a stream's buffer and need not be
//! `Clone`. So when the `b` of `"a\n  b"` turns out to open a block, the cursor goes back to its start,
//! `Indent` is given, and `b` is matched again.
//!
//! The methods are inlined, and pass only copies to out-of-line code. With no pointer to it taken, a
//! scanner can stay in registers. Layout is the exception: its state is too large for them, and the
//! optimiser would spill the wrong parts. So there all that is not done for each token is a call.

mod feature;
mod layout;
mod margin;
mod matching;
mod modes;
mod role;
mod stack;
mod state;

pub use feature::{Feature, Unused, Used};
pub use layout::LayoutActions;
pub use modes::{Change, ModeStack, Modes, OneMode, then_change};
pub use role::Role;
pub use state::{SavedState, State, state_with};

use crate::automaton::{Action, Automaton, SKIP};
use crate::lookup::choose;
use crate::scan::{Cursor, Memo, SpentRules};
use crate::{Error, cold_path};
use feature::Cache;
use layout::Layout;
use role::Kind;

type Slot<F, T> = <F as Feature>::Slot<T>;

/// All that later items depend on, apart from the text, the offset and the user's extras.
pub(crate) struct Machine<A: Automaton> {
    pub modes: A::Modes,
    /// The class of the previous token. It is stored as wide as the optimiser may load it, since a
    /// load that is wider than the store before it stalls.
    previous: Slot<A::Previous, u32>,
    /// The empty rules that have already matched at the cursor's offset.
    spent: Slot<A::EmptyMatches, SpentRules>,
    layout: Slot<A::Layout, Layout>,
    /// The memo at the start of the last match by the tables, at an offset in the whole input. If
    /// layout takes that match back, so that it is made again, nothing that was known is lost.
    memo_before_match: Slot<A::Layout, Cache<Memo<A::States>>>,
}

/// What becomes of a match.
#[derive(Clone, Copy)]
pub(crate) enum Admitted {
    /// The token of this unit action is given.
    Unit(Action),
    /// The match's action does more than name a variant, and runs now.
    Other(Action),
    /// The match is skipped, or is taken back because layout has items to give first.
    Nothing,
}

impl Admitted {
    #[inline(always)]
    fn unit_or_nothing(action: Action) -> Self {
        match action {
            SKIP => Self::Nothing,
            _ => Self::Unit(action),
        }
    }
}

/// What becomes of the item of an action.
#[derive(Clone, Copy)]
pub(crate) enum Fate {
    Given,
    /// It is replaced by the token of this unit action, or by nothing if that is `SKIP`.
    Replaced(Action),
}

/// What it takes to undo an action whose item turns out to start a logical line.
#[derive(Clone, Copy)]
pub(crate) struct Undo {
    start: usize,
    mode: u16,
    was_empty: bool,
    /// Whether the action can run a second time without harm.
    is_repeatable: bool,
}

impl<A: Automaton> Machine<A> {
    /// Whether every token has to pass through the machine.
    pub const TRACKS_TOKENS: bool = A::Previous::IS_USED || A::Layout::IS_USED;
    /// Whether a rule can apply where none takes text.
    const RECOVERS: bool = A::EmptyMatches::IS_USED || A::HAS_FALLBACK;
    /// Whether the items are just the longest matches of one set of rules.
    #[cfg(feature = "alloc")]
    pub const IS_TRIVIAL: bool = !(A::Modes::CHANGES || Self::TRACKS_TOKENS || Self::RECOVERS);

    /// The start condition of the next match.
    #[inline(always)]
    pub fn condition(&self) -> u16 {
        if const { !A::Previous::IS_USED } {
            return self.modes.current();
        }
        let class = A::Previous::get(&self.previous).map_or(0, |&class| class as u8);
        A::condition(self.modes.current(), class)
    }

    /// Whether layout has items to give before the next match.
    #[inline(always)]
    pub fn owes(&self) -> bool {
        A::Layout::get(&self.layout).is_some_and(|layout| layout.owes)
    }

    /// Takes the first item that is [owed](Self::owes): a unit action or an error. It has the empty
    /// span at the cursor's end.
    #[inline(always)]
    pub fn take_owed(&mut self, cursor: &mut Cursor<A::States>) -> Result<Action, Error> {
        cursor.start = cursor.end;
        let layout = A::Layout::get_mut(&mut self.layout);
        match layout.map_or(Ok(SKIP), |layout| layout.take_owed(A::LAYOUT)) {
            Ok(action) => {
                self.set_previous(A::role(action));
                Ok(opaque(action))
            }
            Err(error) => Err(Error::new(cursor.span(), error.cause())),
        }
    }

    /// Decides what becomes of a match of `action` at the cursor. The token of a unit action is
    /// recorded here.
    ///
    /// A callback may turn its match into trivia, so it should run before layout decides. It then
    /// runs twice if its token opens or closes a block, so this is done only if the lexer has no
    /// extras. `E` is their type.
    #[inline(always)]
    pub fn admit<E>(
        &mut self,
        action: Action,
        cursor: &mut Cursor<A::States>,
        bytes: &[u8],
    ) -> Admitted {
        if action < A::UNITS {
            return self.admit_unit(action, cursor, bytes);
        }
        let role = A::role(action);
        let is_taken_back = self.can_start_line()
            && !(role.has_callback && size_of::<E>() == 0)
            && starts_line(role, cursor, bytes)
            && self.start_line_or_take_back(cursor, bytes);
        match is_taken_back || action == SKIP {
            true => Admitted::Nothing,
            false => Admitted::Other(action),
        }
    }

    /// [`admit`](Self::admit), for a unit action.
    #[inline(always)]
    pub fn admit_unit(
        &mut self,
        action: Action,
        cursor: &mut Cursor<A::States>,
        bytes: &[u8],
    ) -> Admitted {
        let role = A::role(action);
        if const { !A::Layout::IS_USED } {
            self.set_previous(role);
            return Admitted::Unit(action);
        }
        if role.kind == Kind::Token {
            if A::Layout::get(&self.layout).is_some_and(|it| !it.is_line_open) {
                // One token in ten starts a line. The hint keeps the call from taking registers.
                cold_path();
                if self.can_start_line()
                    && cursor.start < cursor.end
                    && self.start_line_or_take_back(cursor, bytes)
                {
                    return Admitted::Nothing;
                }
            }
            self.record_token(role);
        } else if role.kind == Kind::Newline {
            let action = choose(self.end_line(), action, A::LAYOUT.blank);
            self.set_previous(A::role(action));
            return Admitted::unit_or_nothing(action);
        }
        Admitted::Unit(action)
    }

    /// Whether the error at the cursor can be given now. If not, layout has items to give first, and
    /// the cursor is back at the error's start.
    #[inline(always)]
    pub fn admit_error(&mut self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> bool {
        !(self.can_start_line() && self.start_line_or_take_back(cursor, bytes))
    }

    /// What [`conclude`](Self::conclude) needs to know of the time before `action` runs.
    #[inline(always)]
    pub fn prepare<E>(&self, action: Action, cursor: &Cursor<A::States>) -> Option<Undo> {
        self.can_start_line().then(|| Undo {
            start: cursor.start,
            mode: self.modes.current(),
            was_empty: cursor.start == cursor.end,
            is_repeatable: size_of::<E>() == 0 || !A::role(action).has_callback,
        })
    }

    /// Records the item that an action has made. If it starts a logical line that [`admit`] could not
    /// foresee, the action is undone where that is safe. Otherwise what is owed follows the item.
    ///
    /// [`admit`]: Self::admit
    #[inline(always)]
    pub fn conclude(
        &mut self,
        role: &Role,
        undo: Option<Undo>,
        cursor: &mut Cursor<A::States>,
        bytes: &[u8],
    ) -> Fate {
        if let (Some(undo), Some(layout)) = (undo, A::Layout::get_mut(&mut self.layout))
            && !layout.is_line_open
            && starts_line(role, cursor, bytes)
        {
            layout.start_line(bytes, cursor.base, undo.start.min(cursor.start));
            if layout.owes && undo.is_repeatable {
                if let Some(stack) = self.modes.stack_mut() {
                    stack.reset(undo.mode);
                }
                self.take_back(cursor, undo.start.min(cursor.start), undo.was_empty);
                return Fate::Replaced(SKIP);
            }
        }
        match role.kind {
            Kind::Error | Kind::Trivia => {}
            Kind::Newline if !self.end_line() => {
                self.set_previous(A::role(A::LAYOUT.blank));
                return Fate::Replaced(opaque(A::LAYOUT.blank));
            }
            Kind::Token | Kind::Newline => self.record_token(role),
        }
        Fate::Given
    }

    /// The error for a mode that is still pushed at `end`, the end of the input. It is given once.
    #[inline(always)]
    pub fn finish(&mut self, end: usize) -> Option<Error> {
        self.modes.stack_mut()?.unwind::<A>(end)
    }

    /// Whether no logical line is open, and layout is not suspended.
    #[inline(always)]
    fn can_start_line(&self) -> bool {
        A::Layout::get(&self.layout).is_some_and(|layout| {
            !layout.is_line_open && layout.brackets == 0 && self.modes.depth() == 0
        })
    }

    /// Starts a logical line with the match at the cursor. If items are then owed, takes the match
    /// back and returns true.
    #[inline(never)]
    fn start_line_or_take_back(&mut self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> bool {
        if let Some(layout) = A::Layout::get_mut(&mut self.layout) {
            layout.start_line(bytes, cursor.base, cursor.start);
        }
        let owes = self.owes();
        if owes {
            self.take_back(cursor, cursor.start, cursor.start == cursor.end);
        }
        owes
    }

    /// Moves the cursor back to `start`, so that the match from there will be made again.
    #[inline(always)]
    pub fn take_back(&mut self, cursor: &mut Cursor<A::States>, start: usize, was_empty: bool) {
        cursor.move_back(start);
        cursor.start = start;
        if let Some(saved) = A::Layout::get(&self.memo_before_match) {
            cursor.restore_memo(saved.0);
        }
        if was_empty && let Some(spent) = A::EmptyMatches::get_mut(&mut self.spent) {
            spent.retract();
        }
    }

    /// Ends the logical line at a `Newline`, if one is open and layout is not suspended. Returns
    /// whether it did. Blank lines cannot be predicted, so there is no branch.
    #[inline(always)]
    fn end_line(&mut self) -> bool {
        let is_pushed = self.modes.depth() != 0;
        A::Layout::get_mut(&mut self.layout).is_none_or(|layout| {
            let ends = layout.is_line_open & (layout.brackets == 0) & !is_pushed;
            layout.is_line_open &= !ends;
            ends
        })
    }

    /// Records a token that is not trivia.
    #[inline(always)]
    fn record_token(&mut self, role: &Role) {
        if let Some(layout) = A::Layout::get_mut(&mut self.layout) {
            layout.count_brackets(role.brackets);
        }
        if let Some(previous) = A::Previous::get_mut(&mut self.previous) {
            *previous = role.class as u32;
        }
    }

    #[inline(always)]
    fn set_previous(&mut self, role: &Role) {
        if let Some(previous) = A::Previous::get_mut(&mut self.previous) {
            *previous = (*previous as u8 & role.kept_class | role.class) as u32;
        }
    }

    /// Reads what layout needs from the first `count` of `bytes`, which a stream is about to drop.
    #[cfg(feature = "alloc")]
    pub fn pass(&mut self, bytes: &[u8], base: usize, count: usize) {
        if let Some(layout) = A::Layout::get_mut(&mut self.layout)
            && let Cache(line) = &mut layout.physical_line
            && !line.has_passed(base + count)
        {
            line.move_to(bytes, base, count);
        }
    }
}

/// Hides a constant action from the optimiser. It would otherwise jump straight to that action's arm
/// of `__unit`, and could then no longer make the `match` a table look-up.
#[inline(always)]
fn opaque(action: Action) -> Action {
    core::hint::black_box(action)
}

/// Whether an item with that `role` at the cursor is one that starts a logical line.
#[inline(always)]
fn starts_line<S>(role: &Role, cursor: &Cursor<S>, bytes: &[u8]) -> bool {
    match role.kind {
        Kind::Token => cursor.start < cursor.end,
        // A line that started at the very end of the input would call for another `Newline`.
        Kind::Error => cursor.start < bytes.len(),
        Kind::Newline | Kind::Trivia => false,
    }
}
