//! The head of the impl. logos calls the source's lifetime `'s`, and users' types and callbacks
//! count on that name.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, WherePredicate};

use crate::logos::{Options, SourceLifetime};
use crate::model::Definition;

pub(super) struct Header<'a> {
    definition: &'a Definition,
    options: &'a Options,
    /// The lifetime of the source.
    pub source: Lifetime,
}

impl<'a> Header<'a> {
    pub fn new(definition: &'a Definition, options: &'a Options) -> Self {
        let mut param = definition.generics.lifetimes().map(|param| &param.lifetime);
        let fresh = |name| Lifetime::new(name, Span::call_site());
        let source = match &options.lifetime {
            Some(SourceLifetime::Declared(named)) => named.clone(),
            Some(SourceLifetime::Apart) if param.any(|param| param.ident == "s") => fresh("'__s"),
            _ => fresh("'s"),
        };
        Self {
            definition,
            options,
            source,
        }
    }

    /// Whether the enum's lifetime stands for the source's, under the source's name.
    fn is_implicit(&self) -> bool {
        self.options.lifetime.is_none()
    }

    /// `impl<'s, ...> Trait<'s> for Enum<...> where ...`
    pub fn implementing(&self, name: TokenStream) -> TokenStream {
        let Definition {
            ident, generics, ..
        } = self.definition;
        let source = &self.source;
        let is_declared = generics.lifetimes().any(|param| param.lifetime == *source);
        let mut parameters = Vec::new();
        if self.is_implicit() || !is_declared {
            parameters.push(quote!(#source));
        }
        let mut arguments = Vec::new();
        for parameter in &generics.params {
            let (kept, argument) = self.parameter(parameter);
            parameters.extend(kept);
            arguments.push(argument);
        }
        // The other predicates are about type parameters, which concrete types have replaced.
        let predicates = generics.where_clause.iter().flat_map(|w| &w.predicates);
        let outlives =
            predicates.filter(|p| !self.is_implicit() && matches!(p, WherePredicate::Lifetime(_)));
        quote! {
            #[automatically_derived]
            impl<#(#parameters),*> #name<#source> for #ident<#(#arguments),*> where #(#outlives,)*
        }
    }

    /// What the impl declares for a parameter of the enum, and what it passes for it.
    fn parameter(&self, parameter: &GenericParam) -> (Option<TokenStream>, TokenStream) {
        match parameter {
            GenericParam::Lifetime(_) if self.is_implicit() => {
                (None, self.source.to_token_stream())
            }
            GenericParam::Lifetime(param) => {
                (Some(quote!(#param)), param.lifetime.to_token_stream())
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                (Some(quote!(const #ident: #ty)), quote!(#ident))
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                match self.options.types.iter().find(|(name, _)| name == ident) {
                    Some((_, ty)) if self.is_implicit() => {
                        (None, self.borrowing(quote!(#ty), &|_| true))
                    }
                    Some((_, ty)) => (None, quote!(#ty)),
                    // That is an error already, and this keeps it the only one.
                    None => (Some(quote!(#ident: #bounds)), quote!(#ident)),
                }
            }
        }
    }

    /// A type or a callback, with the enum's lifetime under the name that the impl has for it.
    pub fn renamed(&self, syntax: &impl ToTokens) -> TokenStream {
        match self.definition.generics.lifetimes().next() {
            Some(param) if self.is_implicit() => {
                let param = &param.lifetime.ident;
                self.borrowing(quote!(#syntax), &|name| name == Some(param))
            }
            _ => quote!(#syntax),
        }
    }

    /// `tokens` with the source's lifetime for each that `is_replaced` picks. `None` is an elided one.
    fn borrowing(
        &self,
        tokens: TokenStream,
        is_replaced: &dyn Fn(Option<&syn::Ident>) -> bool,
    ) -> TokenStream {
        let is = |tree: Option<&TokenTree>, c| matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c);
        let trees: Vec<_> = tokens.into_iter().collect();
        let mut out = TokenStream::new();
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Ident(name)
                    if is(trees[..index].last(), '\'') && is_replaced(Some(name)) =>
                {
                    self.source.ident.to_tokens(&mut out);
                }
                TokenTree::Group(group) => {
                    let inside = self.borrowing(group.stream(), is_replaced);
                    let mut rebuilt = Group::new(group.delimiter(), inside);
                    rebuilt.set_span(group.span());
                    rebuilt.to_tokens(&mut out);
                }
                _ => tree.to_tokens(&mut out),
            }
            if is(Some(tree), '&') && !is(trees.get(index + 1), '\'') && is_replaced(None) {
                self.source.to_tokens(&mut out);
            }
        }
        out
    }
}
