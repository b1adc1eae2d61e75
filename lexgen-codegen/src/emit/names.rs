//! Names for the actions, so that generated code says `action::Ident` where it means action 16.
//!
//! An action is named after the variant that it makes. If a variant has several actions, the later
//! ones are numbered: `Quote`, `Quote_2`.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Input;
use super::literals::number;
use crate::plan::Action;

/// The name of each action but [`Action::SKIP`] and [`Action::SLOW`], which the runtime names.
pub(crate) struct ActionNames(BTreeMap<Action, Ident>);

impl ActionNames {
    pub fn new(input: Input) -> Self {
        let (definition, actions) = (input.definition, &input.plan.actions);
        let units = (0..).map(Action).zip(&actions.units);
        let units = units.map(|(action, variant)| (action, Some(&definition.variants[variant.0])));
        let others = actions.others.iter().map(|&(action, rule)| {
            let rule = input.checked.written(definition, rule);
            (action, definition.variant(rule))
        });
        let mut taken = UniqueNames::default();
        let names = units.chain(others).map(|(action, variant)| {
            let mut name = variant.map_or(format_ident!("NoToken"), |it| it.ident.clone());
            if let Some(numbered) = taken.alternative(name.unraw().to_string()) {
                name = format_ident!("{numbered}");
            }
            // With the user's span, the constant would raise lints as the user's own code does.
            name.set_span(Span::call_site());
            (action, name)
        });
        Self(names.collect())
    }

    pub fn get(&self, action: Action) -> Option<&Ident> {
        self.0.get(&action)
    }

    /// The constant for `action`, as code beside the enum spells it.
    pub fn path(&self, action: Action) -> TokenStream {
        let name = &self.0[&action];
        quote!(__automaton::action::#name)
    }

    /// The constant for `action`, as code in the automaton's module spells it.
    pub fn local(&self, action: Action) -> TokenStream {
        match (action, self.get(action)) {
            (_, Some(name)) => quote!(action::#name),
            (Action::SKIP, None) => quote!(rt::SKIP),
            (_, None) => quote!(rt::SLOW),
        }
    }

    /// The module `action`, with a constant for each of `actions`.
    pub fn module(&self, actions: &BTreeSet<Action>) -> Option<TokenStream> {
        let constants = actions.iter().filter_map(|&action| {
            let (name, value) = (self.get(action)?, number(action.0.into()));
            Some(quote!(pub const #name: u16 = #value;))
        });
        let constants: TokenStream = constants.collect();
        (!constants.is_empty()).then(|| {
            quote! {
                /// The actions that code refers to. Those that only tables hold are listed in `__unit`.
                pub mod action { #constants }
            }
        })
    }
}

/// Keeps generated names apart.
#[derive(Default)]
pub(super) struct UniqueNames(BTreeSet<String>);

impl UniqueNames {
    /// Takes `name` if it is free. Otherwise takes the first free one of `name_2`, `name_3` and so
    /// on, and returns that.
    pub fn alternative(&mut self, name: String) -> Option<String> {
        if self.0.insert(name.clone()) {
            return None;
        }
        let mut numbered = (2_usize..).map(|number| format!("{name}_{number}"));
        numbered.find(|numbered| self.0.insert(numbered.clone()))
    }
}

/// `text` as a doc comment, in lines of moderate length.
pub(super) fn doc(text: &str) -> TokenStream {
    const WIDTH: usize = 80;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(format!(" {word}")),
        }
    }
    quote!(#(#[doc = #lines])*)
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn list(words: impl IntoIterator<Item = String>) -> String {
    let words: Vec<_> = words.into_iter().collect();
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}
