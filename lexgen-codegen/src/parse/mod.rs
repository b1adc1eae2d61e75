//! The pass that reads the attributes of an enum into a [`Definition`].

mod declaration;
mod field;
pub(crate) mod keys;
mod layout;
pub(crate) mod rule;
pub(crate) mod settings;
mod variant;

pub use declaration::declaration;
pub(crate) use declaration::salvage;

use lexgen_core::grammar::Form;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Member, Meta};

use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Definition, Dialect, Settings, VariantId};

pub(crate) fn definition(input: &DeriveInput, errors: &mut Diagnostics) -> Result<Definition> {
    let Data::Enum(data) = &input.data else {
        let message = "`Lexer` can be derived only for an enum, with a variant for each token";
        return Err(Diagnostic::new(input.ident.span(), message));
    };
    let mut settings = Settings::default();
    let mut rules = Vec::new();
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            settings::parse(attribute, &mut settings, &mut rules, errors);
        } else if rule_form(attribute).is_some() {
            let message = "a rule belongs on a variant";
            let help = "to match text and drop it, write `#[lexer(skip \"...\")]`";
            errors.add(attribute.path().span(), message).help(help);
        }
    }

    let mut variants = Vec::new();
    for variant in &data.variants {
        let (variant, its_rules) = variant::parse(variant, VariantId(variants.len()), errors);
        variants.push(variant);
        rules.extend(its_rules);
    }
    Ok(Definition {
        dialect: Dialect::Native,
        vis: input.vis.clone(),
        ident: input.ident.clone(),
        generics: input.generics.clone(),
        settings,
        variants,
        rules,
        is_complete: errors.count() == 0,
        has_syntax_error: false,
    })
}

/// The definition of an enum with a syntax error. It has what code that uses the lexer may name, but
/// no rule of it will be compiled. Its other errors are left until the syntax is fixed.
pub(crate) fn stand_in(salvaged: &DeriveInput) -> Result<Definition> {
    let mut definition = definition(salvaged, &mut Diagnostics::default())?;
    definition.has_syntax_error = true;
    definition.settings.layout = None;
    for rule in &mut definition.rules {
        rule.is_complete = false;
    }
    Ok(definition)
}

/// Each field with its name or its number.
pub(crate) fn members(fields: &Fields) -> impl Iterator<Item = (&syn::Field, Member)> {
    fields.iter().enumerate().map(|(index, field)| {
        let name = field.ident.clone();
        (field, name.map_or_else(|| index.into(), Member::Named))
    })
}

pub(crate) fn rule_form(attribute: &Attribute) -> Option<Form> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some(Form::Literal),
        name if name == "regex" => Some(Form::Regex),
        _ => None,
    }
}

/// Whether `meta` is one of the derive's attributes.
pub(crate) fn is_ours(meta: &Meta) -> bool {
    ["lexer", "token", "regex"]
        .iter()
        .any(|name| meta.path().is_ident(name))
}

/// Removes the derive's attributes from the enum, its variants and their fields.
pub(crate) fn remove_attributes(item: &mut DeriveInput) {
    let remove = |attributes: &mut Vec<Attribute>| attributes.retain(|a| !is_ours(&a.meta));
    remove(&mut item.attrs);
    if let Data::Enum(data) = &mut item.data {
        for variant in &mut data.variants {
            remove(&mut variant.attrs);
            for field in &mut variant.fields {
                remove(&mut field.attrs);
            }
        }
    }
}

/// The settings in the attributes of an enum. Their errors are left for the derive to report.
pub(crate) fn settings_of(attributes: &[Attribute]) -> Settings {
    let mut found = Settings::default();
    for attribute in attributes.iter().filter(|a| a.path().is_ident("lexer")) {
        settings::parse(
            attribute,
            &mut found,
            &mut Vec::new(),
            &mut Diagnostics::default(),
        );
    }
    found
}
