//! The enum's own `allow`s, which do not reach the code that is generated beside it.

use std::collections::BTreeSet;

use proc_macro2::TokenTree;
use syn::{Attribute, DataEnum, Meta};

/// The lints that generated code can raise on the user's words, and the groups that hold them.
const CARRIED: [&str; 4] = ["dead_code", "deprecated", "unused", "warnings"];

/// Those of them that are allowed on the enum, on a variant or on a field.
pub(super) fn allowed(on_enum: &[Attribute], data: &DataEnum) -> BTreeSet<&'static str> {
    let inside = data.variants.iter().flat_map(|variant| {
        let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
        variant.attrs.iter().chain(on_fields)
    });
    let mut found = BTreeSet::new();
    for attribute in on_enum.iter().chain(inside) {
        if let Meta::List(list) = &attribute.meta
            && (list.path.is_ident("allow") || list.path.is_ident("expect"))
        {
            for tree in list.tokens.clone() {
                if let TokenTree::Ident(name) = tree {
                    found.extend(CARRIED.into_iter().find(|lint| name == lint));
                }
            }
        }
    }
    found
}
