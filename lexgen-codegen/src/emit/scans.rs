//! Prints SIMD scans, which find the first byte of a set sixteen bytes at a time.
//!
//! For example, the end of `[a-z]+` is `rt::scan(bytes, at, 0, |block| !block.within(b'a', b'z'))`.
//! Each distinct scan is one function, so that it is compiled once.

use lexgen_core::bytes::ByteSet;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::literals::{byte, pattern};
use crate::plan::fast::{BytePredicate, Comparison, Pairs, Run};

/// An expression for the lanes of `block` whose byte is in `set`.
pub(super) fn test(set: ByteSet, block: TokenStream) -> TokenStream {
    if set.is_empty() || (!set).is_empty() {
        // No byte is both 0 and 1.
        let not = (!set.is_empty()).then(|| quote!(!));
        return quote!(#not(#block.is(0) & #block.is(1)));
    }
    let BytePredicate {
        comparisons,
        negated,
    } = BytePredicate::new(set);
    let comparisons = comparisons.iter().map(|&Comparison { low, high, folded }| {
        let fold = folded.then(|| quote!(.fold()));
        let (first, last) = (byte(low), byte(high));
        match low == high {
            true => quote!(#block #fold.is(#first)),
            false => quote!(#block #fold.within(#first, #last)),
        }
    });
    match (negated, &comparisons.collect::<Vec<_>>()[..]) {
        (false, [only]) => quote!(#only),
        (true, [only]) => quote!(!#only),
        (false, all) => quote!((#(#all)|*)),
        (true, all) => quote!(!(#(#all)|*)),
    }
}

/// The scan functions that have been declared.
#[derive(Default)]
pub(super) struct Scans {
    known: Vec<ByteSet>,
    items: TokenStream,
}

impl Scans {
    /// An expression for the first offset from `at` whose byte is one of `stops`, or else the end.
    pub fn until(&mut self, stops: ByteSet, at: TokenStream) -> TokenStream {
        let Some(pad) = stops.iter().next().map(byte) else {
            return quote!(bytes.len());
        };
        let known = self.known.iter().position(|&known| known == stops);
        let name = format_ident!("scan_{}", known.unwrap_or(self.known.len()));
        if known.is_none() {
            self.known.push(stops);
            let test = test(stops, quote!(block));
            self.items.extend(quote! {
                /// Returns the first offset from `at` whose byte passes the test, or else the end.
                #[inline]
                fn #name(bytes: &[u8], at: usize) -> usize {
                    rt::scan(bytes, at, #pad, |block| #test)
                }
            });
        }
        quote!(#name(bytes, #at))
    }

    /// The statements that move `at` to the end of `run`.
    pub fn run(&mut self, run: &Run) -> TokenStream {
        let pairs = run.pairs.as_ref().map(|&Pairs { second }| {
            let (first, second) = (test(run.stops, quote!(block)), test(second, quote!(next)));
            quote!(at = rt::scan_pairs(bytes, at, |block, next| #first & #second);)
        });
        let end = self.until(run.stops, quote!(at));
        if run.singly == 0 {
            return quote!(#pairs at = #end;);
        }
        let members = pattern(!run.stops);
        let one = quote!(let Some(#members) = rt::byte(bytes, at) else { break 'run }; at += 1;);
        let ones = std::iter::repeat_n(one, run.singly);
        quote!('run: { #(#ones)* #pairs at = #end; })
    }
}

impl ToTokens for Scans {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.items.to_tokens(tokens);
    }
}
