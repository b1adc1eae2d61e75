//! Looking a word up among the keywords, and the arm that scans one.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::graph;
use super::literals::{Statics, action, number, pattern};
use super::scans::Scans;
use crate::plan::fast::{Identifiers, KeywordTable, PerfectHash};
use crate::plan::{Action, Table};

/// The code that reads the tables of one dictionary.
pub(super) struct Keywords<'a> {
    keyword_table: &'a KeywordTable,
    /// From `text` and `length`, declares `slot`, and `listed` for whether the word is in that slot.
    lookup: TokenStream,
    /// The action in `slot`. It is slow for a keyword that may go on.
    action: TokenStream,
    /// The action of such a keyword where it does not.
    alone: Option<TokenStream>,
}

impl<'a> Keywords<'a> {
    /// Declares the tables, named after `name`.
    pub fn new(keyword_table: &'a KeywordTable, name: &str, statics: &mut Statics) -> Self {
        let lookup = lookup(keyword_table, name, statics);
        let mut actions = |part: &str, goes_on: bool| {
            let own = keyword_table
                .slots
                .iter()
                .map(|slot| slot.filter(|keyword| keyword.is_prefix == goes_on));
            let table = Table::new(own.map(|own| own.map_or(Action::SLOW, |k| k.action).0.into()));
            let entry = statics.read(&format!("{name}_{part}"), &table, quote!(slot));
            quote!(#entry as rt::Action)
        };
        let goes_on = keyword_table.keywords().any(|keyword| keyword.is_prefix);
        Self {
            keyword_table,
            lookup,
            action: actions("actions", false),
            alone: goes_on.then(|| actions("alone", true)),
        }
    }

    /// Ends the token after the first `length` bytes of `window`, unless they need the whole arm.
    pub fn shortcut(&self) -> TokenStream {
        let (lookup, keyword, other) =
            (&self.lookup, &self.action, action(self.keyword_table.other));
        let mut take = quote!(at += length; break 'token action;);
        if !self.keyword_table.is_conclusive() {
            take = quote!(if action != rt::SLOW { #take });
        }
        quote! {
            let text = rt::sixteen(window, 0, 0);
            #lookup
            let action = rt::choose(listed, #keyword, #other);
            #take
        }
    }

    /// The code of `arm`, whose dictionary this is. It leaves the block `'word` for a token that a graph has to take.
    pub fn arm(&self, arm: &Identifiers, scans: &mut Scans) -> TokenStream {
        let (lookup, keyword) = (&self.lookup, &self.action);
        let wary = arm.memoised.then(|| {
            quote!(if caution.wary {
                break 'slow;
            })
        });
        let end = scans.until(!arm.letters, quote!(at + 1));
        let onward = (!arm.continuation.entry.is_empty()).then(|| {
            let (bytes, code) = (
                pattern(arm.continuation.first()),
                graph::code(&arm.continuation, scans),
            );
            quote!(Some(&byte @ (#bytes)) => { if listed { break 'slow; } #code })
        });
        let longer = self.alone.as_ref().map(|alone| {
            let bytes = pattern(arm.longer);
            quote! {
                let action = match (action, bytes.get(at)) {
                    (rt::SLOW, Some(#bytes)) if #alone != rt::SLOW => { at = start; break 'word; }
                    (rt::SLOW, _) => #alone,
                    _ => action,
                };
            }
        });
        let other = action(self.keyword_table.other);
        quote! {
            #wary
            let start = at;
            at = #end;
            let (text, length) = (rt::sixteen(bytes, start, 0), at - start);
            #lookup
            match bytes.get(at) {
                None if caution.partial => break 'slow,
                #onward
                _ => {}
            }
            let action = rt::choose(listed, #keyword, #other);
            #longer
            if action == rt::SLOW { break 'slow; }
            break 'token action;
        }
    }
}

fn lookup(keyword_table: &KeywordTable, name: &str, statics: &mut Statics) -> TokenStream {
    let PerfectHash {
        mix,
        multiplier,
        bits,
        displacements,
    } = &keyword_table.hash;
    let top = |multiplier: u64, bits: u32| {
        let (multiplier, shift) = (
            Literal::u64_unsuffixed(multiplier),
            number(64 - bits as usize),
        );
        quote!((sum.wrapping_mul(#multiplier) >> #shift) as usize)
    };
    let mix = (*mix != 0)
        .then(|| Literal::u64_unsuffixed(*mix))
        .into_iter();
    let slot = top(*multiplier, *bits);
    let slot = displacements
        .as_ref()
        .map_or(slot.clone(), |(chooser, table)| {
            let bucket = top(*chooser, table.len().ilog2());
            let table = Table::new(table.iter().copied());
            let displacement = statics.read(&format!("{name}_displacements"), &table, bucket);
            let slots = number(keyword_table.slots.len());
            quote!((#slot ^ #displacement) % #slots)
        });
    // An empty slot holds a key that no text gives: a byte after a zero.
    let keys = keyword_table
        .slots
        .iter()
        .map(|slot| slot.map_or([0x100, 0], |keyword| keyword.key));
    let (keys, word) = match keyword_table.short {
        true => (Table::of_words(keys.map(|key| key[0])), quote!(short_word)),
        false => (Table::of_keys(keys), quote!(word)),
    };
    let keys = statics.table(&format!("{name}_keys"), &keys);
    let key = keys.word_at(quote!(slot));
    let fold = number(keyword_table.fold().into());
    quote! {
        let word = rt::#word(text, length, #fold);
        let sum = (word as u64) #(.wrapping_add(((word >> 64) as u64).wrapping_mul(#mix)))*;
        let slot = #slot;
        let listed = word == #key;
    }
}
