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
    let items = match errors.keep(syn::parse2(input.clone()).map_err(Diagnostic::from)) {
        Some(item) => {
            let items = compile(&item, &mut errors);
            errors.keep(items)
        }
        None => stand_in(input),
    };
    let errors = errors.into_vec();
    errors
        .iter()
        .map(Diagnostic::to_compile_error)
        .chain(items)
        .collect()
}

/// An impl with no rules for an enum with a syntax error, so that the code which uses it adds no
/// errors.
fn stand_in(input: TokenStream) -> Option<TokenStream> {
    let (mut item, _) = crate::parse::salvage(input).ok()?;
    if let syn::Data::Enum(data) = &mut item.data {
        data.variants.clear();
    }
    compile(&item, &mut Diagnostics::default()).ok()
}

fn compile(input: &DeriveInput, errors: &mut Diagnostics) -> Result<TokenStream> {
    let (mut definition, options) = parse::definition(input, errors)?;
    let checked = check::check(&mut definition, &options, errors);
    let plan = Plan::new(&definition, &checked);
    Ok(emit::items(&definition, &options, &checked, &plan))
}
