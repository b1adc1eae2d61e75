//! Applying `cfg` and `cfg_attr` inside a token enum, as the compiler does before a derive runs.

use std::collections::BTreeMap;
use std::{env, mem};

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, LitStr, Meta, Token, parenthesized, token};

use crate::diagnostic::Diagnostic;

/// What is known of the configuration that a lexer is built in.
#[derive(Clone, Default)]
pub struct Cfg {
    stated: BTreeMap<Flag, bool>,
    /// Whether this is a build script, so that Cargo's variables tell the rest.
    in_cargo: bool,
}

/// `name` or `name = "value"`.
type Flag = (String, Option<String>);

/// Whether a predicate holds, or else the flag that would have to be known.
type Truth = Result<bool, (Ident, Flag)>;

impl Cfg {
    /// The configuration that Cargo gives a build script.
    pub fn of_cargo() -> Self {
        Self {
            in_cargo: true,
            ..Self::default()
        }
    }

    /// Takes `name`, `name = "value"`, or `not(...)` of either, as a fact.
    pub fn state(&mut self, fact: &str) -> syn::Result<()> {
        let parser = |input: ParseStream| {
            let name = input.call(Ident::parse_any)?;
            if name != "not" {
                return Ok((flag(&name, input)?, true));
            }
            let inside;
            parenthesized!(inside in input);
            Ok((flag(&inside.call(Ident::parse_any)?, &inside)?, false))
        };
        self.stated.extend([parser.parse_str(fact)?]);
        Ok(())
    }

    fn lookup(&self, flag: &Flag) -> Option<bool> {
        if !self.in_cargo {
            return self.stated.get(flag).copied();
        }
        // Cargo does not know `test`, `doc` or what a script sets, so a missing variable does not
        // mean that the flag is off.
        let (name, value) = flag;
        let is_always_set_by_cargo =
            name.starts_with("target_") || ["feature", "unix", "windows"].contains(&name.as_str());
        match (
            env::var(format!("CARGO_CFG_{}", name.to_uppercase())),
            value,
        ) {
            // These two variables ignore the profile, which decides both flags.
            _ if name == "debug_assertions" || name == "panic" => None,
            (Ok(values), Some(value)) => Some(values.split(',').any(|one| one == value)),
            (Ok(values), None) => Some(values.is_empty()),
            (Err(_), _) => is_always_set_by_cargo.then_some(false),
        }
    }

    fn truth(&self, input: ParseStream) -> syn::Result<Truth> {
        let name = input.call(Ident::parse_any)?;
        if name == "true" || name == "false" {
            return Ok(Ok(name == "true"));
        }
        if !input.peek(token::Paren) {
            let flag = flag(&name, input)?;
            return Ok(self.lookup(&flag).ok_or((name, flag)));
        }
        let (list, mut parts);
        parenthesized!(list in input);
        parts = Vec::new();
        while !list.is_empty() {
            parts.push(self.truth(&list)?);
            comma(&list)?;
        }
        // One false part decides `all`, and one true part decides `any`, even if others are unknown.
        let settled_by = |verdict: bool| match parts.contains(&Ok(verdict)) {
            true => Ok(verdict),
            false => (parts.iter().find(|part| part.is_err()).cloned()).unwrap_or(Ok(!verdict)),
        };
        match (name.to_string().as_str(), &parts[..]) {
            ("all", _) => Ok(settled_by(false)),
            ("any", _) => Ok(settled_by(true)),
            ("not", [only]) => Ok(only.clone().map(|holds| !holds)),
            _ => {
                let message = "expected `all(...)`, `any(...)`, or `not(...)` of one predicate";
                Err(syn::Error::new(name.span(), message))
            }
        }
    }

    /// Reads a predicate and the comma after it.
    fn predicate(&self, input: ParseStream) -> syn::Result<Truth> {
        let truth = self.truth(input)?;
        comma(input).map(|()| truth)
    }

    /// Whether the predicate of a `#[cfg(...)]` holds.
    fn holds(&self, attribute: &Attribute) -> Result<bool, Diagnostic> {
        self.decided(attribute.parse_args_with(|input: ParseStream| self.predicate(input))?)
    }

    /// Turns a predicate that depends on an unknown flag into an error.
    fn decided(&self, truth: Truth) -> Result<bool, Diagnostic> {
        truth.map_err(|(ident, (name, value))| {
            let flag = value.map_or(name.clone(), |value| format!("{name}={value:?}"));
            let help = match self.in_cargo {
                true => "a build script is told only the features and the target: use a feature"
                    .to_owned(),
                false => format!("pass `--cfg '{flag}'` or `--cfg 'not({flag})'`"),
            };
            let message = format!("the lexer depends on `cfg({flag})`, which is not known here");
            Diagnostic::new(ident.span(), message).with_help(help)
        })
    }

