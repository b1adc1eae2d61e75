//! Prints the headers of the impls, and decides which of the enum's lifetimes is the source's.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, parse_quote};

use super::Input;
use super::actions::on;
use crate::check::Constructor;
use crate::model::Definition;

/// The generics of the impls for one token enum.
pub(super) struct Header<'a> {
    definition: &'a Definition,
    /// The lifetime of the source.
    pub source: Lifetime,
    /// Whether the enum declares that lifetime.
    is_declared: bool,
    /// The enum's other lifetimes for which a field borrows from the source. The source outlives them.
    shorter: Vec<Lifetime>,
}

/// The names of the free lifetimes in `tokens`, other than `'static`.
fn lifetimes(tokens: impl ToTokens) -> Vec<String> {
    let (mut found, mut bound) = (Vec::new(), vec!["static".to_owned(), "_".to_owned()]);
    let (mut after_quote, mut in_binder) = (false, false);
    for tree in tokens.into_token_stream() {
        match &tree {
            TokenTree::Ident(name) if after_quote && in_binder => bound.push(name.to_string()),
            TokenTree::Ident(name) if after_quote => found.push(name.to_string()),
            TokenTree::Ident(word) if word == "for" => in_binder = true,
            TokenTree::Punct(punct) if punct.as_char() == '>' => in_binder = false,
            TokenTree::Group(group) => found.extend(lifetimes(group.stream())),
            _ => {}
        }
        after_quote = matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
    }
    found.retain(|name| !bound.contains(name));
    found
}

fn names_self(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(name) => name == "Self",
        TokenTree::Group(group) => names_self(group.stream()),
        _ => false,
    })
}

impl<'a> Header<'a> {
    /// The source's lifetime is the first of these that exists:
    ///
    /// 1. one for which a field borrows the matched text;
    /// 2. one that the extras or the error type name, and the enum does not declare;
    /// 3. one with a conventional name, such as `'src`;
    /// 4. one in a field that a callback fills;
    /// 5. the enum's first, or else a new one.
    pub fn new(input: Input<'a>) -> Self {
        let Input {
            definition,
            checked,
            ..
        } = input;
        let declared: Vec<_> = definition
            .generics
            .lifetimes()
            .map(|p| &p.lifetime)
            .collect();
        let named = |name: &str| {
            declared
                .iter()
                .find(|l| l.ident == name)
                .map(|&l| l.clone())
        };
        let in_fields = |constructors: [Constructor; 2]| -> Vec<Lifetime> {
            (checked.rules.iter())
                .filter(|rule| constructors.contains(&rule.constructor))
                .filter_map(|rule| definition.variant(&definition.rules[rule.written]))
                .flat_map(|variant| variant.fields.iter().flat_map(|field| lifetimes(&field.ty)))
                .filter_map(|name| named(&name))
                .collect()
        };
        let mut borrowed = in_fields([Constructor::WholeMatch, Constructor::Records]);
        let returned = in_fields([Constructor::ByCallback, Constructor::WholeByCallback]);
        let settings = &definition.settings;
        let outside = [lifetimes(&settings.extras), lifetimes(&settings.error)].concat();
        let undeclared = outside.iter().find(|name| named(name).is_none());
        let is_inside = |lifetime: &&Lifetime| !outside.contains(&lifetime.ident.to_string());
        let source = (borrowed.first().cloned())
            .or_else(|| syn::parse_str(&format!("'{}", undeclared?)).ok())
            .or_else(|| ["s", "src", "source", "input"].into_iter().find_map(named))
            .or_else(|| returned.iter().find(is_inside).cloned())
            .or_else(|| declared.first().map(|&first| first.clone()))
            .unwrap_or_else(|| Lifetime::new("'__s", Span::call_site()));
        borrowed.retain(|lifetime| lifetime.ident != source.ident);
        Self {
            definition,
            is_declared: named(&source.ident.to_string()).is_some(),
            source,
            shorter: borrowed,
        }
    }

