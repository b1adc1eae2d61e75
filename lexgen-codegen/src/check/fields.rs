//! Checking each rule's records (its named capture groups) against its variant's fields.

use std::collections::BTreeMap;
use std::rc::Rc;

use lexgen_core::grammar;
use lexgen_core::value::Occurrence;
use syn::spanned::Spanned;

use super::delimiters::records_for_fields;
use super::field_types::{check_type, source_lifetime, source_type, spelled};
use super::record_order::{FieldRecords, field_records, positional_records};
use crate::diagnostic::{Diagnostics, suggest};
use crate::model::{Definition, Field, Holds, Role, Rule, Variant};

/// Where a rule's token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    /// A skip rule makes no token.
    Skip,
    /// The variant has no field.
    Unit,
    /// The variant's one unnamed field gets the whole match.
    WholeMatch,
    /// Records fill the variant's fields. A callback can only refuse or replace the token.
    Records,
    /// The callback returns the variant's one field.
    ByCallback,
    /// The callback returns the whole token.
    WholeByCallback,
    /// The rule does not fit its variant, and an error says so.
    Unfit,
}

/// The records of a rule that need a field, and how often each can occur.
pub(super) type Found = BTreeMap<Rc<str>, Occurrence>;

/// A rule whose regex is valid, with its records.
struct RuleRecords<'d> {
    rule: &'d Rule,
    found: Found,
    /// The record that fills each field of the variant.
    of_field: FieldRecords,
}

/// How each rule makes its token. `lowered` has `None` for a rule with a bad regex.
pub(crate) fn check(
    definition: &Definition,
    lowered: &[Option<grammar::Rule>],
    errors: &mut Diagnostics,
) -> Vec<Constructor> {
    let rules: Vec<_> = definition.rules.iter().zip(lowered).collect();
    // The rules of a variant are adjacent.
    rules
        .chunk_by(|a, b| a.0.variant == b.0.variant)
        .flat_map(|rules| check_variant(definition, rules, errors))
        .collect()
}

/// Checks the rules of one variant, or the skip rules.
fn check_variant(
    definition: &Definition,
    rules: &[(&Rule, &Option<grammar::Rule>)],
    errors: &mut Diagnostics,
) -> Vec<Constructor> {
    let variant = definition.variant(rules[0].0);
    let fields = variant.map_or(&[][..], |variant| &variant.fields);
    let in_order: Vec<_> = (rules.iter())
        .map(|(rule, lowered)| match lowered {
            Some(lowered) => positional_records(definition, rule, &lowered.regex),
            None => Vec::new(),
        })
        .collect();
    let rules: Vec<_> = (rules.iter().zip(field_records(fields, &in_order)))
        .map(|(&(rule, lowered), of_field)| {
            let found = records_for_fields(definition, rule, &lowered.as_ref()?.regex);
            Some(RuleRecords {
                rule,
                found,
                of_field,
            })
        })
        .collect();
    let mut constructors: Vec<_> = (rules.iter())
        .map(|rule| match rule {
            Some(rule) => constructor(definition, rule, errors),
            None => Constructor::Unfit,
        })
        .collect();
    let Some(variant) = variant else {
        return constructors;
    };

    // If a rule could not be read, what seems to be missing may be in that rule.
    let is_complete = definition.is_complete && !constructors.contains(&Constructor::Unfit);
    let rules_made_by = |wanted| {
        let pairs = rules.iter().zip(&constructors);
        pairs.filter_map(move |(rule, &made)| rule.as_ref().filter(|_| made == wanted))
    };
    let by_records: Vec<_> = rules_made_by(Constructor::Records).collect();
    let reads_text = !by_records.is_empty() || constructors.contains(&Constructor::WholeMatch);
    let mut fits = true;
    for (index, field) in fields.iter().enumerate() {
        if reads_text {
            fits &= check_type(definition, field, errors)
                && check_occurrences(variant, index, &by_records, is_complete, errors);
        } else if is_complete {
            report_unused_conversion(field, errors);
        }
    }
    if !fits {
        constructors.fill(Constructor::Unfit);
    }
    constructors
}

fn constructor(
    definition: &Definition,
    records: &RuleRecords,
    errors: &mut Diagnostics,
) -> Constructor {
    if !every_record_has_a_field(definition, records, errors) {
        return Constructor::Unfit;
    }
    let Some(Variant { ident, fields, .. }) = definition.variant(records.rule) else {
        return Constructor::Skip;
    };
    match (&fields[..], &records.rule.callback) {
        ([], _) => Constructor::Unit,
        ([first, others @ ..], _)
            if records.rule.role == Role::Fallback
                && (first.name().is_some() || !others.is_empty()) =>
        {
            let message = format!("a fallback has no records to fill the fields of `{ident}` from");
            let (lifetime, text) = (source_lifetime(definition), source_type(definition));
            let help =
                format!("give it no field, or one for the text: `{ident}(&{lifetime} {text})`");
            errors.add(records.rule.pattern.span, message).help(help);
            Constructor::Unfit
        }
        _ if !records.found.is_empty() => Constructor::Records,
        ([_], Some(_)) => Constructor::ByCallback,
        (_, Some(_)) => Constructor::WholeByCallback,
        ([only], None) if only.name().is_none() => Constructor::WholeMatch,
        // The fields are named, or other rules have their records, which are absent from this one.
        _ if records.of_field.iter().any(Option::is_some) => Constructor::Records,
        _ => {
            let message =
                format!("`{ident}` has several unnamed fields, and nothing to fill them from");
            let help = "give the regex a record for each, in order, as in `(?<a>...)` and \
                        `(?<b>...)`; or add a callback that returns the whole token";
            errors.add(ident.span(), message).help(help);
            Constructor::Unfit
        }
    }
}

