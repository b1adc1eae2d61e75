//! The pieces that attributes are made of.

use lexgen_core::syntax::Spelling;
use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Lit, Token};

use crate::diagnostic::{Diagnostics, suggest};
use crate::model::Literal;

/// Calls `item` on each entry of the list in `attribute`.
pub(crate) fn each_in(
    attribute: &Attribute,
    errors: &mut Diagnostics,
    mut item: impl FnMut(ParseStream, &mut Diagnostics) -> syn::Result<()>,
) {
    let parsed = attribute.parse_args_with(|input: ParseStream| {
        each(input, errors, &mut item);
        Ok(())
    });
    errors.keep(parsed);
}

/// Calls `item` on each entry of a list with commas. After a fault it goes on at the next comma.
pub(crate) fn each(
    input: ParseStream,
    errors: &mut Diagnostics,
    mut item: impl FnMut(ParseStream, &mut Diagnostics) -> syn::Result<()>,
) {
    while !input.is_empty() {
        let parsed = item(input, errors).and_then(|()| match input.is_empty() {
            true => Ok(()),
            false => input.parse::<Token![,]>().map(drop),
        });
        if errors.keep(parsed).is_none() {
            pass_entry(input);
        }
    }
}

/// Moves past the next comma that is not within the arguments of a type.
fn pass_entry(input: ParseStream) {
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

/// `= value`
pub(crate) fn value<T: Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// Stores the value of a key that may be given once.
pub(crate) fn once<T>(slot: &mut Option<T>, key: &Ident, value: T) -> syn::Result<()> {
    if slot.is_some() {
        let message = format!("`{key}` is given twice");
        return Err(syn::Error::new(key.span(), message));
    }
    *slot = Some(value);
    Ok(())
}

pub(crate) fn unknown(key: &Ident, known: &[&str]) -> syn::Error {
    let all = format!("the keys here are `{}`", known.join("`, `"));
    let help = suggest(&key.to_string(), known.iter().copied(), all);
    syn::Error::new(key.span(), format!("unknown key `{key}`\n{help}"))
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
