//! Prints the enums that `kind = Name` and `modes = Name` ask for, and their impls.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Ident;
use syn::ext::IdentExt;

use super::actions::generated;
use super::{Destination, Header, Input};

pub(super) fn enums(input: Input, destination: Destination) -> TokenStream {
    let definition = input.definition;
    let token = definition.ident.unraw();
    let kinds = definition.settings.kind.as_ref().map(|name| {
        let variants = definition.variants.iter().map(|variant| &variant.ident);
        let doc = format!(" The variants of `{token}`, without their fields.");
        plain_enum(input, destination, name, &doc, variants)
    });
    let modes = definition.settings.modes.as_ref().map(|name| {
        let doc = format!(" The modes in which `{token}` is lexed.");
        plain_enum(input, destination, name, &doc, input.checked.modes.iter())
    });
    quote!(#kinds #modes)
}

fn plain_enum<'a>(
    input: Input,
    destination: Destination,
    name: &Ident,
    doc: &str,
    variants: impl Iterator<Item = &'a Ident>,
) -> TokenStream {
    let vis = &input.definition.vis;
    let variants = variants.map(|variant| {
        let doc = format!(" `{}`", variant.unraw());
        let variant = generated(variant);
        quote!(#[doc = #doc] #variant)
    });
    let name = generated(name);
    let allowances = matches!(destination, Destination::File)
        .then(|| quote!(#[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]));
    quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord
        )]
        #allowances
        #vis enum #name { #(#variants,)* }
    }
}

pub(super) fn impls(input: Input, header: &Header) -> TokenStream {
    let definition = input.definition;
    let kind = super::kinds::impls(input, header);
    let modal = definition.settings.modes.as_ref().map(|name| {
        let source = &header.source;
        let head = header.implementing(quote!(__rt::Modal<#source>));
        let modes = &input.checked.modes;
        let numbers = (0..modes.len()).map(Literal::usize_unsuffixed);
        quote! {
            #head {
                type Mode = #name;
                const __MODES: &'static [#name] = &[#(#name::#modes),*];

                #[inline]
                fn __number(__mode: #name) -> ::core::primitive::u16 {
                    match __mode { #(#name::#modes => #numbers,)* }
                }
            }
        }
    });
    quote!(#kind #modal)
}
