//! Holding each rule's records against its variant's fields.

use std::collections::BTreeMap;
use std::rc::Rc;

use lexgen_core::grammar;
use lexgen_core::value::{Occurrence, occurrences};
use quote::ToTokens;
use syn::spanned::Spanned;

use crate::diagnostic::{Diagnostics, suggest};
use crate::model::{Definition, Field, Holds, Rule, Variant};

/// Where a rule's token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    /// A skip rule makes none.
    Skip,
    /// The variant has no field.
    Unit,
    /// The variant's one unnamed field gets the whole match.
    WholeMatch,
    /// Records fill the variant's named fields. A callback can only refuse or replace the token.
    Records,
    /// The callback returns the variant's one field.
    ByCallback,
    /// The callback returns the whole token.
    WholeByCallback,
    /// The rule does not fit its variant, and an error says so.
    Unfit,
}

type Found = BTreeMap<Rc<str>, Occurrence>;

/// How each rule makes its token. `lowered` lacks the rules with a bad regex.
pub(crate) fn check(
    definition: &Definition,
    lowered: &[Option<grammar::Rule>],
    errors: &mut Diagnostics,
) -> Vec<Constructor> {
    let records = |(rule, lowered): (&Rule, &Option<grammar::Rule>)| {
        let mut found = occurrences(&lowered.as_ref()?.regex);
        super::delimiters::records_for_fields(definition, rule, &mut found);
        Some(found)
    };
    let found: Vec<_> = definition.rules.iter().zip(lowered).map(records).collect();
    let mut constructors: Vec<_> = (definition.rules.iter().zip(&found))
        .map(|(rule, found)| match found {
            Some(found) => constructor(definition, rule, found, errors),
            None => Constructor::Unfit,
        })
        .collect();

    // A variant's rules stand together.
    let mut first = 0;
    for rules in definition.rules.chunk_by(|a, b| a.variant == b.variant) {
        let own = first..first + rules.len();
        first = own.end;
        let Some(variant) = definition.variant(&rules[0]) else {
            continue;
        };
        let faults = errors.count();
        let is_sure =
            definition.is_complete && !constructors[own.clone()].contains(&Constructor::Unfit);
        let reads = |&i: &usize| {
            matches!(
                constructors[i],
                Constructor::Records | Constructor::WholeMatch
            )
        };
        let readers: Vec<_> = own.clone().filter(reads).flat_map(|i| &found[i]).collect();
        for field in &variant.fields {
            check_field(variant, field, &readers, is_sure, errors);
        }
        let lacks = |field: &Field| {
            let name = field.name().filter(|_| field.holds == Holds::One);
            name.is_some_and(|name| readers.iter().any(|found| !found.contains_key(&*name)))
        };
        if errors.count() > faults || variant.fields.iter().any(lacks) {
            constructors[own].fill(Constructor::Unfit);
        }
    }
    constructors
}

fn constructor(
    definition: &Definition,
    rule: &Rule,
    found: &Found,
    errors: &mut Diagnostics,
) -> Constructor {
    let variant = definition.variant(rule);
    let fields = variant.map_or(&[][..], |variant| &variant.fields);
    let names: Vec<_> = fields.iter().filter_map(Field::name).collect();
    let mut fits = true;
    for (record, occurrence) in found {
        if !names.iter().any(|name| **name == **record) {
            let cure = stray_cure(definition, rule, record, *occurrence);
            let unfilled = names
                .iter()
                .filter(|name| !found.contains_key(name.as_str()));
            let help = suggest(record, unfilled.map(String::as_str), cure);
            let owner = definition.describe(rule);
            let message = format!("{owner} has no field for the record `{record}`");
            errors.add(rule.pattern.span, message).help(help);
            fits = false;
        }
    }
    match (variant, fields, &rule.callback) {
        _ if !fits => Constructor::Unfit,
        (None, ..) => Constructor::Skip,
        (_, [], _) => Constructor::Unit,
        (_, [_], Some(_)) if found.is_empty() => Constructor::ByCallback,
        (_, _, Some(_)) if found.is_empty() => Constructor::WholeByCallback,
        _ if !names.is_empty() => Constructor::Records,
        (_, [_], _) => Constructor::WholeMatch,
        (Some(Variant { ident, .. }), ..) => {
            let message =
                format!("`{ident}` has several unnamed fields, and nothing to fill them from");
            let help = format!(
                "name them, as in `{ident} {{ a: A, b: B }}`, and give the regex the records \
                 `(?<a>...)` and `(?<b>...)`; or add a callback that returns the whole token"
            );
            errors.add(ident.span(), message).help(help);
            Constructor::Unfit
        }
    }
}

