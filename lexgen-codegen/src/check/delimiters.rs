//! Parses the text of `until` and `nested`, and checks it against the opener.
//!
//! With the opener `r(?<hashes>#*)"`, the text `"{hashes}` is two parts: a quote, and whatever the
//! record `hashes` matched.

use std::rc::Rc;

use lexgen_core::syntax::{Regex, Unit};
use lexgen_core::value::{Occurrence, occurrences};

use super::fields::Found;
use crate::diagnostic::{Diagnostic, Result, suggest};
use crate::model::{Definition, Field, Literal, Rule};

/// The name of the record that holds the text between an opener and its closer.
pub const BODY: &str = "body";

/// Where the token of a rule with `until` ends. Neither delimiter is ever empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiters {
    /// `until`
    pub closer: Vec<Part>,
    /// `nested`
    pub nested: Option<Vec<Part>>,
}

/// A piece of a delimiter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// This text, which is not empty.
    Text(Vec<u8>),
    /// The text of a record that occurs exactly once in the opener.
    Record(Rc<str>),
}

impl Delimiters {
    /// The records that the delimiters refer to, with repeats.
    pub fn records(&self) -> impl Iterator<Item = &Rc<str>> {
        let parts = self.closer.iter().chain(self.nested.iter().flatten());
        parts.filter_map(|part| match part {
            Part::Record(name) => Some(name),
            Part::Text(_) => None,
        })
    }

    /// Whether a delimiter refers to the record `name`.
    pub fn uses(&self, name: &str) -> bool {
        self.records().any(|record| **record == *name)
    }
}

/// The delimiters of `rule`, whose opener is `opener`, if it has `until`.
pub(super) fn check(rule: &Rule, opener: &Regex, unit: Unit) -> Result<Option<Delimiters>> {
    let Some(until) = &rule.until else {
        return Ok(None);
    };
    if occurrences(opener).contains_key(BODY) {
        let message =
            "with `until`, the record `body` is the text between the opener and the closer";
        return Err(Diagnostic::new(rule.pattern.span, message)
            .with_help("give the record in the opener another name"));
    }
    let closer = delimiter("until", until, opener, unit)?;
    let Some(literal) = &rule.nested else {
        return Ok(Some(Delimiters {
            closer,
            nested: None,
        }));
    };
    let nested = delimiter("nested", literal, opener, unit)?;
    if nested == closer {
        let message = "`nested` is the same as `until`, so it would always close the token";
        return Err(Diagnostic::new(literal.span, message)
            .with_help("give `nested` the text of the opener, or remove it"));
    }
    Ok(Some(Delimiters {
        closer,
        nested: Some(nested),
    }))
}

/// The records of `rule` that its variant's fields must take. `regex` is its opener.
///
/// `body` and the records of the delimiters count only if the variant has a field of their name.
pub(super) fn records_for_fields(definition: &Definition, rule: &Rule, regex: &Regex) -> Found {
    let mut records = occurrences(regex);
    let fields = definition.variant(rule).into_iter().flat_map(|v| &v.fields);
    let names: Vec<_> = fields.filter_map(Field::name).collect();
    let has_field = |record: &str| names.iter().any(|name| name == record);
    let literals = rule.until.iter().chain(&rule.nested);
    for part in literals.flat_map(parts).flatten() {
        if let Part::Record(name) = part
            && !has_field(&name)
        {
            records.remove(&name);
        }
    }
    if rule.until.is_some() && has_field(BODY) {
        records.insert(BODY.into(), Occurrence::Once);
    }
    records
}

fn delimiter(key: &str, literal: &Literal, opener: &Regex, unit: Unit) -> Result<Vec<Part>> {
    let error =
        |message: String, help: &str| Err(Diagnostic::new(literal.span, message).with_help(help));
    if unit == Unit::Char && str::from_utf8(&literal.value).is_err() {
        let message = format!("`{key}` is not valid UTF-8, but the source is a `str`");
        return error(
            message,
            "write it as characters, or lex bytes with `#[lexer(utf8 = false)]`",
        );
    }
    let (parts, records) = (parts(literal)?, occurrences(opener));
    let mut can_be_empty = true;
    for part in &parts {
        let Part::Record(name) = part else {
            can_be_empty = false;
            continue;
        };
        let problem = match records.get(name) {
            Some(Occurrence::Once) => {
                can_be_empty &= record_can_be_empty(opener, name);
                continue;
            }
            Some(Occurrence::Optional) => "be absent",
            Some(Occurrence::Many) => "occur more than once",
            None => {
                let fix = format!(
                    "put `(?<{name}>...)` in the regex, or write `{{{{` and `}}}}` for braces"
                );
                let help = suggest(name, records.keys().map(|name| &**name), fix);
                return error(
                    format!("the opener has no record `{name}` for `{key}`"),
                    &help,
                );
            }
        };
        let help =
            format!("move the repeat or the choice inside the record, as in `(?<{name}>#*)`");
        return error(
            format!("`{key}` uses the record `{name}`, which can {problem}"),
            &help,
        );
    }
    if can_be_empty {
        let help = match parts.is_empty() {
            true => "give the text of the delimiter, as in `until = \"*/\"`",
            false => "add literal text to it, or make the record match at least one character",
        };
        return error(format!("the text of `{key}` can be empty"), help);
    }
    Ok(parts)
}

/// Splits `literal` at each `{name}`, and turns `{{` and `}}` into braces.
fn parts(literal: &Literal) -> Result<Vec<Part>> {
    let (mut parts, mut rest) = (Vec::new(), &literal.value[..]);
    while let [byte, after @ ..] = rest {
        rest = match (byte, after) {
            (b'{', [b'{', after @ ..]) | (b'}', [b'}', after @ ..]) => after,
            (b'{' | b'}', _) => {
                let name = placeholder(after).filter(|_| *byte == b'{').ok_or_else(|| {
                    let brace = char::from(*byte);
                    let help = format!("write `{brace}{brace}` for the brace itself, or `{{name}}` for a record of the opener");
                    Diagnostic::new(literal.span, format!("this text has an unmatched `{brace}`")).with_help(help)
                })?;
                parts.push(Part::Record(name.into()));
                rest = &after[name.len() + 1..];
                continue;
            }
            _ => after,
        };
        match parts.last_mut() {
            Some(Part::Text(text)) => text.push(*byte),
            _ => parts.push(Part::Text(vec![*byte])),
        }
    }
    Ok(parts)
}

/// The `name` that `text` starts with, if it starts with `name}`.
fn placeholder(text: &[u8]) -> Option<&str> {
    let name = str::from_utf8(&text[..text.iter().position(|&byte| byte == b'}')?]).ok()?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then_some(name)
}

fn record_can_be_empty(opener: &Regex, record: &str) -> bool {
    let mut found = false;
    opener.walk(&mut |node| {
        found |= matches!(node, Regex::Record { name, body } if **name == *record && can_be_empty(body));
    });
    found
}

/// Whether `regex` matches the empty string, if all its assertions hold.
fn can_be_empty(regex: &Regex) -> bool {
    match regex {
        Regex::Set(_) => false,
        Regex::Repeat { min: 0, .. } => true,
        Regex::Alt(branches) => branches.iter().any(can_be_empty),
        _ => regex.children().iter().all(can_be_empty),
    }
}
