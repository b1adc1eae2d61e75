//! The grammars that are timed.

mod c;
mod formats;
mod python;
mod sql;

pub use c::c;
pub use python::python;
pub use sql::sql;

use crate::grammar::{Grammar, Pattern, Role};

const SPACE: &str = r"[ \t\r\n]+";
const BLOCK_COMMENT: &str = r"/\*(?:[^*]|\*+[^*/])*\*+/";
const LINE_COMMENT: &str = r"//[^\n]*";

/// Every grammar: the languages, the formats, then the variants of C.
pub fn all() -> Vec<Grammar> {
    let languages = [json(), c(), rust(), sql(), js(), python(), prose()];
    let formats = [formats::toml(), formats::css(), formats::asm()];
    languages
        .into_iter()
        .chain(formats)
        .chain(c::variants())
        .collect()
}

/// JSON, as in RFC 8259.
pub fn json() -> Grammar {
    Grammar::new("json", &[SPACE])
        .punctuation("{ } [ ] : ,")
        .keywords("true false null", Pattern::Literal)
        .regex(
            "Number",
            Role::Number,
            r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        )
        .regex(
            "Str",
            Role::Quoted,
            r#""(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        )
}

/// Words in any alphabet, numbers, and any other character.
fn prose() -> Grammar {
    Grammar::new("prose", &[r"\s+"])
        .regex("Word", Role::Name, r"\p{L}+")
        .regex("Number", Role::Number, r"\d+")
        .regex("Sign", Role::Operator, r"[^\p{L}\d\s]")
}

/// Rust with Unicode identifiers, but without raw strings and nested comments, which are not regular.
pub fn rust() -> Grammar {
    Grammar::new("rust", &[SPACE, BLOCK_COMMENT, LINE_COMMENT])
        .keywords(
            "as async await break const continue crate dyn else enum extern false fn for if impl
             in let loop match mod move mut pub ref return self Self static struct super trait
             true type unsafe use where while",
            Pattern::Literal,
        )
        .regex("Ident", Role::Name, r"[\p{XID_Start}_]\p{XID_Continue}*")
        .regex("Lifetime", Role::Name, "'[A-Za-z_][A-Za-z0-9_]*")
        .regex(
            "Int",
            Role::Number,
            "(?:0x[0-9a-fA-F_]+|0b[01_]+|[0-9][0-9_]*)(?:[iu](?:8|16|32|64|128|size))?",
        )
        .regex(
            "Float",
            Role::Number,
            r"[0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9]+)?(?:f32|f64)?",
        )
        .regex(
            "Char",
            Role::Quoted,
            r"b?'(?:[^'\\\n]|\\[^\n]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\})'",
        )
        .regex("Str", Role::Quoted, r#"b?"(?:[^"\\]|\\[^\n]|\\\n)*""#)
        .punctuation(
            "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @
             . .. ... ..= , ; : :: -> => # $ ? ~ { } [ ] ( )",
        )
}

/// JavaScript. A template is one token. Only a parser can tell a regex literal from a division, so
/// its characters come as separate tokens.
pub fn js() -> Grammar {
    Grammar::new("js", &[SPACE, BLOCK_COMMENT, LINE_COMMENT])
        .keywords(
            "async await break case catch class const continue debugger default delete do else
             enum export extends false finally for function if import in instanceof let new null
             of return static super switch this throw true try typeof var void while with yield",
            Pattern::Literal,
        )
        .regex(
            "Ident",
            Role::Name,
            r"[\p{ID_Start}$_][\p{ID_Continue}$\u{200C}\u{200D}]*",
        )
        .regex(
            "Radix",
            Role::Number,
            "0(?:[xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)n?",
        )
        .regex("BigInt", Role::Number, "[0-9][0-9_]*n")
        .regex(
            "Decimal",
            Role::Number,
            r"(?:[0-9][0-9_]*(?:\.[0-9_]*)?|\.[0-9][0-9_]*)(?:[eE][+-]?[0-9]+)?",
        )
        .regex(
            "Str",
            Role::Quoted,
            r#""(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\(?s:.))*'"#,
        )
        .regex("Template", Role::Quoted, r"`(?:[^`\\]|\\(?s:.))*`")
        .punctuation(
            r"{ } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~
              && || ?? ? ?. : = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= => # @ \",
        )
}
