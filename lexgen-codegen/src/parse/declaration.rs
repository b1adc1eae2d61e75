//! The input of `lexer!`, rewritten as an enum with attributes.
//!
//! A plain enum is valid input too. This parser goes on after a syntax error in a variant, so the
//! derives use it to salvage an enum that is only half typed.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, DataEnum, DeriveInput, Field, Fields, Generics, Lit, Token, Type, Variant};
use syn::{braced, parse_quote, token};

/// Bounds the recursion into blocks of variants.
const MAX_BLOCK_DEPTH: usize = 32;

mod keyword {
    syn::custom_keyword!(regex);
}

/// The enum that the input of `lexer!` stands for, without the derive.
pub fn declaration(input: TokenStream) -> syn::Result<DeriveInput> {
    let (item, error) = salvage(input)?;
    error.map_or(Ok(item), Err)
}

/// As much of the enum as can be read, and the first syntax error among its variants. Fails if the
/// error comes before them.
pub(crate) fn salvage(input: TokenStream) -> syn::Result<(DeriveInput, Option<syn::Error>)> {
    let mut body = Body::default();
    let item = (|input: ParseStream| item(input, &mut body)).parse2(input)?;
    Ok((item, body.first_error))
}

fn item(input: ParseStream, body: &mut Body) -> syn::Result<DeriveInput> {
    let attrs = input.call(Attribute::parse_outer)?;
    let (vis, enum_token, ident) = (input.parse()?, input.parse()?, input.parse()?);
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    let content;
    let brace_token = braced!(content in input);
    body.entries(&content, &[], 0);
    let data = DataEnum {
        enum_token,
        brace_token,
        variants: body.variants.drain(..).collect(),
    };
    Ok(DeriveInput {
        attrs,
        vis,
        ident,
        generics,
        data: syn::Data::Enum(data),
    })
}

#[derive(Default)]
struct Body {
    variants: Vec<Variant>,
    first_error: Option<syn::Error>,
}

impl Body {
    /// Parses variants and blocks of variants. Each gets the attributes `shared` before its own.
    fn entries(&mut self, input: ParseStream, shared: &[Attribute], depth: usize) {
        while !input.is_empty() {
            let start = input.cursor();
            if let Err(error) = self.entry(input, shared, depth) {
                self.first_error.get_or_insert(error);
                if input.cursor() == start {
                    let _ = input.parse::<TokenTree>();
                }
                skip_to_next_entry(input);
            }
        }
    }

    fn entry(&mut self, input: ParseStream, shared: &[Attribute], depth: usize) -> syn::Result<()> {
        let attrs = [shared, &attempt(input, Attribute::parse_outer)?].concat();
        if input.peek(token::Brace) {
            if depth == MAX_BLOCK_DEPTH {
                let message = format!("blocks nest deeper than the limit of {MAX_BLOCK_DEPTH}");
                return Err(input.error(message));
            }
            let block;
            braced!(block in input);
            self.entries(&block, &attrs, depth + 1);
            return input.parse::<Option<Token![,]>>().map(drop);
        }
        let mut variant = Variant {
            attrs,
            ident: input.parse()?,
            fields: Fields::Unit,
            discriminant: None,
        };
        let parsed = fields(input, &mut variant).and_then(|()| value(input, &mut variant));
        self.variants.push(variant);
        parsed?;
        if !input.is_empty()
            && let Err(error) = input.parse::<Token![,]>()
        {
            self.first_error.get_or_insert(error);
        }
        Ok(())
    }
}

/// Calls `parser`, and moves on only if it succeeds.
fn attempt<T>(input: ParseStream, parser: fn(ParseStream) -> syn::Result<T>) -> syn::Result<T> {
    let ahead = input.fork();
    let parsed = parser(&ahead)?;
    input.advance_to(&ahead);
    Ok(parsed)
}

/// Moves past the next comma, or up to the next attribute.
fn skip_to_next_entry(input: ParseStream) {
    while !input.peek(Token![#]) {
        match input.parse() {
            Ok(TokenTree::Punct(punct)) if punct.as_char() == ',' => return,
            Ok(_) => {}
            Err(_) => return,
        }
    }
}

fn fields(input: ParseStream, variant: &mut Variant) -> syn::Result<()> {
    let parsed = if input.peek(token::Brace) {
        attempt(input, |input| input.parse().map(Fields::Named))
    } else if input.peek(token::Paren) {
        attempt(input, |input| input.parse().map(Fields::Unnamed))
    } else {
        return Ok(());
    };
    match parsed {
        Ok(fields) => variant.fields = fields,
        Err(error) => {
            variant.fields = unread_fields(&input.parse()?);
            return Err(error);
        }
    }
    Ok(())
}

/// Fields that print as `group` was written, so that the compiler can make what it can of them.
fn unread_fields(group: &Group) -> Fields {
    let mut fields = match group.delimiter() {
        Delimiter::Brace => Fields::Named(parse_quote!({ unread: () })),
        _ => Fields::Unnamed(parse_quote!((()))),
    };
    for Field { ident, ty, .. } in &mut fields {
        (*ident, *ty) = (None, Type::Verbatim(group.stream()));
    }
    fields
}

/// Parses `= "text"`, `= regex "re"` or a discriminant, if one comes next.
fn value(input: ParseStream, variant: &mut Variant) -> syn::Result<()> {
    let Some(equals) = input.parse::<Option<Token![=]>>()? else {
        return Ok(());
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
        variant.discriminant = Some((equals, attempt(input, |input| input.parse())?));
    }
    Ok(())
}
