//! Patterns as logos reads them: subpatterns are pasted in as text, every repeat is greedy, named
//! groups only group, and a rule's priority is computed from its shortest match.

use std::collections::BTreeMap;

use lexgen_core::grammar::{self, Condition, Form};
use lexgen_core::syntax::{Assertions, Case, Pattern, Regex, Scope, Spelling, SymbolSet};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::respell::{self, Rewrite};
use crate::diagnostic::{Diagnostic, Diagnostics, Excerpt, Result, bad_regex, suggest};
use crate::logos::Options;
use crate::model::{Definition, Dialect, Literal};

/// Subpatterns that use each other can double the text at every step.
const MAX_TEXT: usize = 1 << 20;

/// A pattern that parses, with its subpatterns written out.
pub(super) struct Expanded {
    pattern: Pattern,
    text: String,
    /// The simplified form, on which logos's priorities are defined.
    pub hir: Hir,
}

/// The group that each subpattern stands for, or `None` if it has an error, which is already reported.
type Subpatterns = BTreeMap<String, Option<String>>;

/// The pattern of each rule, or `None` if it has an error.
pub(super) fn expand(definition: &Definition, errors: &mut Diagnostics) -> Vec<Option<Expanded>> {
    let mut subpatterns = Subpatterns::new();
    for (name, literal) in &definition.settings.subpatterns {
        let flag = match literal.spelling {
            Spelling::Text => "u",
            Spelling::Bytes => "-u",
        };
        let group = paste(literal, &subpatterns, errors)
            .filter(|text| errors.keep(parse(text, literal)).is_some())
            .map(|text| format!("(?{flag}:{text})"));
        subpatterns.insert(name.to_string(), group);
    }
    let rules = definition.rules.iter().map(|rule| {
        let literal = &rule.pattern;
        let text = match rule.form {
            Form::Literal => Pattern::escape(&literal.value, literal.spelling),
            Form::Regex => paste(literal, &subpatterns, errors)?,
        };
        errors.keep(parse(&text, literal))
    });
    rules.collect()
}

/// The text of a regex with each `(?&name)` replaced, inside a class too.
fn paste(literal: &Literal, subpatterns: &Subpatterns, errors: &mut Diagnostics) -> Option<String> {
    let written = match literal.spelling {
        Spelling::Text => String::from_utf8_lossy(&literal.value).into_owned(),
        Spelling::Bytes => Pattern::text_of_bytes(&literal.value),
    };
    let mut pieces = written.split("(?&");
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let used = piece.split_once(')');
        let Some((name, rest)) = used.filter(|(name, _)| !name.is_empty() && is_name(name)) else {
            text.extend(["(?&", piece]);
            continue;
        };
        let Some(group) = subpatterns.get(name) else {
            let fix = format!("define it first, with `#[logos(subpattern {name} = \"...\")]`");
            let help = suggest(name, subpatterns.keys().map(String::as_str), fix);
            let message = format!("there is no subpattern `{name}` so far");
            errors.add(literal.span, message).help(help);
            return None;
        };
        text.extend([group.as_deref()?, rest]);
        if text.len() > MAX_TEXT {
            let message =
                format!("written out, this pattern is past the limit of {MAX_TEXT} bytes");
            errors.add(literal.span, message);
            return None;
        }
    }
    Some(text)
}

fn parse(text: &str, literal: &Literal) -> Result<Expanded> {
    let pattern = Pattern::parse(text, literal.spelling)
        .map_err(|error| bad_regex(literal.span, None, &error, Dialect::Logos))?;
    let hir = ParserBuilder::new()
        .utf8(false)
        .unicode(literal.spelling == Spelling::Text)
        .build()
        .parse(text)
        .map_err(|error| translation_error(&error, text, literal))?;
    Ok(Expanded {
        pattern,
        text: text.to_owned(),
        hir,
    })
}