    fn head(&self, generics: &Generics, of_trait: TokenStream) -> TokenStream {
        let Definition {
            ident,
            generics: declared,
            ..
        } = self.definition;
        // With the user's span, a lifetime that the impl uses once would raise a lint.
        let mut generics = generics.clone();
        for LifetimeParam { lifetime, .. } in generics.lifetimes_mut() {
            lifetime.set_span(on(&lifetime.ident));
        }
        let (parameters, _, clause) = generics.split_for_impl();
        let (_, arguments, _) = declared.split_for_impl();
        quote!(impl #parameters #of_trait #ident #arguments #clause)
    }

    /// `impl<...> Enum<...> where ...`, with only the enum's own parameters.
    pub fn plain(&self) -> TokenStream {
        self.head(&self.definition.generics, quote!())
    }

    /// `impl<...> Trait for Enum<...> where ...`, with only the enum's own parameters.
    pub fn of_trait(&self, name: TokenStream) -> TokenStream {
        self.head(&self.definition.generics, quote!(#name for))
    }

    /// `impl<'s, ...> Trait for Enum<...> where ...`
    pub fn implementing(&self, name: TokenStream) -> TokenStream {
        let Self {
            source, shorter, ..
        } = self;
        let mut generics = self.definition.generics.clone();
        if !self.is_declared {
            generics
                .params
                .insert(0, LifetimeParam::new(source.clone()).into());
        }
        if !shorter.is_empty() {
            let outlives = parse_quote!(#source: #(#shorter)+*);
            generics.make_where_clause().predicates.push(outlives);
        }
        let head = self.head(&generics, quote!(#name for));
        quote!(#[automatically_derived] #head)
    }

    /// The head for inherent methods, and the lifetime and bounds that each of them adds.
    pub fn inherent(&self) -> (TokenStream, Option<&Lifetime>, TokenStream) {
        let Self {
            source, shorter, ..
        } = self;
        let lifetime = (!self.is_declared).then_some(source);
        (self.plain(), lifetime, quote!(#(#source: #shorter,)*))
    }

    /// Whether the enum declares every lifetime in `ty`, so that `Storable` can name it.
    fn is_nameable(&self, ty: &syn::Type) -> bool {
        let declared = self.definition.generics.lifetimes();
        let declared = Vec::from_iter(declared.map(|it| it.lifetime.ident.to_string()));
        lifetimes(ty).iter().all(|name| declared.contains(name))
    }

    /// The `Storable` impl. There is none if the error names a lifetime that the enum does not.
    pub fn storable(&self) -> Option<TokenStream> {
        let Definition {
            generics,
            settings,
            variants,
            ..
        } = self.definition;
        let error = match &settings.error {
            Some(ty) => Some(ty)
                .filter(|ty| self.is_nameable(ty))?
                .to_token_stream(),
            None => quote!(__rt::Error),
        };
        let extras = settings.extras.as_ref().filter(|ty| self.is_nameable(ty));
        let extras = extras.map_or(quote!(()), ToTokens::to_token_stream);
        let head = self.head(generics, quote!(__rt::Storable for));
        let same = match variants.iter().all(|variant| variant.fields.is_empty()) {
            true => quote!(::core::mem::discriminant(self) == ::core::mem::discriminant(__other)),
            false => quote!((&&__rt::Optional(self)).__lexgen_equals(__other)),
        };
        Some(quote! {
            __rt::if_alloc! {
                #[automatically_derived]
                #head {
                    type Error = #error;
                    type Extras = #extras;
                    type Automaton = __automaton::Automaton;

                    #[inline]
                    fn __same(&self, __other: &Self) -> ::core::primitive::bool {
                        #same
                    }
                }
            }
        })
    }

    /// The method `Lex::__state`, if `Storable` can name the extras and the error.
    pub fn state_method(&self) -> Option<TokenStream> {
        let (settings, source) = (&self.definition.settings, &self.source);
        let mut types = settings.extras.iter().chain(&settings.error);
        types.all(|ty| self.is_nameable(ty)).then(|| {
            quote! {
                __rt::if_alloc! {
                    #[inline]
                    fn __state(
                        __scanner: &__rt::Scanner<#source, Self>,
                    ) -> ::core::option::Option<__rt::StoredState<Self>> {
                        let __extras = (&&__rt::Optional(&__scanner.extras)).__lexgen_clone()?;
                        ::core::option::Option::Some(__rt::state_with(__scanner, __extras))
                    }
                }
            }
        })
    }

    /// `None` if the enum cannot borrow from a stream's buffer. Otherwise a function that prints the
    /// `Streamable` impl around its associated types, and the bounds that the impl needs.
    pub fn streamable(&self) -> Option<(impl Fn(TokenStream) -> TokenStream, TokenStream)> {
        let Definition {
            ident,
            generics,
            settings,
            ..
        } = self.definition;
        let bounds = generics.type_params().map(|parameter| &parameter.bounds);
        let (extras, error, clause) = (&settings.extras, &settings.error, &generics.where_clause);
        let elsewhere = lifetimes(quote!(#extras #error #clause #(#bounds)*));
        let borrows_by_self = self.is_declared && names_self(quote!(#extras #error));
        let source_lifetimes = usize::from(self.is_declared);
        let is_bounded = generics.lifetimes().any(|it| !it.bounds.is_empty());
        if !elsewhere.is_empty()
            || borrows_by_self
            || is_bounded
            || generics.lifetimes().count() != source_lifetimes
        {
            return None;
        }
        // A field such as `&'s T` is well formed for every `'s` only if `T` holds no borrow.
        let types = generics.type_params().filter(|_| self.is_declared);
        let statics: Vec<syn::WherePredicate> = types
            .map(|syn::TypeParam { ident, .. }| parse_quote!(#ident: 'static))
            .collect();
        let mut bounded = generics.clone();
        bounded
            .make_where_clause()
            .predicates
            .extend(statics.clone());
        let head = self.head(&bounded, quote!(__rt::Streamable for));
        let arguments = generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(_) => quote!('__b),
            GenericParam::Type(ty) => ty.ident.to_token_stream(),
            GenericParam::Const(constant) => constant.ident.to_token_stream(),
        });
        let token = quote!(type Token<'__b> = #ident<#(#arguments),*>;);
        let print = move |types| {
            quote!(__rt::if_alloc! { #[automatically_derived] #head { #token #types } })
        };
        Some((print, quote!(#(#statics,)*)))
    }
}
