//! Which of a file's items one lexer needs.
//!
//! The search follows identifiers and resolves no names. It may therefore keep an extra item whose
//! name is also that of a variant or a field.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Item, Lit, TraitItem};

use super::find::Lexer;

type Words = BTreeSet<String>;

/// The byte ranges of the top-level items that `chosen` does not refer to, directly or through
/// other items. Imports stay, and an `impl` stays with its type.
pub(super) fn unneeded(file: &syn::File, lexers: &[Lexer], chosen: &Lexer) -> Vec<Range<usize>> {
    let mut unneeded: Vec<_> = file
        .items
        .iter()
        .map(|item| (item, defined(item, lexers)))
        .collect();
    let local: Words = unneeded
        .iter()
        .flat_map(|(_, names)| names.clone())
        .collect();
    let mut needed = Words::new();
    loop {
        let is_needed = |(item, names): &mut (&Item, Words)| match item {
            _ if item.span().byte_range().contains(&chosen.place.start) => true,
            Item::Impl(block) => {
                let of_type = &words(&block.self_ty) & &local;
                let of_trait = block.trait_.iter().flat_map(|(_, path, _)| words(path));
                let of_trait = &of_trait.collect::<Words>() & &local;
                if of_type.is_empty() {
                    of_trait
                } else {
                    of_type
                }
                .is_subset(&needed)
            }
            Item::Trait(it) if !members(it).is_disjoint(&needed) => true,
            _ => names.is_empty() || !names.is_disjoint(&needed),
        };
        let taken: Vec<_> = unneeded.extract_if(.., is_needed).collect();
        if taken.is_empty() {
            return unneeded
                .iter()
                .map(|(item, _)| item.span().byte_range())
                .collect();
        }
        for (item, names) in taken {
            needed.extend(names.into_iter().chain(words(item)));
        }
    }
}

/// The names that `item` defines.
fn defined(item: &Item, lexers: &[Lexer]) -> Words {
    let place = item.span().byte_range();
    if let Some(lexer) = lexers.iter().find(|lexer| lexer.place == place) {
        let settings = crate::parse::settings_of(&lexer.item.attrs);
        let names = [
            Some(lexer.item.ident.clone()),
            settings.kind,
            settings.modes,
        ];
        return names.iter().flatten().map(word).collect();
    }
    let name = match item {
        Item::Const(it) => Some(&it.ident),
        Item::Enum(it) => Some(&it.ident),
        Item::Fn(it) => Some(&it.sig.ident),
        Item::Macro(it) => it.ident.as_ref(),
        Item::Mod(it) => Some(&it.ident),
        Item::Static(it) => Some(&it.ident),
        Item::Struct(it) => Some(&it.ident),
        Item::Trait(it) => Some(&it.ident),
        Item::Type(it) => Some(&it.ident),
        Item::Union(it) => Some(&it.ident),
        _ => None,
    };
    name.map(word).into_iter().collect()
}

/// The methods and constants of a trait, which are used without naming it.
fn members(definition: &syn::ItemTrait) -> Words {
    let names = definition.items.iter().filter_map(|member| match member {
        TraitItem::Const(it) => Some(&it.ident),
        TraitItem::Fn(it) => Some(&it.sig.ident),
        _ => None,
    });
    names.map(word).collect()
}

fn word(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// Every identifier in `syntax`, and every name that a string of it would capture as a format.
fn words(syntax: &impl ToTokens) -> Words {
    let mut found = Words::new();
    let mut streams: Vec<TokenStream> = vec![syntax.to_token_stream()];
    while let Some(stream) = streams.pop() {
        for tree in stream {
            match tree {
                TokenTree::Ident(ident) => found.extend([word(&ident)]),
                TokenTree::Group(group) => streams.push(group.stream()),
                TokenTree::Literal(literal) => {
                    if let Lit::Str(text) = Lit::new(literal) {
                        found.extend(captured(&text.value()).map(str::to_owned));
                    }
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
    found
}

/// The words between braces, such as both of `{NAME:WIDTH$}`.
fn captured(format: &str) -> impl Iterator<Item = &str> {
    let opened = format.split('{').skip(1);
    let insides = opened.filter_map(|rest| Some(rest.split_once('}')?.0));
    insides.flat_map(|inside| inside.split(|c: char| !c.is_alphanumeric() && c != '_'))
}