/// The diagnostic for a pattern that parses but has no meaning, such as `\p{Unknown}`.
fn translation_error(error: &regex_syntax::Error, text: &str, literal: &Literal) -> Diagnostic {
    let (problem, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return Diagnostic::new(literal.span, format!("bad regex: {error}")),
    };
    Diagnostic {
        excerpt: Some(Box::new(Excerpt {
            text: text.to_owned(),
            span: span.start.offset..span.end.offset,
        })),
        ..Diagnostic::new(literal.span, format!("bad regex: {problem}"))
    }
}

/// Each rule with its regex and its priority, or `None` if it has an error. `has_byte_classes`
/// selects [`Rewrite::WidenClasses`].
pub(super) fn lower(
    definition: &Definition,
    options: &Options,
    has_byte_classes: bool,
    expanded: &[Option<Expanded>],
    errors: &mut Diagnostics,
) -> Vec<Option<grammar::Rule>> {
    let scope = Scope::new(definition.settings.unit());
    let rules = definition.rules.iter().zip(expanded).enumerate();
    let rules = rules.map(|(index, (rule, expanded))| {
        let Expanded { pattern, text, hir } = expanded.as_ref()?;
        if hir.properties().maximum_len() == Some(0) {
            let name = definition.describe(rule);
            let message = format!("{name} matches only the empty string, which is never a token");
            errors.add(rule.pattern.span, message);
            return None;
        }
        let case = rule.case.unwrap_or(Case::Sensitive);
        let respelled = |rewrite| {
            let pattern = respell::respelled(text, rule.pattern.spelling, case, rewrite)?;
            scope
                .lower(&pattern, Case::Sensitive, Assertions::Anywhere)
                .ok()
        };
        let widened = has_byte_classes.then(|| respelled(Rewrite::WidenClasses));
        let lowered = match widened.flatten() {
            Some(regex) => Ok(regex),
            None => scope.lower(pattern, case, Assertions::Anywhere),
        };
        let lowered = lowered
            .or_else(|error| respelled(Rewrite::JoinBytes).ok_or(error))
            .map_err(|error| bad_regex(rule.pattern.span, None, &error, Dialect::Logos));
        let mut regex = errors.keep(lowered)?.plain();
        if options.ascii_folded.contains(&index) {
            fold_ascii(&mut regex);
        }
        let length = match rule.form {
            Form::Literal => rule.pattern.value.len() as u64,
            Form::Regex => shortest(hir),
        };
        // Before 0.16, logos takes a rule that can be empty, and gives its other matches.
        let not_empty = (length == 0).then_some((Condition::Except, Regex::Empty));
        Some(grammar::Rule {
            conditions: not_empty.into_iter().collect(),
            priority: rule.priority.unwrap_or(2 * i128::from(length)),
            ..grammar::Rule::new(regex)
        })
    });
    rules.collect()
}

/// How many characters and classes the shortest match has. A run that is not UTF-8 counts its bytes.
fn shortest(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count()) as u64
        }
        HirKind::Repetition(repeat) => shortest(&repeat.sub).saturating_mul(repeat.min.into()),
        HirKind::Capture(group) => shortest(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).fold(0, u64::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(shortest).min().unwrap_or(0),
    }
}

/// Adds the other case of each ASCII letter to every set.
fn fold_ascii(regex: &mut Regex) {
    match regex {
        Regex::Empty | Regex::Look(_) => {}
        Regex::Set(set) => {
            let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from);
            let others = letters.filter(|&letter| set.contains(letter ^ 0x20));
            let added = others.map(|letter| (letter, letter));
            *set = SymbolSet::new(set.ranges().iter().copied().chain(added));
        }
        Regex::Concat(parts) | Regex::Alt(parts) => parts.iter_mut().for_each(fold_ascii),
        Regex::Repeat { body, .. } | Regex::Record { body, .. } => fold_ascii(body),
    }
}
