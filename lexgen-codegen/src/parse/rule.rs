//! A rule: its pattern, its callback and its keys.

use lexgen_core::grammar::{Condition, Form};
use lexgen_core::syntax::Case;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitInt, LitStr, Token, token};

use super::keys::{self, arguments, each, expected, once, parenthesised, unknown, value};
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Change, Literal, Role, Rule, VariantId};

pub(super) const KEYS: [&str; 17] = [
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
    // Unlike the keys above, these may also name a function that returns a callback, as in
    // `after(2)`. They are keys only before a `=`.
    "after",
    "not_after",
    "until",
    "nested",
    "window",
    "name",
];

/// How many of [`KEYS`] are keys before a `(` too.
const RESERVED: usize = 11;

/// What a list of arguments declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declares {
    /// `#[token("text", keys)]` or `#[regex("re", keys)]`
    Token(VariantId, Form),
    /// `skip("re", keys)`
    Skip,
    /// `reject("re", "message", keys)`
    Reject,
}

pub(super) fn of_attribute(
    attribute: &Attribute,
    declares: Declares,
    errors: &mut Diagnostics,
) -> Option<Rule> {
    arguments(attribute, errors, |input, errors| {
        parse(input, declares, errors)
    })
}

/// Parses all of `input` as the arguments of a rule.
pub(super) fn parse(input: ParseStream, declares: Declares, errors: &mut Diagnostics) -> Rule {
    let errors_before = errors.count();
    let no_pattern = Literal::empty(input.span());
    let mut rule = match declares {
        Declares::Token(variant, form) => Rule::new(Some(variant), no_pattern, form),
        Declares::Skip | Declares::Reject => Rule::new(None, no_pattern, Form::Regex),
    };
    // The keys are read even after an error, since other code may name the modes in them.
    if errors.keep(head(input, declares, &mut rule)).is_none()
        || errors.keep(keys::comma(input)).is_none() && !is_key(input)
    {
        keys::skip_entry(input);
    }
    let mut is_first = true;
    each(input, errors, |input, _| {
        match (std::mem::take(&mut is_first), is_key(input)) {
            (_, true) => key(input, &mut rule)?,
            (true, false) => rule.callback = Some(input.parse()?),
            (false, false) => {
                if let Ok(name) = input.fork().parse::<Ident>()
                    && KEYS.iter().any(|&key| name == key && key != "ignore")
                {
                    return Err(keys::expected(&name, &format!("{name} = ...")));
                }
                let help = "a callback goes right after the pattern, or is written `callback = f`";
                return Err(Diagnostic::new(input.span(), "expected a key").with_help(help));
            }
        }
        Ok(())
    });
    if errors.count() == errors_before {
        errors.keep(check_companions(&rule));
    }
    rule.is_complete = errors.count() == errors_before;
    rule
}

/// Parses the pattern, and the message of a reject rule.
fn head(input: ParseStream, declares: Declares, rule: &mut Rule) -> Result<()> {
    if input.is_empty() {
        let message = "expected a pattern, such as \"[a-z]+\"";
        return Err(Diagnostic::new(input.span(), message));
    }
    rule.pattern = keys::pattern(input)?;
    if declares != Declares::Reject {
        return Ok(());
    }
    let message = input
        .parse::<Token![,]>()
        .and_then(|_| input.parse::<LitStr>());
    let message = message.map_err(|error| {
        Diagnostic::new(error.span(), "expected a message after the pattern")
            .with_help("write `reject(\"regex\", \"message\", keys)`")
    })?;
    rule.role = Role::Reject(message.value());
    Ok(())
}

/// Checks the keys that mean nothing without another.
fn check_companions(rule: &Rule) -> Result<()> {
    if let (Some(nested), None) = (&rule.nested, &rule.until) {
        return Err(Diagnostic::new(nested.span, "`nested` needs `until`")
            .with_help("give the closer too, as in `until = \"*/\", nested = \"/*\"`"));
    }
    if rule.window.is_some() && rule.callback.is_none() {
        let message = "`window` says how far a callback reads, but this rule has no callback";
        return Err(Diagnostic::new(rule.pattern.span, message).with_help("remove `window`"));
    }
    Ok(())
}

/// Whether a key comes next, known or not. `pop` is the only bare name that is one.
fn is_key(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = ahead.call(Ident::parse_any) else {
        return false;
    };
    if ahead.peek(token::Paren) {
        // Any other call makes a callback.
        return name == "modes" || KEYS[..RESERVED].iter().any(|key| name == key);
    }
    ahead.peek(Token![=]) || name == "pop" && (ahead.is_empty() || ahead.peek(Token![,]))
}

