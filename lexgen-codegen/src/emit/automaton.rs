//! Prints the module `__automaton`. It holds the fast path, and the functions through which the
//! runtime's table-driven loop reads the DFA's tables.

use lexgen_core::syntax::{Neighbour, Unit};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::literals::{Statics, number};
use super::{Input, fast, records};
use crate::plan::{LabelKind, NonAscii, Ranges, Tables, Transitions};

pub(crate) fn module(input: Input) -> TokenStream {
    let mut statics = Statics::new("TABLES");
    let tables = &input.plan.tables;
    let constants = constants(input);
    let batch = super::batch::constant(input.plan);
    let (find, fast_path) = fast::functions(input, &mut statics);
    let transitions = transitions(tables, &mut statics);
    let classes = classes(tables, &mut statics);
    let labels = labels(tables, &mut statics);
    let names = names(input);
    let machine = super::machine::items(input, &mut statics);
    let records = records::items(input, &mut statics);
    let (preparation, runtime) = runtime(&input.definition.settings.library());
    quote! {
        #preparation

        mod __automaton {
            use ::core::option::Option::{self, None, Some};
            #runtime

            pub struct Automaton;

            impl rt::Automaton for Automaton {
                #constants
                #batch
                #find
                #transitions
                #classes
                #labels
                #names
                #machine
            }

            #fast_path
            #records
            #statics
        }
    }
}

