//! Errors as data.
//!
//! Every pass reports a [`Diagnostic`]: a span, a message, perhaps an excerpt of a regex, and
//! perhaps a help. Only the last step turns one into text. The derive renders it as a
//! `compile_error!`, a build script as `file:line:column: message`, and the command as a snippet.

mod regex;
mod wording;

pub use lexgen_core::syntax::Excerpt;
pub(crate) use regex::bad_regex;
pub use regex::regex_error;
pub use wording::{SKIP_ONLY_SPACES, quoted};
pub(crate) use wording::{listed, suggest};

use std::fmt::{self, Display};
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// One error, in parts that each front end lays out in its own way.
#[derive(Clone, Debug)]
pub struct Diagnostic<At = TokenRange> {
    /// What to underline.
    pub span: At,
    /// What is wrong, in one line.
    pub message: String,
    /// The part of a regex that is wrong. A span cannot point inside a string literal.
    pub excerpt: Option<Box<Excerpt>>,
    /// What to write instead.
    pub help: Option<String>,
}

/// A diagnostic about a range of bytes in a file, or with `None` about no place in particular.
pub type FileDiagnostic = Diagnostic<Option<Range<usize>>>;

/// The result of a step that stops at its first error.
pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

/// The first and the last token of some syntax. A stable compiler cannot join the two spans.
#[derive(Clone, Copy, Debug)]
pub struct TokenRange {
    /// The span of the first token.
    pub first: Span,
    /// The span of the last token.
    pub last: Span,
}

impl TokenRange {
    /// The range that covers all of `syntax`.
    pub(crate) fn of(syntax: impl ToTokens) -> Self {
        let mut spans = syntax.into_token_stream().into_iter().map(|t| t.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let last = spans.last().unwrap_or(first);
        Self { first, last }
    }
}

impl From<Span> for TokenRange {
    fn from(span: Span) -> Self {
        Self {
            first: span,
            last: span,
        }
    }
}

impl<At> Diagnostic<At> {
    /// A diagnostic with no excerpt and no help.
    pub fn new(span: impl Into<At>, message: impl Display) -> Self {
        Self {
            span: span.into(),
            message: message.to_string(),
            excerpt: None,
            help: None,
        }
    }

    /// The same diagnostic with a help.
    #[must_use]
    pub fn with_help(mut self, help: impl Display) -> Self {
        self.help(help);
        self
    }

    /// Sets the help.
    pub fn help(&mut self, help: impl Display) {
        self.help = Some(help.to_string());
    }

    /// The same diagnostic about another place.
    pub fn moved_to<Other>(self, span: Other) -> Diagnostic<Other> {
        Diagnostic {
            span,
            message: self.message,
            excerpt: self.excerpt,
            help: self.help,
        }
    }
}

impl Diagnostic {
    /// A call of `compile_error!` that makes rustc show this diagnostic.
    pub(crate) fn to_compile_error(&self) -> TokenStream {
        let ends = [self.span.first, self.span.last].map(|span| {
            let mut token = TokenTree::from(Group::new(Delimiter::None, TokenStream::new()));
            token.set_span(span);
            token
        });
        syn::Error::new_spanned(TokenStream::from_iter(ends), self).into_compile_error()
    }
}

impl From<syn::Error> for Diagnostic {
    /// syn's parsers stop at their first error, so `error` holds only one.
    fn from(error: syn::Error) -> Self {
        // `syn::Error::span` would give the first token alone.
        Self::new(TokenRange::of(error.to_compile_error()), error)
    }
}

impl From<String> for FileDiagnostic {
    fn from(message: String) -> Self {
        Self::new(None, message)
    }
}

/// The message, the excerpt and the help on lines of their own, without the span.
impl<At> Display for Diagnostic<At> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for line in self.excerpt.iter().flat_map(|excerpt| excerpt.lines()) {
            write!(f, "\n    {line}")?;
        }
        match &self.help {
            Some(help) => write!(f, "\nhelp: {help}"),
            None => Ok(()),
        }
    }
}

/// Collects the errors of every pass, so that one build shows them all.
#[derive(Default)]
pub(crate) struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Reports an error. Call [`Diagnostic::help`] on the result to add a help.
    pub fn add(&mut self, span: impl Into<TokenRange>, message: impl Display) -> &mut Diagnostic {
        self.push(Diagnostic::new(span, message))
    }

    /// Reports an error that underlines all of `syntax`.
    pub fn add_on(&mut self, syntax: impl ToTokens, message: impl Display) -> &mut Diagnostic {
        self.add(TokenRange::of(syntax), message)
    }

    pub fn push(&mut self, diagnostic: Diagnostic) -> &mut Diagnostic {
        let index = self.0.len();
        self.0.push(diagnostic);
        &mut self.0[index]
    }

    /// Returns the value of `result`, or reports its error and returns `None`.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn into_vec(self) -> Vec<Diagnostic> {
        self.0
    }
}
