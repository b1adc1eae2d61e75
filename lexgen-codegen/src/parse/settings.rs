//! `#[lexer(...)]` on the enum.

use lexgen_core::grammar::Form;
use lexgen_core::syntax::{Unit, nearest};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitBool, LitInt, Path, Token, token};

use super::keys::{self, each_in, expected, in_parentheses, once, unknown, value};
use super::rule::{self, Declares};
use super::{layout, variant};
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Rule, Settings};

pub(super) const KEYS: [&str; 13] = [
    "skip",
    "reject",
    "subpattern",
    "utf8",
    "extras",
    "error",
    "kind",
    "display",
    "modes",
    "mode",
    "layout",
    "max_states",
    "crate",
];

/// The keys that change the lexer's interface. A misspelling of one is read as that key, so that the
/// code which uses the lexer adds no errors.
const INTERFACE_KEYS: [&str; 6] = ["utf8", "extras", "error", "kind", "display", "modes"];

pub(super) fn parse(
    attribute: &Attribute,
    settings: &mut Settings,
    rules: &mut Vec<Rule>,
    errors: &mut Diagnostics,
) {
    each_in(attribute, errors, |input, errors| {
        let key = input.call(Ident::parse_any)?;
        let name = key.to_string();
        match name.as_str() {
            "skip" => skip(input, errors).map(|rule| rules.push(rule)),
            "reject" => reject(input, &key, errors).map(|rule| rules.push(rule)),
            "mode" => inheritance(input, &key, settings),
            "layout" => match layout::parse(input, &key, errors) {
                Some(layout) => once(&mut settings.layout, &key, layout),
                None => Ok(()),
            },
            "subpattern" => subpattern(input, settings),
            "max_states" => {
                let number: LitInt = value(input)?;
                let limit: u32 = number.base10_parse().map_err(|_| {
                    let message = format!("expected a number of states, up to {}", u32::MAX);
                    syn::Error::new_spanned(&number, message)
                })?;
                once(&mut settings.max_states, &key, limit as usize)
            }
            "crate" => {
                input.parse::<Token![=]>()?;
                once(&mut settings.library, &key, Path::parse_mod_style(input)?)
            }
            name if INTERFACE_KEYS.contains(&name) => interface(name, input, &key, settings),
            name => Err(misplaced(name, &key).unwrap_or_else(|| {
                if let Some(meant) = nearest(name, KEYS).filter(|k| INTERFACE_KEYS.contains(k)) {
                    let _ = interface(meant, &input.fork(), &key, settings);
                }
                unknown(&key, &KEYS)
            })),
        }
    });
}

/// Parses the value of `name`, which is one of [`INTERFACE_KEYS`].
fn interface(name: &str, input: ParseStream, key: &Ident, settings: &mut Settings) -> Result<()> {
    match name {
        "utf8" => {
            // Only `false` is worth writing, so that is the best guess for a value with an error.
            let is_text =
                value::<LitBool>(input).inspect_err(|_| settings.unit = Some(Unit::Byte))?;
            let unit = if is_text.value {
                Unit::Char
            } else {
                Unit::Byte
            };
            once(&mut settings.unit, key, unit)
        }
        "extras" => keys::type_value(input, key, &mut settings.extras),
        "error" => keys::type_value(input, key, &mut settings.error),
        "kind" => once(&mut settings.kind, key, value(input)?),
        "modes" => once(&mut settings.modes, key, value(input)?),
        _ => {
            settings.display = true;
            keys::no_value(input, key)
        }
    }
}

fn skip(input: ParseStream, errors: &mut Diagnostics) -> Result<Rule> {
    if input.peek(Token![=]) {
        return Err(input
            .error("expected `skip \"...\"` or `skip(\"...\", keys)`, with no `=`")
            .into());
    }
    if !input.peek(token::Paren) {
        return Ok(Rule::new(None, keys::pattern(input)?, Form::Regex));
    }
    let list = in_parentheses(input)?;
    Ok(rule::parse(&list, Declares::Skip, errors))
}

fn reject(input: ParseStream, key: &Ident, errors: &mut Diagnostics) -> Result<Rule> {
    let list =
        in_parentheses(input).map_err(|_| expected(key, "reject(\"regex\", \"message\")"))?;
    Ok(rule::parse(&list, Declares::Reject, errors))
}

/// Parses `Child: Parent`.
fn inheritance(input: ParseStream, key: &Ident, settings: &mut Settings) -> Result<()> {
    let names = || syn::Result::Ok((input.parse()?, input.parse::<Token![:]>()?, input.parse()?));
    let (child, _, parent): (Ident, _, Ident) = names().map_err(|_| {
        expected(key, "mode Child: Parent").with_help(
            "a mode with no parent needs no declaration; \
             a skip rule takes its modes in parentheses, as in `skip(\"...\", mode = M)`; \
             `modes = Name` emits an enum of the modes",
        )
    })?;
    if input.peek(Token![+])
        || input.peek(Token![|])
        || (settings.parents.iter()).any(|(known, _)| known.unraw() == child.unraw())
    {
        let message = format!("the mode `{child}` can inherit from only one mode");
        let help = "make a chain of modes, or name both modes on the rules that they share";
        return Err(Diagnostic::new(child.span(), message).with_help(help));
    }
    settings.parents.push((child, parent));
    Ok(())
}

/// The error for a key that belongs in another attribute, if `name` is one.
fn misplaced(name: &str, key: &Ident) -> Option<Diagnostic> {
    let (owner, help) = match name {
        "ignore" => (
            "a rule",
            "put `ignore(case)` on each rule, as in `#[token(\"select\", ignore(case))]`, \
             or start a regex with `(?i)`",
        ),
        "name" => (
            "a variant or a skip rule",
            "put `#[lexer(name = \"...\")]` on a variant, or write `skip(\"...\", name = \"...\")`",
        ),
        "escapes" | "with" => ("a field", "move it to a `#[lexer(...)]` on the field"),
        _ if rule::KEYS.contains(&name) => (
            "a rule",
            "a skip rule takes its keys in parentheses: `skip(\"...\", keys)`",
        ),
        _ if variant::KEYS.contains(&name) => {
            ("a variant", "move it to a `#[lexer(...)]` on the variant")
        }
        _ => return None,
    };
    let message = format!("`{key}` is a key of {owner}, not of the lexer");
    Some(Diagnostic::new(key.span(), message).with_help(help))
}

pub(crate) fn subpattern(input: ParseStream, settings: &mut Settings) -> Result<()> {
    let name = input.call(Ident::parse_any)?.unraw();
    let pattern = keys::pattern_value(input)
        .inspect_err(|_| settings.unread_subpatterns.push(name.clone()))?;
    if settings.subpatterns.iter().any(|(known, _)| *known == name) {
        let message = format!("the subpattern `{name}` is defined twice");
        return Err(Diagnostic::new(name.span(), message));
    }
    settings.subpatterns.push((name, pattern));
    Ok(())
}
