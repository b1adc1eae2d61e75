//! Prints the look-up of a word in a keyword table, and the arm that scans an identifier.
//!
//! The word's bytes are packed into one integer, and a perfect hash of that gives a slot. The word
//! is a keyword if the slot holds the same integer. So `while` and `whale` run the same
//! instructions, and neither takes a branch that depends on its letters.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Printer;
use crate::emit::literals::{Statics, number, pattern};
use crate::plan::fast::{Identifiers, KeywordTable, PerfectHash};
use crate::plan::{Action, Table};

/// The code that reads one keyword table.
pub(super) struct Keywords<'a> {
    table: &'a KeywordTable,
    /// Statements that take `text` and `length`, and declare `slot` and `is_keyword`.
    lookup: TokenStream,
    /// The action in `slot`. It is `SLOW` for a keyword that is a prefix of a longer token.
    action: TokenStream,
    /// The action of such a prefix where the longer token does not follow.
    prefix_action: Option<TokenStream>,
}

impl Printer<'_> {
    /// Declares the parts of `table`, named after `name`.
    pub(super) fn keywords<'a>(&mut self, table: &'a KeywordTable, name: &str) -> Keywords<'a> {
        let lookup = lookup(table, name, self.statics);
        let mut actions = |part: &str, is_prefix: bool| {
            let slots = table.slots.iter();
            let slots = slots.map(|slot| slot.filter(|keyword| keyword.is_prefix == is_prefix));
            let actions = slots.map(|slot| slot.map_or(Action::SLOW, |keyword| keyword.action));
            let actions = Table::new(actions.map(|action| action.0.into()));
            let entry = (self.statics).read(&format!("{name}_{part}"), &actions, quote!(slot));
            quote!(#entry as rt::Action)
        };
        let has_prefix = table.keywords().any(|keyword| keyword.is_prefix);
        Keywords {
            table,
            lookup,
            action: actions("actions", false),
            prefix_action: has_prefix.then(|| actions("prefix_actions", true)),
        }
    }

    /// The action of the word that was looked up.
    fn word_action(&mut self, keywords: &Keywords) -> TokenStream {
        let Keywords { table, action, .. } = keywords;
        self.matched.extend(table.keywords().map(|it| it.action));
        let other = self.action(table.other);
        quote!(rt::choose(is_keyword, #action, #other))
    }

    /// Accepts the first `length` bytes of `window`, unless the word needs the out-of-line path.
    pub(super) fn short_word(&mut self, keywords: &Keywords) -> TokenStream {
        let (lookup, action) = (&keywords.lookup, self.word_action(keywords));
        let mut accept = quote!(at += length; break 'token action;);
        if !keywords.table.is_conclusive() {
            accept = quote!(if action != rt::SLOW { #accept });
        }
        quote! {
            let text = rt::sixteen(window, 0, 0);
            #lookup
            let action = #action;
            #accept
        }
    }

    /// The block that matches an identifier of any length. It falls through at a keyword that
    /// starts a longer token, as `r` starts `r"raw"`, which a direct-coded DFA then matches.
    pub(super) fn identifier(&mut self, arm: &Identifiers, keywords: &Keywords) -> TokenStream {
        let memo_check = super::direct_dfa::memo_check(arm.memoised);
        let end = self.scans.until(!arm.letters, quote!(at + 1));
        let (lookup, action) = (&keywords.lookup, self.word_action(keywords));
        let continuation = (!arm.continuation.entry.is_empty()).then(|| {
            let first = pattern(arm.continuation.first());
            let code = self.direct_dfa(&arm.continuation);
            match arm.continuation.entry.iter().all(|(_, it)| it.is_slow()) {
                true => quote!(Some(#first) => break 'slow,),
                false => quote!(Some(&byte @ (#first)) => { if is_keyword { break 'slow; } #code }),
            }
        });
        let word = quote! {
            #memo_check
            let start = at;
            at = #end;
            let (text, length) = (rt::sixteen(bytes, start, 0), at - start);
            #lookup
            match rt::byte(bytes, at) {
                None if caution.partial => break 'slow,
                #continuation
                _ => {}
            }
        };
        let Some(prefix_action) = &keywords.prefix_action else {
            return quote!({ #word break 'token #action; });
        };
        let longer = pattern(arm.longer);
        quote!('word: {
            #word
            break 'token match (#action, rt::byte(bytes, at)) {
                (rt::SLOW, Some(#longer)) if #prefix_action != rt::SLOW => { at = start; break 'word; }
                (rt::SLOW, _) => #prefix_action,
                (action, _) => action,
            };
        })
    }
}

fn lookup(table: &KeywordTable, name: &str, statics: &mut Statics) -> TokenStream {
    let PerfectHash {
        mix,
        multiplier,
        bits,
        displacements,
    } = &table.hash;
    let top_bits = |multiplier: u64, bits: u32| {
        let multiplier = Literal::u64_unsuffixed(multiplier);
        let shift = number(64 - bits as usize);
        quote!((sum.wrapping_mul(#multiplier) >> #shift) as usize)
    };
    let mut slot = top_bits(*multiplier, *bits);
    if let Some((multiplier, displacements)) = displacements {
        let bucket = top_bits(*multiplier, displacements.len().ilog2());
        let displacements = Table::new(displacements.iter().copied());
        let displacement = statics.read(&format!("{name}_displacements"), &displacements, bucket);
        let mask = number(table.slots.len() - 1);
        slot = quote!((#slot ^ #displacement) & #mask);
    }
    // An empty slot holds a key that no word has: a byte after a zero.
    let slots = table.slots.iter();
    let keys = slots.map(|slot| slot.map_or([0x100, 0], |keyword| keyword.key));
    let (keys, pack) = match table.short {
        true => (Table::of_words(keys.map(|key| key[0])), quote!(short_word)),
        false => (Table::of_keys(keys), quote!(word)),
    };
    let key = statics.table(&format!("{name}_keys"), &keys);
    let key = key.word_at(quote!(slot));
    let sum = match (table.short, Literal::u64_unsuffixed(*mix)) {
        (true, _) => quote!(word),
        (false, _) if *mix == 0 => quote!(word as u64),
        (false, mix) => {
            quote!((word as u64).wrapping_add(((word >> 64) as u64).wrapping_mul(#mix)))
        }
    };
    let fold = number(table.fold().into());
    quote! {
        let word = rt::#pack(text, length, #fold);
        let sum = #sum;
        let slot = #slot;
        let is_keyword = word == #key;
    }
}
