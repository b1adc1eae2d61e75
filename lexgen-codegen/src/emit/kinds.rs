//! Prints the code that tells variants apart: `kind`, the `is_...` method of each group, `TokenKind`
//! and `Display`.
//!
//! The token enum and its `kind` enum have variants of the same names, so one piece of code serves
//! both. The pattern `Self::Name { .. }` matches a variant whatever its fields are.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use super::{Header, Input};
use crate::model::{Definition, Group, Variant};

pub(super) fn impls(input: Input, header: &Header) -> TokenStream {
    let definition = input.definition;
    let kind = definition.settings.kind.as_ref();
    let mut code = TokenStream::new();

    let (to_kind, predicates) = (
        kind.map(|kind| to_kind(definition, kind)),
        predicates(definition),
    );
    if to_kind.is_some() || !predicates.is_empty() {
        let head = header.plain();
        code.extend(quote!(#head { #to_kind #predicates }));
    }
    if let Some(kind) = kind.filter(|_| !predicates.is_empty()) {
        code.extend(quote!(impl #kind { #predicates }));
    }

    let is_own_kind = definition.generics.params.is_empty()
        && definition.variants.iter().all(|v| v.fields.is_empty());
    for name in kind
        .into_iter()
        .chain(is_own_kind.then_some(&definition.ident))
    {
        code.extend(token_kind(definition, name));
    }

    if definition.settings.display {
        let by_trait = quote!(__rt::TokenKind::name(self));
        let name = match kind {
            _ if is_own_kind => by_trait.clone(),
            Some(_) => quote!(__rt::TokenKind::name(&Self::kind(self))),
            None => name(definition),
        };
        code.extend(display(
            &header.of_trait(quote!(::core::fmt::Display)),
            &name,
        ));
        code.extend(
            kind.map(|kind| display(&quote!(impl ::core::fmt::Display for #kind), &by_trait)),
        );
    }
    code
}

/// `expression`, which names variants of the enum. After a syntax error the compiler may know other
/// variants than the derive does, so a stand-in avoids further errors.
fn if_well_formed(definition: &Definition, expression: TokenStream) -> TokenStream {
    match definition.has_syntax_error {
        true => quote!(::core::unreachable!()),
        false => expression,
    }
}

/// A `match` on `self`. `value` gets each variant and its number.
fn by_variant(
    definition: &Definition,
    value: impl Fn(usize, &Variant) -> TokenStream,
) -> TokenStream {
    let arms = definition
        .variants
        .iter()
        .enumerate()
        .map(|(index, variant)| {
            let (ident, value) = (&variant.ident, value(index, variant));
            quote!(Self::#ident { .. } => #value,)
        });
    if_well_formed(definition, quote!(match *self { #(#arms)* }))
}

fn name(definition: &Definition) -> TokenStream {
    by_variant(definition, |_, Variant { name, .. }| quote!(#name))
}

fn to_kind(definition: &Definition, kind: &Ident) -> TokenStream {
    let vis = &definition.vis;
    let body = by_variant(definition, |_, Variant { ident, .. }| quote!(#kind::#ident));
    quote! {
        /// Which variant this is.
        #[inline]
        #[must_use]
        #vis const fn kind(&self) -> #kind {
            #body
        }
    }
}

fn predicates(definition: &Definition) -> TokenStream {
    let predicate = |Group { name, members }| {
        let vis = &definition.vis;
        let method = format_ident!("is_{name}", span = Span::call_site());
        let doc = format!(" Whether this token is in the group `{name}`.");
        let members = members.iter().map(|id| &definition.variants[id.0].ident);
        let body = quote!(::core::matches!(*self, #(Self::#members { .. })|*));
        let body = if_well_formed(definition, body);
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            #vis const fn #method(&self) -> ::core::primitive::bool {
                #body
            }
        }
    };
    definition.groups().into_iter().map(predicate).collect()
}

fn token_kind(definition: &Definition, for_enum: &Ident) -> TokenStream {
    let variants: Vec<_> = definition.variants.iter().map(|v| &v.ident).collect();
    let numbers = (0..variants.len()).map(Literal::usize_unsuffixed);
    let all = if_well_formed(definition, quote!(&[#(Self::#variants {}),*]));
    let name = name(definition);
    let index = by_variant(definition, |index, _| {
        let index = Literal::usize_unsuffixed(index);
        quote!(#index)
    });
    let from_index = quote! {
        match __index {
            #(#numbers => ::core::option::Option::Some(Self::#variants {}),)*
            _ => ::core::option::Option::None,
        }
    };
    let from_index = if_well_formed(definition, from_index);
    quote! {
        #[automatically_derived]
        impl __rt::TokenKind for #for_enum {
            const ALL: &'static [Self] = #all;

            #[inline]
            fn name(&self) -> &'static ::core::primitive::str {
                #name
            }

            #[inline]
            fn index(&self) -> ::core::primitive::usize {
                #index
            }

            #[inline]
            fn from_index(__index: ::core::primitive::usize) -> ::core::option::Option<Self> {
                #from_index
            }
        }
    }
}

fn display(head: &TokenStream, name: &TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        #head {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(#name)
            }
        }
    }
}
