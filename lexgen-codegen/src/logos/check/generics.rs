//! Checks `lifetime = ...` and `type T = ...` against the enum's parameters.

use crate::diagnostic::Diagnostics;
use crate::logos::{Options, SourceLifetime};
use crate::model::Definition;

pub(super) fn check(definition: &Definition, options: &Options, errors: &mut Diagnostics) {
    let Definition {
        ident, generics, ..
    } = definition;
    let mut lifetimes = generics.lifetimes().map(|param| &param.lifetime);
    match &options.lifetime {
        None => {
            if let Some(second) = lifetimes.nth(1) {
                let message = format!(
                    "`{ident}` has several lifetimes, and any of them could be the source's"
                );
                let help = format!(
                    "name it, as in `#[logos(lifetime = {second})]`, or write `#[logos(lifetime = none)]`"
                );
                errors.add(second.span(), message).help(help);
            }
        }
        Some(SourceLifetime::Declared(named)) if !lifetimes.any(|param| param == named) => {
            errors.add(named.span(), format!("`{ident}` has no lifetime `{named}`"));
        }
        Some(_) => {}
    }
    for (name, _) in &options.types {
        if !generics.type_params().any(|param| param.ident == *name) {
            let message = format!("`{ident}` has no type parameter `{name}`");
            errors.add(name.span(), message);
        }
    }
    for syn::TypeParam { ident: name, .. } in generics.type_params() {
        if !options.types.iter().any(|(known, _)| known == name) {
            let message = format!("the lexer needs a concrete type for `{name}`");
            let help = format!("give it one with `#[logos(type {name} = ...)]`");
            errors.add(name.span(), message).help(help);
        }
    }
}
