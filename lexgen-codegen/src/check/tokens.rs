//! Resolves the names of variants and groups, for `after`, `not_after` and `layout`.

use std::collections::{BTreeMap, BTreeSet};

use syn::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics, Result, suggest};
use crate::model::{Definition, TokenSet, VariantId};

/// The variants and groups of an enum, by name.
pub(super) struct Names<'d> {
    definition: &'d Definition,
    variants: BTreeMap<String, VariantId>,
    groups: BTreeMap<String, Vec<VariantId>>,
}

impl<'d> Names<'d> {
    pub fn new(definition: &'d Definition) -> Self {
        let variants = definition.variants.iter().enumerate();
        let groups = definition.groups().into_iter();
        Self {
            definition,
            variants: variants
                .map(|(index, variant)| (variant.ident.unraw().to_string(), VariantId(index)))
                .collect(),
            groups: groups.map(|g| (g.name.to_string(), g.members)).collect(),
        }
    }

    /// The variant called `name`.
    pub fn variant(&self, name: &Ident) -> Result<VariantId> {
        let text = name.unraw().to_string();
        self.variants.get(&text).copied().ok_or_else(|| {
            let known = self.variants.keys().map(String::as_str);
            let help = suggest(
                &text,
                known,
                format!("add the variant `{name}` to the enum"),
            );
            Diagnostic::new(name.span(), format!("there is no variant `{name}`")).with_help(help)
        })
    }

    /// The variants that `set` names, without trivia. Returns `None` if a name has an error.
    /// `key` is the key that passes over trivia.
    pub fn resolve(
        &self,
        set: &TokenSet,
        key: &str,
        errors: &mut Diagnostics,
    ) -> Option<BTreeSet<VariantId>> {
        let mut all = Some(BTreeSet::new());
        for name in &set.0 {
            match (self.members(name, key), &mut all) {
                (Ok(members), Some(all)) => all.extend(members),
                (Ok(_), None) => {}
                (Err(error), _) => {
                    // Otherwise the attribute that did not parse may have defined the group.
                    if self.definition.is_complete {
                        errors.push(error);
                    }
                    all = None;
                }
            }
        }
        all
    }

    fn members(&self, name: &Ident, key: &str) -> Result<Vec<VariantId>> {
        let text = name.unraw().to_string();
        let error = |message: String, help: &str| {
            Err(Diagnostic::new(name.span(), message).with_help(help))
        };
        let mut members = match (self.variants.get(&text), self.groups.get(&text)) {
            (Some(&variant), None) => vec![variant],
            (None, Some(members)) => members.clone(),
            (Some(_), Some(_)) => {
                return error(
                    format!("`{name}` is both a variant and a group"),
                    "rename the group",
                );
            }
            (None, None) => {
                let known = self.variants.keys().chain(self.groups.keys());
                let fix = format!("for a group, put `#[lexer(group = {name})]` on its variants");
                let help = suggest(&text, known.map(String::as_str), fix);
                return error(format!("there is no variant or group `{name}`"), &help);
            }
        };
        members.retain(|id| !self.definition.variants[id.0].is_trivia());
        if members.is_empty() {
            let message = format!("`{key}` passes over trivia, so it never sees `{name}`");
            return error(
                message,
                "remove the name here, or remove `trivia` from the variant",
            );
        }
        Ok(members)
    }
}
