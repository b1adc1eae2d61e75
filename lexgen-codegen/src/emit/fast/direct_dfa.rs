//! Prints a direct-coded DFA as nested labelled blocks, since Rust has no `goto`.
//!
//! The code of state 7 follows the block `'state_7`, so `break 'state_7` jumps forward to it. A
//! state that heads a cycle is a loop, and `continue 'loop_7` jumps back to it. For `[0-9]+\.?`:
//!
//! ```text
//! at += 1;
//! at = scan_0(bytes, at);
//! match rt::byte(bytes, at) {
//!     None if caution.partial => break 'slow,
//!     Some(b'.') => { at += 1; break 'token action::Number }
//!     _ => break 'token action::Number,
//! }
//! ```

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Printer;
use crate::emit::literals::{number, pattern};
use crate::plan::fast::{Block, DirectDfa, Jump, Miss, Step};

impl Printer<'_> {
    /// The code of `dfa`. It is entered with one of the DFA's first bytes in `byte` and at `at`.
    pub(super) fn direct_dfa(&mut self, dfa: &DirectDfa) -> TokenStream {
        let mut states = States {
            printer: self,
            dfa,
            loops: Vec::new(),
        };
        match (&dfa.entry[..], &dfa.blocks[..]) {
            ([(_, Jump::To(state))], [first, others @ ..]) if first.state == *state => {
                let first = states.block(first);
                states.blocks(quote!(at += 1; #first), others)
            }
            (entry, blocks) => {
                let entry = states.choice(quote!(byte), entry, None);
                states.blocks(entry, blocks)
            }
        }
    }
}

/// While the memo of failed scans is active, a memoised state must run in the table-driven loop,
/// which consults the memo. That keeps lexing linear.
pub(super) fn memo_check(is_memoised: bool) -> Option<TokenStream> {
    is_memoised.then(|| quote! { if caution.wary { break 'slow; } })
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", state.index()), Span::call_site())
}

/// Whether two jumps print the same code.
fn is_same(a: Jump, b: Jump) -> bool {
    a == b || a.is_slow() && b.is_slow()
}

struct States<'a, 'b> {
    printer: &'a mut Printer<'b>,
    dfa: &'a DirectDfa,
    /// The heads of the loops around the code being printed.
    loops: Vec<StateId>,
}

impl States<'_, '_> {
    /// `first`, followed by `blocks`. Each block's label encloses all the code before it.
    fn blocks(&mut self, first: TokenStream, blocks: &[Block]) -> TokenStream {
        blocks.iter().fold(first, |before, block| {
            let (label, code) = (label("state", block.state), self.block(block));
            quote!(#label: { #before } #code)
        })
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        let Some(body) = &block.body else {
            return self.node(block.state);
        };
        let node = &self.dfa.nodes[&block.state];
        let memo_check = memo_check(node.memoised && node.run.is_none());
        self.loops.push(block.state);
        let head = self.node(block.state);
        let body = self.blocks(head, body);
        self.loops.pop();
        let label = label("loop", block.state);
        quote!(#label: loop { #memo_check #body })
    }

    fn node(&mut self, state: StateId) -> TokenStream {
        let node = &self.dfa.nodes[&state];
        let run = node.run.as_ref().map(|run| {
            let (memo_check, run) = (memo_check(node.memoised), self.printer.scans.run(run));
            quote!(#memo_check #run)
        });
        let step = match &node.step {
            Step::Text(text, jump) => {
                let jump = self.jump(*jump, text.len());
                let text = Literal::byte_string(text);
                quote!(if !rt::has(bytes, at, #text) { break 'slow; } #jump)
            }
            Step::Branch { branches, at_end } => {
                self.choice(quote!(rt::byte(bytes, at)), branches, Some(*at_end))
            }
        };
        quote!(#run #step)
    }

    /// A `match` on `byte`, in which the largest branch is the wildcard. With `at_end`, which is the
    /// jump at the end of the input, `byte` is an `Option`.
    fn choice(
        &mut self,
        byte: TokenStream,
        branches: &[(ByteSet, Jump)],
        at_end: Option<Jump>,
    ) -> TokenStream {
        let largest = branches.iter().max_by_key(|(bytes, _)| bytes.len());
        let usual = largest.map_or(Jump::Slow(Miss::Backtrack), |branch| branch.1);
        let mut arms = Vec::new();
        if let Some(at_end) = at_end {
            if !at_end.is_slow() {
                arms.push(quote!(None if caution.partial => break 'slow,));
            }
            if !is_same(at_end, usual) {
                arms.push(self.arm(quote!(None), at_end));
            }
        }
        let mut merged: Vec<(ByteSet, Jump)> = Vec::new();
        for &(bytes, jump) in branches.iter().filter(|it| !is_same(it.1, usual)) {
            match merged.iter_mut().find(|known| is_same(known.1, jump)) {
                Some(known) => known.0 = known.0 | bytes,
                None => merged.push((bytes, jump)),
            }
        }
        for (bytes, jump) in merged {
            let bytes = pattern(bytes);
            let pattern = at_end.map_or(bytes.clone(), |_| quote!(Some(#bytes)));
            arms.push(self.arm(pattern, jump));
        }
        if arms.is_empty() {
            return self.jump(usual, 1);
        }
        let usual = self.arm(quote!(_), usual);
        quote!(match #byte { #(#arms)* #usual })
    }

    fn arm(&mut self, pattern: TokenStream, jump: Jump) -> TokenStream {
        let code = self.jump(jump, 1);
        match jump {
            Jump::To(_) | Jump::Take(_) => quote!(#pattern => { #code }),
            _ => quote!(#pattern => #code,),
        }
    }

    /// The statements of `jump`, which takes `length` bytes if it takes any.
    fn jump(&mut self, jump: Jump, length: usize) -> TokenStream {
        let length = number(length);
        match jump {
            Jump::Slow(_) => quote!(break 'slow),
            Jump::Accept(action) => {
                let action = self.printer.action(action);
                quote!(break 'token #action)
            }
            Jump::Take(action) => {
                let action = self.printer.action(action);
                quote!(at += #length; break 'token #action)
            }
            Jump::To(state) if self.loops.contains(&state) => {
                let label = label("loop", state);
                quote!(at += #length; continue #label)
            }
            Jump::To(state) => {
                let label = label("state", state);
                quote!(at += #length; break #label)
            }
        }
    }
}
