//! Lexers that count their steps: the bytes that generated code reads, and the transitions by table.

use std::cell::Cell;
use std::marker::PhantomData;

use lexgen::__v2::{Action, Automaton, Candidate, Caution, Label, Match, Reading, SKIP, State};
use lexgen::{Error, Lex, Scanner, Streamable};

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

fn count(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}

/// The steps that `run` takes.
pub fn steps<R>(run: impl FnOnce() -> R) -> usize {
    STEPS.set(0);
    run();
    STEPS.get()
}

/// The automaton `A`, with the room that `Memo` has for failed states.
pub struct Counted<A, Memo>(PhantomData<(A, Memo)>);

macro_rules! delegate {
    ($(fn $name:ident($($argument:ident: $ty:ty),*) -> $result:ty;)*) => {
        $(fn $name($($argument: $ty),*) -> $result { A::$name($($argument),*) })*
    };
}

impl<A: Automaton, Memo: Automaton> Automaton for Counted<A, Memo> {
    type States = Memo::States;
    type Modes = A::Modes;
    type Previous = A::Previous;
    type EmptyMatches = A::EmptyMatches;
    type Layout = A::Layout;

    const READING: Reading = A::READING;
    const CLASSES: usize = A::CLASSES;
    const STATES: usize = A::STATES;
    const MEMOISED: usize = A::MEMOISED;
    const LOOKS_AHEAD: bool = A::LOOKS_AHEAD;
    const LOOKS_BEHIND: bool = A::LOOKS_BEHIND;
    const FIRST_READER: Action = A::FIRST_READER;

    fn find(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> Match {
        let found = A::find(bytes, at, mode, caution);
        count(1 + found.end.saturating_sub(at));
        found
    }

    fn next(state: State, class: usize) -> State {
        count(1);
        A::next(state, class)
    }

    delegate! {
        fn is_unexpected(mode: u16, byte: u8) -> bool;
        fn start(mode: u16, before: Option<usize>) -> State;
        fn label(state: State) -> Label;
        fn byte_class(byte: u8) -> usize;
        fn non_ascii_class(symbol: u32) -> usize;
        fn first_bytes(class: usize) -> u64;
        fn is_word(character: u32) -> bool;
        fn candidate(index: usize) -> Candidate;
        fn rule_name(index: usize) -> &'static str;
        fn mode_name(mode: u16) -> &'static str;
    }
}

/// The lexer `T` on a counted automaton. Its tokens are all alike, and it stays in its start mode.
pub struct Counting<T, Memo = T>(PhantomData<(T, Memo)>);

impl<T, Memo> std::fmt::Debug for Counting<T, Memo> {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Ok(())
    }
}

impl<'s, T: Streamable, Memo: Streamable> Lex<'s> for Counting<T, Memo> {
    type Source = T::Source;
    type Extras = ();
    type Error = Error;
    type Automaton = Counted<T::Automaton, Memo::Automaton>;

    fn __unit(action: Action) -> Option<Self> {
        (action < SKIP).then_some(Self(PhantomData))
    }

    fn __act(_: &mut Scanner<'s, Self>, _: Action) -> Result<Option<Self>, Error> {
        Ok(None)
    }
}

impl<T: Streamable, Memo: Streamable> Streamable for Counting<T, Memo> {
    type Token<'b> = Self;
    type Source = T::Source;
    type Extras = ();
    type Error = Error;
    type Automaton = Counted<T::Automaton, Memo::Automaton>;
}

/// For `#[lexer(crate = ...)]`: the runtime, but with the steps of value automata counted.
pub mod runtime {
    pub mod __v2 {
        pub use lexgen::__v2::*;

        use crate::counting::count;

        struct Counted<R>(R);

        impl<R: Records> Records for Counted<R> {
            const LOOKS_AROUND: bool = R::LOOKS_AROUND;

            fn start(before: Option<usize>) -> State {
                R::start(before)
            }

            fn step(state: State, class: usize) -> (State, usize) {
                count(1);
                R::step(state, class)
            }

            fn finish(state: State, after: Option<usize>) -> usize {
                R::finish(state, after)
            }

            fn origin(origin: usize) -> (usize, usize) {
                count(1);
                R::origin(origin)
            }

            fn mark(index: usize) -> Option<Mark> {
                count(1);
                R::mark(index)
            }
        }

        pub fn records<'s, T: Lex<'s>, R: Records, const SLOTS: usize>(
            scanner: &Scanner<'s, T>,
            found: impl FnMut(usize, Span),
        ) -> Result<(), T::Error> {
            lexgen::__v2::records::<T, Counted<R>, SLOTS>(scanner, found)
        }
    }
}
