//! Prints the items of the automaton's module that locate records (named capture groups): value
//! automata, and SIMD scans for a delimiter.

use lexgen_core::RuleId;
use lexgen_core::syntax::Neighbour;
use lexgen_core::value::Cut;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::automaton::neighbour;
use super::literals::{Statics, number};
use super::names::doc;
use super::{Input, scans};
use crate::automata::Records;
use crate::plan::RecordTables;

pub(super) fn automaton_name(rule: RuleId) -> Ident {
    format_ident!("Records{}", rule.index())
}

pub(super) fn cut_name(rule: RuleId, cut: usize) -> Ident {
    format_ident!("cut_{}_{cut}", rule.index())
}

pub(super) fn items(input: Input, statics: &mut Statics) -> TokenStream {
    let mut items = TokenStream::new();
    for (rule, tables) in &input.plan.records {
        items.extend(automaton(input, *rule, tables, statics));
    }
    for (rule, checked) in input.checked.ids().zip(&input.checked.rules) {
        let Some(Records::Cuts(cuts)) = &checked.records else {
            continue;
        };
        for (index, cut) in cuts.iter().enumerate() {
            if let Cut::Until(stops) = cut {
                let (name, test) = (cut_name(rule, index), scans::test(*stops, quote!(block)));
                items.extend(quote! {
                    /// Returns the offset of the delimiter that ends a record, or else `end`.
                    #[inline]
                    pub fn #name(bytes: &[u8], at: usize, end: usize) -> usize {
                        rt::scan_to(bytes, at, end, |block| #test)
                    }
                });
            }
        }
    }
    items
}

fn automaton(
    input: Input,
    rule: RuleId,
    tables: &RecordTables,
    statics: &mut Statics,
) -> TokenStream {
    let (name, definition) = (automaton_name(rule), input.definition);
    let variant = definition.name(input.checked.written(definition, rule));
    let doc = doc(&format!(
        "The value automaton that locates the records of {variant}."
    ));
    let mut read = |part: &str, table, index| statics.read(&format!("{name}_{part}"), table, index);
    let looks_around = tables.looks_around;
    let [before, after] = match looks_around {
        true => {
            let of_class = read("neighbours", &tables.neighbours, quote!(class));
            [quote!(before), quote!(after)].map(|side| Some(neighbour(side, &of_class)))
        }
        false => [None, None],
    };
    let after = after.into_iter();
    let [width, sides] = [tables.width, Neighbour::ALL.len()].map(number);
    let start = read("starts", &tables.starts, before.unwrap_or(quote!(0)));
    let column = read("columns", &tables.columns, quote!(class));
    let target = read("targets", &tables.targets, quote!(cell));
    let step = read("steps", &tables.steps, quote!(cell));
    let finish = read(
        "finishes",
        &tables.finishes,
        quote!(state / #width * #sides #(+ #after)*),
    );
    let position = read("positions", &tables.positions, quote!(origin));
    let first_mark = read("first_marks", &tables.first_marks, quote!(origin));
    let mark = read("marks", &tables.marks, quote!(index));
    quote! {
        #doc
        pub struct #name;

        impl rt::Records for #name {
            const LOOKS_AROUND: bool = #looks_around;

            #[inline]
            fn start(before: Option<usize>) -> rt::State { #start }

            #[inline]
            fn step(state: rt::State, class: usize) -> (rt::State, usize) {
                let cell = state + #column;
                (#target, #step)
            }

            #[inline]
            fn finish(state: rt::State, after: Option<usize>) -> usize { #finish }

            #[inline]
            fn origin(origin: usize) -> (usize, usize) { (#position, #first_mark) }

            #[inline]
            fn mark(index: usize) -> Option<rt::Mark> {
                let mark = #mark.checked_sub(1)?;
                Some(if mark % 2 == 0 { rt::Mark::Open(mark / 2) } else { rt::Mark::Close(mark / 2) })
            }
        }
    }
}
