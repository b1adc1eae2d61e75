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

use std::collections::BTreeSet;
use std::rc::Rc;

use lexgen_core::RuleId;
use lexgen_core::value::{self, Cut, Mark};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::actions::{call_on, on};
use super::literals::number;
use super::{Input, records};
use crate::automata::Records;
use crate::check::{BODY, Constructor, Delimiters, Part};
use crate::model::{Field, Holds};

/// The fields of the variant that one rule makes.
pub(super) struct Fields<'a> {
    input: Input<'a>,
    id: RuleId,
    fields: &'a [Field],
}

impl<'a> Fields<'a> {
    /// `fields` are those of the rule's variant, or none if the text does not fill them.
    pub fn new(input: Input<'a>, id: RuleId, fields: &'a [Field]) -> Self {
        Self { input, id, fields }
    }

    /// Statements that declare a variable for each field, with the spans of its record. With `until`,
    /// they also extend the match through its closer.
    pub fn spans(&self) -> TokenStream {
        let (definition, checked) = (self.input.definition, self.input.checked);
        let mut names = checked.field_records(definition, self.id);
        names.truncate(self.fields.len());
        let rule = &checked.rules[self.id.index()];
        // These fields are known only once the closer has been found.
        let is_body =
            |name: &Option<Rc<str>>| rule.delimiters.is_some() && name.as_deref() == Some(BODY);
        let late = match (rule.constructor, self.fields) {
            (Constructor::WholeMatch, [_]) => Some((0, quote!(__rt::place(__scanner).1))),
            _ => names
                .iter()
                .position(is_body)
                .map(|index| (index, quote!(__body))),
        };
        let early = names.into_iter().enumerate();
        let early = early.filter(|(index, _)| late.as_ref().is_none_or(|late| late.0 != *index));
        let mut code = self.locate(&early.collect::<Vec<_>>());
        if let Some(delimiters) = self.delimiter_texts() {
            let name = definition
                .rule_name(checked.written(definition, self.id))
                .unwrap_or_default();
            code.extend(quote!(let __body = __rt::until(__scanner, #name, #delimiters)?;));
        }
        code.extend(late.map(|(index, span)| self.declare(index, &[span])));
        code
    }

    /// If the rule has `until`, statements that locate the records in its delimiters, and an expression
    /// for the runtime's `Delimiters`.
    pub fn delimiters(&self) -> Option<(TokenStream, TokenStream)> {
        self.delimiter_texts()
            .map(|texts| (self.locate(&[]), texts))
    }

    /// The distinct records that the rule's delimiters refer to.
    fn delimiter_records(&self) -> Vec<&'a Rc<str>> {
        let delimiters = self.input.checked.rules[self.id.index()].delimiters.iter();
        Vec::from_iter(
            delimiters
                .flat_map(Delimiters::records)
                .collect::<BTreeSet<_>>(),
        )
    }

    fn delimiter_texts(&self) -> Option<TokenStream> {
        let Delimiters { closer, nested } = self.input.checked.rules[self.id.index()]
            .delimiters
            .as_ref()?;
        let records = self.delimiter_records();
        let text = |part: &Part| match part {
            Part::Text(text) => Literal::byte_string(text).into_token_stream(),
            Part::Record(name) => {
                let span = delimiter_span(records.partition_point(|&other| other < name));
                quote!(&__rt::place(__scanner).0[#span.start..#span.end])
            }
        };
        let (closer, nested) = (closer.iter().map(text), nested.iter().flatten().map(text));
        Some(quote!(__rt::Delimiters { closer: &[#(#closer),*], nested: &[#(#nested),*] }))
    }

    /// Statements that locate the records of the delimiters, and those of `fields`. Each of these is
    /// the index of a field, and the name of its record if this rule has one for it.
    fn locate(&self, fields: &[(usize, Option<Rc<str>>)]) -> TokenStream {
        let (checked, in_delimiters) = (self.input.checked, self.delimiter_records());
        let slots = value::slots(&checked.grammar.rules[self.id.index()].regex);
        match &checked.rules[self.id.index()].records {
            _ if fields.is_empty() && in_delimiters.is_empty() => TokenStream::new(),
            Some(Records::Cuts(cuts)) => {
                let spans_of = |name: Option<&Rc<str>>| -> Vec<_> {
                    let slots = (0..slots.len()).filter(|&slot| Some(&slots[slot]) == name);
                    slots
                        .map(ends)
                        .map(|(open, close)| quote!(#open..#close))
                        .collect()
                };
                let mut code = self.cut(cuts);
                code.extend(
                    fields
                        .iter()
                        .map(|(index, name)| self.declare(*index, &spans_of(name.as_ref()))),
                );
                for (index, name) in in_delimiters.into_iter().enumerate() {
                    let (variable, span) = (delimiter_span(index), spans_of(Some(name)));
                    code.extend(quote!(#(let #variable = #span;)*));
                }
                code
            }
            Some(Records::Automaton(_)) => {
                let variables = fields.iter().map(|(index, _)| self.declare(*index, &[]));
                let delimiters = (0..in_delimiters.len()).map(delimiter_span);
                let (automaton, count) = (records::automaton_name(self.id), number(slots.len()));
                let arms = slots.iter().enumerate().filter_map(|(slot, name)| {
                    let field = fields.iter().find(|field| field.1.as_ref() == Some(name));
                    let store = field.map(|field| self.store(field.0, &quote!(__span)));
                    let (slot, delimiter) = (number(slot), in_delimiters.binary_search(&name).ok());
                    Some(match delimiter.map(delimiter_span) {
                        Some(variable) => {
                            quote!(#slot => { #variable = __span.start..__span.end; #store })
                        }
                        None => store.map(|store| quote!(#slot => #store,))?,
                    })
                });
                quote! {
                    #(#variables)*
                    #(let mut #delimiters = 0..0;)*
                    __rt::records::<Self, __automaton::#automaton, #count>(__scanner, |__slot, __span| {
                        match __slot { #(#arms)* _ => {} }
                    })?;
                }
            }
            None => fields
                .iter()
                .map(|(index, _)| self.declare(*index, &[]))
                .collect(),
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

/// The variable for the span of a record that a delimiter refers to.
fn delimiter_span(index: usize) -> Ident {
    format_ident!("__delimiter{index}")
}

/// The variables for the start and the end of the record in `slot`.
fn ends(slot: usize) -> (Ident, Ident) {
    (
        format_ident!("__open{slot}"),
        format_ident!("__close{slot}"),
    )
}
