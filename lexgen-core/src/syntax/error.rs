//! Errors in a pattern, as data: a message, the part that is wrong, and a help.

use std::fmt;
use std::ops::Range;

use regex_syntax::ast::ErrorKind;

use super::Excerpt;
use crate::limits::MAX_NESTING;

/// An error in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// How to fix it.
    pub help: Option<Help>,
    /// The text that contains the error.
    pub pattern: String,
    /// The bytes of `pattern` that are wrong.
    pub span: Range<usize>,
    /// The name of the subpattern, if `pattern` is a subpattern's text and not the rule's.
    pub subpattern: Option<String>,
}

/// How to fix a pattern.
///
/// A fix within the regex comes as text. The other cases need a feature outside the regex, and the
/// front end words them, because only it knows how that feature is declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Help {
    /// A change to the regex itself.
    Text(Box<str>),
    /// The pattern uses `(?<=...)` or `(?<!...)`.
    LookBehind,
    /// The pattern uses `(?=...)`.
    LookAhead,
    /// The pattern uses `(?!...)`.
    NegativeLookAhead,
    /// The pattern uses a back-reference, such as `\1`.
    BackReference,
    /// The pattern quotes literal text with `\Q`.
    Quoting,
    /// A repetition operator has no operand, so it was probably meant literally.
    NothingToRepeat,
    /// The pattern calls itself, as with `(?R)`.
    Recursion,
    /// Subpatterns use each other in a cycle.
    SubpatternCycle,
    /// No subpattern has this name, or a similar one.
    DefineSubpattern(Box<str>),
    /// The pattern can match bytes that a `str` cannot hold.
    InvalidUtf8,
    /// A repeat count is past the limit.
    RepeatTooLarge,
    /// An assertion lies between symbols that the pattern consumes.
    InnerAssertion,
}

impl From<&str> for Help {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Help {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl SyntaxError {
    pub(super) fn new(message: impl Into<String>, pattern: &str, span: Range<usize>) -> Self {
        Self {
            message: message.into(),
            help: None,
            pattern: pattern.to_owned(),
            span,
            subpattern: None,
        }
    }

    pub(super) fn help(mut self, help: impl Into<Help>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Converts an error of `regex-syntax`.
    pub(super) fn from_parser(kind: &ErrorKind, pattern: &str, span: Range<usize>) -> Self {
        let message = match kind {
            ErrorKind::NestLimitExceeded(_) => return Self::too_deep(pattern, span),
            ErrorKind::UnsupportedLookAround => {
                "look-around cannot appear inside a regex".to_owned()
            }
            _ => kind.to_string(),
        };
        Self {
            help: help_for(kind, pattern, span.clone()),
            ..Self::new(message, pattern, span)
        }
    }

    pub(super) fn too_deep(pattern: &str, span: Range<usize>) -> Self {
        let message = format!("it nests deeper than the limit of {MAX_NESTING}");
        Self::new(message, pattern, span).help("remove groups, or split the rule")
    }

    /// The pattern, with the part that is wrong.
    pub fn excerpt(&self) -> Excerpt {
        Excerpt {
            text: self.pattern.clone(),
            span: self.span.clone(),
        }
    }
}

/// The help for a parse error. Most such errors are syntax from another regex dialect.
fn help_for(kind: &ErrorKind, pattern: &str, span: Range<usize>) -> Option<Help> {
    const BRACES: &str =
        "a repeat is `{n}`, `{n,}` or `{n,m}`, a subpattern is `(?&name)`, and a brace is `\\{`";
    let (before, rest) = pattern.split_at_checked(span.start).unwrap_or_default();
    let wrong = pattern.get(span).unwrap_or_default();
    Some(match kind {
        ErrorKind::UnsupportedLookAround if wrong.contains('<') => Help::LookBehind,
        ErrorKind::UnsupportedLookAround if wrong.contains('!') => Help::NegativeLookAhead,
        ErrorKind::UnsupportedLookAround => Help::LookAhead,
        ErrorKind::UnsupportedBackreference => Help::BackReference,
        ErrorKind::EscapeUnrecognized => match wrong {
            "\\k" | "\\g" => Help::BackReference,
            "\\Z" => "the end of the input is `\\z`".into(),
            "\\h" => "write `[ \\t]`".into(),
            "\\R" => "write `(\\r\\n|\\r|\\n)`".into(),
            "\\e" => "write `\\x1B`".into(),
            "\\Q" => Help::Quoting,
            _ => "remove the backslash, or write `\\\\` for a backslash itself".into(),
        },
        ErrorKind::FlagUnrecognized if before.ends_with("(?") => match wrong {
            "P" => Help::BackReference,
            ">" => "a lexer never backtracks, so a plain group `(...)` will do".into(),
            "R" | "0" | "1" => Help::Recursion,
            "&" => "a subpattern is used as `(?&name)`".into(),
            _ => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`".into(),
        },
        ErrorKind::GroupUnclosed => "add `)`, or write `\\(` for the character".into(),
        ErrorKind::GroupUnopened => "write `\\)` for the character".into(),
        ErrorKind::ClassUnclosed => "add `]`, or write `\\[` for the character".into(),
        ErrorKind::ClassRangeInvalid => "put the lower end first, or write `\\-` for a dash".into(),
        ErrorKind::RepetitionMissing if rest.starts_with('{') => BRACES.into(),
        ErrorKind::RepetitionMissing => Help::NothingToRepeat,
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed => {
            BRACES.into()
        }
        _ => return None,
    })
}

/// The message, the excerpt, and the help if it is about the regex alone.
impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [line, carets] = self.excerpt().lines();
        write!(f, "{}\n    {line}\n    {carets}", self.message)?;
        match &self.help {
            Some(Help::Text(help)) => write!(f, "\nhelp: {help}"),
            _ => Ok(()),
        }
    }
}

impl std::error::Error for SyntaxError {}
