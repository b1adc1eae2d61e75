//! Prints numbers, byte patterns and tables.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::bytes::ByteSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::plan::Table;

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

/// The pattern that matches the members of a set that is not empty.
pub(super) fn pattern(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(low, high)| {
        let (first, last) = (byte(low), byte(high));
        if low == high {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#ranges)|*)
}

/// All tables share one `static`, so that the code that reads them needs only one base register.
pub(super) struct Statics {
    name: Ident,
    bytes: Vec<u8>,
    /// Equal tables are stored once.
    known: BTreeMap<Table, usize>,
    /// A constant for each table: the index of its first entry.
    starts: TokenStream,
    /// The names of those constants.
    declared: BTreeSet<Ident>,
}

impl Statics {
    pub fn new(name: &str) -> Self {
        Self {
            name: format_ident!("{name}"),
            bytes: Vec::new(),
            known: BTreeMap::new(),
            starts: TokenStream::new(),
            declared: BTreeSet::new(),
        }
    }

    /// Declares `table`, and returns a printer of expressions that read it.
    pub fn table(&mut self, name: &str, table: &Table) -> Reader {
        let (name, width) = (format_ident!("{}", name.to_uppercase()), table.width);
        let first = *self.known.entry(table.clone()).or_insert_with(|| {
            let first = self.bytes.len().div_ceil(width);
            self.bytes.resize(first * width, 0);
            self.bytes.extend(&table.bytes);
            first
        });
        let first = number(first);
        if self.declared.insert(name.clone()) {
            self.starts.extend(quote!(const #name: usize = #first;));
        }
        let all = self.name.clone();
        Reader { all, name, width }
    }

    /// Declares `table`, and returns an expression for its entry at `index`, as a `usize`.
    pub fn read(&mut self, name: &str, table: &Table, index: TokenStream) -> TokenStream {
        self.table(name, table).at(index)
    }
}

impl ToTokens for Statics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            name,
            bytes,
            starts,
            ..
        } = self;
        let (length, text) = (number(bytes.len()), Literal::byte_string(bytes));
        tokens.extend(quote! {
            #starts

            /// Every table. The constants above are their first indexes, in units of their entries.
            static #name: [u8; #length] = *#text;
        });
    }
}

/// A declared table.
pub(super) struct Reader {
    all: Ident,
    name: Ident,
    width: usize,
}

impl Reader {
    /// The entry at `index`, as a `u64`, or as a `u128` if it is that wide.
    pub fn word_at(&self, index: TokenStream) -> TokenStream {
        let (Self { all, name, .. }, width) = (self, number(self.width));
        match self.width {
            16 => quote!(rt::key(&#all, #name + #index)),
            _ => quote!(rt::entry::<#width>(&#all, #name + #index)),
        }
    }

    /// The entry at `index`, as a `usize`.
    pub fn at(&self, index: TokenStream) -> TokenStream {
        let (Self { all, name, .. }, word) = (self, self.word_at(index.clone()));
        match self.width {
            1 => quote!((#all[#name + #index] as usize)),
            _ => quote!((#word as usize)),
        }
    }
}