/// What to write for a record that has no field.
fn stray_cure(definition: &Definition, rule: &Rule, record: &str, times: Occurrence) -> String {
    let text = match definition.settings.unit() {
        lexgen_core::syntax::Unit::Char => "str",
        lexgen_core::syntax::Unit::Byte => "[u8]",
    };
    let lifetime = definition.generics.lifetimes().next();
    let lifetime = lifetime.map_or("'s".to_owned(), |own| own.lifetime.to_string());
    let field = format!(
        "{record}: {}",
        wrapped(&format!("&{lifetime} {text}"), times)
    );
    let plain = "make it a plain group, `(...)`";
    match definition.variant(rule) {
        None => plain.to_owned(),
        Some(variant) if variant.fields.iter().any(|f| f.name().is_some()) => {
            format!("add the field `{field}`, or {plain}")
        }
        Some(Variant { ident, .. }) => format!("write `{ident} {{ {field} }}`, or {plain}"),
    }
}

fn wrapped(item: &str, times: Occurrence) -> String {
    match times {
        Occurrence::Once => item.to_owned(),
        Occurrence::Optional => format!("Option<{item}>"),
        Occurrence::Many => format!("Vec<{item}>"),
    }
}

/// `readers` are the records of each rule that fills the variant from text. Unless `is_sure`, the
/// variant has further rules that could not be read.
fn check_field(
    variant: &Variant,
    field: &Field,
    readers: &[&Found],
    is_sure: bool,
    errors: &mut Diagnostics,
) {
    if readers.is_empty() {
        if let Some(with) = field.with.as_ref().filter(|_| is_sure) {
            let message =
                "this `with` is never called, since every rule of the variant has a callback";
            errors.add_on(with, message);
        }
        return;
    }
    if field.is_byte_vector() && field.with.is_none() {
        let message = "a `Vec<u8>` field would parse each occurrence as a number";
        let help = "for the bytes of the text, write `&'s [u8]`; to make one `Vec<u8>` from it, \
                       write `#[lexer(with = f, single)]`; for numbers, write `#[lexer(with = str::parse)]`";
        errors.add_on(&field.ty, message).help(help);
        return;
    }
    if field.is_static_text() && field.with.is_none() {
        let message = "this field borrows from the source, which does not live for `'static`";
        let help =
            "give the enum a lifetime, as in `Token<'s>`, and use that here; or write `String`";
        errors.add_on(&field.ty, message).help(help);
        return;
    }
    let Some(name) = field.name() else {
        return;
    };
    let ident = &variant.ident;
    let counts = || readers.iter().map(|found| found.get(&*name).copied());
    if counts().all(|count| count.is_none()) {
        let message = format!("the field `{name}` of `{ident}` has no record");
        let help = format!("put `(?<{name}>...)` around its part of the regex");
        if is_sure {
            errors.add(field.member.span(), message).help(help);
        }
        return;
    }
    let most = counts()
        .map(|count| count.unwrap_or(Occurrence::Optional))
        .max();
    let (most, problem) = match (most, field.holds) {
        (Some(most @ Occurrence::Many), Holds::One | Holds::Option) => {
            (most, "occur more than once")
        }
        (Some(most @ Occurrence::Optional), Holds::One) => (most, "be absent"),
        _ => return,
    };
    let message = format!("the record `{name}` of `{ident}` can {problem}");
    let help = format!("write `{name}: {}`", wrapped(&spelt(&field.item), most));
    errors.add_on(&field.ty, message).help(help);
}

/// A type as a person would write it, without the spaces between its tokens.
fn spelt(ty: &syn::Type) -> String {
    const TIGHT: [(&str, &str); 7] = [
        ("& ", "&"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ::", "::"),
        (":: ", "::"),
    ];
    let spaced = ty.to_token_stream().to_string();
    TIGHT
        .iter()
        .fold(spaced, |text, (from, to)| text.replace(from, to))
}
