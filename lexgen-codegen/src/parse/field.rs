//! Parsing a field: how many values it holds, and its keys `with`, `single` and `escapes`.

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericArgument, Ident, Member, PathArguments, Token, Type};

use super::keys::{each_in, expected, once, unknown, value};
use crate::diagnostic::Diagnostics;
use crate::model::{Field, Holds};

pub(super) fn parse(field: &syn::Field, member: Member, errors: &mut Diagnostics) -> Field {
    let (mut with, mut single, mut escapes) = (None, None, None);
    let earlier_errors = errors.count();
    for attribute in &field.attrs {
        if super::rule_form(attribute).is_some() {
            let message = "a rule belongs on a variant, not on a field";
            errors.add(attribute.path().span(), message);
        } else if attribute.path().is_ident("lexer") {
            each_in(attribute, errors, |input, _| {
                let key = input.call(Ident::parse_any)?;
                match key.to_string().as_str() {
                    "with" => once(&mut with, &key, value(input)?),
                    "single" => once(&mut single, &key, key.span()),
                    "escapes" if !input.peek(Token![=]) => {
                        Err(expected(&key, "escapes = lexgen::Escapes::JSON"))
                    }
                    "escapes" => once(&mut escapes, &key, value(input)?),
                    _ => Err(unknown(&key, &["with", "single", "escapes"])),
                }
            });
        }
    }
    match (&with, single, &escapes) {
        _ if errors.count() > earlier_errors => {}
        (Some(with), _, Some(_)) => {
            let message = "a field cannot have both `with` and `escapes`";
            let help =
                "keep `escapes` for a field of text, or `with` to convert the text as written";
            errors.add_on(with, message).help(help);
        }
        (None, Some(single), Some(_)) => {
            let help = "remove it: with `escapes`, a `Vec<u8>` is one value already";
            errors
                .add(single, "`single` goes only with `with`")
                .help(help);
        }
        (None, Some(single), None) => {
            let message =
                "`single` needs a function to make the value: `#[lexer(with = f, single)]`";
            errors.add(single, message);
        }
        _ => {}
    }
    let is_one_value = single.is_some() || (escapes.is_some() && is_byte_vector(&field.ty));
    let (holds, item) = match (inside(&field.ty, "Option"), inside(&field.ty, "Vec")) {
        (Some(item), _) => (Holds::Option, item),
        (_, Some(item)) if !is_one_value => (Holds::Vec, item),
        _ => (Holds::One, &field.ty),
    };
    Field {
        member,
        ty: field.ty.clone(),
        holds,
        item: item.clone(),
        with,
        escapes,
    }
}

/// `ty` without parentheses, and without the invisible groups that a macro puts around it.
fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}

/// The last segment of `ty`, if it is a path.
fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ungrouped(ty) {
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

/// `T`, if `ty` is spelled `wrapper<T>`.
fn inside<'t>(ty: &'t Type, wrapper: &str) -> Option<&'t Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(item) if arguments.args.len() == 1 => Some(item),
        _ => None,
    }
}

impl Field {
    /// Whether its values are spelled `&'static _` or `Cow<'static, _>`.
    pub(crate) fn is_static_text(&self) -> bool {
        let cow = last_segment(&self.item).filter(|segment| segment.ident == "Cow");
        let lifetime = match (&self.item, cow.map(|cow| &cow.arguments)) {
            (Type::Reference(reference), _) => reference.lifetime.as_ref(),
            (_, Some(PathArguments::AngleBracketed(list))) => match list.args.first() {
                Some(GenericArgument::Lifetime(lifetime)) => Some(lifetime),
                _ => None,
            },
            _ => None,
        };
        lifetime.is_some_and(|lifetime| lifetime.ident == "static")
    }

    /// Whether it is, or holds, something spelled `Vec<u8>`.
    pub(crate) fn is_byte_vector(&self) -> bool {
        is_byte_vector(&self.ty) || is_byte_vector(&self.item)
    }

    /// The last name in the path of its values' type, such as `u32` or `Cow`.
    pub fn item_name(&self) -> Option<String> {
        last_segment(&self.item).map(|segment| segment.ident.to_string())
    }

    /// The first type argument of its values' type, such as `str` in `Cow<'s, str>`.
    pub fn type_argument(&self) -> Option<&Type> {
        let PathArguments::AngleBracketed(list) = &last_segment(&self.item)?.arguments else {
            return None;
        };
        list.args.iter().find_map(|argument| match argument {
            GenericArgument::Type(ty) => Some(ty),
            _ => None,
        })
    }

    /// What its values refer to, if they are spelled `&T`.
    pub fn referent(&self) -> Option<&Type> {
        match ungrouped(&self.item) {
            Type::Reference(reference) => Some(&reference.elem),
            _ => None,
        }
    }
}

fn is_byte_vector(ty: &Type) -> bool {
    let item = inside(ty, "Vec").and_then(last_segment);
    item.is_some_and(|segment| segment.ident == "u8")
}
