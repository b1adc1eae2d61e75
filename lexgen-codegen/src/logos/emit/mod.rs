//! The impl of `Logos`, around the same automaton that the native derive prints.

mod header;

use lexgen_core::RuleId;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Expr;

use crate::automata::Checked;
use crate::check::Constructor;
use crate::emit::actions::{generated, match_action, on, units};
use crate::emit::literals::number;
use crate::emit::{Input, automaton, source_type};
use crate::logos::Options;
use crate::model::Definition;
use crate::plan::Plan;
use header::Header;

/// Up to this many actions with a callback or a field, their `match` is copied into each call of
/// `next`. The token is then built in place, and the callbacks are still free to stay out of line.
const MAX_INLINED_ACTIONS: usize = 16;

pub(crate) fn items(
    definition: &Definition,
    options: &Options,
    checked: &Checked,
    plan: &Plan,
) -> TokenStream {
    let input = Input {
        definition,
        checked,
        plan,
    };
    let settings = &definition.settings;
    let library = settings.library();
    let header = Header::new(definition, options);
    let (head, lifetime) = (header.implementing(quote!(__logos::Logos)), &header.source);
    let associated = |ty: &Option<_>, unless| ty.as_ref().map_or(unless, |ty| header.renamed(ty));
    let source = associated(&options.source, source_type(definition));
    let extras = associated(&settings.extras, quote!(()));
    let error = associated(&settings.error, quote!(()));
    let (body, automaton) = (body(input, options, &header), automaton::module(input));
    quote! {
        const _: () = {
            use #library::{__private as __logos, __v2 as __rt};

            #head {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;

                #[inline]
                fn lex(__lexer: &mut __logos::Lexer<#lifetime, Self>) -> __logos::Item<#lifetime, Self> {
                    __logos::again(__lexer)
                }

                #[inline(always)]
                fn __next(__lexer: &mut __logos::Lexer<#lifetime, Self>) -> __logos::Item<#lifetime, Self> {
                    #body
                }
            }

            #automaton
        };
    }
}

/// The body of `Logos::__next`.
fn body(input: Input, options: &Options, header: &Header) -> TokenStream {
    let (units, unit_count) = (units(input), number(input.plan.actions.units.len()));
    let skip = quote!(__logos::Outcome::Skip);
    let others = match_action(input, skip, |id| outcome(input, header, id));
    let inline = match input.plan.actions.others.len() {
        ..=MAX_INLINED_ACTIONS => quote!(#[inline(always)]),
        _ => quote!(#[inline]),
    };
    let error = match &options.on_error {
        None => quote!(::core::default::Default::default()),
        Some(callback) => {
            let made = call(header, callback);
            quote_spanned!(on(callback)=> ::core::convert::Into::into(#made))
        }
    };
    quote! {
        __logos::next::<Self, __automaton::Automaton, #unit_count>(
            __lexer,
            #[inline] |__action| { #units },
            #inline |__lexer, __action| #others,
            #[inline] |__lexer| #error,
        )
    }
}

/// The `Outcome` of a match of the rule `id`.
fn outcome(input: Input, header: &Header, id: RuleId) -> TokenStream {
    let rule = input.checked.written(input.definition, id);
    let constructor = input.checked.rules[id.index()].constructor;
    let variant = input.definition.variant(rule);
    let ident = variant.map(|variant| generated(&variant.ident));
    match (constructor, &rule.callback, variant.map(|v| &v.fields[..])) {
        (Constructor::WholeMatch, _, Some([only])) => {
            let text = quote_spanned!(on(&only.ty)=> __logos::Lexer::slice(__lexer));
            quote!(__logos::Outcome::Token(Self::#ident(#text)))
        }
        (Constructor::ByCallback, Some(callback), _) => {
            let returned = call(header, callback);
            quote_spanned!(on(callback)=> __logos::for_field(Self::#ident, #returned))
        }
        (Constructor::Unit, Some(callback), _) => {
            let returned = call(header, callback);
            quote_spanned!(on(callback)=> __logos::for_unit(|()| Self::#ident {}, #returned))
        }
        (Constructor::Skip, Some(callback), _) => {
            let returned = call(header, callback);
            quote_spanned!(on(callback)=> __logos::for_skip(#returned))
        }
        _ => quote!(__logos::Outcome::Skip),
    }
}

/// A closure needs a bound to know its argument's type. A function is called directly, so that
/// it may take a shared reference.
fn call(header: &Header, callback: &Expr) -> TokenStream {
    let renamed = header.renamed(callback);
    match callback {
        Expr::Group(group) => call(header, &group.expr),
        Expr::Paren(paren) => call(header, &paren.expr),
        Expr::Closure(_) => quote_spanned!(on(callback)=> __logos::call(__lexer, #renamed)),
        _ => quote_spanned!(on(callback)=> (#renamed)(__lexer)),
    }
}
