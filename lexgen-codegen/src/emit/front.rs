//! The front of a fast path: spaces, punctuation and short words, with no loop and no call.
//!
//! The code reads `bytes` at `at`, inside the loop `'token` and the block `'slow`. What it does not
//! take falls through, with the token's first byte in `byte`.

use lexgen_core::bytes::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{Statics, action, number, pattern};
use super::words::Keywords;
use super::{grid, scans};
use crate::plan::Table;
use crate::plan::fast::{FastPath, LookBehind, Lookup, ShortRun};

pub(super) fn code(
    path: &FastPath,
    keywords: &[Keywords],
    name: &str,
    statics: &mut Statics,
) -> TokenStream {
    let mut arms = Vec::new();
    for own in &path.short_runs {
        let take = match &own.lookup {
            Lookup::Fixed(own) => {
                let action = action(*own);
                quote!(at += length; break 'token #action;)
            }
            Lookup::Identifiers(arm) => keywords[*arm].shortcut(),
            Lookup::Keywords(own) => {
                Keywords::new(own, &format!("{name}_name"), statics).shortcut()
            }
        };
        arms.push((own.first, shortcut(own, take)));
    }
    if let Some(arm) = &path.operators
        && arm
            .first
            .iter()
            .any(|byte| path.single_byte_action(byte).is_none())
    {
        arms.push((arm.first, grid::operators(&arm.table, name, statics)));
    }
    let sets: Vec<_> = arms.iter().map(|arm| arm.0).chain([path.spaces]).collect();
    let (table, first_arm) = dispatch(path, &sets);
    let entry = statics.read(&format!("{name}_arms"), &table, quote!(byte as usize));
    let read = quote! {
        byte = match bytes.get(at) { Some(&byte) => byte, None => break 'slow };
        arm = #entry;
    };
    let looks_back = looks_back(path.look_behind);
    let spaces = (!path.spaces.is_empty()).then(|| spaces(path, first_arm + arms.len(), &read));
    let (numbers, arms) = ((first_arm..).map(number), arms.iter().map(|arm| &arm.1));
    let lone = (first_arm > 0).then(|| number(first_arm)).into_iter();
    quote! {
        let (mut byte, mut arm);
        #read
        #looks_back
        #spaces
        #(if arm < #lone { at += 1; break 'token arm as rt::Action; })*
        #(if arm == #numbers { #arms })*
    }
}

/// For each byte, its action if it is a token alone. The numbers after those, from the one that is
/// given too, stand for each of `sets` and for none.
fn dispatch(path: &FastPath, sets: &[ByteSet]) -> (Table, usize) {
    let lone = |byte| {
        path.single_byte_action(byte)
            .map(|action| usize::from(action.0))
    };
    let lone: Vec<_> = (0..=u8::MAX).map(lone).collect();
    let first_arm = lone.iter().flatten().max().map_or(0, |most| most + 1);
    let set_of = |byte| sets.iter().position(|set| set.contains(byte));
    let entries = (0..=u8::MAX).zip(lone);
    let entries =
        entries.map(|(byte, lone)| lone.unwrap_or(first_arm + set_of(byte).unwrap_or(sets.len())));
    (Table::new(entries), first_arm)
}

/// Leaves the token at `at` to the tables if it depends on what precedes it.
fn looks_back(LookBehind { before, first }: LookBehind) -> Option<TokenStream> {
    (!first.is_empty()).then(|| {
        let first = pattern(first);
        let before = (!before.is_empty()).then(|| pattern(before)).into_iter();
        quote! {
            if let (None #(| Some(#before))*, #first) = (bytes.get(at.wrapping_sub(1)), byte) {
                break 'slow;
            }
        }
    })
}

/// Passes the spaces, whose number in the dispatch is `own`. Most runs are of one, so after the first
/// the next byte is `read` at once. Two vectors cover most indentation.
fn spaces(path: &FastPath, own: usize, read: &TokenStream) -> TokenStream {
    let (own, stops) = (number(own), scans::test(!path.spaces, quote!(block)));
    let run = quote! {
        at += 1;
        if let Some(window) = bytes.get(at..).and_then(<[u8]>::first_chunk::<32>) {
            at += rt::scan_to(window, 0, 32, |block| #stops);
        }
    };
    if !path.look_behind.first.is_empty() {
        // Only the start of the loop looks back, so each run of spaces has to go there.
        return quote!(if arm == #own { #run continue 'token; });
    }
    // Unless told, the optimiser takes this loop for hotter than the user's, and gives it the registers.
    quote! {
        if arm == #own {
            at += 1;
            start = at;
            #read
            if arm == #own {
                #run
                start = at;
                #read
                if arm == #own { seldom(); continue 'token; }
            }
        }
    }
}

/// Runs `take` if the token is the first `length` bytes of `window`.
fn shortcut(shortcut: &ShortRun, take: TokenStream) -> TokenStream {
    let stops = scans::test(!shortcut.members, quote!(block));
    let onward = (!shortcut.continuation.is_empty()).then(|| pattern(shortcut.continuation));
    let onward = onward.into_iter();
    let (window, run) = (number(ShortRun::WINDOW), number(ShortRun::WINDOW - 1));
    quote! {
        if let Some(window) = bytes.get(at..).and_then(<[u8]>::first_chunk::<#window>) {
            let length = 1 + rt::scan_to(&window[1..], 0, #run, |block| #stops);
            if length < #window #(&& !::core::matches!(window[length], #onward))* { #take }
        }
    }
}
