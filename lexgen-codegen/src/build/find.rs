//! The token enums of a file.

use std::ops::Range;

use proc_macro2::{Span, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, Item, Macro, Meta, Path, Token, parse_quote};

use super::cfg::any_inside;
use super::imports::Names;

/// A token enum, written with the derive or in a `lexer!`.
pub(super) struct Lexer {
    /// Its name, after those of the modules and functions around it.
    pub path: String,
    /// The bytes that its generated code replaces.
    pub place: Range<usize>,
    /// The enum as the derive takes it, with the `derive` and the rules as attributes.
    pub item: DeriveInput,
}

/// The lexers of `file` from top to bottom.
pub(super) fn lexers(file: &syn::File, names: &Names) -> syn::Result<Vec<Lexer>> {
    let mut finder = Finder {
        names,
        scopes: Vec::new(),
        found: Vec::new(),
    };
    finder.visit_file(file);
    finder.found.into_iter().collect()
}

struct Finder<'a> {
    names: &'a Names,
    scopes: Vec<String>,
    found: Vec<syn::Result<Lexer>>,
}

impl Finder<'_> {
    fn add(&mut self, whole: Span, item: syn::Result<DeriveInput>) {
        self.found.push(item.map(|item| Lexer {
            path: self.scopes.concat() + &item.ident.unraw().to_string(),
            place: whole.byte_range(),
            item,
        }));
    }

    fn derived(&mut self, item: &Item, attributes: &[Attribute]) {
        let is_lexer = |meta: &Meta| is_derive(meta, &self.names.derives);
        if attributes.iter().any(|a| any_inside(&a.meta, &is_lexer)) {
            self.add(item.span(), syn::parse2(item.to_token_stream()));
        }
    }

    fn declared(&mut self, whole: Span, attributes: &[Attribute], call: &Macro) {
        if !self.is_declaration(call) {
            return;
        }
        let body = |input: syn::parse::ParseStream| crate::parse::declaration(input.parse()?);
        let item = call.parse_body_with(body).map(|mut item| {
            item.attrs.splice(..0, attributes.iter().cloned());
            item.attrs.push(parse_quote!(#[derive(Lexer)]));
            item
        });
        // An input that ends too early has no token to point at.
        let item = item.map_err(|error| match error.span().byte_range().is_empty() {
            true => syn::Error::new(call.delimiter.span().close(), error),
            false => error,
        });
        self.add(whole, item);
    }

    /// Other macros are called `lexer` too, and a file's imports may not show which one is meant.
    fn is_declaration(&self, call: &Macro) -> bool {
        let is_enum = |tree| matches!(tree, TokenTree::Ident(word) if word == "enum");
        let root = call.path.segments.first();
        ends_in(&call.path, &self.names.macros)
            && (root.is_some_and(|root| root.ident == "lexgen")
                || call.tokens.clone().into_iter().any(is_enum))
    }

    fn within(&mut self, scope: &syn::Ident, visit: impl FnOnce(&mut Self)) {
        self.scopes.push(format!("{}::", scope.unraw()));
        visit(self);
        self.scopes.pop();
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Enum(it) => self.derived(item, &it.attrs),
            Item::Struct(it) => self.derived(item, &it.attrs),
            Item::Macro(it) => self.declared(it.span(), &it.attrs, &it.mac),
            Item::Mod(it) => self.within(&it.ident, |this| visit::visit_item(this, item)),
            Item::Fn(it) => self.within(&it.sig.ident, |this| visit::visit_item(this, item)),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_stmt_macro(&mut self, it: &syn::StmtMacro) {
        self.declared(it.span(), &it.attrs, &it.mac);
    }
}

fn ends_in(path: &Path, names: &[String]) -> bool {
    let last = path.segments.last();
    last.is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// The paths in `meta`, if it is a `derive`.
fn derived(meta: &Meta) -> Option<Punctuated<Path, Token![,]>> {
    let list = meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("derive"))?;
    list.parse_args_with(Punctuated::parse_terminated).ok()
}

/// Whether `meta` is a `derive` with one of `names`.
pub(super) fn is_derive(meta: &Meta, names: &[String]) -> bool {
    derived(meta).is_some_and(|paths| paths.iter().any(|path| ends_in(path, names)))
}

/// Leaves `item` a plain enum, with neither the derive nor its attributes.
pub(super) fn strip(item: &mut DeriveInput, derives: &[String]) {
    crate::parse::remove_attributes(item);
    item.attrs.retain_mut(|attribute| {
        let Some(paths) = derived(&attribute.meta) else {
            return true;
        };
        let others: Vec<_> = paths
            .iter()
            .filter(|path| !ends_in(path, derives))
            .collect();
        attribute.meta = parse_quote!(derive(#(#others),*));
        !others.is_empty()
    });
}