    /// Whether `attributes` are known to switch their item off.
    pub(super) fn excludes(&self, attributes: &[Attribute]) -> bool {
        let mut conditions = attributes.iter().filter(|a| a.path().is_ident("cfg"));
        conditions.any(|a| matches!(self.holds(a), Ok(false)))
    }

    /// Whether `attributes` are known to leave an enum without any of `derives`.
    pub(super) fn drops_derive(&self, attributes: &[Attribute], derives: &[String]) -> bool {
        let mut attributes = attributes.to_vec();
        let is_derive = |attribute: &Attribute| super::find::is_derive(&attribute.meta, derives);
        self.unwrap(&mut attributes, derives).is_ok() && !attributes.iter().any(is_derive)
    }

    /// Removes the variants and fields that are switched off, and unwraps each `cfg_attr` that affects
    /// the lexer. A `cfg` on the enum itself stays for the compiler to decide.
    pub(super) fn apply(
        &self,
        item: &mut DeriveInput,
        derives: &[String],
    ) -> Result<(), Diagnostic> {
        self.unwrap(&mut item.attrs, derives)?;
        let Data::Enum(data) = &mut item.data else {
            return Ok(());
        };
        self.retain(&mut data.variants, |variant| &mut variant.attrs)?;
        for variant in &mut data.variants {
            match &mut variant.fields {
                Fields::Named(fields) => self.retain(&mut fields.named, |f| &mut f.attrs)?,
                Fields::Unnamed(fields) => self.retain(&mut fields.unnamed, |f| &mut f.attrs)?,
                Fields::Unit => {}
            }
        }
        Ok(())
    }

    fn retain<T>(
        &self,
        list: &mut Punctuated<T, Token![,]>,
        attributes: fn(&mut T) -> &mut Vec<Attribute>,
    ) -> Result<(), Diagnostic> {
        for mut entry in mem::take(list) {
            let attributes = attributes(&mut entry);
            if self.excludes(attributes) {
                continue;
            }
            self.unwrap(attributes, &[])?;
            let mut is_on = true;
            for condition in attributes.extract_if(.., |a| a.path().is_ident("cfg")) {
                is_on &= self.holds(&condition)?;
            }
            list.extend(is_on.then_some(entry));
        }
        Ok(())
    }

    fn unwrap(
        &self,
        attributes: &mut Vec<Attribute>,
        derives: &[String],
    ) -> Result<(), Diagnostic> {
        for attribute in mem::take(attributes) {
            if !attribute.path().is_ident("cfg_attr") || !affects_lexer(&attribute.meta, derives) {
                attributes.push(attribute);
                continue;
            }
            let (truth, inside) = attribute.parse_args_with(|input: ParseStream| {
                Ok((
                    self.predicate(input)?,
                    input.parse_terminated(<Meta as syn::parse::Parse>::parse, Token![,])?,
                ))
            })?;
            let holds = self.decided(truth)?;
            let inside = inside.into_iter().filter(|_| holds);
            let mut inside = inside
                .map(|meta| Attribute {
                    meta,
                    ..attribute.clone()
                })
                .collect();
            self.unwrap(&mut inside, derives)?;
            attributes.append(&mut inside);
        }
        Ok(())
    }
}

fn flag(name: &Ident, input: ParseStream) -> syn::Result<Flag> {
    let value = match input.parse::<Option<Token![=]>>()? {
        Some(_) => Some(input.parse::<LitStr>()?.value()),
        None => None,
    };
    Ok((name.unraw().to_string(), value))
}

fn comma(input: ParseStream) -> syn::Result<()> {
    match input.is_empty() {
        true => Ok(()),
        false => input.parse::<Token![,]>().map(drop),
    }
}

fn affects_lexer(meta: &Meta, derives: &[String]) -> bool {
    any_inside(meta, &|meta| {
        crate::parse::is_ours(meta)
            || meta.path().is_ident("cfg")
            || super::find::is_derive(meta, derives)
    })
}

/// Whether `test` holds of `meta`, or of an attribute that it stands for under some configuration.
pub(super) fn any_inside(meta: &Meta, test: &dyn Fn(&Meta) -> bool) -> bool {
    let (Meta::List(list), true) = (meta, meta.path().is_ident("cfg_attr")) else {
        return test(meta);
    };
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ',');
    let trees = list.tokens.to_token_stream().into_iter();
    let attributes = trees.skip_while(|tree| !is_comma(tree)).skip(1).collect();
    let attributes = Punctuated::<Meta, Token![,]>::parse_terminated.parse2(attributes);
    attributes.is_ok_and(|all| all.iter().any(|meta| any_inside(meta, test)))
}
