//! `after` and `not_after`: which previous tokens let a rule match.
//!
//! The lexer does not remember the previous token itself, only its *class*. Two variants are in one
//! class if no rule tells them apart. With the single key `not_after = operand` there are two
//! classes: the operands, and the other variants together with the start of the input.

use std::collections::{BTreeMap, BTreeSet};

use super::tokens::Names;
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Definition, Rule, VariantId};

/// The number of a class of previous tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenClass(pub u8);

impl TokenClass {
    /// The class at the start of the input, where there is no previous token.
    pub const START: Self = Self(0);

    /// The number as an index.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The resolved `after` and `not_after` of one rule. The default allows every previous token.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Context {
    after: Option<BTreeSet<VariantId>>,
    not_after: BTreeSet<VariantId>,
}

impl Context {
    /// Returns `None` if a key of `rule` has an error.
    pub fn of(rule: &Rule, names: &Names, errors: &mut Diagnostics) -> Option<Self> {
        let mut resolve = |set, key| names.resolve(set, key, errors);
        let after = rule.after.as_ref().map(|set| resolve(set, "after"));
        let not_after = rule.not_after.as_ref().map(|set| resolve(set, "not_after"));
        Some(Self {
            after: match after {
                Some(after) => Some(after?),
                None => None,
            },
            not_after: not_after.unwrap_or(Some(BTreeSet::new()))?,
        })
    }

    pub fn allows_all(&self) -> bool {
        self.after.is_none() && self.not_after.is_empty()
    }

    /// Whether the rule is active after `previous`, which is `None` at the start of the input.
    pub fn allows(&self, previous: Option<VariantId>) -> bool {
        let Some(previous) = previous else {
            return self.after.is_none();
        };
        self.after
            .as_ref()
            .is_none_or(|set| set.contains(&previous))
            && !self.not_after.contains(&previous)
    }
}

/// The partition of the variants into classes.
pub(super) struct Classes {
    /// The class of each variant, or `None` for trivia.
    pub of_variant: Vec<Option<TokenClass>>,
    /// The first member of each class. That of [`TokenClass::START`] is `None`.
    pub examples: Vec<Option<VariantId>>,
}

impl Classes {
    /// One class, for a lexer in which no rule depends on the previous token.
    pub fn single(definition: &Definition) -> Self {
        let variants = definition.variants.iter();
        Self {
            of_variant: variants
                .map(|v| (!v.is_trivia()).then_some(TokenClass::START))
                .collect(),
            examples: vec![None],
        }
    }

    /// The fewest classes that keep apart what `contexts` tell apart.
    pub fn new<'c>(
        definition: &Definition,
        contexts: impl Iterator<Item = &'c Context>,
    ) -> Result<Self> {
        let contexts: BTreeSet<_> = contexts.filter(|c| !c.allows_all()).collect();
        let signature = |previous| {
            contexts
                .iter()
                .map(|c| c.allows(previous))
                .collect::<Vec<_>>()
        };
        let mut classes = Self::single(definition);
        let mut known = BTreeMap::from([(signature(None), 0)]);
        for (index, class) in classes.of_variant.iter_mut().enumerate() {
            let (Some(class), variant) = (class, Some(VariantId(index))) else {
                continue;
            };
            let number = *known.entry(signature(variant)).or_insert_with(|| {
                classes.examples.push(variant);
                classes.examples.len() - 1
            });
            *class = u8::try_from(number).map(TokenClass).map_err(|_| {
                let message =
                    "`after` and `not_after` tell more than 256 kinds of previous token apart";
                Diagnostic::new(definition.ident.span(), message)
                    .with_help("name the same groups in several rules, or use modes")
            })?;
        }
        Ok(classes)
    }
}
