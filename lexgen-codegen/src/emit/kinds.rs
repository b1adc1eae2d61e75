//! Prints the code that tells variants apart: `kind`, the `is_...` method of each group, `TokenKind`
//! and `Display`.
//!
//! The token enum and its `kind` enum have variants of the same names, so one printer serves both.
//! The pattern `Token::Name { .. }` matches a variant whatever its fields are. It is not spelt with
//! `Self`, since rustc resolves that by a linear search of the variants.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use super::actions::generated;
use super::{Header, Input};
use crate::model::{Definition, Group, Variant};

pub(super) fn impls(input: Input, header: &Header) -> TokenStream {
    let definition = input.definition;
    let printer = |ident| Printer { definition, ident };
    let (token, kind) = (
        printer(&definition.ident),
        definition.settings.kind.as_ref().map(printer),
    );
    let is_own_kind = definition.generics.params.is_empty()
        && definition.variants.iter().all(|v| v.fields.is_empty());
    let own_name = quote!(__rt::TokenKind::name(self));
    let mut code = TokenStream::new();

    let (to_kind, predicates) = (
        kind.map(|kind| token.to_kind(kind.ident)),
        token.predicates(),
    );
    if to_kind.is_some() || !predicates.is_empty() {
        let head = header.plain();
        code.extend(quote!(#head { #to_kind #predicates }));
    }
    code.extend(is_own_kind.then(|| token.token_kind()));
    if definition.settings.display {
        let name = match kind {
            _ if is_own_kind => own_name.clone(),
            Some(_) => quote!(__rt::TokenKind::name(&Self::kind(self))),
            None => token.by_variant(|_, Variant { name, .. }| quote!(#name)),
        };
        code.extend(display(
            &header.of_trait(quote!(::core::fmt::Display)),
            &name,
        ));
    }

    if let Some(kind @ Printer { ident, .. }) = kind {
        let predicates = kind.predicates();
        code.extend((!predicates.is_empty()).then(|| quote!(impl #ident { #predicates })));
        code.extend(kind.token_kind());
        if definition.settings.display {
            code.extend(display(
                &quote!(impl ::core::fmt::Display for #ident),
                &own_name,
            ));
        }
    }
    code
}

/// Prints items for the token enum or for its `kind` enum.
#[derive(Clone, Copy)]
struct Printer<'a> {
    definition: &'a Definition,
    ident: &'a Ident,
}

impl Printer<'_> {
    /// `expression`, which names variants of the enum. After a syntax error the compiler may know
    /// other variants than the derive does, so a stand-in avoids further errors.
    fn if_well_formed(self, expression: TokenStream) -> TokenStream {
        match self.definition.has_syntax_error {
            true => quote!(::core::unreachable!()),
            false => expression,
        }
    }

    fn path(self, variant: &Variant) -> TokenStream {
        let (owner, variant) = (generated(self.ident), generated(&variant.ident));
        quote!(#owner::#variant)
    }

    /// A `match` on `self`. `value` gets the index of each variant, and the variant.
    fn by_variant(self, value: impl Fn(Literal, &Variant) -> TokenStream) -> TokenStream {
        let variants = self.definition.variants.iter().enumerate();
        let arms = variants.map(|(index, variant)| {
            let path = self.path(variant);
            let value = value(Literal::usize_unsuffixed(index), variant);
            quote!(#path { .. } => #value,)
        });
        self.if_well_formed(quote!(match *self { #(#arms)* }))
    }

    fn to_kind(self, kind: &Ident) -> TokenStream {
        let vis = &self.definition.vis;
        let body = self.by_variant(|_, Variant { ident, .. }| quote!(#kind::#ident));
        quote! {
            /// Which variant this is.
            #[inline]
            #[must_use]
            #vis const fn kind(&self) -> #kind {
                #body
            }
        }
    }

    fn predicates(self) -> TokenStream {
        let definition = self.definition;
        let predicate = |Group { name, members }| {
            let vis = &definition.vis;
            let method = format_ident!("is_{name}", span = Span::call_site());
            let doc = format!(" Whether this token is in the group `{name}`.");
            let members = members
                .iter()
                .map(|id| self.path(&definition.variants[id.0]));
            let body = self.if_well_formed(quote!(::core::matches!(*self, #(#members { .. })|*)));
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

    /// The bodies of `index` and `from_index`. Only the `kind` enum is known to be `Copy` and to have
    /// its indexes as discriminants, which spares the compiler two large `match` expressions.
    fn conversions(self) -> (TokenStream, TokenStream) {
        if self.ident != &self.definition.ident && !self.definition.variants.is_empty() {
            let from_index = quote!(<Self as __rt::TokenKind>::ALL.get(__index).copied());
            return (quote!(*self as ::core::primitive::usize), from_index);
        }
        let variants = self.definition.variants.iter().map(|v| self.path(v));
        let numbers = (0..variants.len()).map(Literal::usize_unsuffixed);
        let from_index = quote! {
            match __index {
                #(#numbers => ::core::option::Option::Some(#variants {}),)*
                _ => ::core::option::Option::None,
            }
        };
        (
            self.by_variant(|index, _| quote!(#index)),
            self.if_well_formed(from_index),
        )
    }

    fn token_kind(self) -> TokenStream {
        let (owner, variants) = (generated(self.ident), &self.definition.variants);
        let (paths, names) = (
            variants.iter().map(|v| self.path(v)),
            variants.iter().map(|v| &v.name),
        );
        let all = self.if_well_formed(quote!(&[#(#paths {}),*]));
        let (index, from_index) = self.conversions();
        quote! {
            #[automatically_derived]
            impl __rt::TokenKind for #owner {
                const ALL: &'static [Self] = #all;

                #[inline]
                fn name(&self) -> &'static ::core::primitive::str {
                    const __NAMES: &[&::core::primitive::str] = &[#(#names),*];
                    __NAMES[__rt::TokenKind::index(self)]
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
