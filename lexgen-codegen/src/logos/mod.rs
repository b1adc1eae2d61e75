//! The dialect of `lexgen-logos`: logos's attributes in, an impl of its trait out.
//!
//! This folder has the dialect's own `parse`, `check` and `emit`. They fill the same
//! [`Definition`](crate::model::Definition) as the native derive, and share its automata, its plan
//! and the code that prints the plan.

mod check;
mod emit;
mod parse;

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use syn::{DeriveInput, Expr, Ident, Lifetime, Type};

use crate::diagnostic::{Diagnostic, Diagnostics, Result};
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
    /// The indexes of the rules that have `ignore(ascii_case)`.
    pub ascii_folded: BTreeSet<usize>,
}

/// The value of `lifetime = ...`, which names the lifetime of the source.
pub(crate) enum SourceLifetime {
    /// A lifetime parameter of the enum.
    Declared(Lifetime),
    /// `none`: the enum does not borrow from the source.
    Apart,
}

/// `#[derive(Logos)]`.
pub fn derive(input: TokenStream) -> TokenStream {
    let mut errors = Diagnostics::default();
    let input = syn::parse2(input).map_err(Diagnostic::from);
    let items = input.and_then(|input| compile(&input, &mut errors));
    let items = errors.keep(items);
    let errors = errors.into_vec();
    errors
        .iter()
        .map(Diagnostic::to_compile_error)
        .chain(items)
        .collect()
}

fn compile(input: &DeriveInput, errors: &mut Diagnostics) -> Result<TokenStream> {
    let (mut definition, options) = parse::definition(input, errors)?;
    let checked = check::check(&mut definition, &options, errors);
    let plan = Plan::new(&definition, &checked);
    Ok(emit::items(&definition, &options, &checked, &plan))
}
