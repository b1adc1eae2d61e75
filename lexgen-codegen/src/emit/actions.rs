//! The code that turns a match into a token: callbacks, fields and changes of mode.

use lexgen_core::RuleId;
use lexgen_core::value::{self, Cut, Mark};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::literals::{action, number};
use super::{Input, records};
use crate::automata::Records;
use crate::check::Constructor;
use crate::model::{Change, Field, Holds, Rule, Variant};

/// The body of `__unit`.
pub(crate) fn units(input: Input) -> TokenStream {
    let arms = input
        .plan
        .actions
        .units
        .iter()
        .enumerate()
        .map(|(index, variant)| {
            let (index, path) = (
                number(index),
                path(input, &input.definition.variants[variant.0]),
            );
            quote!(#index => #path {},)
        });
    quote! {
        ::core::option::Option::Some(match __action {
            #(#arms)*
            _ => return ::core::option::Option::None,
        })
    }
}

/// The body of `__act`.
pub(super) fn others(input: Input) -> TokenStream {
    let arms = input.plan.actions.others.iter().map(|&(own, id)| {
        let (own, item) = (action(own), Maker::new(input, id).item());
        let change = input.checked.rules[id.index()].change.map(|change| match change {
            Change::Push(mode) => (quote!(Push), Some(number(mode.index()).into_token_stream())),
            Change::Pop => (quote!(Pop), None),
            Change::PopOrStay => (quote!(PopOrStay), None),
            Change::SwitchAndPush { switch, push } => {
                let [switch, push] = [switch, push].map(|mode| number(mode.index()));
                (quote!(SwitchAndPush), Some(quote!(#switch, #push)))
            }
            Change::Switch(mode) => (quote!(Switch), Some(number(mode.index()).into_token_stream())),
        });
        match change {
            None => quote!(#own => #item,),
            Some((kind, mode)) => {
                let mode = mode.map(|mode| quote!((#mode)));
                quote!(#own => __rt::then_change(__scanner, |__scanner| #item, __rt::Change::#kind #mode),)
            }
        }
    });
    quote! {
        match __action {
            #(#arms)*
            _ => ::core::result::Result::Ok(::core::option::Option::None),
        }
    }
}

/// `Token::Variant`. `Self::Error` could also mean the trait's type.
fn path(input: Input, variant: &Variant) -> TokenStream {
    let (token, variant) = (&input.definition.ident, &variant.ident);
    quote!(#token::#variant)
}

/// A span that errors point at `user` with, but whose names resolve as the macro's own do.
pub(crate) fn on(user: &impl Spanned) -> Span {
    Span::call_site().located_at(user.span())
}

/// A call of the runtime's `function`, whose errors point at `user`.
fn call_on(user: &impl Spanned, function: TokenStream, arguments: TokenStream) -> TokenStream {
    let function = function.into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(user.span()));
        tree
    });
    quote_spanned!(on(user)=> __rt::#(#function)*(#arguments))
}

/// Prints the item of one rule, as a `Result<Option<Self>, Error>`.
struct Maker<'a> {
    input: Input<'a>,
    id: RuleId,
    rule: &'a Rule,
    name: String,
}

impl<'a> Maker<'a> {
    fn new(input: Input<'a>, id: RuleId) -> Self {
        let rule = input.checked.written(input.definition, id);
        let name = input.definition.name(rule);
        Self {
            input,
            id,
            rule,
            name,
        }
    }

    fn item(&self) -> TokenStream {
        let nothing = quote!(::core::result::Result::Ok(::core::option::Option::None));
        let constructor = self.input.checked.rules[self.id.index()].constructor;
        let Some(variant) = self.input.definition.variant(self.rule) else {
            return self
                .callback(quote!(for_skip::<Self, _>), quote!())
                .unwrap_or(nothing);
        };
        let path = path(self.input, variant);
        let made = match (constructor, &variant.fields[..]) {
            (Constructor::ByCallback, [Field { member, ty, .. }]) => self.callback(
                quote!(for_field::<#ty, Self, _, _>),
                quote!(|__value| #path { #member: __value }),
            ),
            (Constructor::WholeByCallback, _) => {
                self.callback(quote!(for_whole::<Self, _, _>), quote!())
            }
            (Constructor::Unit | Constructor::WholeMatch | Constructor::Records, _) => {
                Some(self.by_text(variant))
            }
            _ => None,
        };
        made.unwrap_or(nothing)
    }

    /// Runs the callback, if there is one. The runtime's `reader` takes what it returns, and `rest`.
    fn callback(&self, reader: TokenStream, rest: TokenStream) -> Option<TokenStream> {
        let (callback, name) = (self.rule.callback.as_ref()?, &self.name);
        let call = call_on(callback, quote!(call), quote!(__scanner, #callback));
        let outcome = call_on(callback, reader, quote!(#call, #rest));
        let verdict = converted(&outcome, name);
        Some(quote!({
            let __verdict = #verdict?;
            __rt::settle(__scanner, #name, __verdict)
        }))
    }

    /// The token whose fields come from the text. Records are placed before a callback can bump.
    fn by_text(&self, variant: &Variant) -> TokenStream {
        let path = path(self.input, variant);
        let places = self.places(variant);
        let asked = self
            .callback(quote!(for_unit::<Self, _, _>), quote!())
            .map(|asked| {
                quote! {
                    match #asked? {
                        ::core::option::Option::Some(::core::option::Option::None) => {}
                        __other => return ::core::result::Result::Ok(__other.flatten()),
                    }
                }
            });
        let fields = variant.fields.iter().enumerate().map(|(index, field)| {
            let (member, value) = (&field.member, self.value(field, &place(index)));
            quote!(#member: #value)
        });
        quote!({
            #places
            #asked
            ::core::result::Result::Ok(::core::option::Option::Some(#path { #(#fields),* }))
        })
    }

    /// Declares a variable for each field, and fills it with the places of its records.
    fn places(&self, variant: &Variant) -> TokenStream {
        let declarations = variant.fields.iter().enumerate().map(|(index, field)| {
            let Field { ty, item, .. } = field;
            let place = place(index);
            match field.holds {
                Holds::One => quote!(let mut #place = 0..0;),
                Holds::Option => quote!(let mut #place = ::core::option::Option::<__rt::Span>::None;),
                Holds::Vec => quote_spanned! {on(ty)=>
                    let mut #place: <#ty as __rt::Repeated<#item>>::Places = ::core::default::Default::default();
                },
            }
        });
        let regex = &self.input.checked.grammar.rules[self.id.index()].regex;
        let slots = value::slots(regex);
        let note_slot = |slot: usize, span| {
            let mut fields = variant.fields.iter().enumerate();
            let own = fields.find(|(_, field)| field.name().as_deref() == Some(&slots[slot]));
            own.map(|(index, field)| note(index, field, span))
        };
        let filling = match (
            &self.input.checked.rules[self.id.index()].records,
            &variant.fields[..],
        ) {
            (Some(Records::Cuts(cuts)), _) => {
                let moves = self.moves(cuts);
                let notes = (0..slots.len()).rev().map(|slot| {
                    let (open, close) = ends(slot);
                    note_slot(slot, quote!(#open..#close))
                });
                quote!(#moves #(#notes)*)
            }
            (Some(Records::Automaton(_)), _) => {
                let (automaton, count) = (records::automaton_name(self.id), number(slots.len()));
                let numbers = (0..slots.len()).map(number);
                let notes = (0..slots.len()).map(|slot| note_slot(slot, quote!(__span)));
                quote! {
                    __rt::records::<Self, __automaton::#automaton, #count>(__scanner, |__slot, __span| {
                        match __slot { #(#numbers => { #notes })* _ => {} }
                    })?;
                }
            }
            (None, [only]) if only.name().is_none() => {
                note(0, only, quote!(__rt::place(__scanner).1))
            }
            (None, _) => quote!(),
        };
        quote!(#(#declarations)* #filling)
    }

    /// Walks the token, and leaves the offset of each mark in a variable.
    fn moves(&self, cuts: &[Cut]) -> TokenStream {
        let moves = cuts.iter().enumerate().map(|(index, cut)| match *cut {
            Cut::Mark(mark) => {
                let variable = match mark {
                    Mark::Open(slot) => ends(slot.index()).0,
                    Mark::Close(slot) => ends(slot.index()).1,
                };
                quote!(let #variable = __at;)
            }
            Cut::Skip(width) => {
                let width = number(width);
                quote!(let __at = __at + #width;)
            }
            Cut::FromEnd(width) => {
                let width = number(width);
                quote!(let __at = __token.end - #width;)
            }
            Cut::Until(_) => {
                let scan = records::cut_name(self.id, index);
                quote!(let __at = __automaton::#scan(__bytes, __at, __token.end);)
            }
        });
        quote! {
            let (__bytes, __token) = __rt::place(__scanner);
            let __at = __token.start;
            #(#moves)*
        }
    }

    /// The value of `field`, from the variable `place`.
    fn value(&self, field: &Field, place: &Ident) -> TokenStream {
        let Field { ty, item, .. } = field;
        let name = field
            .name()
            .map_or(self.name.clone(), |own| format!("{}.{own}", self.name));
        let read = |span: &Ident| match &field.with {
            None => quote_spanned! {on(item)=>
                __rt::named(
                    __scanner,
                    #name,
                    (&&&&__rt::Field::<#item>::READER).__lexgen_read(__rt::text(__scanner, #span)),
                )
            },
            Some(with) => {
                let text = quote!(__rt::text(__scanner, #span));
                let applied = call_on(with, quote!(apply), quote!(#text, #with));
                let made = call_on(with, quote!(Made::<#item>::made), applied);
                converted(&made, &name)
            }
        };
        let one = read(&format_ident!("__span"));
        match field.holds {
            Holds::One => {
                let only = read(place);
                quote!(#only?)
            }
            Holds::Option => quote!(#place.map(|__span| #one).transpose()?),
            Holds::Vec => quote!(<#ty as __rt::Repeated<#item>>::read(#place, |__span| #one)?),
        }
    }
}

/// `result` with its error as the lexer's.
fn converted(result: &TokenStream, name: &str) -> TokenStream {
    quote!(({
        let __result = #result;
        let __convert = (&&&__rt::conversion(__scanner, &__result)).__lexgen_pick();
        __rt::convert(__scanner, #name, __convert, __result)
    }))
}

fn place(field: usize) -> Ident {
    format_ident!("__place{field}")
}

fn ends(slot: usize) -> (Ident, Ident) {
    (
        format_ident!("__open{slot}"),
        format_ident!("__close{slot}"),
    )
}

/// Stores one occurrence of the record of the field at `index`.
fn note(index: usize, field: &Field, span: TokenStream) -> TokenStream {
    let (place, Field { ty, item, .. }) = (place(index), field);
    match field.holds {
        Holds::One => quote!(#place = #span;),
        Holds::Option => quote!(#place = ::core::option::Option::Some(#span);),
        Holds::Vec => quote!(<#ty as __rt::Repeated<#item>>::note(&mut #place, #span);),
    }
}
