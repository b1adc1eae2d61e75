//! From logos's attributes, in the spellings of 0.14 to 0.16, to a [`Definition`].

use lexgen_core::grammar::Form;
use lexgen_core::syntax::{Case, Unit};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote_spanned;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Expr, Ident, Lifetime, LitBool, LitInt, LitStr, Path, Token, token};

use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::logos::{Options, SourceLifetime};
use crate::model::{Definition, Dialect, Field, Holds, Rule, Settings, Variant, VariantId};
use crate::parse::keys::{
    self, arguments, each, each_in, in_parentheses, next, once, unknown, value,
};
use crate::parse::{members, rule_form, settings};

const SETTINGS: [&str; 11] = [
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "source",
    "lifetime",
    "type",
    "crate",
    "export_dir",
    "max_states",
];
const RULE_KEYS: [&str; 4] = ["callback", "priority", "ignore", "allow_greedy"];

/// As in logos, an attribute in a place where it means nothing is ignored.
pub(crate) fn definition(
    input: &DeriveInput,
    errors: &mut Diagnostics,
) -> Result<(Definition, Options)> {
    let Data::Enum(data) = &input.data else {
        let message = "`Logos` can be derived only for an enum, with a variant for each token";
        return Err(Diagnostic::new(input.ident.span(), message));
    };
    let mut found = Found::default();
    for attribute in input.attrs.iter().filter(|a| a.path().is_ident("logos")) {
        each_in(attribute, errors, |input, errors| {
            up_to_comma(input, || found.setting(input, errors))
        });
    }
    let standard = || syn::parse_quote!(::logos);
    found.settings.library.get_or_insert_with(standard);

    for (index, variant) in data.variants.iter().enumerate() {
        for attribute in &variant.attrs {
            if let Some(form) = rule_form(attribute) {
                let parsed = arguments(attribute, errors, |input, errors| {
                    found.rule(input, Some(VariantId(index)), form, errors)
                });
                errors.keep(parsed.transpose());
            } else if matches!(&attribute.meta, syn::Meta::Path(path) if path.is_ident("error")) {
                let message = "`#[error]` belongs to logos 0.12 and before, and this is the interface of logos 0.14 to 0.16";
                let help = "remove `#[error]`, and move any skip rule of this variant to `#[logos(skip \"...\")]` on the enum. \
                            Each item is then a `Result<Token, ()>`: match `Ok(token)` for a token, and `Err(_)` for this variant. \
                            Where two rules now tie, give one a `priority`";
                errors.add(attribute.path().span(), message).help(help);
            }
        }
    }
    let definition = Definition {
        dialect: Dialect::Logos,
        has_syntax_error: false,
        vis: input.vis.clone(),
        ident: input.ident.clone(),
        generics: input.generics.clone(),
        settings: found.settings,
        variants: data.variants.iter().map(variant).collect(),
        rules: found.rules,
        is_complete: errors.count() == 0,
    };
    Ok((definition, found.options))
}

fn variant(written: &syn::Variant) -> Variant {
    let fields = members(&written.fields).map(|(field, member)| Field {
        member,
        ty: field.ty.clone(),
        holds: Holds::One,
        item: field.ty.clone(),
        with: None,
        escapes: None,
    });
    Variant::new(&written.ident, fields.collect(), &[])
}

/// Calls `entry` until a comma comes, since logos lets one be left out after a literal or a group.
fn up_to_comma(input: ParseStream, mut entry: impl FnMut() -> Result<()>) -> Result<()> {
    entry()?;
    while !input.is_empty() && !input.peek(Token![,]) {
        entry()?;
    }
    Ok(())
}

#[derive(Default)]
struct Found {
    settings: Settings,
    options: Options,
    rules: Vec<Rule>,
}

impl Found {
    /// One entry of `#[logos(...)]`.
    fn setting(&mut self, input: ParseStream, errors: &mut Diagnostics) -> Result<()> {
        let key = input.call(Ident::parse_any)?;
        let Self {
            settings, options, ..
        } = self;
        match key.to_string().as_str() {
            "skip" if input.peek(token::Paren) => {
                let list = in_parentheses(input)?;
                self.rule(&list, None, Form::Regex, errors)
            }
            "skip" => {
                let rule = Rule::new(None, input.parse()?, Form::Regex);
                self.rules.push(rule);
                Ok(())
            }
            "subpattern" => settings::subpattern(input, settings),
            "extras" => once(&mut settings.extras, &key, value(input)?),
            "error" if input.peek(token::Paren) => self.error_with_callback(input, &key),
            "error" => once(&mut settings.error, &key, value(input)?),
            "utf8" => {
                let is_text = value::<LitBool>(input)?.value;
                let unit = if is_text { Unit::Char } else { Unit::Byte };
                once(&mut settings.unit, &key, unit)
            }
            "source" => once(&mut options.source, &key, value(input)?),
            "lifetime" => once(&mut options.lifetime, &key, lifetime(input)?),
            "type" => self.concrete_type(input),
            "crate" => {
                input.parse::<Token![=]>()?;
                once(&mut settings.library, &key, Path::parse_mod_style(input)?)
            }
            "export_dir" => value::<LitStr>(input).map(drop),
            "max_states" => {
                let limit = value::<LitInt>(input)?.base10_parse::<u32>()?;
                once(&mut settings.max_states, &key, limit as usize)
            }
            _ => Err(unknown(&key, &SETTINGS)),
        }
    }

