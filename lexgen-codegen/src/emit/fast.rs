//! The fast path of each mode: its front, which is inlined, and a function for the other arms.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literals::{Statics, number, pattern};
use super::scans::Scans;
use super::words::Keywords;
use super::{Input, front, graph};
use crate::plan::fast::FastPath;

/// The fast path's items of `Automaton`, and the functions of each mode that they call.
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
    let items = quote! {
        #[inline(always)]
        fn find(bytes: &[u8], at: usize, mode: u16, caution: rt::Caution) -> rt::Match {
            match mode {
                #(#numbers => #others(bytes, at, caution),)*
                _ => #main(bytes, at, caution),
            }
        }
    };
    let paths = input.plan.fast.iter().zip(&names).zip(&input.checked.modes);
    let paths = paths.map(|((path, name), title)| mode(path, name, title, statics, scans));
    let functions = quote! {
        #(#paths)*

        /// Tells the optimiser that a branch is seldom taken.
        #[cold]
        #[inline]
        fn seldom() {}
    };
    (items, functions)
}

fn mode(
    path: &FastPath,
    name: &Ident,
    title: &Ident,
    statics: &mut Statics,
    scans: &mut Scans,
) -> TokenStream {
    let words = path.identifiers.iter().enumerate();
    let keywords: Vec<_> = words
        .map(|(i, arm)| Keywords::new(&arm.keyword_table, &format!("{name}_word_{i}"), statics))
        .collect();
    let doc = format!(" The commonest tokens of the mode `{title}`.");
    let inline = match path.is_inlined {
        true => quote!(always),
        false => quote!(never),
    };
    let front = front::code(path, &keywords, &name.to_string(), statics);
    let rest = format_ident!("{name}_rest");
    let functions = rest_functions(&rest, arms(path, &keywords, scans));
    quote! {
        #[doc = #doc]
        #[inline(#inline)]
        fn #name(bytes: &[u8], mut at: usize, caution: rt::Caution) -> rt::Match {
            let mut start;
            let action = 'token: loop {
                start = at;
                'slow: {
                    #front
                    let action;
                    (action, at) = #rest(bytes, at, byte, caution);
                    break 'token action;
                }
                break rt::SLOW;
            };
            rt::Match { action, start, end: at }
        }

        #functions
    }
}

/// The arms for words, and then the graphs, each chosen by the token's first byte.
fn arms(path: &FastPath, keywords: &[Keywords], scans: &mut Scans) -> TokenStream {
    let (mut words, mut graphs) = (TokenStream::new(), TokenStream::new());
    for (arm, keywords) in path.identifiers.iter().zip(keywords) {
        let (first, code) = (pattern(arm.first), keywords.arm(arm, scans));
        words.extend(quote!(#first => 'word: { #code }));
    }
    for graph in &path.direct_dfas {
        let (first, code) = (pattern(graph.first()), graph::code(graph, scans));
        graphs.extend(quote!(#first => { #code }));
    }
    let choices = [words, graphs].into_iter().filter(|arms| !arms.is_empty());
    quote!(#(match byte { #choices _ => {} })*)
}

/// The function `name`, which runs `arms`. Input shorter than a vector is copied to the end of one.
/// No scan then has to call anything, and so the function saves no registers.
fn rest_functions(name: &Ident, arms: TokenStream) -> TokenStream {
    let short = format_ident!("{name}_short");
    quote! {
        /// The action and the end of any other token, which starts with `byte`.
        #[inline(never)]
        fn #name(bytes: &[u8], mut at: usize, byte: u8, caution: rt::Caution) -> (rt::Action, usize) {
            if bytes.len() < 16 {
                return #short(bytes, at, byte, caution);
            }
            let action = 'token: {
                'slow: { #arms }
                rt::SLOW
            };
            (action, at)
        }

        /// The same, in fewer than sixteen bytes.
        #[cold]
        #[inline(never)]
        fn #short(bytes: &[u8], at: usize, byte: u8, caution: rt::Caution) -> (rt::Action, usize) {
            let (mut padded, shift) = ([0; 16], 16 - bytes.len() % 16);
            padded[shift..].copy_from_slice(bytes);
            let (action, end) = #name(&padded, at + shift, byte, caution);
            (action, end - shift)
        }
    }
}