fn every_record_has_a_field(
    definition: &Definition,
    records: &RuleRecords,
    errors: &mut Diagnostics,
) -> bool {
    let RuleRecords { rule, found, .. } = records;
    let names = || records.of_field.iter().flatten();
    let earlier_errors = errors.count();
    for (record, &occurrence) in found {
        if names().all(|name| name != record) {
            let fix = missing_field_help(definition, rule, record, occurrence);
            let unfilled = names().filter(|&name| !found.contains_key(name));
            let help = suggest(record, unfilled.map(|name| &**name), fix);
            let owner = definition.describe(rule);
            let message = format!("{owner} has no field for the record `{record}`");
            errors.add(rule.pattern.span, message).help(help);
        }
    }
    errors.count() == earlier_errors
}

/// What to write for a record that has no field.
fn missing_field_help(
    definition: &Definition,
    rule: &Rule,
    record: &str,
    occurrence: Occurrence,
) -> String {
    let (lifetime, text) = (source_lifetime(definition), source_type(definition));
    let ty = wrapped(&format!("&{lifetime} {text}"), occurrence);
    let plain = "make it a plain group, `(...)`";
    let Some(Variant { ident, fields, .. }) = definition.variant(rule) else {
        return plain.to_owned();
    };
    match fields.first().map(Field::name) {
        None => format!("write `{ident} {{ {record}: {ty} }}`, or {plain}"),
        Some(Some(_)) => format!("add the field `{record}: {ty}`, or {plain}"),
        Some(None) => format!("records fill unnamed fields in order: add a `{ty}`, or {plain}"),
    }
}

/// The type of a field that holds `occurrence` values of the type `item`.
fn wrapped(item: &str, occurrence: Occurrence) -> String {
    match occurrence {
        Occurrence::Once => item.to_owned(),
        Occurrence::Optional => format!("Option<{item}>"),
        Occurrence::Many => format!("Vec<{item}>"),
    }
}

/// Reports `with` or `escapes` on a field that only callbacks fill.
fn report_unused_conversion(field: &Field, errors: &mut Diagnostics) {
    if let Some(with) = &field.with {
        let message = "this `with` is never called, since every rule of the variant has a callback";
        errors.add_on(with, message);
    } else if let Some(escapes) = &field.escapes {
        let message = "`escapes` is never used, since a callback fills this field in every rule";
        let help = "remove the callback, and mark the text to decode with a record, as in \
                    `\"(?<text>...)\"`";
        errors.add_on(escapes, message).help(help);
    }
}

/// Whether the field at `index` can hold its record as often as that occurs in each of `rules`.
fn check_occurrences(
    variant: &Variant,
    index: usize,
    rules: &[&RuleRecords],
    is_complete: bool,
    errors: &mut Diagnostics,
) -> bool {
    if rules.is_empty() {
        return true;
    }
    let (ident, field) = (&variant.ident, &variant.fields[index]);
    let present: Vec<_> = (rules.iter())
        .filter_map(|rule| rule.found.get_key_value(rule.of_field[index].as_ref()?))
        .collect();
    let Some(&(record, &most)) = present.iter().max_by_key(|&&(_, occurrence)| occurrence) else {
        if is_complete {
            let is_delimited = rules.iter().any(|rule| rule.rule.until.is_some());
            report_missing_record(variant, index, is_delimited, errors);
        }
        return !is_complete && field.holds != Holds::One;
    };
    let most = match present.len() < rules.len() {
        true => most.max(Occurrence::Optional),
        false => most,
    };
    let problem = match (most, field.holds) {
        (Occurrence::Many, Holds::One | Holds::Option) => "occur more than once",
        (Occurrence::Optional, Holds::One) => "be absent",
        _ => return true,
    };
    let label = field.name().map(|name| name + ": ").unwrap_or_default();
    let message = format!("the record `{record}` of `{ident}` can {problem}");
    let help = format!("write `{label}{}`", wrapped(&spelled(&field.item), most));
    errors.add_on(&field.ty, message).help(help);
    false
}

fn report_missing_record(
    variant: &Variant,
    index: usize,
    is_delimited: bool,
    errors: &mut Diagnostics,
) {
    let (ident, field) = (&variant.ident, &variant.fields[index]);
    match field.name() {
        Some(name) => {
            let message = format!("the field `{name}` of `{ident}` has no record");
            let mut help = format!("put `(?<{name}>...)` around its part of the regex");
            if is_delimited {
                help += "; for the text between the opener and the closer, call the field `body`";
            }
            errors.add(field.member.span(), message).help(help);
        }
        None => {
            let message = format!("`{ident}` has more unnamed fields than records");
            let help = "put `(?<name>...)` around this field's part of the regex; \
                        records fill unnamed fields in order";
            errors.add_on(&field.ty, message).help(help);
        }
    }
}
