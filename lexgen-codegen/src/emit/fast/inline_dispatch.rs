//! Prints the inline dispatch: spaces, operators and short runs, with no loop and no call.
//!
//! One table maps a token's first byte to `arm`, and a chain of comparisons picks the code:
//!
//! ```text
//! if arm == 7 { skip the spaces, and read `arm` again }
//! if arm < 5  { the byte is a whole token, and `arm` is its action }
//! if arm == 5 { a short identifier or keyword }
//! if arm == 6 { an operator of one or two bytes }
//! ```
//!
//! A token that no arm finishes falls through, with its first byte in `byte`.

use lexgen_core::bytes::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::keywords::Keywords;
use super::{ByMode, Printer, finish_with};
use crate::emit::literals::{number, pattern};
use crate::emit::scans;
use crate::plan::Table;
use crate::plan::fast::{FastPath, LookBehind, Lookup, ShortRun};

impl Printer<'_> {
    /// The inline dispatch of `path`. `keywords` are those of its identifier arms, and its tables
    /// are named after `name`. Also returns a test for a `byte` that starts no match, if any does.
    pub(super) fn inline_dispatch(
        &mut self,
        path: &FastPath,
        keywords: &[Keywords],
        name: &str,
        by_mode: Option<&ByMode>,
    ) -> (TokenStream, Option<TokenStream>) {
        let mut arms = Vec::new();
        for (index, run) in path.short_runs.iter().enumerate() {
            let accept = match &run.lookup {
                Lookup::Fixed(action) => {
                    let action = self.action(*action);
                    quote!(at += length; break 'token #action;)
                }
                Lookup::Identifiers(arm) => self.short_word(&keywords[*arm]),
                Lookup::Keywords(table) => {
                    let keywords = self.keywords(table, &format!("{name}_bare_keywords_{index}"));
                    self.short_word(&keywords)
                }
            };
            arms.push((run.first, short_run(run, accept)));
        }
        if let Some(arm) = &path.operators {
            let cells = arm.table.cells.iter().flatten().flatten();
            self.matched.extend(cells.map(|&(action, _)| action));
            let mut first = arm.first.iter();
            if first.any(|byte| path.single_byte_action(byte).is_none()) {
                arms.push((arm.first, self.operators(&arm.table, name)));
            }
        }
        if let Some(ByMode { first, function }) = by_mode {
            let call = quote!(#function(bytes, at, byte, mode, caution));
            arms.push((*first, finish_with(call)));
        }
        let unexpected = path.unexpected();
        if !unexpected.is_empty() {
            arms.push((unexpected, quote!(break 'slow;)));
        }
        let sets: Vec<_> = arms.iter().map(|arm| arm.0).chain([path.spaces]).collect();
        let (table, first_arm) = dispatch_table(path, &sets);
        let look_behind = look_behind(path.look_behind);
        let byte = quote!(if at < bytes.len() {
            bytes[at]
        } else {
            break 'slow;
        });
        if first_arm == 0 && sets.iter().all(|set| set.is_empty()) {
            return (quote!(let byte = #byte; #look_behind), None);
        }
        let index = quote!(byte as usize);
        let entry = self.statics.read(&format!("{name}_arms"), &table, index);
        let read = quote!(byte = #byte; arm = #entry;);
        let spaces = (!path.spaces.is_empty()).then(|| spaces(path, first_arm + arms.len(), &read));
        let (numbers, arms) = ((first_arm..).map(number), arms.iter().map(|arm| &arm.1));
        let single_bytes = (first_arm > 0).then(|| number(first_arm)).into_iter();
        let last_arm = number((first_arm + arms.len()).saturating_sub(1));
        let is_unexpected = (!unexpected.is_empty()).then(|| quote!(#entry == #last_arm));
        let code = quote! {
            let (mut byte, mut arm);
            #read
            #look_behind
            #spaces
            #(if arm < #single_bytes { at += 1; break 'token arm as rt::Action; })*
            #(if arm == #numbers { #arms })*
        };
        (code, is_unexpected)
    }
}

/// Returns `(table, n)`, where the table has an entry for each first byte. An entry below `n` is
/// the action of a one-byte token, `n + i` selects `sets[i]`, and `n + sets.len()` means no arm.
fn dispatch_table(path: &FastPath, sets: &[ByteSet]) -> (Table, usize) {
    let action = |byte| path.single_byte_action(byte).map(|it| usize::from(it.0));
    let actions: Vec<_> = (0..=u8::MAX).map(action).collect();
    let first_arm = actions.iter().flatten().max().map_or(0, |most| most + 1);
    let set_of = |byte| sets.iter().position(|set| set.contains(byte));
    let arm = |byte| first_arm + set_of(byte).unwrap_or(sets.len());
    let entries = (0..=u8::MAX).zip(actions);
    let entries = entries.map(|(byte, action)| action.unwrap_or_else(|| arm(byte)));
    (Table::new(entries), first_arm)
}

/// Leaves the token at `at` to the table-driven loop if it depends on the preceding symbol.
fn look_behind(LookBehind { before, first }: LookBehind) -> Option<TokenStream> {
    (!first.is_empty()).then(|| {
        let first = pattern(first);
        let before = (!before.is_empty()).then(|| pattern(before)).into_iter();
        quote! {
            if let (None #(| Some(#before))*, #first) = (rt::byte(bytes, at.wrapping_sub(1)), byte) {
                break 'slow;
            }
        }
    })
}

/// Skips spaces, whose entry in the dispatch table is `arm`. `read` dispatches on the byte at `at`.
///
/// Most runs are one space long, so the second byte is dispatched on directly. A longer run is
/// scanned with SIMD, and 32 bytes cover most indentation.
fn spaces(path: &FastPath, arm: usize, read: &TokenStream) -> TokenStream {
    let (arm, stops) = (number(arm), scans::test(!path.spaces, quote!(block)));
    let run = quote! {
        at += 1;
        if let Some(window) = rt::window::<32>(bytes, at) {
            at += rt::scan_to(window, 0, 32, |block| #stops);
        }
    };
    if !path.look_behind.first.is_empty() {
        // The look-behind is tested at the top of the loop, so each run of spaces must return there.
        return quote!(if arm == #arm { #run continue 'token; });
    }
    // Without the hint, the optimiser takes this loop to be hotter than the user's own, and gives it
    // the registers.
    quote! {
        if arm == #arm {
            at += 1;
            start = at;
            #read
            if arm == #arm {
                #run
                start = at;
                #read
                if arm == #arm { cold_path(); continue 'token; }
            }
        }
    }
}

/// Runs `accept` if the token is the first `length` bytes of `window`.
fn short_run(run: &ShortRun, accept: TokenStream) -> TokenStream {
    let stops = scans::test(!run.members, quote!(block));
    let continuation = (!run.continuation.is_empty()).then(|| pattern(run.continuation));
    let continuation = continuation.into_iter();
    let (window, rest) = (number(ShortRun::WINDOW), number(ShortRun::WINDOW - 1));
    quote! {
        if let Some(window @ [_, rest @ ..]) = rt::window::<#window>(bytes, at) {
            let length = 1 + rt::scan_to(rest, 0, #rest, |block| #stops);
            if length < #window #(&& !::core::matches!(window[length], #continuation))* { #accept }
        }
    }
}
