//! Checks a logos enum for the errors that logos would report, and builds its automaton.

mod generics;
mod patterns;
mod respell;
mod ties;
mod unit;

use crate::automata::{self, Checked};
use crate::check::modes::Modes;
use crate::check::{Constructor, valid_rules};
use crate::diagnostic::Diagnostics;
use crate::logos::Options;
use crate::model::{Definition, Rule};

/// Also sets `definition.settings.unit`, since the patterns may decide between text and bytes.
pub(crate) fn check(
    definition: &mut Definition,
    options: &Options,
    errors: &mut Diagnostics,
) -> Checked {
    generics::check(definition, options, errors);
    let expanded = patterns::expand(definition, errors);
    let unit = unit::of(definition, options, &expanded, errors);
    let has_byte_classes = unit::is_older_byte_source(definition, options, unit);
    definition.settings.unit = Some(unit);
    let lowered = patterns::lower(definition, options, has_byte_classes, &expanded, errors);
    let constructors = definition.rules.iter();
    let constructors = constructors
        .map(|r| constructor(definition, r, errors))
        .collect();
    let modes = Modes::new(definition, errors);
    let valid = valid_rules(definition, modes, lowered, constructors, errors);
    let checked = automata::build(definition, valid, errors);
    ties::report(definition, &checked, errors);
    checked
}

fn constructor(definition: &Definition, rule: &Rule, errors: &mut Diagnostics) -> Constructor {
    let Some(variant) = definition.variant(rule) else {
        return Constructor::Skip;
    };
    match (&variant.fields[..], &rule.callback) {
        ([], _) => Constructor::Unit,
        ([only], None) if only.name().is_none() => Constructor::WholeMatch,
        ([only], Some(_)) if only.name().is_none() => Constructor::ByCallback,
        _ => {
            let message = format!(
                "`{}` has a rule, so it can have no field or one unnamed field",
                variant.ident
            );
            let help = "make the field a tuple or a struct, and return that from a callback";
            errors.add(rule.pattern.span, message).help(help);
            Constructor::Unfit
        }
    }
}
