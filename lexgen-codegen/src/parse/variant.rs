//! A variant: its rules, its fields, and its own `#[lexer(...)]`.

use lexgen_core::grammar::Form;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Token, token};

use super::keys::{self, each_in, expected, once, unknown};
use super::rule::{self, Declares};
use super::{field, members, rule_form, settings};
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Literal, ModeSet, Role, Rule, Variant, VariantId};

pub(super) const KEYS: [&str; 5] = ["name", "group", "trivia", "mode", "fallback"];

/// What the `#[lexer(...)]` attributes of one variant say.
#[derive(Default)]
struct Keys {
    name: Option<String>,
    groups: Vec<Ident>,
    modes: ModeSet,
    fallback: Option<Ident>,
}

/// Returns the variant `written`, which gets the number `id`, and its rules.
pub(super) fn parse(
    written: &syn::Variant,
    id: VariantId,
    errors: &mut Diagnostics,
) -> (Variant, Vec<Rule>) {
    let (mut keys, mut rules, mut is_complete) = (Keys::default(), Vec::new(), true);
    for attribute in &written.attrs {
        if let Some(form) = rule_form(attribute) {
            rules.extend(rule::of_attribute(
                attribute,
                Declares::Token(id, form),
                errors,
            ));
        } else if attribute.path().is_ident("lexer") {
            let errors_before = errors.count();
            each_in(attribute, errors, |input, _| keys.parse(input));
            is_complete &= errors.count() == errors_before;
        }
    }
    rules.extend(keys.fallback.map(|key| fallback_rule(id, &key)));
    for rule in &mut rules {
        // The key that did not parse may have been `mode`.
        rule.is_complete &= is_complete;
        if rule.modes.is_unset() {
            rule.modes = keys.modes.clone();
        }
    }
    let fields = members(&written.fields).map(|(f, name)| field::parse(f, name, errors));
    let mut variant = Variant::new(&written.ident, fields.collect(), &rules);
    variant.groups = keys.groups;
    if let Some(name) = keys.name {
        (variant.name, variant.has_explicit_name) = (name, true);
    }
    (variant, rules)
}

fn fallback_rule(variant: VariantId, key: &Ident) -> Rule {
    Rule {
        role: Role::Fallback,
        ..Rule::new(Some(variant), Literal::empty(key.span()), Form::Regex)
    }
}

impl Keys {
    fn parse(&mut self, input: ParseStream) -> Result<()> {
        let key = input.call(Ident::parse_any)?;
        match key.to_string().as_str() {
            "name" => once(&mut self.name, &key, keys::name(input, &key)?),
            "group" => groups(input, &key).map(|groups| self.join(groups)),
            "trivia" => keys::no_value(input, &key).map(|()| self.join([key])),
            "mode" => keys::mode_set(input, &key, &mut self.modes),
            "fallback" => {
                keys::no_value(input, &key)?;
                once(&mut self.fallback, &key, key.clone())
            }
            other => Err(misplaced(other, &key).unwrap_or_else(|| unknown(&key, &KEYS))),
        }
    }

    fn join(&mut self, groups: impl IntoIterator<Item = Ident>) {
        for group in groups.into_iter().map(|group| group.unraw()) {
            if !self.groups.contains(&group) {
                self.groups.push(group);
            }
        }
    }
}

/// Parses `= a` or `(a, b)`.
fn groups(input: ParseStream, key: &Ident) -> Result<Vec<Ident>> {
    let names = match input.peek(token::Paren) {
        true => rule::names(input).ok(),
        false => (input
            .parse::<Token![=]>()
            .and_then(|_| input.call(Ident::parse_any)))
        .ok()
        .map(|name| vec![name]),
    };
    let names = names.filter(|names| !names.is_empty() && keys::is_at_entry_end(input));
    names.ok_or_else(|| {
        expected(key, "group = name").with_help("for several groups, write `group(a, b)`")
    })
}

/// The error for a key that belongs in another attribute, if `name` is one.
fn misplaced(name: &str, key: &Ident) -> Option<Diagnostic> {
    let (owner, help) = if rule::KEYS.contains(&name) {
        (
            "a rule",
            "move it into the `#[token(...)]` or `#[regex(...)]`, after the pattern",
        )
    } else if name == "skip" {
        (
            "the enum",
            "to match text and drop it, put `#[lexer(skip \"...\")]` on the enum",
        )
    } else if settings::KEYS.contains(&name) {
        ("the enum", "move it to the `#[lexer(...)]` of the enum")
    } else if ["with", "single", "escapes"].contains(&name) {
        (
            "a field",
            "move the attribute to the field, as in `Number(#[lexer(with = f)] u32)`",
        )
    } else {
        return None;
    };
    let message = format!("`{key}` is a key of {owner}, not of a variant");
    Some(Diagnostic::new(key.span(), message).with_help(help))
}
