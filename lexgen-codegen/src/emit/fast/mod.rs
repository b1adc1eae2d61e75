//! Prints the fast path: `Automaton::find`, and up to three functions for each family of modes.
//!
//! ```text
//! mode_main               the inline dispatch: spaces, operators and short runs
//! mode_main_out_of_line   long identifiers and the direct-coded DFAs
//! mode_main_by_mode       the first bytes on which the family's modes differ
//! ```
//!
//! All arms follow one convention. They read `bytes` at `at`, and `byte` is the token's first byte.
//! `break 'token ACTION` ends the token at `at`. `break 'slow` leaves it to the table-driven loop.

mod direct_dfa;
mod inline_dispatch;
mod keywords;
mod operators;

use std::collections::BTreeSet;

use lexgen_core::ModeId;
use lexgen_core::bytes::ByteSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Input;
use super::literals::{Statics, number, pattern};
use super::names::{ActionNames, UniqueNames, doc, list};
use super::scans::Scans;
use crate::plan::fast::{Exception, Family, FastPath};
use crate::plan::{Action, Table};
use keywords::Keywords;

/// Returns `Automaton::find` and `is_unexpected`, and the items of the module that they need.
pub(super) fn functions(input: Input, statics: &mut Statics) -> (TokenStream, TokenStream) {
    let others = input.plan.actions.others.iter();
    let mut printer = Printer {
        input,
        statics,
        scans: Scans::default(),
        names: ActionNames::new(input),
        function_names: UniqueNames::default(),
        named: (others.map(|&(action, _)| action))
            .chain(super::machine::named_actions(input))
            .collect(),
        matched: BTreeSet::new(),
        items: TokenStream::new(),
    };
    let families = &input.plan.fast.families;
    let dispatches: Vec<_> = families.iter().map(|it| printer.family(it)).collect();
    let body = by_family(families, dispatches.iter().map(|it| it.call.clone()));
    let tests = dispatches
        .into_iter()
        .map(|it| it.is_unexpected.unwrap_or(quote!(false)));
    let is_unexpected = by_family(families, tests);
    let find = quote! {
        #[inline(always)]
        fn find(bytes: &[u8], at: usize, mode: u16, caution: rt::Caution) -> rt::Match {
            #body
        }

        #[inline(always)]
        fn is_unexpected(mode: u16, byte: u8) -> bool {
            #is_unexpected
        }
    };
    let actions = printer.names.module(&printer.named);
    let Printer { items, scans, .. } = printer;
    let items = quote! {
        #actions
        #items
        #scans

        /// Tells the optimiser that the branch which calls this is rarely taken.
        #[cold]
        #[inline]
        fn cold_path() {}
    };
    (find, items)
}

