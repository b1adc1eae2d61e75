//! A graph as nested blocks. `break 'to_7` goes to the code of state 7, which follows that block.
//!
//! The code reads `bytes` at `at`, inside the blocks `'token` and `'slow`.

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::literals::{action, number, pattern};
use super::scans::Scans;
use crate::plan::Action;
use crate::plan::fast::{Block, DirectDfa, Jump, Miss, Step};

/// Ends the token at `at`.
fn accept(own: Action) -> TokenStream {
    let own = action(own);
    quote!(break 'token #own)
}

/// The code of `graph`, entered with `byte`, which stands at `at` and is one of its entry's.
pub(super) fn code(graph: &DirectDfa, scans: &mut Scans) -> TokenStream {
    let mut printer = Printer {
        graph,
        scans,
        loops: Vec::new(),
    };
    let entry = match &graph.entry[..] {
        [(_, only)] => printer.jump(*only),
        entry => {
            let arms = printer.arms(entry, |bytes| bytes);
            quote!(match byte { #arms })
        }
    };
    printer.blocks(entry, &graph.blocks)
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", state.index()), Span::call_site())
}

struct Printer<'a> {
    graph: &'a DirectDfa,
    scans: &'a mut Scans,
    /// The heads of the loops around the code being printed.
    loops: Vec<StateId>,
}

impl Printer<'_> {
    fn blocks(&mut self, first: TokenStream, blocks: &[Block]) -> TokenStream {
        blocks.iter().fold(first, |before, block| {
            let (to, own) = (label("to", block.state), self.block(block));
            quote!(#to: { #before } #own)
        })
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        let Some(body) = &block.body else {
            return self.node(block.state);
        };
        let wary = self.graph.nodes[&block.state].run.is_none();
        let wary = wary.then(|| self.wary(block.state));
        self.loops.push(block.state);
        let head = self.node(block.state);
        let body = self.blocks(head, body);
        self.loops.pop();
        let again = label("loop", block.state);
        quote!(#again: loop { #wary #body })
    }

    fn wary(&self, state: StateId) -> Option<TokenStream> {
        let wary = self.graph.nodes[&state].memoised;
        wary.then(|| {
            quote!(if caution.wary {
                break 'slow;
            })
        })
    }

    fn node(&mut self, state: StateId) -> TokenStream {
        let node = &self.graph.nodes[&state];
        let run = node.run.as_ref().map(|run| {
            let (wary, run) = (self.wary(state), self.scans.run(run));
            quote!(#wary #run)
        });
        let step = match &node.step {
            Step::Text(text, jump) => {
                let (all_but_one, jump) = (number(text.len() - 1), self.jump(*jump));
                let text = Literal::byte_string(text);
                quote! {
                    if !rt::has(bytes, at, #text) { break 'slow; }
                    at += #all_but_one;
                    #jump
                }
            }
            Step::Branch { branches, at_end } => {
                let end = match at_end {
                    Jump::Slow(_) => quote!(None => break 'slow,),
                    _ => {
                        let end = self.jump(*at_end);
                        quote!(None if caution.partial => break 'slow, None => #end,)
                    }
                };
                let arms = self.arms(branches, |bytes| quote!(Some(#bytes)));
                quote!(match bytes.get(at) { #end #arms })
            }
        };
        quote!(#run #step)
    }

    /// An arm for each branch. The largest is the wildcard.
    fn arms(
        &self,
        branches: &[(ByteSet, Jump)],
        wrap: fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let is_slow = |jump| matches!(jump, Jump::Slow(_));
        let largest = branches.iter().max_by_key(|(bytes, _)| bytes.len());
        let rest = largest.map_or(Jump::Slow(Miss::Backtrack), |branch| branch.1);
        let own = branches
            .iter()
            .filter(|(_, jump)| *jump != rest && !(is_slow(*jump) && is_slow(rest)));
        let arms = own.map(|&(bytes, jump)| {
            let (bytes, jump) = (wrap(pattern(bytes)), self.jump(jump));
            quote!(#bytes => #jump,)
        });
        let rest = self.jump(rest);
        quote!(#(#arms)* _ => #rest,)
    }

    fn jump(&self, jump: Jump) -> TokenStream {
        let onward = match jump {
            Jump::Slow(_) => return quote!(break 'slow),
            Jump::Accept(own) => return accept(own),
            Jump::Take(own) => accept(own),
            Jump::To(state) if self.loops.contains(&state) => {
                let again = label("loop", state);
                quote!(continue #again)
            }
            Jump::To(state) => {
                let to = label("to", state);
                quote!(break #to)
            }
        };
        quote!({ at += 1; #onward })
    }
}
