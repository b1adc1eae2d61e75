//! A field: how many values it holds, and `#[lexer(with = f, single)]`.

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericArgument, Ident, Member, PathArguments, Type};

use super::keys::{each_in, once, unknown, value};
use crate::diagnostic::Diagnostics;
use crate::model::{Field, Holds};

pub(super) fn parse(field: &syn::Field, member: Member, errors: &mut Diagnostics) -> Field {
    let (mut with, mut single, faults) = (None, None, errors.count());
    for attribute in &field.attrs {
        if super::rule_form(attribute).is_some() {
            let message = "a rule stands on a variant, not on a field";
            errors.add(attribute.path().span(), message);
        } else if attribute.path().is_ident("lexer") {
            each_in(attribute, errors, |input, _| {
                let key = input.call(Ident::parse_any)?;
                match key.to_string().as_str() {
                    "with" => once(&mut with, &key, value(input)?),
                    "single" => once(&mut single, &key, key.span()),
                    _ => Err(unknown(&key, &["with", "single"])),
                }
            });
        }
    }
    if let (None, Some(span)) = (&with, single)
        && errors.count() == faults
    {
        let message = "`single` needs a function to make the value: `#[lexer(with = f, single)]`";
        errors.add(span, message);
    }
    let (holds, item) = match (inside(&field.ty, "Option"), inside(&field.ty, "Vec")) {
        (Some(item), _) => (Holds::Option, item),
        (_, Some(item)) if single.is_none() => (Holds::Vec, item),
        _ => (Holds::One, &field.ty),
    };
    Field {
        member,
        ty: field.ty.clone(),
        holds,
        item: item.clone(),
        with,
    }
}

/// The last segment of the path that `ty` is, looking through a macro's invisible groups.
fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ty {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(paren) => last_segment(&paren.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

/// `T`, if `ty` is spelt `wrapper<T>`.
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
    /// Whether its values are spelt `&'static _` or `Cow<'static, _>`.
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

    /// Whether it is, or holds, something spelt `Vec<u8>`.
    pub(crate) fn is_byte_vector(&self) -> bool {
        let bytes = |ty| {
            inside(ty, "Vec")
                .and_then(last_segment)
                .is_some_and(|s| s.ident == "u8")
        };
        bytes(&self.ty) || bytes(&self.item)
    }
}