/// An expression that picks the one of `codes` for the family that `mode` is in.
fn by_family(families: &[Family], codes: impl Iterator<Item = TokenStream>) -> TokenStream {
    let modes = families[1..].iter().map(|it| mode_pattern(&it.modes));
    match &codes.collect::<Vec<_>>()[..] {
        [first, others @ ..] if !others.is_empty() => {
            quote!(match mode { #(#modes => #others,)* _ => #first })
        }
        codes => quote!(#(#codes)*),
    }
}

fn mode_pattern(modes: &[ModeId]) -> TokenStream {
    let numbers = modes.iter().map(|mode| number(mode.index()));
    quote!(#(#numbers)|*)
}

/// The state that the printing of all arms shares.
struct Printer<'a> {
    input: Input<'a>,
    statics: &'a mut Statics,
    scans: Scans,
    names: ActionNames,
    function_names: UniqueNames,
    /// The actions whose constants some code refers to.
    named: BTreeSet<Action>,
    /// The actions that the function being printed can return, for its doc comment.
    matched: BTreeSet<Action>,
    /// The finished functions.
    items: TokenStream,
}

/// The expressions through which a printed dispatch is used.
struct Dispatch {
    /// Matches the token at `at`.
    call: TokenStream,
    /// Whether `byte` starts no match. There is none if that is never known.
    is_unexpected: Option<TokenStream>,
}

/// The first bytes on which a family's modes differ, and the function that matches their tokens.
struct ByMode {
    first: ByteSet,
    function: Ident,
}

impl Printer<'_> {
    /// The constant for `action`, which the function being printed can return.
    fn action(&mut self, action: Action) -> TokenStream {
        self.named.insert(action);
        self.matched.insert(action);
        self.names.local(action)
    }

    /// Lists the actions that were printed since the last call.
    fn take_matched(&mut self) -> String {
        let matched = std::mem::take(&mut self.matched);
        let name = |action| match action {
            Action::SKIP => Some("skipped text".to_owned()),
            _ => self.names.get(action).map(|name| name.unraw().to_string()),
        };
        let names = list(matched.into_iter().filter_map(name));
        if names.is_empty() {
            return "nothing by itself".to_owned();
        }
        names
    }

    fn mode_name(&self, mode: ModeId) -> String {
        self.input.checked.starts.name(mode).to_string()
    }

    /// `modes` in a sentence.
    fn describe(&self, modes: &[ModeId]) -> String {
        let names = modes.iter().map(|&it| format!("`{}`", self.mode_name(it)));
        list(names)
    }

    /// A new name for a function that serves `mode`. Its tables are named after it too.
    fn function_name(&mut self, mode: ModeId) -> String {
        // Without its underscores, the name cannot be another mode's name plus a suffix.
        let mut letters = self.mode_name(mode).to_ascii_lowercase();
        letters.retain(|c| c.is_ascii_alphanumeric());
        let name = format!("mode_{}", if letters.is_empty() { "x" } else { &letters });
        let alternative = self.function_names.alternative(name.clone());
        alternative.unwrap_or(name)
    }

    /// Prints the functions of `family`.
    fn family(&mut self, family: &Family) -> Dispatch {
        let name = self.function_name(family.modes[0]);
        let by_mode = self.by_mode(&name, &family.exceptions);
        let inline = match family.is_inlined {
            true => quote!(#[inline(always)]),
            false => quote!(#[inline(never)]),
        };
        let mut dispatch = self.dispatch(&name, inline, &family.modes, &family.shared, by_mode);
        if !family.overrides.modes.is_empty() {
            let (check, call) = (self.overrides(&name, family), dispatch.call);
            dispatch.call = quote!(#check(#call, mode));
        }
        dispatch
    }

    /// Prints the function that takes back a match whose action the mode overrides.
    fn overrides(&mut self, name: &str, family: &Family) -> Ident {
        let overrides = &family.overrides;
        // A test of the mode is cheaper than the look-up, unless the mode changes from token to token.
        let starts = &self.input.checked.starts;
        let is_first = family.modes[0].index() == 0 && starts.is_first_mode_unconditional();
        let in_other_mode = is_first.then(|| quote!(mode != 0 &&));
        // `SKIP` and `SLOW` are the largest numbers, so the mask maps them to the last two entries.
        let actions = &self.input.plan.actions;
        let size = (actions.units.len() + actions.others.len() + 2).next_power_of_two();
        let modes = |action| overrides.modes.get(&Action(action as u16)).copied();
        let table = Table::of_words((0..size).map(|action| modes(action).unwrap_or(0)));
        let table = self.statics.table(&format!("{name}_overrides"), &table);
        let mask = number(size - 1);
        let modes = table.word_at(quote!((found.action as usize & #mask)));
        self.matched.extend(overrides.modes.keys());
        let names = self.take_matched();
        let doc = doc(&format!(
            "Leaves {names} to the tables in the modes that differ."
        ));
        let function = format_ident!("{name}_checked");
        self.items.extend(quote! {
            #doc
            #[inline(always)]
            fn #function(mut found: rt::Match, mode: u16) -> rt::Match {
                if #in_other_mode (#modes >> (mode & 63)) & 1 != 0 {
                    cold_path();
                    found.action = rt::SLOW;
                }
                found
            }
        });
        function
    }

    /// Prints the function `name`, which runs the inline dispatch of `path`.
    fn dispatch(
        &mut self,
        name: &str,
        inline: TokenStream,
        modes: &[ModeId],
        path: &FastPath,
        by_mode: Option<ByMode>,
    ) -> Dispatch {
        let keywords: Vec<_> = (path.identifiers.iter().zip(0..))
            .map(|(arm, i)| self.keywords(&arm.keyword_table, &format!("{name}_keywords_{i}")))
            .collect();
        let (arms, is_unexpected) = self.inline_dispatch(path, &keywords, name, by_mode.as_ref());
        let (modes, matched) = (self.describe(modes), self.take_matched());
        let doc = doc(&format!("In {modes}, matches {matched}."));
        let (otherwise, out_of_line) = match path.has_out_of_line_arms() {
            true => {
                let function = format_ident!("{name}_out_of_line");
                let call = finish_with(quote!(#function(bytes, at, byte, caution)));
                (call, self.out_of_line(&function, path, &keywords))
            }
            false => (quote!(), quote!()),
        };
        let (name, mode) = (format_ident!("{name}"), by_mode.map(|_| quote!(mode)));
        let mode = mode.as_slice();
        self.items.extend(quote! {
            #doc
            #inline
            fn #name(bytes: &[u8], mut at: usize, #(#mode: u16,)* caution: rt::Caution) -> rt::Match {
                let mut start;
                let action = 'token: loop {
                    start = at;
                    'slow: { #arms #otherwise }
                    break rt::SLOW;
                };
                rt::Match { action, start, end: at }
            }

            #out_of_line
        });
        Dispatch {
            call: quote!(#name(bytes, at, #(#mode,)* caution)),
            is_unexpected,
        }
    }

    /// Prints the function that chooses among a family's `exceptions`, unless none has any code.
    fn by_mode(&mut self, family: &str, exceptions: &[Exception]) -> Option<ByMode> {
        let (mut first, mut arms) = (ByteSet::EMPTY, Vec::new());
        for exception in exceptions.iter().filter(|it| !it.path.is_empty()) {
            let Exception { modes, path, .. } = exception;
            first = first | exception.first;
            let bytes = exception.first.iter();
            let actions: BTreeSet<_> = bytes.map(|byte| path.single_byte_action(byte)).collect();
            let result = if let (1, Some(&Some(action))) = (actions.len(), actions.first()) {
                let action = self.action(action);
                self.matched.clear();
                quote!((#action, at + 1))
            } else {
                let name = self.function_name(modes[0]);
                let call = self
                    .dispatch(&name, quote!(#[inline]), modes, path, None)
                    .call;
                quote!({ let found = #call; (found.action, found.end) })
            };
            let (bytes, modes) = (pattern(exception.first), mode_pattern(modes));
            arms.push(quote!((#bytes, #modes) => #result,));
        }
        if arms.is_empty() {
            return None;
        }
        let function = format_ident!("{family}_by_mode");
        self.items.extend(quote! {
            /// Returns the action and the end of a token whose first byte depends on the mode.
            #[inline(never)]
            fn #function(
                bytes: &[u8], at: usize, byte: u8, mode: u16, caution: rt::Caution,
            ) -> (rt::Action, usize) {
                match (byte, mode) { #(#arms)* _ => (rt::SLOW, at) }
            }
        });
        Some(ByMode { first, function })
    }

    /// The function `name`, which holds the arms for identifiers and then the direct-coded DFAs.
    ///
    /// An input shorter than a SIMD vector is first copied to the end of one. No scan then has to
    /// call anything, so the function saves no registers.
    fn out_of_line(&mut self, name: &Ident, path: &FastPath, keywords: &[Keywords]) -> TokenStream {
        let (mut identifiers, mut dfas) = (Vec::new(), Vec::new());
        for (arm, keywords) in path.identifiers.iter().zip(keywords) {
            identifiers.push((pattern(arm.first), self.identifier(arm, keywords)));
        }
        for dfa in &path.direct_dfas {
            let code = self.direct_dfa(dfa);
            dfas.push((pattern(dfa.first()), quote!({ #code })));
        }
        let choices = [identifiers, dfas].map(|arms| match &arms[..] {
            [] => quote!(),
            _ => {
                let arms = arms.iter().map(|(first, code)| quote!(#first => #code));
                quote!(match byte { #(#arms)* _ => {} })
            }
        });
        let doc = doc(&format!(
            "Matches {}. Returns the action and the token's end.",
            self.take_matched()
        ));
        let body = quote! {
            let action = 'token: {
                'slow: { #(#choices)* }
                rt::SLOW
            };
            (action, at)
        };
        if self.input.plan.fast.is_all_inlined() {
            return quote! {
                #doc
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(bytes: &[u8], mut at: usize, byte: u8, caution: rt::Caution) -> (rt::Action, usize) {
                    #body
                }
            };
        }
        let padded = format_ident!("{name}_padded");
        quote! {
            #doc
            #[inline(never)]
            fn #name(bytes: &[u8], mut at: usize, byte: u8, caution: rt::Caution) -> (rt::Action, usize) {
                if bytes.len() < 16 {
                    return #padded(bytes, at, byte, caution);
                }
                #body
            }

            /// The same, for an input of fewer than sixteen bytes.
            #[cold]
            #[inline(never)]
            fn #padded(bytes: &[u8], at: usize, byte: u8, caution: rt::Caution) -> (rt::Action, usize) {
                let (mut padded, shift) = ([0; 16], 16 - (bytes.len() & 15));
                padded[shift..].copy_from_slice(bytes);
                let (action, end) = #name(&padded, at + shift, byte, caution);
                (action, end - shift)
            }
        }
    }
}

/// Ends the token as `call` says, which returns an action and an end.
fn finish_with(call: TokenStream) -> TokenStream {
    quote! {
        let action;
        (action, at) = #call;
        break 'token action;
    }
}
