//! One error type for the lexer, the parser and the interpreter.

use lalrpop_util::ParseError;
use lexgen::Span;

use crate::token::Token;

/// How many characters of a long line are shown before the error, and from it on.
const CONTEXT: usize = 60;

const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// What is wrong with a program, and where.
#[derive(Debug)]
pub struct Diagnostic {
    span: Span,
    message: String,
}

impl From<lexgen::Error> for Diagnostic {
    fn from(error: lexgen::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

impl From<ParseError<usize, Token<'_>, Diagnostic>> for Diagnostic {
    fn from(error: ParseError<usize, Token<'_>, Diagnostic>) -> Self {
        let (span, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, expected } => (token.0..token.2, expected),
            ParseError::UnrecognizedEof { location, expected } => (location..location, expected),
            ParseError::ExtraToken { token } => (token.0..token.2, Vec::new()),
            ParseError::InvalidToken { location } => (location..location, Vec::new()),
        };
        let message = match &expected[..] {
            [] => "expected the end of the program".to_owned(),
            [only] => format!("expected {only}"),
            [most @ .., last] => format!("expected {} or {last}", most.join(", ")),
        };
        Self::new(span, message)
    }
}

impl Diagnostic {
    /// An error in the bytes `span` of the source.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { span, message }
    }

    /// The location and the message, then the line of `source` with carets under the error.
    pub fn show(&self, source: &str) -> String {
        let (before, rest) = source.split_at(self.span.start);
        let line = 1 + before.replace("\r\n", "\n").matches(LINE_ENDS).count();
        let before = before.rsplit(LINE_ENDS).next().unwrap_or_default();
        let before = visible(before.trim_start_matches('\u{FEFF}'));
        let column = 1 + before.len();
        let before = &before[before.len().saturating_sub(CONTEXT)..];

        let mut after = visible(rest.split(LINE_ENDS).next().unwrap_or_default());
        after.truncate(CONTEXT);
        let width = source[self.span.clone()].chars().count().min(after.len());

        let text = String::from_iter(before.iter().chain(&after));
        let (indent, carets) = (" ".repeat(before.len()), "^".repeat(width.max(1)));
        let message = &self.message;
        format!("{line}:{column}: {message}\n  | {text}\n  | {indent}{carets}")
    }
}

/// `text` with a blank for each tab or other control character, so that carets line up.
fn visible(text: &str) -> Vec<char> {
    let shown = |c: char| if c.is_control() { ' ' } else { c };
    text.chars().map(shown).collect()
}