fn key(input: ParseStream, rule: &mut Rule) -> Result<()> {
    let key = input.call(Ident::parse_any)?;
    let mut condition = |condition| {
        rule.conditions
            .push((condition, keys::pattern_value(input)?));
        Ok(())
    };
    match key.to_string().as_str() {
        "except" => condition(Condition::Except),
        "and" => condition(Condition::And),
        "followed_by" => condition(Condition::FollowedBy),
        "not_followed_by" => condition(Condition::NotFollowedBy),
        "callback" => once(&mut rule.callback, &key, value(input)?),
        "priority" => once(
            &mut rule.priority,
            &key,
            value::<LitInt>(input)?.base10_parse()?,
        ),
        "ignore" => once(&mut rule.case, &key, ignored(input, &key)?),
        "mode" => keys::mode_set(input, &key, &mut rule.modes),
        "push" => add_change(rule, &key, Change::Push(value(input)?)),
        "pop" => add_change(rule, &key, pop(input, &key)?),
        "switch" => add_change(rule, &key, Change::Switch(value(input)?)),
        "after" => once(&mut rule.after, &key, keys::token_set(input, &key)?),
        "not_after" => once(&mut rule.not_after, &key, keys::token_set(input, &key)?),
        "until" => once(&mut rule.until, &key, delimiter(input, &key)?),
        "nested" => once(&mut rule.nested, &key, delimiter(input, &key)?),
        "window" => once(&mut rule.window, &key, window(input, &key)?),
        "name" if rule.variant.is_none() => once(&mut rule.name, &key, keys::name(input, &key)?),
        "name" | "group" => Err(misplaced(&key, "variant")),
        "with" => Err(misplaced(&key, "field").with_help(
            "put `#[lexer(with = f)]` on the field, where `f` takes the text; \
             or write `callback = f` here, where `f` takes the scanner",
        )),
        "escapes" => Err(misplaced(&key, "field")),
        _ => Err(unknown(&key, &KEYS)),
    }
}

/// The error for a key that belongs in the `#[lexer(...)]` of `owner`.
fn misplaced(key: &Ident, owner: &str) -> Diagnostic {
    Diagnostic::new(
        key.span(),
        format!("`{key}` is a key of a {owner}, not of this rule"),
    )
    .with_help(format!("put `#[lexer({key} = ...)]` on the {owner}"))
}

fn add_change(rule: &mut Rule, key: &Ident, change: Change<Ident>) -> Result<()> {
    rule.change = Some(match (rule.change.clone(), change) {
        (None, change) => change,
        (Some(Change::Switch(switch)), Change::Push(push))
        | (Some(Change::Push(push)), Change::Switch(switch)) => {
            Change::SwitchAndPush { switch, push }
        }
        _ => {
            let help = "write one of `push = M`, `pop` and `switch = M`, or `switch = A, push = B`";
            let message = "this rule already changes the mode";
            return Err(Diagnostic::new(key.span(), message).with_help(help));
        }
    });
    Ok(())
}

fn pop(input: ParseStream, key: &Ident) -> Result<Change<Ident>> {
    if !input.peek(Token![=]) && !input.peek(token::Paren) {
        return Ok(Change::Pop);
    }
    match value::<Ident>(input) {
        Ok(word) if word == "or_stay" => Ok(Change::PopOrStay),
        _ => Err(
            Diagnostic::new(key.span(), "expected `pop` or `pop = or_stay`")
                .with_help("`pop` goes back to the mode before the last `push`, so it names none"),
        ),
    }
}

fn delimiter(input: ParseStream, key: &Ident) -> Result<Literal> {
    value(input).map_err(|_| expected(key, &format!("{key} = \"text\"")))
}

fn window(input: ParseStream, key: &Ident) -> Result<u32> {
    let bytes = value::<LitInt>(input)
        .ok()
        .and_then(|n| n.base10_parse().ok());
    bytes.ok_or_else(|| {
        let message = format!(
            "expected a number of bytes up to {}, as in `window = 0`",
            u32::MAX
        );
        Diagnostic::new(key.span(), message)
    })
}

/// Parses `(a, b)`.
pub(crate) fn names(input: ParseStream) -> Result<Vec<Ident>> {
    parenthesised(input, |list| {
        let names = list.parse_terminated(Ident::parse_any, Token![,])?;
        Ok(names.into_iter().collect())
    })
}

fn ignored(input: ParseStream, key: &Ident) -> Result<Case> {
    match names(input).as_deref() {
        Ok([name]) if name == "case" => Ok(Case::Ignored),
        _ => Err(expected(key, "ignore(case)")),
    }
}
