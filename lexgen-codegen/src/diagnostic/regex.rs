//! The diagnostic for a regex that does not parse.

use lexgen_core::syntax::SyntaxError;
use proc_macro2::Span;

use super::{Diagnostic, Excerpt, FileDiagnostic};
use crate::model::Dialect;

/// Reports `error` on the literal at `span`. `owner` names what the regex belongs to.
pub(crate) fn bad_regex(
    span: Span,
    owner: Option<&str>,
    error: &SyntaxError,
    dialect: Dialect,
) -> Diagnostic {
    let owner = owner.map_or(String::new(), |owner| format!(" in {owner}"));
    let mut diagnostic = regex_error(error, dialect).moved_to(span.into());
    diagnostic.message = format!("bad regex{owner}: {}", error.message);
    diagnostic
}

/// The message, the excerpt and the help for `error`.
pub fn regex_error(error: &SyntaxError, dialect: Dialect) -> FileDiagnostic {
    let attribute = format!("`#[{}(", dialect.attribute());
    Diagnostic {
        excerpt: Some(Box::new(Excerpt {
            text: error.pattern.clone(),
            span: error.span.clone(),
        })),
        help: (error.help.as_ref()).map(|help| help.replace("`#[lexer(", &attribute)),
        ..Diagnostic::new(None, &error.message)
    }
}
