//! Why there is no regex, or no value.

use std::fmt;

use super::{MAX_DEPTH, MAX_SIZE, MAX_TRACE};

/// Why there is no regex, or no value.
///
/// ```
/// use lexgen_core::reference::{Error, Regex, Simplify, lex};
///
/// assert_eq!(Regex::parse("a*?"), Err(Error::LazyRepeat));
/// assert_eq!(lex(&Regex::char('a'), "b", Simplify::Yes), Err(Error::NoMatch));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a regex. The message shows it with a caret under the error.
    Syntax(String),
    /// The text holds an assertion, such as `^` or `\b`.
    Assertion,
    /// The text holds a lazy repeat, such as `a*?`.
    LazyRepeat,
    /// A repeat asks for more iterations than it allows.
    MinAboveMax,
    /// A regex or a derivative would nest deeper than [`MAX_DEPTH`].
    TooDeep,
    /// A regex or a derivative would be larger than [`MAX_SIZE`].
    TooLarge,
    /// The input of a trace is longer than [`MAX_TRACE`].
    TraceTooLong,
    /// The regex does not match the input.
    NoMatch,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(message) => f.write_str(message),
            Self::Assertion => f.write_str(
                "an assertion such as `^`, `$` or `\\b` has no value; \
                 leave it out, since the regex is matched against the whole input",
            ),
            Self::LazyRepeat => f.write_str(
                "a lazy repeat such as `*?` has no POSIX value; write it without the `?`",
            ),
            Self::MinAboveMax => f.write_str("the repeat's lower bound is above its upper bound"),
            Self::TooDeep => write!(
                f,
                "the regex or one of its derivatives nests deeper than the limit of {MAX_DEPTH}"
            ),
            Self::TooLarge => write!(
                f,
                "the regex or one of its derivatives is larger than the limit of {MAX_SIZE} nodes"
            ),
            Self::TraceTooLong => write!(
                f,
                "the input of a trace is longer than the limit of {MAX_TRACE} characters"
            ),
            Self::NoMatch => f.write_str("the regex does not match the input"),
        }
    }
}

impl std::error::Error for Error {}
