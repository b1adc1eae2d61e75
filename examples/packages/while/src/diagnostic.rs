//! One error type for the lexer, the parser and the interpreter.

use lalrpop_util::ParseError;
use lexgen::Span;

use crate::token::Token;

/// How many characters of a long line are shown before the error, and from it on.
const CONTEXT: usize = 60;

const END: &str = "the end of the program";

const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// What is wrong with a program, and where.
#[derive(Debug)]
pub struct Diagnostic {
    span: Span,
    message: String,
}

impl From<lexgen::Error> for Diagnostic {
    fn from(error: lexgen::Error) -> Self {
        Self::new(error.at(), error.to_string())
    }
}

impl From<ParseError<usize, Token<'_>, Diagnostic>> for Diagnostic {
    fn from(error: ParseError<usize, Token<'_>, Diagnostic>) -> Self {
        let (span, found, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::InvalidToken { location } => {
                return Self::new(location..location, "invalid token");
            }
            ParseError::UnrecognizedToken { token, expected } => {
                (token.0..token.2, token.1.to_string(), expected)
            }
            ParseError::ExtraToken { token } => (token.0..token.2, token.1.to_string(), Vec::new()),
            ParseError::UnrecognizedEof { location, expected } => {
                (location..location, END.to_owned(), expected)
            }
        };
        let expected = match &expected[..] {
            [] => END.to_owned(),
            [only] => only.clone(),
            [most @ .., last] => format!("{} or {last}", most.join(", ")),
        };
        // LALRPOP lists terminals as the grammar spells them, with literals in double quotes.
        let expected = expected.replace('"', "`");
        Self::new(span, format!("expected {expected}, found {found}"))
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
