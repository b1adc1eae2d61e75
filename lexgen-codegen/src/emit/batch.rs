//! The tables of the batch kernel. Its code is in the runtime.

use lexgen_core::bytes::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::number;
use crate::plan::batch::{Batch, ByteClass, Lookup, Sets};
use crate::plan::{Action, Plan};

/// The constant `BATCH` of the automaton, if the lexer has a kernel.
pub(super) fn constant(plan: &Plan) -> Option<TokenStream> {
    let Batch {
        conditions,
        conditional,
        sets,
        lookup,
        ..
    } = plan.batch.as_ref().ok()?;
    let conditions = Literal::u64_unsuffixed(conditions.iter().map(|id| 1 << id.index()).sum());
    let conditional = Literal::byte_string(&Vec::from_iter(conditional.iter()));
    let units = number(plan.actions.units.len());
    let (sets, lookup) = (set_fields(sets), lookup_fields(lookup));
    Some(quote! {
        /// The tables with which `Tokens` lexes many tokens at once.
        const BATCH: &'static rt::BatchTables = &rt::BatchTables {
            conditions: #conditions,
            conditional: #conditional,
            units: #units,
            #sets
            #lookup
            ..rt::BatchTables::EMPTY
        };
    })
}

fn class(set: ByteSet) -> TokenStream {
    let with_table = |name: TokenStream, table: [u8; 16]| {
        let table = Literal::byte_string(&table);
        quote!(rt::ByteClass::#name(*#table))
    };
    match ByteClass::new(set) {
        ByteClass::Empty => quote!(rt::ByteClass::Empty),
        ByteClass::NonAscii => quote!(rt::ByteClass::NonAscii),
        ByteClass::Byte(byte) => {
            let byte = Literal::byte_character(byte);
            quote!(rt::ByteClass::Byte(#byte))
        }
        ByteClass::Distinct(table) => with_table(quote!(Distinct), table),
        ByteClass::Bitmap(table) => with_table(quote!(Bitmap), table),
        ByteClass::NotBitmap(table) => with_table(quote!(NotBitmap), table),
    }
}

fn pair(&(first, second): &(ByteSet, ByteSet)) -> TokenStream {
    let (first, second) = (class(first), class(second));
    quote!([#first, #second])
}

/// The fields that differ from those of `BatchTables::EMPTY`.
fn set_fields(sets: &Sets) -> TokenStream {
    let mut fields = TokenStream::new();
    let mut add = |is_used: bool, field: TokenStream, value: TokenStream| {
        fields.extend(is_used.then(|| quote!(#field: #value,)));
    };
    for (field, set) in [
        (quote!(spaces), sets.spaces),
        (quote!(word), sets.word),
        (quote!(sigils), sets.sigils),
        (quote!(signs), sets.signs),
        (quote!(digits), sets.digits),
        (quote!(number_stops), sets.number_stops & !sets.word),
        (quote!(string_stops), sets.string_stops),
        (quote!(marked), sets.marked),
    ] {
        add(!set.is_empty(), field, class(set));
    }
    for (field, both) in [
        (quote!(operators), &sets.operators),
        (quote!(blanks), &sets.blanks),
    ] {
        add(!both.0.is_empty(), field, pair(both));
    }
    let (pairs, quotes) = (
        sets.marked_pairs.iter().map(pair),
        Literal::byte_string(&sets.quotes),
    );
    add(
        !sets.marked_pairs.is_empty(),
        quote!(marked_pairs),
        quote!(&[#(#pairs),*]),
    );
    add(!sets.quotes.is_empty(), quote!(quotes), quote!(#quotes));
    add(sets.has_identifier, quote!(has_identifier), quote!(true));
    let joined = sets
        .joined_pairs
        .iter()
        .map(|pair| Literal::byte_string(pair));
    add(
        !sets.joined_pairs.is_empty(),
        quote!(joined_pairs),
        quote!(&[#(*#joined),*]),
    );
    add(sets.fractions, quote!(fractions), quote!(true));
    add(
        sets.marks_leading_zero,
        quote!(marks_leading_zero),
        quote!(true),
    );
    if let Some(comment) = &sets.line_comment {
        let opener = Literal::byte_string(&comment.opener);
        add(true, quote!(comment_opener), quote!(#opener));
        add(true, quote!(comment_stops), class(comment.stops));
        add(
            comment.action == Action::SKIP,
            quote!(skips_comments),
            quote!(true),
        );
    }
    fields
}

fn lookup_fields(lookup: &Lookup) -> TokenStream {
    let Lookup { hash, slots, .. } = lookup;
    let slots = slots.iter().map(|slot| slot.unwrap_or((0, Action::SLOW)));
    let keys: Vec<_> = slots
        .clone()
        .flat_map(|(key, _)| key.to_le_bytes())
        .collect();
    let actions = lookup
        .defaults
        .iter()
        .copied()
        .chain(slots.map(|(_, action)| action));
    let actions: Vec<_> = actions.flat_map(|action| action.0.to_le_bytes()).collect();
    let (keys, actions) = (Literal::byte_string(&keys), Literal::byte_string(&actions));
    let displacements = hash.displacements.as_ref().map(|(chooser, table)| {
        let width = if hash.bits <= 8 { 1 } else { 2 };
        let bytes = table
            .iter()
            .flat_map(|entry| entry.to_le_bytes().into_iter().take(width));
        let table = Literal::byte_string(&Vec::from_iter(bytes));
        let chooser = Literal::u64_unsuffixed(*chooser);
        quote!(chooser: #chooser, displacements: #table,)
    });
    let fold = lookup.folded.then(|| quote!(fold: 0x20,));
    let multiplier = Literal::u64_unsuffixed(hash.multiplier);
    quote!(#fold multiplier: #multiplier, #displacements keys: #keys, actions: #actions,)
}
