//! `layout(newline = ..., indent = ..., dedent = ..., blank = ..., open = ..., close = ...)`

use syn::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;

use super::keys::{each, in_parentheses, once, token_set, unknown, value};
use crate::diagnostic::Diagnostics;
use crate::model::LayoutKeys;

const KEYS: [&str; 6] = ["newline", "indent", "dedent", "blank", "open", "close"];

const EXAMPLE: &str = "write `layout(newline = Newline, indent = Indent, dedent = Dedent)`";

/// Parses the list after `layout`. Returns `None` if it reported an error.
pub(super) fn parse(
    input: ParseStream,
    layout: &Ident,
    errors: &mut Diagnostics,
) -> Option<LayoutKeys> {
    let errors_before = errors.count();
    let (mut newline, mut indent, mut dedent, mut blank) = (None, None, None, None);
    let (mut open, mut close) = (None, None);
    if let Ok(list) = in_parentheses(input) {
        each(&list, errors, |input, _| {
            let key = input.call(Ident::parse_any)?;
            match key.to_string().as_str() {
                "newline" => once(&mut newline, &key, value(input)?),
                "indent" => once(&mut indent, &key, value(input)?),
                "dedent" => once(&mut dedent, &key, value(input)?),
                "blank" => once(&mut blank, &key, value(input)?),
                "open" => once(&mut open, &key, token_set(input, &key)?),
                "close" => once(&mut close, &key, token_set(input, &key)?),
                _ => Err(unknown(&key, &KEYS)),
            }
        });
    }
    if errors.count() > errors_before {
        return None;
    }
    let (Some(newline), Some(indent), Some(dedent)) = (newline, indent, dedent) else {
        let message = "`layout` needs the keys `newline`, `indent` and `dedent`";
        errors.add(layout.span(), message).help(EXAMPLE);
        return None;
    };
    if open.is_some() != close.is_some() {
        let message = "`layout` needs both `open` and `close`, or neither";
        let help = "name both kinds of bracket, as in `open = LParen, close = RParen`";
        errors.add(layout.span(), message).help(help);
        return None;
    }
    Some(LayoutKeys {
        newline,
        indent,
        dedent,
        blank,
        brackets: open.zip(close),
    })
}
