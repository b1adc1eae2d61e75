//! Finds the errors of a field by parsing its text, where that needs none of the user's code.
//!
//! Types, presets of `Escapes` and the functions of `lexgen::decode` are recognised by their spelling.

use std::ops::Range;

use lexgen::__private::Unescape;
use lexgen::{Escapes, decode};
use lexgen_codegen::model::Field;
use syn::{Expr, Type};

/// Returns the error that a field gives for a text, if there is one.
pub type Parser = Box<dyn Fn(&[u8]) -> Option<ParseError>>;

/// Why a text gives no value.
pub struct ParseError {
    pub message: String,
    /// The part of the text that is at fault.
    pub at: Range<usize>,
}

/// An error about all of `text`.
fn invalid(text: &[u8], error: impl ToString) -> Option<ParseError> {
    let (message, at) = (error.to_string(), 0..text.len());
    Some(ParseError { message, at })
}

/// The parser of `field`, if there is one.
pub fn parser(field: &Field) -> Option<Parser> {
    match (&field.with, &field.escapes) {
        (Some(with), _) => number_parser(field, &item_of("decode", with)?),
        (None, Some(escapes)) => escapes_parser(field, &item_of("Escapes", escapes)?),
        (None, None) => standard_parser(field),
    }
}

/// `name`, if `expression` is spelled `parent::name` or `lexgen::parent::name`.
fn item_of(parent: &str, expression: &Expr) -> Option<String> {
    let Expr::Path(path) = expression else {
        return None;
    };
    let segments: Vec<_> = path.path.segments.iter().map(|s| &s.ident).collect();
    match segments[..] {
        [owner, name] if owner == parent => Some(name.to_string()),
        [root, owner, name] if root == "lexgen" && owner == parent => Some(name.to_string()),
        _ => None,
    }
}

/// The name of `ty`, if it is one word.
fn bare_name(ty: &Type) -> Option<String> {
    match ty {
        Type::Path(path) => path.path.get_ident().map(ToString::to_string),
        _ => None,
    }
}

fn standard_parser(field: &Field) -> Option<Parser> {
    fn of<T: std::str::FromStr<Err: ToString>>() -> Parser {
        Box::new(|text| match str::from_utf8(text) {
            Ok(valid) => invalid(text, valid.parse::<T>().err()?),
            Err(error) => invalid(text, error),
        })
    }
    macro_rules! by_type {
        ($($ty:ident)*) => {
            match &*bare_name(field.referent().unwrap_or(&field.item))? {
                $(stringify!($ty) => Some(of::<$ty>()),)*
                "str" | "String" => Some(Box::new(|text| invalid(text, str::from_utf8(text).err()?))),
                _ => None,
            }
        };
    }
    by_type!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char)
}

fn number_parser(field: &Field, function: &str) -> Option<Parser> {
    fn of<N: decode::Number + 'static>(function: &str) -> Option<Parser> {
        let read: fn(&[u8]) -> Result<N, _> = match function {
            "number" => |text| decode::number(text),
            "hex" => |text| decode::hex(text),
            "octal" => |text| decode::octal(text),
            "binary" => |text| decode::binary(text),
            _ => return None,
        };
        Some(Box::new(move |text| invalid(text, read(text).err()?)))
    }
    macro_rules! by_type {
        ($($ty:ident)*) => {
            match &*bare_name(&field.item)? {
                $(stringify!($ty) => of::<$ty>(function),)*
                _ => None,
            }
        };
    }
    by_type!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64)
}

fn escapes_parser(field: &Field, preset: &str) -> Option<Parser> {
    fn of<T: for<'s> Unescape<'s>>(escapes: &'static Escapes) -> Parser {
        Box::new(|text| {
            let bad = T::unescape(escapes, text, text).err()?;
            let message = bad.message(text).to_string();
            Some(ParseError {
                message,
                at: bad.at,
            })
        })
    }
    let escapes = match preset {
        "JSON" => &Escapes::JSON,
        "RUST" => &Escapes::RUST,
        "C" => &Escapes::C,
        "PYTHON" => &Escapes::PYTHON,
        "NONE" => &Escapes::NONE,
        _ => return None,
    };
    match (&*field.item_name()?, field.type_argument()) {
        ("char", None) => Some(of::<char>(escapes)),
        ("String", None) => Some(of::<String>(escapes)),
        ("Vec", Some(_)) | ("Cow", Some(Type::Slice(_))) => Some(of::<Vec<u8>>(escapes)),
        ("Cow", Some(text)) if bare_name(text)? == "str" => Some(of::<String>(escapes)),
        _ => None,
    }
}
