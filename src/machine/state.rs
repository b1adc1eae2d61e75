//! The state machine as a value, for saving and resuming.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::feature::Cache;
use super::{Feature, Machine};
use crate::automaton::Automaton;
use crate::{Lex, Scanner};

/// All that a lexer's later items depend on, apart from the text and the offset: its modes, its last
/// token, its open blocks, the layout tokens that it has yet to give, and its extras.
///
/// [`Scanner::state`](crate::Scanner::state) gives one, and
/// [`Scanner::resume`](crate::Scanner::resume) takes it. It is `Clone`, `Eq` and `Hash` as the extras
/// are. It borrows the source only if they do, so otherwise `'s` may be `'static`.
///
/// Two states that differ only in where their pushed modes were opened are equal.
///
/// ```
/// use lexgen::{Lexer, Scanner, State};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("'", push = Str)]
///     #[token("'", mode = Str, pop)]
///     Quote,
///     #[regex("[^']+", mode = Str)]
///     Text,
/// }
///
/// let mut scanner = Token::lexer("'one'");
/// scanner.next();
/// let in_string: State<'static, Token> = scanner.state();
///
/// let mut scanner = Scanner::<Token>::resume("two'", 0, in_string);
/// assert_eq!(scanner.next(), Some(Ok(Token::Text)));
/// ```
pub type State<'s, T> = SavedState<<T as Lex<'s>>::Automaton, <T as Lex<'s>>::Extras>;

/// The type behind [`State`]. It names neither the token nor the source's lifetime.
pub struct SavedState<A: Automaton, E> {
    pub(crate) machine: Machine<A>,
    pub(crate) extras: E,
}

/// The state of `scanner`, given a clone of its extras.
#[inline]
pub fn state_with<'s, T: Lex<'s>>(scanner: &Scanner<'s, T>, extras: T::Extras) -> State<'s, T> {
    let machine = scanner.machine.saved(scanner.span().end);
    SavedState { machine, extras }
}

impl<A: Automaton> Machine<A> {
    /// A copy of the machine that is valid for any text and offset. `offset` is where its cursor is.
    ///
    /// Caches are dropped. The empty rules that have matched at `offset` are recorded at offset 0, so
    /// that equal states compare equal wherever they were saved.
    #[inline]
    pub(crate) fn saved(&self, offset: usize) -> Self {
        let mut saved = self.clone();
        saved.memo_before_match = Default::default();
        if let Some(layout) = A::Layout::get_mut(&mut saved.layout) {
            layout.physical_line = Cache::default();
        }
        if let Some(spent) = A::EmptyMatches::get_mut(&mut saved.spent) {
            *spent = spent.at(offset).moved_to(0);
        }
        saved
    }

    /// Prepares a [saved](Self::saved) machine for a cursor at `offset`.
    #[inline]
    pub(crate) fn resumed(mut self, offset: usize) -> Self {
        if let Some(spent) = A::EmptyMatches::get_mut(&mut self.spent) {
            *spent = spent.moved_to(offset);
        }
        self
    }

    /// The parts of the machine that `Eq` and `Hash` look at.
    fn value(&self) -> impl Eq + Hash {
        (&self.modes, &self.previous, &self.spent, &self.layout)
    }
}

impl<A: Automaton> Default for Machine<A> {
    #[inline]
    fn default() -> Self {
        Self {
            modes: Default::default(),
            previous: Default::default(),
            spent: Default::default(),
            layout: Default::default(),
            memo_before_match: Default::default(),
        }
    }
}

impl<A: Automaton> Clone for Machine<A> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            previous: self.previous.clone(),
            spent: self.spent.clone(),
            layout: self.layout.clone(),
            memo_before_match: self.memo_before_match.clone(),
        }
    }
}

impl<A: Automaton, E: Clone> Clone for SavedState<A, E> {
    fn clone(&self) -> Self {
        Self {
            machine: self.machine.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<A: Automaton, E: PartialEq> PartialEq for SavedState<A, E> {
    fn eq(&self, other: &Self) -> bool {
        self.machine.value() == other.machine.value() && self.extras == other.extras
    }
}

impl<A: Automaton, E: Eq> Eq for SavedState<A, E> {}

impl<A: Automaton, E: Hash> Hash for SavedState<A, E> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.machine.value().hash(hasher);
        self.extras.hash(hasher);
    }
}

impl<A: Automaton, E: fmt::Debug> fmt::Debug for SavedState<A, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use super::Modes;
        let modes = &self.machine.modes;
        f.debug_struct("State")
            .field("mode", &A::mode_name(modes.current()))
            .field("depth", &modes.depth())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
