//! The diagnostic for a regex that does not parse.

use lexgen_core::syntax::{Help, SyntaxError};
use proc_macro2::Span;

use super::{Diagnostic, FileDiagnostic};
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
    Diagnostic {
        excerpt: Some(Box::new(error.excerpt())),
        help: error.help.as_ref().map(|help| worded(help, dialect)),
        ..Diagnostic::new(None, &error.message)
    }
}

/// The text of `help`, in terms of the attributes of `dialect`.
fn worded(help: &Help, dialect: Dialect) -> String {
    let attribute = dialect.attribute();
    let text = match help {
        Help::Text(text) => &**text,
        Help::LookBehind => "only `^`, `\\A` and `\\b` look behind; for more context, use a mode",
        Help::LookAhead => "move it out of the regex, to the key `followed_by = \"...\"`",
        Help::NegativeLookAhead => {
            "move it out of the regex, to the key `not_followed_by = \"...\"`"
        }
        Help::BackReference => {
            "a back-reference is not regular; match the opening, then let a callback `bump` to the end"
        }
        Help::Quoting => "a `#[token(\"...\")]` takes its text literally",
        Help::NothingToRepeat => {
            "put `\\` before it for the character, or use `#[token]` for literal text"
        }
        Help::Recursion => "a regex cannot nest; use a mode with `push` and `pop`",
        Help::SubpatternCycle => {
            "a regex cannot nest; use a repeat, or a mode with `push` and `pop`"
        }
        Help::DefineSubpattern(name) => {
            &format!("define it with `#[{attribute}(subpattern {name} = \"...\")]`")
        }
        Help::InvalidUtf8 => {
            &format!("write it as characters, or lex bytes with `#[{attribute}(utf8 = false)]`")
        }
        Help::RepeatTooLarge => "repeat without a bound, and check the length in a callback",
        Help::InnerAssertion => {
            "write out the characters that it stands between, \
             or end the rule here and put the rest in `followed_by = \"...\"`"
        }
    };
    text.to_string()
}
