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
    let text = match (help, dialect) {
        (Help::Text(text), _) => &**text,
        (Help::Quoting, _) => "a `#[token(\"...\")]` takes its text literally",
        (Help::NothingToRepeat, _) => {
            "put `\\` before it for the character, or use `#[token]` for literal text"
        }
        (Help::DefineSubpattern(name), _) => {
            &format!("define it with `#[{attribute}(subpattern {name} = \"...\")]`")
        }
        (Help::InvalidUtf8, _) => {
            &format!("write it as characters, or lex bytes with `#[{attribute}(utf8 = false)]`")
        }
        (Help::RepeatTooLarge, _) => "repeat without a bound, and check the length in a callback",
        // logos has none of the keys that the rest point at.
        (Help::LookBehind, Dialect::Logos) => "keep what came before in the lexer's `extras`",
        (Help::LookAhead | Help::NegativeLookAhead | Help::InnerAssertion, Dialect::Logos) => {
            "end the rule here, and let a callback look at the lexer's `remainder`"
        }
        (Help::BackReference | Help::Recursion | Help::SubpatternCycle, Dialect::Logos) => {
            "no regex can match this; match the opener, then let a callback `bump` to the end"
        }
        (Help::LookBehind, Dialect::Native) => {
            "only `^`, `\\A` and `\\b` look behind; to depend on the previous token, \
             use the key `after = Variant` or `not_after = Variant`"
        }
        (Help::LookAhead, Dialect::Native) => {
            "move it out of the regex, to the key `followed_by = \"...\"`"
        }
        (Help::NegativeLookAhead, Dialect::Native) => {
            "move it out of the regex, to the key `not_followed_by = \"...\"`; \
             for text up to a delimiter, match only the opener and add `until = \"...\"`"
        }
        (Help::BackReference, Dialect::Native) => {
            "for a closer that repeats part of the opener, match only the opener, name that part \
             `(?<tag>...)`, and add `until = \"{tag}\"`"
        }
        (Help::Recursion, Dialect::Native) => {
            "a regex cannot nest; for nested comments write `until = \"*/\", nested = \"/*\"`, \
             and for nested tokens use a mode with `push` and `pop`"
        }
        (Help::SubpatternCycle, Dialect::Native) => {
            "a regex cannot nest; use a repeat, the keys `until` and `nested`, \
             or a mode with `push` and `pop`"
        }
        (Help::InnerAssertion, Dialect::Native) => {
            "write out the characters on both sides of it, \
             or end the rule here and put the rest in `followed_by = \"...\"`"
        }
    };
    text.to_string()
}
