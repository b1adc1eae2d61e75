//! `#[lexer(...)]` on the enum.

use lexgen_core::grammar::Form;
use lexgen_core::syntax::Unit;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitBool, LitInt, Path, Token, token};

use super::keys::{each_in, in_parentheses, once, unknown, value};
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Rule, Settings};

const KEYS: [&str; 9] = [
    "skip",
    "subpattern",
    "utf8",
    "extras",
    "error",
    "kind",
    "modes",
    "max_states",
    "crate",
];

pub(super) fn parse(
    attribute: &Attribute,
    settings: &mut Settings,
    rules: &mut Vec<Rule>,
    errors: &mut Diagnostics,
) {
    each_in(attribute, errors, |input, errors| {
        let key = input.call(Ident::parse_any)?;
        match key.to_string().as_str() {
            "skip" => skip(input, errors).map(|rule| rules.extend(rule)),
            "subpattern" => subpattern(input, settings),
            "utf8" => {
                let is_text = value::<LitBool>(input)?.value;
                let unit = if is_text { Unit::Char } else { Unit::Byte };
                once(&mut settings.unit, &key, unit)
            }
            "extras" => once(&mut settings.extras, &key, value(input)?),
            "error" => once(&mut settings.error, &key, value(input)?),
            "kind" => once(&mut settings.kind, &key, value(input)?),
            "modes" => once(&mut settings.modes, &key, value(input)?),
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
            _ if super::rule::KEYS.iter().any(|own| key == own) && key != "mode" => {
                let message = format!("`{key}` is a key of a rule, not of the lexer");
                let help = "a skip rule takes its keys in parentheses: `skip(\"...\", keys)`";
                Err(Diagnostic::new(key.span(), message).with_help(help))
            }
            _ => Err(unknown(&key, &KEYS)),
        }
    });
}

fn skip(input: ParseStream, errors: &mut Diagnostics) -> Result<Option<Rule>> {
    if input.peek(Token![=]) {
        return Err(input
            .error("expected `skip \"...\"` or `skip(\"...\", keys)`, with no `=`")
            .into());
    }
    if !input.peek(token::Paren) {
        return Ok(Some(Rule::new(None, input.parse()?, Form::Regex)));
    }
    let list = in_parentheses(input)?;
    Ok(super::rule::parse(&list, None, Form::Regex, errors))
}

pub(crate) fn subpattern(input: ParseStream, settings: &mut Settings) -> Result<()> {
    let name = input.call(Ident::parse_any)?.unraw();
    let pattern = value(input).inspect_err(|_| settings.unread_subpatterns.push(name.clone()))?;
    if settings.subpatterns.iter().any(|(known, _)| *known == name) {
        let message = format!("the subpattern `{name}` is defined twice");
        return Err(Diagnostic::new(name.span(), message));
    }
    settings.subpatterns.push((name, pattern));
    Ok(())
}
