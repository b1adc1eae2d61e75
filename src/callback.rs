//! What a callback can return besides a value.

/// Returned by a callback to drop the match and go on.
///
/// ```
/// use lexgen::{Lexer, Scanner, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("#", count)]
///     Marker,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn count(scanner: &mut Scanner<'_, Token>) -> Skip {
///     scanner.extras += 1;
///     Skip
/// }
///
/// let mut scanner = Token::lexer("##a");
/// assert_eq!((scanner.next(), scanner.extras), (Some(Ok(Token::Word)), 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes the token or drops the match.
///
/// ```
/// use lexgen::{Filter, Lexer, Scanner};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = bool)]
/// enum Token<'s> {
///     #[regex(r"#[^\r\n]*", comment)]
///     Comment(&'s str),
/// }
///
/// fn comment<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Filter<&'s str> {
///     let keeps_comments = scanner.extras;
///     if keeps_comments { Filter::Emit(scanner.slice()) } else { Filter::Skip }
/// }
///
/// assert_eq!(Scanner::with_extras("#a", true).next(), Some(Ok(Token::Comment("#a"))));
/// assert_eq!(Scanner::<Token>::with_extras("#a", false).next(), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make the token, with this field.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that makes the token, drops the match or fails.
///
/// ```
/// use lexgen::{FilterResult, Lexer, Scanner};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("@[a-z]+", pragma)]
///     Inline,
/// }
///
/// fn pragma(scanner: &mut Scanner<'_, Token>) -> FilterResult<(), &'static str> {
///     match scanner.slice() {
///         "@inline" => FilterResult::Emit(()),
///         "@note" => FilterResult::Skip,
///         _ => FilterResult::Error("unknown pragma"),
///     }
/// }
///
/// let mut scanner = Token::lexer("@note@inline@other");
/// assert_eq!(scanner.next(), Some(Ok(Token::Inline)));
/// assert!(scanner.next().unwrap().unwrap_err().to_string().ends_with("unknown pragma"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make the token, with this field.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Give an error item.
    Error(E),
}

/// A callback that drops every match.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", lexgen::skip)]
///     Space,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("  a").next(), Some(Ok(Token::Word)));
/// ```
#[inline]
pub fn skip<S>(_scanner: &mut S) -> Skip {
    Skip
}
