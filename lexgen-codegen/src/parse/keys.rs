//! The pieces that attributes are made of: lists, `key = value` entries and pattern literals.

use lexgen_core::syntax::Spelling;
use proc_macro2::TokenTree;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::{Attribute, Ident, Lit, LitStr, Token, Type, parenthesized, token};

use crate::diagnostic::{Diagnostic, Diagnostics, Result, suggest};
use crate::model::{Literal, ModeSet, TokenSet};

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
///
/// Where only a comma is missing, it still reads the next entry, since other code may rely on that.
pub(crate) fn each(
    input: ParseStream,
    errors: &mut Diagnostics,
    mut item: impl FnMut(ParseStream, &mut Diagnostics) -> Result<()>,
) {
    let mut unreported = Diagnostics::default();
    let mut lacks_comma = false;
    while !input.is_empty() {
        // What follows a missing comma may be no entry at all, so its errors would mislead.
        let errors = if lacks_comma {
            &mut unreported
        } else {
            &mut *errors
        };
        let parsed = item(input, errors);
        let is_parsed = errors.keep(parsed).is_some();
        lacks_comma = is_parsed && errors.keep(comma(input)).is_none();
        if !is_parsed || lacks_comma && !input.peek(Ident::peek_any) {
            lacks_comma = false;
            skip_entry(input);
        }
    }
}

/// Parses the comma after an entry. The last entry needs none.
pub(super) fn comma(input: ParseStream) -> Result<()> {
    match input.is_empty() {
        true => Ok(()),
        false => next::<Token![,]>(input).map(drop),
    }
}

/// Moves past the next comma that is not within the arguments of a type.
pub(super) fn skip_entry(input: ParseStream) {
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

/// Parses `= Type` into `slot`.
///
/// A type that does not parse is replaced by an array whose length is the `compile_error!`. The
/// compiler shows that error only once, and accepts any use of such a type.
pub(super) fn type_value(input: ParseStream, key: &Ident, slot: &mut Option<Type>) -> Result<()> {
    let Ok(ty) = value(input) else {
        let error = expected(key, &format!("{key} = Type"));
        let length = error.to_compile_error();
        slot.get_or_insert_with(|| Type::Verbatim(quote!([(); #length])));
        return Err(error);
    };
    once(slot, key, ty)
}

/// Takes the next `(...)`, and returns its content.
pub(crate) fn in_parentheses<'a>(input: &ParseBuffer<'a>) -> syn::Result<ParseBuffer<'a>> {
    let content;
    parenthesized!(content in input);
    Ok(content)
}

/// Calls `parser` on the content of the next `(...)`. After an error it drops what is left, which
/// syn would otherwise report as a second error.
pub(crate) fn parenthesised<T>(
    input: ParseStream,
    parser: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<T> {
    let content = in_parentheses(input)?;
    parser(&content).inspect_err(|_| skip_rest(&content))
}

/// Drops the rest of `input`.
pub(crate) fn skip_rest(input: ParseStream) {
    while input.parse::<TokenTree>().is_ok() {}
}

/// Parses a pattern.
pub(crate) fn pattern(input: ParseStream) -> Result<Literal> {
    let is_path = input.peek(Ident::peek_any) || input.peek(Token![::]);
    next(input).map_err(|error| match is_path {
        true => error.with_help(
            "a derive cannot read a constant or expand a macro; to share a regex, \
             define it with `subpattern name = \"...\"` on the enum, and use it as `(?&name)`",
        ),
        false => error,
    })
}

/// Parses `= "pattern"`.
pub(crate) fn pattern_value(input: ParseStream) -> Result<Literal> {
    input.parse::<Token![=]>()?;
    pattern(input)
}

/// Parses `= "name"`.
pub(super) fn name(input: ParseStream, key: &Ident) -> Result<String> {
    match value::<LitStr>(input).map(|name| name.value()) {
        Ok(name) if !name.is_empty() => Ok(name),
        _ => Err(expected(key, "name = \"identifier\"")),
    }
}

/// Parses `= A | B | some_group`.
pub(super) fn token_set(input: ParseStream, key: &Ident) -> Result<TokenSet> {
    let names = || {
        input.parse::<Token![=]>()?;
        let mut names = vec![input.call(Ident::parse_any)?];
        while input.parse::<Option<Token![|]>>()?.is_some() {
            names.push(input.call(Ident::parse_any)?);
        }
        syn::Result::Ok(TokenSet(names))
    };
    // A path such as `Token::Variant` stops after its first name.
    let names = names().ok().filter(|_| !input.peek(Token![::]));
    names.ok_or_else(|| expected(key, &format!("{key} = Variant | Other | some_group")))
}

/// Parses `= M` or `(A, B, *, !C)`, and adds the entries to `modes`.
pub(super) fn mode_set(input: ParseStream, key: &Ident, modes: &mut ModeSet) -> Result<()> {
    if !input.peek(token::Paren) {
        let mode = value(input).map_err(|error| {
            error.with_help("write `mode = M`, or a list such as `mode(A, B)` or `mode(*, !A)`")
        })?;
        modes.named.push(mode);
        return Ok(());
    }
    parenthesised(input, |list| mode_list(list, key, modes))
}

fn mode_list(list: ParseStream, key: &Ident, modes: &mut ModeSet) -> Result<()> {
    if list.is_empty() {
        let message = "expected at least one mode, as in `mode(Main, Str)`";
        return Err(Diagnostic::new(key.span(), message));
    }
    while !list.is_empty() {
        if let Some(star) = list.parse::<Option<Token![*]>>()? {
            modes.every = Some(star.span);
        } else if list.parse::<Option<Token![!]>>()?.is_some() {
            modes.excluded.push(list.parse()?);
        } else {
            modes.named.push(list.parse()?);
        }
        if !list.is_empty() {
            list.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

/// Whether the current entry of a list has no more tokens.
pub(super) fn is_at_entry_end(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Checks that no value follows `key`.
pub(super) fn no_value(input: ParseStream, key: &Ident) -> Result<()> {
    match input.peek(Token![=]) || input.peek(token::Paren) {
        true => Err(Diagnostic::new(
            key.span(),
            format!("`{key}` takes no value"),
        )),
        false => Ok(()),
    }
}

/// The error for a key that is not written like `example`.
pub(super) fn expected(key: &Ident, example: &str) -> Diagnostic {
    Diagnostic::new(key.span(), format!("expected `{example}`"))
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
