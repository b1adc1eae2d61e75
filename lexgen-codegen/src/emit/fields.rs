//! Prints the code that fills a variant's fields from the matched text.
//!
//! It has two steps. The first finds the span of each record (a named capture group), and leaves
//! the spans of field `i` in the variable `__spans{i}`. The second converts each span's text to the
//! field's type. For `(?<key>[a-z]+)=`:
//!
//! ```text
//! let __open0 = __token.start;
//! let __close0 = __token.end - 1;
//! let __spans0 = __open0..__close0;
//! Token::Setting { key: read(text(__spans0))? }
//! ```

use lexgen_core::RuleId;
use lexgen_core::value::{self, Cut, Mark};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::actions::{call_on, on};
use super::literals::number;
use super::{Input, records};
use crate::automata::Records;
use crate::check::Constructor;
use crate::model::{Field, Holds, Variant};

/// The fields of the variant that one rule makes.
pub(super) struct Fields<'a> {
    input: Input<'a>,
    id: RuleId,
    fields: &'a [Field],
}

impl<'a> Fields<'a> {
    pub fn new(input: Input<'a>, id: RuleId, variant: &'a Variant) -> Self {
        let fields = &variant.fields;
        Self { input, id, fields }
    }

    /// Statements that declare a variable for each field, with the spans of its record.
    pub fn spans(&self) -> TokenStream {
        let checked = self.input.checked;
        let slots = value::slots(&checked.grammar.rules[self.id.index()].regex);
        let names = checked.field_records(self.input.definition, self.id);
        let field_of = |slot: usize| {
            let mut names = names.iter();
            names.position(|name| name.as_ref() == Some(&slots[slot]))
        };
        let rule = &checked.rules[self.id.index()];
        match (&rule.records, self.fields) {
            (_, []) => TokenStream::new(),
            _ if rule.constructor == Constructor::WholeMatch => {
                self.declare(0, &[quote!(__rt::place(__scanner).1)])
            }
            (Some(Records::Cuts(cuts)), _) => {
                let offsets = self.cut(cuts);
                let variables = (0..self.fields.len()).map(|index| {
                    let slots = (0..slots.len()).filter(|&slot| field_of(slot) == Some(index));
                    let spans = slots.map(ends).map(|(open, close)| quote!(#open..#close));
                    self.declare(index, &spans.collect::<Vec<_>>())
                });
                quote!(#offsets #(#variables)*)
            }
            (Some(Records::Automaton(_)), fields) => {
                let variables = (0..fields.len()).map(|index| self.declare(index, &[]));
                let (automaton, count) = (records::automaton_name(self.id), number(slots.len()));
                let arms = (0..slots.len()).filter_map(|slot| {
                    let store = self.store(field_of(slot)?, &quote!(__span));
                    let slot = number(slot);
                    Some(quote!(#slot => #store,))
                });
                quote! {
                    #(#variables)*
                    __rt::records::<Self, __automaton::#automaton, #count>(__scanner, |__slot, __span| {
                        match __slot { #(#arms)* _ => {} }
                    })?;
                }
            }
            (None, fields) => (0..fields.len()).map(|i| self.declare(i, &[])).collect(),
        }
    }

    /// Declares the variable of the field at `index`, holding the spans that are `known` so far.
    fn declare(&self, index: usize, known: &[TokenStream]) -> TokenStream {
        let (spans, Field { ty, item, .. }) = (spans(index), &self.fields[index]);
        match (self.fields[index].holds, known.first()) {
            (Holds::One, Some(span)) => quote!(let #spans = #span;),
            (Holds::One, None) => quote!(let mut #spans = 0..0;),
            (Holds::Option, Some(span)) => {
                quote!(let #spans = ::core::option::Option::Some(#span);)
            }
            (Holds::Option, None) => {
                quote!(let mut #spans = ::core::option::Option::<__rt::Span>::None;)
            }
            (Holds::Vec, _) => {
                let store = known.iter().rev().map(|span| self.store(index, span));
                quote_spanned! {on(ty)=>
                    let mut #spans: <#ty as __rt::Repeated<#item>>::Places = ::core::default::Default::default();
                    #(#store;)*
                }
            }
        }
    }

    /// An expression that stores one occurrence of the record of the field at `index`.
    fn store(&self, index: usize, span: &TokenStream) -> TokenStream {
        let (spans, Field { ty, item, .. }) = (spans(index), &self.fields[index]);
        match self.fields[index].holds {
            Holds::One => quote!(#spans = #span),
            Holds::Option => quote!(#spans = ::core::option::Option::Some(#span)),
            Holds::Vec => quote!(<#ty as __rt::Repeated<#item>>::note(&mut #spans, #span)),
        }
    }

    /// Statements that leave the offset of each mark among `cuts` in a variable.
    fn cut(&self, cuts: &[Cut]) -> TokenStream {
        let mut code = quote!(let (__bytes, __token) = __rt::place(__scanner););
        let mut at = quote!(__token.start);
        for (index, cut) in cuts.iter().enumerate() {
            at = match *cut {
                Cut::Mark(mark) => {
                    let variable = match mark {
                        Mark::Open(slot) => ends(slot.index()).0,
                        Mark::Close(slot) => ends(slot.index()).1,
                    };
                    code.extend(quote!(let #variable = #at;));
                    quote!(#variable)
                }
                Cut::Skip(0) => at,
                Cut::Skip(width) => {
                    let width = number(width);
                    quote!(#at + #width)
                }
                Cut::FromEnd(0) => quote!(__token.end),
                Cut::FromEnd(width) => {
                    let width = number(width);
                    quote!(__token.end - #width)
                }
                Cut::Until(_) => {
                    let scan = records::cut_name(self.id, index);
                    quote!(__automaton::#scan(__bytes, #at, __token.end))
                }
            };
        }
        code
    }

    /// `field: value,` for each field, from the variables that [`spans`](Self::spans) declares.
    pub fn values(&self) -> TokenStream {
        let values = self.fields.iter().enumerate().map(|(index, field)| {
            let (member, value) = (&field.member, self.value(field, &spans(index)));
            quote!(#member: #value)
        });
        quote!(#(#values),*)
    }

    /// The value of `field`, from the variable `spans`.
    fn value(&self, field: &Field, spans: &Ident) -> TokenStream {
        let Field { ty, item, .. } = field;
        let value = match field.holds {
            Holds::One => self.read(field, spans),
            Holds::Option | Holds::Vec => self.read(field, &format_ident!("__span")),
        };
        match field.holds {
            Holds::One => quote!(#value?),
            Holds::Option => quote!(#spans.map(|__span| #value).transpose()?),
            Holds::Vec => quote!(<#ty as __rt::Repeated<#item>>::read(#spans, |__span| #value)?),
        }
    }

    /// One value of `field`, or the lexer's error, from the text at the variable `span`.
    fn read(&self, field: &Field, span: &Ident) -> TokenStream {
        let (definition, item) = (self.input.definition, &field.item);
        let rule = self.input.checked.written(definition, self.id);
        let name = definition.value_name(rule, Some(field));
        if let Some(with) = &field.with {
            let text = quote!(__rt::text(__scanner, ::core::clone::Clone::clone(&#span)));
            let applied = call_on(with, quote!(apply), quote!(#text, #with));
            let made = call_on(with, quote!(Made::<#item>::made), applied);
            quote!(({
                let __result = #made;
                let __convert = (&&&&__rt::conversion(__scanner, &__result)).__lexgen_pick();
                __rt::convert_field(__scanner, #name, #span, __convert, __result)
            }))
        } else if let Some(escapes) = &field.escapes {
            // The constant is built at compile time, so a mistake in it is a compile error.
            let table = quote_spanned!(on(escapes)=> &const { #escapes });
            let arguments = quote!(__scanner, #name, #span, #table);
            call_on(item, quote!(unescape::<Self, #item>), arguments)
        } else {
            quote_spanned! {on(item)=>
                __rt::read_field(__scanner, #name, #span, |__text| {
                    (&&&&__rt::Field::<#item>::READER).__lexgen_read(__text)
                })
            }
        }
    }
}

fn spans(field: usize) -> Ident {
    format_ident!("__spans{field}")
}

/// The variables for the start and the end of the record in `slot`.
fn ends(slot: usize) -> (Ident, Ident) {
    (
        format_ident!("__open{slot}"),
        format_ident!("__close{slot}"),
    )
}
