//! The input of `lexer!`, rewritten as an enum with attributes.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, DataEnum, DeriveInput, Fields, Generics, Lit, Token, Variant};
use syn::{braced, parse_quote, token};

/// Bounds the recursion into blocks of variants.
const MAX_BLOCK_DEPTH: usize = 32;

mod keyword {
    syn::custom_keyword!(regex);
}

/// The enum that the input of `lexer!` stands for, without the derive.
pub fn declaration(input: TokenStream) -> syn::Result<DeriveInput> {
    item.parse2(input)
}

fn item(input: ParseStream) -> syn::Result<DeriveInput> {
    let attrs = input.call(Attribute::parse_outer)?;
    let (vis, enum_token, ident) = (input.parse()?, input.parse()?, input.parse()?);
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    let body;
    let data = DataEnum {
        enum_token,
        brace_token: braced!(body in input),
        variants: variants(&body, &[], 0)?.into_iter().collect(),
    };
    Ok(DeriveInput {
        attrs,
        vis,
        ident,
        generics,
        data: syn::Data::Enum(data),
    })
}

/// Parses variants and blocks of variants. Each gets the attributes `shared` before its own.
fn variants(input: ParseStream, shared: &[Attribute], depth: usize) -> syn::Result<Vec<Variant>> {
    let mut found = Vec::new();
    while !input.is_empty() {
        let attrs = [shared, &input.call(Attribute::parse_outer)?].concat();
        if !input.peek(token::Brace) {
            found.push(variant(input, attrs)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        } else if depth < MAX_BLOCK_DEPTH {
            let block;
            braced!(block in input);
            found.extend(variants(&block, &attrs, depth + 1)?);
            input.parse::<Option<Token![,]>>()?;
        } else {
            let message = format!("blocks nest deeper than the limit of {MAX_BLOCK_DEPTH}");
            return Err(input.error(message));
        }
    }
    Ok(found)
}

fn variant(input: ParseStream, attrs: Vec<Attribute>) -> syn::Result<Variant> {
    let mut variant = Variant {
        attrs,
        ident: input.parse()?,
        fields: Fields::Unit,
        discriminant: None,
    };
    if input.peek(token::Brace) {
        variant.fields = Fields::Named(input.parse()?);
    } else if input.peek(token::Paren) {
        variant.fields = Fields::Unnamed(input.parse()?);
    }
    let Some(equals) = input.parse::<Option<Token![=]>>()? else {
        return Ok(variant);
    };
    if input.parse::<Option<keyword::regex>>()?.is_some() {
        let message = "expected a pattern as a string literal, as in `= regex \"[a-z]+\"`";
        let pattern: Lit = input
            .parse()
            .map_err(|e| syn::Error::new(e.span(), message))?;
        variant.attrs.push(parse_quote!(#[regex(#pattern)]));
    } else if let Ok(Lit::Str(_) | Lit::ByteStr(_) | Lit::Char(_)) = input.fork().parse() {
        let text: Lit = input.parse()?;
        variant.attrs.push(parse_quote!(#[token(#text)]));
    } else {
        variant.discriminant = Some((equals, input.parse()?));
    }
    Ok(variant)
}
