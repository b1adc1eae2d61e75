//! Catching types that cannot be made from text.
//!
//! The derive sees only how a type is spelled, so these checks cover the common mistakes. For any other
//! type, a trait bound in the runtime gives the error.

use lexgen_core::syntax::Unit;
use quote::ToTokens;
use syn::Type;

use crate::diagnostic::Diagnostics;
use crate::model::{Definition, Field};

const NUMBERS: [&str; 14] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64",
];

/// Whether the type of `field`, which is filled from the text, suits its keys.
pub(super) fn check_type(definition: &Definition, field: &Field, errors: &mut Diagnostics) -> bool {
    let problem = match (&field.with, &field.escapes) {
        (Some(_), _) => None,
        (None, Some(_)) => escapes_problem(definition, field).or_else(|| static_problem(field)),
        (None, None) => byte_vector_problem(field).or_else(|| static_problem(field)),
    };
    let Some((message, help)) = problem else {
        return true;
    };
    errors.add_on(&field.ty, message).help(help);
    false
}

/// A message and a help.
type Problem = (&'static str, String);

fn escapes_problem(definition: &Definition, field: &Field) -> Option<Problem> {
    if let Some(referent) = field.referent() {
        let (lifetime, referent) = (source_lifetime(definition), spelled(referent));
        return Some((
            "decoded text cannot be borrowed from the source",
            format!("write `Cow<{lifetime}, {referent}>`, which borrows where there is no escape"),
        ));
    }
    let (lifetime, text) = (source_lifetime(definition), source_type(definition));
    NUMBERS.contains(&&*field.item_name()?).then(|| {
        let help = format!(
            "for a number, write `#[lexer(with = lexgen::decode::number)]`; \
             for a character, write `char`; for a string, write `Cow<{lifetime}, {text}>`"
        );
        ("`escapes` decodes text, but this field is a number", help)
    })
}

fn byte_vector_problem(field: &Field) -> Option<Problem> {
    let message = "a `Vec<u8>` field would parse each occurrence as a number";
    let help = "for the bytes of the text, write `&'s [u8]`; to decode a literal, write \
                `#[lexer(escapes = E)]`; to make one `Vec<u8>` yourself, write \
                `#[lexer(with = f, single)]`; for numbers, write `#[lexer(with = str::parse)]`";
    field.is_byte_vector().then(|| (message, help.to_owned()))
}

fn static_problem(field: &Field) -> Option<Problem> {
    let message = "this field borrows from the source, which does not live for `'static`";
    let help = "give the enum a lifetime, as in `Token<'s>`, and use that here; or write `String`";
    field.is_static_text().then(|| (message, help.to_owned()))
}

/// The lifetime to show in a help.
pub(super) fn source_lifetime(definition: &Definition) -> String {
    let first = definition.generics.lifetimes().next();
    first.map_or("'s".to_owned(), |first| first.lifetime.to_string())
}

/// The type of the lexer's source, to show in a help.
pub(super) fn source_type(definition: &Definition) -> &'static str {
    match definition.settings.unit() {
        Unit::Char => "str",
        Unit::Byte => "[u8]",
    }
}

/// A type as a person would write it, without the spaces between its tokens.
pub(super) fn spelled(ty: &Type) -> String {
    const TIGHT: [(&str, &str); 7] = [
        ("& ", "&"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ::", "::"),
        (":: ", "::"),
    ];
    let spaced = ty.to_token_stream().to_string();
    TIGHT
        .iter()
        .fold(spaced, |text, (from, to)| text.replace(from, to))
}
