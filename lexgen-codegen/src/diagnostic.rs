//! Collecting errors, so that one build shows them all.

use std::fmt::Display;

use lexgen_core::syntax::nearest;
use proc_macro2::Span;
use quote::ToTokens;

#[derive(Default)]
pub(crate) struct Diagnostics(Vec<syn::Error>);

impl Diagnostics {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    /// Underlines all of `syntax`, where its span would be only its first token.
    pub fn add_on(&mut self, syntax: impl ToTokens, message: impl Display) {
        self.0.push(syn::Error::new_spanned(syntax, message));
    }

    /// The value of `result`, or `None` with its error noted.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.extend(error)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn into_vec(self) -> Vec<syn::Error> {
        self.0
    }
}

/// A line that offers the one of `known` nearest to `name`, or else `otherwise`.
pub(crate) fn suggest<'k>(
    name: &str,
    known: impl IntoIterator<Item = &'k str>,
    otherwise: impl Display,
) -> String {
    match nearest(name, known) {
        Some(meant) => format!("help: did you mean `{meant}`?"),
        None => format!("help: {otherwise}"),
    }
}

/// `items` in a sentence: "a", "a and b", "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        return last;
    }
    format!("{} and {last}", items.join(", "))
}
