//! The pieces that attributes are made of: lists, `key = value` entries and pattern literals.

use lexgen_core::syntax::Spelling;
use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::{Attribute, Ident, Lit, Token, parenthesized};

use crate::diagnostic::{Diagnostic, Diagnostics, Result, suggest};
use crate::model::Literal;

/// Calls `parser` on the arguments of `attribute`, and reports an attribute that has none.
pub(crate) fn arguments<T>(
    attribute: &Attribute,
    errors: &mut Diagnostics,
    parser: impl FnOnce(ParseStream, &mut Diagnostics) -> T,
) -> Option<T> {
    let parsed = attribute.parse_args_with(|input: ParseStream| Ok(parser(input, errors)));
    errors.keep(parsed.map_err(Diagnostic::from))
}

/// Calls `item` on each entry of the list in `attribute`.
pub(crate) fn each_in(
    attribute: &Attribute,
    errors: &mut Diagnostics,
    item: impl FnMut(ParseStream, &mut Diagnostics) -> Result<()>,
) {
    arguments(attribute, errors, |input, errors| each(input, errors, item));
}

/// Calls `item` on each entry of a comma-separated list. After an error it resumes at the next comma.
pub(crate) fn each(
    input: ParseStream,
    errors: &mut Diagnostics,
    mut item: impl FnMut(ParseStream, &mut Diagnostics) -> Result<()>,
) {
    while !input.is_empty() {
        let parsed = item(input, errors).and_then(|()| match input.is_empty() {
            true => Ok(()),
            false => next::<Token![,]>(input).map(drop),
        });
        if errors.keep(parsed).is_none() {
            skip_entry(input);
        }
    }
}

/// Moves past the next comma that is not within the arguments of a type.
fn skip_entry(input: ParseStream) {
    let mut depth = 0_usize;
    while let Ok(tree) = input.parse() {
        let TokenTree::Punct(punct) = tree else {
            continue;
        };
        match punct.as_char() {
            '<' => depth += 1,
            '>' => depth = depth.saturating_sub(1),
            ',' if depth == 0 => return,
            _ => {}
        }
    }
}

/// Parses a `T`.
pub(crate) fn next<T: Parse>(input: ParseStream) -> Result<T> {
    Ok(input.parse()?)
}

/// Parses `= value`.
pub(crate) fn value<T: Parse>(input: ParseStream) -> Result<T> {
    input.parse::<Token![=]>()?;
    next(input)
}

/// Takes the next `(...)`, and returns its content.
pub(crate) fn in_parentheses<'a>(input: &ParseBuffer<'a>) -> syn::Result<ParseBuffer<'a>> {
    let content;
    parenthesized!(content in input);
    Ok(content)
}

/// Stores the value of a key that may be given once.
pub(crate) fn once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Result<()> {
    if slot.is_some() {
        let message = format!("`{key}` is given twice");
        return Err(Diagnostic::new(key.span(), message));
    }
    *slot = Some(value);
    Ok(())
}

/// The error for a key that is not one of `known`.
pub(crate) fn unknown(key: &Ident, known: &[&str]) -> Diagnostic {
    let all = format!("the keys here are `{}`", known.join("`, `"));
    let help = suggest(&key.to_string(), known.iter().copied(), all);
    Diagnostic::new(key.span(), format!("unknown key `{key}`")).with_help(help)
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let span = input.span();
        let (value, spelling, span) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value().into_bytes(), Spelling::Text, text.span()),
            Ok(Lit::ByteStr(bytes)) => (bytes.value(), Spelling::Bytes, bytes.span()),
            _ => {
                let message = "expected a pattern as a string literal, such as \"[a-z]+\"";
                return Err(syn::Error::new(span, message));
            }
        };
        Ok(Self {
            value,
            spelling,
            span,
        })
    }
}