    /// `(Type)`, `(Type, f)` or `(Type, callback = f)`
    fn error_with_callback(&mut self, input: ParseStream, key: &Ident) -> Result<()> {
        let list = in_parentheses(input)?;
        once(&mut self.settings.error, key, list.parse()?)?;
        list.parse::<Option<Token![,]>>()?;
        if list.peek(Ident) && list.peek2(Token![=]) {
            let key: Ident = list.parse()?;
            self.options.on_error = Some(callback_value(&list)?);
            if key != "callback" {
                return Err(unknown(&key, &["callback"]));
            }
        } else if !list.is_empty() {
            self.options.on_error = Some(callback(&list)?);
        }
        next::<Option<Token![,]>>(&list).map(drop)
    }

    /// `T = Type`
    fn concrete_type(&mut self, input: ParseStream) -> Result<()> {
        let (name, ty): (Ident, _) = (input.parse()?, value(input)?);
        if self.options.types.iter().any(|(known, _)| *known == name) {
            let message = format!("the type of `{name}` is given twice");
            return Err(Diagnostic::new(name.span(), message));
        }
        self.options.types.push((name, ty));
        Ok(())
    }

    /// Parses all of `input` as `"pattern", keys`. A rule with any error is dropped.
    fn rule(
        &mut self,
        input: ParseStream,
        variant: Option<VariantId>,
        form: Form,
        errors: &mut Diagnostics,
    ) -> Result<()> {
        // Tokens that are left unparsed would cause a second error.
        let pattern = keys::pattern(input).inspect_err(|_| keys::skip_rest(input));
        let mut rule = Rule::new(variant, pattern?, form);
        if !input.is_empty() {
            input
                .parse::<Token![,]>()
                .inspect_err(|_| keys::skip_rest(input))?;
        }
        let (errors_before, mut is_first, mut folding) = (errors.count(), true, None);
        each(input, errors, |input, _| {
            if std::mem::take(&mut is_first) && !is_key(input) {
                return callback(input).map(|found| rule.callback = Some(found));
            }
            up_to_comma(input, || key(input, &mut rule, &mut folding))
        });
        if errors.count() > errors_before {
            return Ok(());
        }
        // logos takes `ignore` on a skip rule, and then matches as if it were not there.
        match folding.filter(|_| variant.is_some()) {
            Some(Folding::Unicode) => rule.case = Some(Case::Ignored),
            Some(Folding::Ascii) => drop(self.options.ascii_folded.insert(self.rules.len())),
            None => {}
        }
        self.rules.push(rule);
        Ok(())
    }
}

/// `= 'a` or `= none`
fn lifetime(input: ParseStream) -> Result<SourceLifetime> {
    input.parse::<Token![=]>()?;
    if input.peek(Lifetime) {
        return next(input).map(SourceLifetime::Declared);
    }
    let expected = input.error("expected a lifetime of the enum, or `none`");
    match input.parse::<Ident>() {
        Ok(word) if word == "none" => Ok(SourceLifetime::Apart),
        _ => Err(expected.into()),
    }
}

/// The letters that `ignore(...)` folds.
enum Folding {
    Unicode,
    Ascii,
}

/// `= callback`
fn callback_value(input: ParseStream) -> Result<Expr> {
    input.parse::<Token![=]>()?;
    callback(input)
}

/// A path or a closure. logos puts the body of a closure in a block, so it may be statements with
/// no braces around them, as in `|lex| lex.extras += 1;`.
fn callback(input: ParseStream) -> Result<Expr> {
    let at_end = |input: ParseStream| input.is_empty() || input.peek(Token![,]);
    let ahead = input.fork();
    let is_expression = ahead.parse::<Expr>().is_ok() && (at_end(&ahead) || is_key(&ahead));
    if is_expression || !(input.peek(Token![|]) && input.peek3(Token![|])) {
        return next(input);
    }
    let mut head = TokenStream::new();
    for _ in 0..3 {
        head.extend([input.parse::<TokenTree>()?]);
    }
    let (span, mut body) = (input.span(), TokenStream::new());
    while !at_end(input) {
        body.extend([input.parse::<TokenTree>()?]);
    }
    if body.is_empty() {
        return Err(Diagnostic::new(span, "expected the body of the closure"));
    }
    Ok(syn::parse2(quote_spanned!(span=> #head { #body }))?)
}

/// Whether a key comes next, known or not. Any bare name is a callback.
fn is_key(input: ParseStream) -> bool {
    let ahead = input.fork();
    let name = ahead.call(Ident::parse_any);
    name.is_ok_and(|name| ahead.peek(Token![=]) || name == "ignore" && ahead.peek(token::Paren))
}

fn key(input: ParseStream, rule: &mut Rule, folding: &mut Option<Folding>) -> Result<()> {
    if !is_key(input) {
        let message = "expected a key";
        let help = "a callback goes right after the pattern, or as `callback = f`";
        return Err(Diagnostic::new(input.span(), message).with_help(help));
    }
    let key = input.call(Ident::parse_any)?;
    match key.to_string().as_str() {
        "callback" => once(&mut rule.callback, &key, callback_value(input)?),
        "priority" => {
            let priority: u64 = value::<LitInt>(input)?.base10_parse()?;
            once(&mut rule.priority, &key, priority.into())
        }
        "ignore" => match crate::parse::rule::names(input).as_deref() {
            Ok([name]) if name == "case" => once(folding, &key, Folding::Unicode),
            Ok([name]) if name == "ascii_case" => once(folding, &key, Folding::Ascii),
            _ => {
                let message = "expected `ignore(case)` or `ignore(ascii_case)`";
                Err(Diagnostic::new(key.span(), message))
            }
        },
        // A greedy repeat costs nothing special here, so there is nothing to allow.
        "allow_greedy" => value::<LitBool>(input).map(drop),
        _ => Err(unknown(&key, &RULE_KEYS)),
    }
}
