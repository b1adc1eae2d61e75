//! The traits that the derive implements.

use crate::automaton::{Action, Automaton};
use crate::error::FromError;
use crate::machine::{ModeStack, Role};
use crate::scan::Delimiters;
use crate::{Scanner, Source};

/// A token enum that can be lexed from a source that lives for `'s`.
///
/// `#[derive(Lexer)]` implements it; it is not meant to be implemented by hand. Name it to write
/// code for any lexer:
///
/// ```
/// fn count<'s, T: lexgen::Lex<'s>>(scanner: lexgen::Scanner<'s, T>) -> usize {
///     scanner.filter(Result::is_ok).count()
/// }
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// The user's state: `#[lexer(extras = T)]`, or `()`.
    type Extras;
    /// The error of an item: `#[lexer(error = E)]`, or [`Error`](crate::Error). It has
    /// `From<lexgen::Error>`, or is `()`.
    type Error: FromError;

    #[doc(hidden)]
    type Automaton: Automaton;

    /// The token of an action that only names a variant.
    #[doc(hidden)]
    fn __unit(action: Action) -> Option<Self>;

    /// Carries out any other action on the scanner's match. `None` skips it, as it does for `SKIP`.
    #[doc(hidden)]
    fn __act(scanner: &mut Scanner<'s, Self>, action: Action) -> Result<Option<Self>, Self::Error>;

    /// With `after` or `layout`, what the token means to the state machine.
    #[doc(hidden)]
    #[inline(always)]
    fn __role(&self) -> Role {
        Role::TRIVIA
    }

    /// The scanner's state, for a checkpoint of `Tokens`, if the extras can be cloned.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn __state(_scanner: &Scanner<'s, Self>) -> Option<crate::tokens::StoredState<Self>>
    where
        Self: crate::Storable,
    {
        None
    }

    /// Passes the delimiters of an action with `until` to `visit`. The scanner's match is its opener.
    #[doc(hidden)]
    fn __delimiters(
        _scanner: &Scanner<'s, Self>,
        _action: Action,
        _visit: &mut dyn FnMut(Delimiters<'_>),
    ) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// A token enum with `#[lexer(modes = Name)]`, whose modes code can change.
///
/// ```
/// use lexgen::{Modal, Scanner};
///
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(modes = Mode)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex("[a-z/]+", mode = Path)]
///     Path,
/// }
///
/// /// The next token as `mode` would lex it, for any lexer with modes.
/// fn next_in<'s, T: Modal<'s>>(scanner: &mut Scanner<'s, T>, mode: T::Mode) -> Option<T> {
///     let before = scanner.mode();
///     scanner.switch_mode(mode);
///     let item = scanner.next();
///     scanner.switch_mode(before);
///     item?.ok()
/// }
///
/// assert_eq!(next_in(&mut Token::lexer("a/b"), Mode::Path), Some(Token::Path));
/// ```
pub trait Modal<'s>: Lex<'s, Automaton: Automaton<Modes = ModeStack>> {
    /// The enum `Name`.
    type Mode: Copy + 'static;

    /// Every mode, by number.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u16;
}

/// `Default`, with a message that says what to call for extras that lack it.
#[diagnostic::on_unimplemented(
    message = "the extras `{Self}` do not implement `Default`",
    label = "this starts with default extras",
    note = "pass them to `Scanner::<Token>::with_extras` or `Stream::<Token, _>::with_extras`"
)]
pub trait DefaultExtras: Default {}

#[diagnostic::do_not_recommend]
impl<T: Default> DefaultExtras for T {}
