//! A rule: its pattern, its callback and its keys.

use lexgen_core::grammar::{Condition, Form};
use lexgen_core::syntax::Case;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitInt, Token, token};

use super::keys::{arguments, each, in_parentheses, once, unknown, value};
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Change, Rule, VariantId};

pub(super) const KEYS: [&str; 11] = [
    "callback",
    "priority",
    "ignore",
    "except",
    "and",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
];

pub(super) fn of_attribute(
    attribute: &Attribute,
    variant: VariantId,
    form: Form,
    errors: &mut Diagnostics,
) -> Option<Rule> {
    let rule = arguments(attribute, errors, |input, errors| {
        parse(input, Some(variant), form, errors)
    });
    rule.flatten()
}

/// Parses all of `input` as `"pattern", keys`. There is no rule if there is no pattern.
pub(super) fn parse(
    input: ParseStream,
    variant: Option<VariantId>,
    form: Form,
    errors: &mut Diagnostics,
) -> Option<Rule> {
    let (span, errors_before) = (input.span(), errors.count());
    let mut rule = None;
    let mut position = 0;
    each(input, errors, |input, _| {
        position += 1;
        match &mut rule {
            None if position == 1 => rule = Some(Rule::new(variant, input.parse()?, form)),
            None => drop(input.parse::<proc_macro2::TokenStream>()),
            Some(rule) if is_key(input) => key(input, rule)?,
            Some(rule) if position == 2 => rule.callback = Some(input.parse()?),
            Some(_) => {
                let message = "expected a key";
                let help = "a callback stands right after the pattern, or as `callback = f`";
                return Err(Diagnostic::new(input.span(), message).with_help(help));
            }
        }
        Ok(())
    });
    if position == 0 {
        errors.add(span, "expected a pattern, such as \"[a-z]+\"");
    }
    let is_complete = errors.count() == errors_before;
    rule.map(|rule| Rule {
        is_complete,
        ..rule
    })
}

/// Whether a key comes next, known or not. `pop` is the only bare name that is one.
fn is_key(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = ahead.call(Ident::parse_any) else {
        return false;
    };
    if ahead.peek(token::Paren) {
        // Any other call makes a callback.
        return name == "modes" || KEYS.iter().any(|key| name == key);
    }
    ahead.peek(Token![=]) || name == "pop" && (ahead.is_empty() || ahead.peek(Token![,]))
}

fn key(input: ParseStream, rule: &mut Rule) -> Result<()> {
    let key = input.call(Ident::parse_any)?;
    let mut condition = |condition| {
        rule.conditions.push((condition, value(input)?));
        Ok(())
    };
    let change = match key.to_string().as_str() {
        "except" => return condition(Condition::Except),
        "and" => return condition(Condition::And),
        "followed_by" => return condition(Condition::FollowedBy),
        "not_followed_by" => return condition(Condition::NotFollowedBy),
        "callback" => return once(&mut rule.callback, &key, value(input)?),
        "priority" => {
            let priority = value::<LitInt>(input)?.base10_parse()?;
            return once(&mut rule.priority, &key, priority);
        }
        "ignore" => return once(&mut rule.case, &key, ignored(input, &key)?),
        "mode" => return modes(input, &key).map(|modes| rule.modes.extend(modes)),
        "push" => Change::Push(value(input)?),
        "pop" if input.peek(Token![=]) || input.peek(token::Paren) => {
            let message = "`pop` takes no value: it goes back to the mode before the last `push`";
            return Err(Diagnostic::new(key.span(), message));
        }
        "pop" => Change::Pop,
        "switch" => Change::Switch(value(input)?),
        _ => return Err(unknown(&key, &KEYS)),
    };
    if rule.change.is_some() {
        let message = "a rule can have only one of `push`, `pop` and `switch`";
        return Err(Diagnostic::new(key.span(), message));
    }
    rule.change = Some(change);
    Ok(())
}

/// `(a, b)`
pub(crate) fn names(input: ParseStream) -> Result<Vec<Ident>> {
    let list = in_parentheses(input)?;
    let names = list.parse_terminated(|input| input.parse(), Token![,])?;
    Ok(names.into_iter().collect())
}

fn ignored(input: ParseStream, key: &Ident) -> Result<Case> {
    match names(input).as_deref() {
        Ok([name]) if name == "case" => Ok(Case::Ignored),
        _ => Err(Diagnostic::new(key.span(), "expected `ignore(case)`")),
    }
}

fn modes(input: ParseStream, key: &Ident) -> Result<Vec<Ident>> {
    if !input.peek(token::Paren) {
        return Ok(vec![value(input)?]);
    }
    let modes = names(input)?;
    if modes.is_empty() {
        let message = "expected at least one mode, as in `mode(Main, Str)`";
        return Err(Diagnostic::new(key.span(), message));
    }
    Ok(modes)
}
