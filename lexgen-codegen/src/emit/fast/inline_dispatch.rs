//! Prints the inline dispatch: spaces, operators and short runs, with no loop and no call.
//!
//! One table maps a token's first byte to `arm`, and a chain of comparisons picks the code:
//!
//! ```text
//! if arm == 6 { skip the spaces, and read `arm` again }
//! if arm < 5  { punctuation: if the byte is the whole token, then `arm` is its action }
//! if arm == 5 { a short identifier or keyword }
//! if arm > 7  { the byte starts no match (8), or its token depends on the mode (9) }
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
        let arms = self.short_runs(path, keywords, name);
        let (unexpected, by_mode_first) = (path.unexpected(), by_mode.map(|it| it.first));
        let rare = [unexpected, by_mode_first.unwrap_or_default()];
        let common: Vec<_> = arms.iter().map(|arm| arm.0).chain([path.spaces]).collect();
        let (table, first_arm) = dispatch_table(path, &common, &rare);
        let no_arm = first_arm + common.len();
        let index = quote!(byte as usize);
        let entry = self.statics.read(&format!("{name}_arms"), &table, index);
        let read = quote! {
            byte = if at < bytes.len() { bytes[at] } else { break 'slow };
            arm = #entry;
        };
        let spaces = (!path.spaces.is_empty()).then(|| spaces(path, no_arm - 1, &read));
        let punctuation = path.operators.as_ref().map(|operators| {
            let (look_behind, limit) = (look_behind(path, operators.first), number(first_arm));
            let code = self.punctuation(operators, name);
            quote!(if arm < #limit { #look_behind #code })
        });
        let arms = arms.iter().zip(first_arm..).map(|((first, code), arm)| {
            let (look_behind, arm) = (look_behind(path, *first), number(arm));
            quote!(if arm == #arm { #look_behind #code })
        });
        let look_behind = look_behind(path, !ByteSet::EMPTY);
        let [no_arm, unexpected_arm] = [no_arm, no_arm + 1].map(number);
        // As two more comparisons in the chain, these would make the optimiser use a jump table.
        let rare = match by_mode {
            Some(ByMode { function, .. }) => {
                let call = finish_with(quote!(#function(bytes, at, byte, mode, caution)));
                quote!(if arm > #no_arm { if arm == #unexpected_arm { break 'slow; } #call })
            }
            None if unexpected.is_empty() || !path.has_out_of_line_arms() => quote!(),
            None => quote!(if arm > #no_arm { break 'slow; }),
        };
        let code = quote! {
            let (mut byte, mut arm);
            #read
            #spaces
            #punctuation
            #(#arms)*
            #look_behind
            #rare
        };
        let is_unexpected = (!unexpected.is_empty()).then(|| quote!(#entry == #unexpected_arm));
        (code, is_unexpected)
    }

    /// The first bytes and the code of the short runs.
    fn short_runs(
        &mut self,
        path: &FastPath,
        keywords: &[Keywords],
        name: &str,
    ) -> Vec<(ByteSet, TokenStream)> {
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
            let name = format!("{name}_continuations_{index}");
            arms.push((run.first, self.short_run(run, &name, accept)));
        }
        arms
    }

    /// Runs `accept` if the token is the first `length` bytes of `window`.
    fn short_run(&mut self, run: &ShortRun, name: &str, accept: TokenStream) -> TokenStream {
        let stops = scans::test(!run.members, quote!(block));
        let has_ended = match run.continuation.ranges().len() {
            0 => None,
            1 => {
                let continuation = pattern(run.continuation);
                Some(quote!(!::core::matches!(window[length], #continuation)))
            }
            _ => {
                let bytes = (0..=u8::MAX).map(|byte| run.continuation.contains(byte).into());
                let index = quote!(window[length] as usize);
                let continues = self.statics.read(name, &Table::new(bytes), index);
                Some(quote!(#continues == 0))
            }
        };
        let accept = match has_ended {
            Some(has_ended) => quote!(if #has_ended { #accept }),
            None => accept,
        };
        let (window, vector, add_first) = match run.loads_first_byte() {
            true => (quote!(window), quote!(window), quote!()),
            false => (
                quote!(window @ [_, rest @ ..]),
                quote!(rest),
                quote!(let length = 1 + length;),
            ),
        };
        let size = number(run.window());
        quote! {
            if let Some(#window) = rt::window::<#size>(bytes, at) {
                if let Some(length) = rt::scan_sixteen(#vector, |block| #stops) {
                    #add_first
                    #accept
                }
            }
        }
    }
}

/// Returns `(table, n)`, where the table has an entry for each first byte. An entry below `n` is
/// for punctuation, and is its action as a one-byte token if it has one. From `n` on come the sets in
/// `common`, then the entry for a byte in no set, and then the sets in `rare`.
fn dispatch_table(path: &FastPath, common: &[ByteSet], rare: &[ByteSet]) -> (Table, usize) {
    let action = |byte| {
        let operators = path
            .operators
            .as_ref()
            .filter(|it| it.first.contains(byte))?;
        let action = operators.one_byte.actions[usize::from(byte)];
        Some(action.map_or(0, |it| usize::from(it.0)))
    };
    let actions: Vec<_> = (0..=u8::MAX).map(action).collect();
    let first_arm = actions.iter().flatten().max().map_or(0, |most| most + 1);
    let sets = [common, &[ByteSet::EMPTY], rare].concat();
    let set_of = |byte| sets.iter().position(|set| set.contains(byte));
    let arm = |byte| first_arm + set_of(byte).unwrap_or(common.len());
    let entries = (0..=u8::MAX).zip(actions);
    let entries = entries.map(|(byte, action)| action.unwrap_or_else(|| arm(byte)));
    (Table::new(entries), first_arm)
}

/// Leaves the token at `at`, which starts with one of `bytes`, to the table-driven loop if it
/// depends on the preceding symbol.
fn look_behind(path: &FastPath, bytes: ByteSet) -> Option<TokenStream> {
    let LookBehind { before, first } = path.look_behind;
    (!(first & bytes).is_empty()).then(|| {
        let first = pattern(first & bytes);
        let before = (!before.is_empty()).then(|| pattern(before)).into_iter();
        quote! {
            if let (#first, None #(| Some(#before))*) = (byte, rt::byte(bytes, at.wrapping_sub(1))) {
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
            at += rt::scan_window(window, |block| #stops);
        }
    };
    if let Some(look_behind) = look_behind(path, path.spaces) {
        return quote!(if arm == #arm { #look_behind #run continue 'token; });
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