/// The code that imports the runtime as `rt`: the part before the automaton's module, and the part
/// inside it.
fn runtime(library: &syn::Path) -> (TokenStream, TokenStream) {
    if library.leading_colon.is_some() {
        return (quote!(), quote!(use #library::__v2 as rt;));
    }
    // A relative path may start with a name that is local to a function. A nested module cannot see
    // such a name, but it can see a macro that is defined there.
    (
        quote!(__rt::define_import!(__v2);),
        quote!(__lexgen_import!();),
    )
}

fn constants(input: Input) -> TokenStream {
    let Input {
        definition,
        checked,
        plan,
    } = input;
    let (tables, alphabet) = (&plan.tables, &checked.lexer_dfa.alphabet);
    let has_modes = checked.modes.len() > 1
        || definition.settings.modes.is_some()
        || checked.rules.iter().any(|rule| rule.change.is_some());
    let modes = if has_modes {
        quote!(ModeStack)
    } else {
        quote!(OneMode)
    };
    let reading = match (alphabet.unit(), alphabet.words()) {
        (Unit::Char, _) => quote!(Chars),
        (Unit::Byte, None) => quote!(Bytes),
        (Unit::Byte, Some(_)) => quote!(BytesInWords),
    };
    let [words, classes, states, memoised] = [
        tables.memoised.div_ceil(64),
        alphabet.count(),
        tables.states,
        tables.memoised,
    ]
    .map(number);
    let (look_ahead, look_behind) = (tables.candidates.is_some(), tables.neighbours.is_some());
    let units = number(plan.actions.units.len());
    let first_reader = number(plan.actions.first_reader.0.into());
    quote! {
        type States = [u64; #words];
        type Modes = rt::#modes;

        const READING: rt::Reading = rt::Reading::#reading;
        const CLASSES: usize = #classes;
        const STATES: usize = #states;
        const MEMOISED: usize = #memoised;
        const LOOKS_AHEAD: bool = #look_ahead;
        const LOOKS_BEHIND: bool = #look_behind;
        const UNITS: rt::Action = #units;
        const FIRST_READER: rt::Action = #first_reader;
    }
}

/// An expression for the number of the [`Neighbour`] that `side` is. `side` holds a class, or `None`
/// at the edge of the input, and `of_class` gives the number for the variable `class`.
pub(super) fn neighbour(side: TokenStream, of_class: &TokenStream) -> TokenStream {
    let edge = number(Neighbour::Edge as usize);
    quote!(match #side { Some(class) => #of_class, None => #edge })
}

/// An expression for the number of the [`Neighbour`] in the variable `before`, if any rule tells them
/// apart.
pub(super) fn neighbour_before(tables: &Tables, statics: &mut Statics) -> Option<TokenStream> {
    let of_class = statics.read("neighbours", tables.neighbours.as_ref()?, quote!(class));
    Some(neighbour(quote!(before), &of_class))
}

/// `Automaton::start` and `Automaton::next`.
fn transitions(tables: &Tables, statics: &mut Statics) -> TokenStream {
    let side = neighbour_before(tables, statics).into_iter();
    let sides = number(Neighbour::ALL.len());
    let index = quote!(mode as usize * #sides #(+ #side)*);
    let start = statics.read("starts", &tables.starts, index);
    let next = match &tables.transitions {
        Transitions::Dense(rows) => {
            statics.read("rows", rows, quote!(state * Self::CLASSES + class))
        }
        Transitions::Sparse {
            rows,
            row_of,
            first_exception,
            classes,
            targets,
        } => {
            let row = statics.read("row_of", row_of, quote!(state));
            let usual = statics.read("rows", rows, quote!(#row * Self::CLASSES + class));
            let first = statics.table("first_exception", first_exception);
            let (from, to) = (first.at(quote!(state)), first.at(quote!(state + 1)));
            let exceptional = statics.read("exception_classes", classes, quote!(exception));
            let target = statics.read("exception_targets", targets, quote!(exception));
            quote! {
                let mut exception = #from;
                while exception < #to {
                    if #exceptional == class {
                        return #target;
                    }
                    exception += 1;
                }
                #usual
            }
        }
    };
    quote! {
        #[inline]
        fn start(mode: u16, before: Option<usize>) -> rt::State {
            #start
        }

        #[inline]
        fn next(state: rt::State, class: usize) -> rt::State {
            #next
        }
    }
}

/// A block that finds the value of `ranges` at `symbol`, by binary search.
fn search(name: &str, ranges: &Ranges, statics: &mut Statics) -> TokenStream {
    let count = number(ranges.starts.bytes.len() / ranges.starts.width);
    let start = statics.read(&format!("{name}_starts"), &ranges.starts, quote!(middle));
    let value = statics.read(&format!("{name}_values"), &ranges.values, quote!(low));
    quote!({
        let (mut low, mut high) = (0, #count);
        while high - low > 1 {
            let middle = (low + high) >> 1;
            if #start <= symbol as usize { low = middle } else { high = middle }
        }
        #value
    })
}

/// The functions that map a symbol to its class.
fn classes(tables: &Tables, statics: &mut Statics) -> TokenStream {
    let of_byte = statics.read("byte_classes", &tables.byte_classes, quote!(byte as usize));
    let non_ascii = match &tables.non_ascii {
        NonAscii::Same(class) => {
            let class = number(*class);
            quote!(#class)
        }
        NonAscii::Ranges(ranges) => search("non_ascii", ranges, statics),
        NonAscii::Trie {
            index,
            blocks,
            astral,
        } => {
            let block = statics.read("non_ascii_index", index, quote!((symbol >> 6) as usize));
            let class = statics.read(
                "non_ascii_blocks",
                blocks,
                quote!(#block * 64 + (symbol & 63) as usize),
            );
            let astral = search("astral", astral, statics);
            quote!(if symbol < 0x1_0000 { #class } else #astral)
        }
    };
    let first_bytes = tables.first_bytes.as_ref().map(|masks| {
        let mask = statics.table("first_bytes", masks).word_at(quote!(class));
        quote!(#[inline] fn first_bytes(class: usize) -> u64 { #mask })
    });
    let is_word = tables.words.as_ref().map(|words| {
        let value = search("word", words, statics);
        quote!(#[inline] fn is_word(symbol: u32) -> bool { 1 == #value })
    });
    quote! {
        #[inline]
        fn byte_class(byte: u8) -> usize {
            #of_byte
        }

        #[inline]
        fn non_ascii_class(symbol: u32) -> usize {
            #non_ascii
        }

        #first_bytes
        #is_word
    }
}

/// The functions that say what a state accepts.
fn labels(tables: &Tables, statics: &mut Statics) -> TokenStream {
    use LabelKind::{Accept, HoldsAtEnd, LookAhead, Skip, Within};
    let entry = statics.read("labels", &tables.labels, quote!(state));
    let [bits, mask] = [LabelKind::BITS, (1 << LabelKind::BITS) - 1].map(number);
    let [within, accept, skip, look_ahead, holds] =
        [Within, Accept, Skip, LookAhead, HoldsAtEnd].map(|kind| number(kind as usize));
    let candidate = tables.candidates.as_ref().map(|candidates| {
        let table = statics.table("candidates", candidates);
        let indexes = [
            quote!(3 * index),
            quote!(3 * index + 1),
            quote!(3 * index + 2),
        ];
        let [look_ahead, action, more] = indexes.map(|index| table.at(index));
        quote! {
            #[inline]
            fn candidate(index: usize) -> rt::Candidate {
                let next = if #more == 1 { Some(index + 1) } else { None };
                rt::Candidate { guard: #look_ahead, action: #action as rt::Action, next }
            }
        }
    });
    quote! {
        #[inline]
        fn label(state: rt::State) -> rt::Label {
            let entry = #entry;
            match entry & #mask {
                #within => rt::Label::Within(entry >> #bits),
                #accept => rt::Label::Accept((entry >> #bits) as rt::Action),
                #skip => rt::Label::Accept(rt::SKIP),
                #look_ahead => rt::Label::Guarded(entry >> #bits),
                #holds => rt::Label::HoldsAtEnd,
                _ => rt::Label::None,
            }
        }

        #candidate
    }
}

/// The names of rules and modes, for error messages.
fn names(input: Input) -> TokenStream {
    let rules = &input.plan.tables.names;
    let modes = input
        .checked
        .modes
        .iter()
        .map(|mode| mode.unraw().to_string());
    quote! {
        #[inline]
        fn rule_name(index: usize) -> &'static str {
            const NAMES: &[&str] = &[#(#rules),*];
            if index < NAMES.len() { NAMES[index] } else { "" }
        }

        #[inline]
        fn mode_name(mode: u16) -> &'static str {
            const NAMES: &[&str] = &[#(#modes),*];
            NAMES[mode as usize]
        }
    }
}
