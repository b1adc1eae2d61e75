//! The dialect of `lexgen-logos`: logos's attributes in, an impl of its trait out.
//!
//! It has a `logos` module of its own in `parse`, `check` and `emit`. They make the same
//! [`Definition`](crate::model::Definition), and share the automata, the plan and its printing.

mod check;
mod emit;
mod parse;

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use syn::{DeriveInput, Expr, Ident, Lifetime, Type};

use crate::diagnostic::Diagnostics;
use crate::plan::Plan;

/// What logos's attributes say that the native ones cannot.
#[derive(Default)]
pub(crate) struct Options {
    /// `source = ...`
    pub source: Option<Type>,
    /// The callback of `error(...)`.
    pub on_error: Option<Expr>,
    /// `lifetime = ...`
    pub lifetime: Option<SourceLifetime>,
    /// `type T = ...`
    pub types: Vec<(Ident, Type)>,
    /// The places of the rules that have `ignore(ascii_case)`.
    pub ascii_folded: BTreeSet<usize>,
}

/// Which lifetime is the source's, where that is spelt out.
pub(crate) enum SourceLifetime {
    /// One of the enum's.
    Declared(Lifetime),
    /// None of them.
    Apart,
}

/// `#[derive(Logos)]`.
pub fn derive(input: TokenStream) -> TokenStream {
    let mut errors = Diagnostics::default();
    let items = syn::parse2(input).and_then(|input| compile(&input, &mut errors));
    let items = errors.keep(items);
    // The passes that both dialects share name the native attribute in their advice.
    let reworded = errors.into_vec().into_iter().map(|error| {
        let message = error.to_string().replace("`#[lexer(", "`#[logos(");
        syn::Error::new(error.span(), message).into_compile_error()
    });
    reworded.chain(items).collect()
}

fn compile(input: &DeriveInput, errors: &mut Diagnostics) -> syn::Result<TokenStream> {
    let (mut definition, options) = parse::definition(input, errors)?;
    let checked = check::check(&mut definition, &options, errors);
    let plan = Plan::new(&definition, &checked);
    Ok(emit::items(&definition, &options, &checked, &plan))
}
