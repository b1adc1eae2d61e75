//! The fast path of each mode: a dispatch on the first byte, and its arms.

use lexgen_core::bytes::ByteSet;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::literals::{Statics, number, pattern};
use super::scans::Scans;
use super::words::Keywords;
use super::{Input, graph, grid};
use crate::plan::Table;
use crate::plan::fast::{FastPath, LookBack};

/// The fast path's items of `Automaton`, and the function of each mode that they call.
pub(super) fn functions(
    input: Input,
    statics: &mut Statics,
    scans: &mut Scans,
) -> (TokenStream, TokenStream) {
    let names: Vec<_> = (0..input.plan.fast.len())
        .map(|mode| format_ident!("mode_{mode}"))
        .collect();
    let (main, others) = (&names[0], &names[1..]);
    let numbers = (1..names.len()).map(number);
    let lone = lone(&input.plan.fast, statics);
    let items = quote! {
        const BATCHES: bool = false;

        #[inline(always)]
        fn find(bytes: &[u8], at: usize, mode: u16, caution: rt::Caution) -> rt::Match {
            match mode {
                #(#numbers => #others(bytes, at, caution),)*
                _ => #main(bytes, at, caution),
            }
        }

        #lone
    };
    let paths = input.plan.fast.iter().zip(&names).zip(&input.checked.modes);
    let paths = paths.map(|((path, name), mode)| {
        let doc = format!(" The common tokens of the mode `{mode}`.");
        let body = body(path, &name.to_string(), statics, scans);
        quote! {
            #[doc = #doc]
            #[inline(always)]
            fn #name(bytes: &[u8], mut at: usize, caution: rt::Caution) -> rt::Match {
                #body
            }
        }
    });
    (items, paths.collect())
}

fn lone(paths: &[FastPath], statics: &mut Statics) -> TokenStream {
    let actions = paths
        .iter()
        .flat_map(|path| (0..=u8::MAX).map(|byte| path.lone(byte)));
    let table = Table::new(actions.map(|action| action.0.wrapping_add(1).into()));
    let entry = statics.read("lone", &table, quote!(mode as usize * 256 + byte as usize));
    quote! {
        #[inline]
        fn lone(byte: u8, mode: u16) -> rt::Action {
            (#entry as rt::Action).wrapping_sub(1)
        }
    }
}

fn body(path: &FastPath, name: &str, statics: &mut Statics, scans: &mut Scans) -> TokenStream {
    let words = path.words.iter().enumerate();
    let keywords: Vec<_> = words
        .map(|(i, arm)| Keywords::new(arm, &format!("{name}_word_{i}"), statics))
        .collect();
    let arms = arms(path, &keywords, name, statics, scans);
    let looks_back = looks_back(path.look_back).into_iter();
    quote! {
        let mut start;
        let action = 'token: loop {
            start = at;
            'slow: {
                let Some(&byte) = bytes.get(at) else { break 'slow };
                #(if #looks_back { break 'slow; })*
                #arms
            }
            break rt::SLOW;
        };
        rt::Match { action, start, end: at }
    }
}

/// Whether the token at `at` depends on what precedes it, if any token can.
fn looks_back(LookBack { before, first }: LookBack) -> Option<TokenStream> {
    (!first.is_empty()).then(|| {
        let first = pattern(first);
        let before = (!before.is_empty()).then(|| pattern(before)).into_iter();
        quote! {
            ::core::matches!((bytes.get(at.wrapping_sub(1)), bytes.get(at)), (None #(| Some(#before))*, Some(#first)))
        }
    })
}

/// The arms for the token that starts with `byte`. The commonest share a table, and go first.
fn arms(
    path: &FastPath,
    keywords: &[Keywords],
    name: &str,
    statics: &mut Statics,
    scans: &mut Scans,
) -> TokenStream {
    let mut arms: Vec<(ByteSet, TokenStream)> = Vec::new();
    if let Some(arm) = &path.operators {
        arms.push((arm.first, grid::operators(&arm.grid, name, statics)));
    }
    if !path.spaces.is_empty() {
        let (spaces, end) = (
            pattern(path.spaces),
            scans.until(!path.spaces, quote!(at + 1)),
        );
        let code = quote! {
            at += 1;
            if let Some(#spaces) = bytes.get(at) { at = #end; }
            continue 'token;
        };
        arms.push((path.spaces, code));
    }
    for (arm, keywords) in path.words.iter().zip(keywords) {
        arms.push((arm.first, keywords.arm(scans)));
    }
    let arm_of = |byte| arms.iter().position(|(bytes, _)| bytes.contains(byte));
    let table = Table::new((0..=u8::MAX).map(|byte| arm_of(byte).unwrap_or(arms.len())));
    let arm = statics.read(&format!("{name}_arms"), &table, quote!(byte as usize));
    let (numbers, arms) = (
        (0..arms.len()).map(number),
        arms.iter().map(|(_, code)| code),
    );
    let graphs = path.graphs.iter().map(|graph| {
        let (first, code) = (pattern(graph.first()), graph::code(graph, scans));
        quote!(#first => { #code })
    });
    quote! {
        let arm = #arm;
        #(if arm == #numbers { #arms })*
        match byte {
            #(#graphs)*
            _ => {}
        }
    }
}
