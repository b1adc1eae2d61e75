//! The escapes of four languages.

use super::{Escapes, Meaning, Numeric, Syntax, Unit};

/// The escapes that all four presets have.
const COMMON: Escapes = Escapes::NONE
    .simple("\\", "\\")
    .simple("\"", "\"")
    .simple("n", "\n")
    .simple("r", "\r")
    .simple("t", "\t");

/// The escapes that Python took from C unchanged.
const C_FAMILY: Escapes = COMMON
    .simple("'", "'")
    .simple("a", "\x07")
    .simple("b", "\x08")
    .simple("f", "\x0C")
    .simple("v", "\x0B")
    .simple("\n", "");

/// What rustc drops after a backslash at the end of a line.
const RUST_CONTINUATION: Meaning = Meaning::Skip(b" \t\n\r");

const RUST_CODE_POINT: Meaning = Meaning::Number(Numeric {
    syntax: Syntax::BracesAndUnderscores,
    radix: 16,
    min_digits: 1,
    max_digits: 6,
    unit: Unit::CodePoint,
});

impl Escapes {
    /// JSON: `\"`, `\\`, `\/`, `\b`, `\f`, `\n`, `\r`, `\t`, and `\uXXXX` with surrogate pairs. A lone
    /// surrogate is an error.
    pub const JSON: Self = COMMON
        .simple("/", "/")
        .simple("b", "\x08")
        .simple("f", "\x0C")
        .code_point("u", 16, 4..=4)
        .surrogate_pairs();

    /// Rust: `\"`, `\'`, `\\`, `\0`, `\n`, `\r`, `\t`, `\xXX`, `\u{...}`, and a backslash before a line
    /// end, which also drops the white space after it.
    ///
    /// `\xXX` is at most `\x7F` in a field of text. A field of bytes takes any byte, as `b"..."` does,
    /// and `\u{...}` as UTF-8, as `c"..."` does.
    pub const RUST: Self = COMMON
        .simple("'", "'")
        .simple("0", "\0")
        .numeric("x", 16, 2..=2, Unit::AsciiOrByte)
        .insert("u", Meaning::MissingBrace)
        .insert("u{", RUST_CODE_POINT)
        .insert("\n", RUST_CONTINUATION)
        .insert("\r\n", RUST_CONTINUATION);

    /// C17: `\"`, `\'`, `\?`, `\\`, `\a`, `\b`, `\f`, `\n`, `\r`, `\t`, `\v`, bytes as one to three
    /// octal digits or as `\x` and any number of digits, `\uXXXX`, `\UXXXXXXXX`, and a backslash before
    /// a line end, though not within another escape.
    ///
    /// As in C17, `\u` and `\U` cannot name a character below U+00A0 other than `$`, `@` and `` ` ``.
    pub const C: Self = C_FAMILY
        .simple("?", "?")
        .byte("", 8, 1..=3)
        .byte("x", 16, 1..=usize::MAX)
        .numeric("u", 16, 4..=4, Unit::UniversalName)
        .numeric("U", 16, 8..=8, Unit::UniversalName);

    /// Python: `\"`, `\'`, `\\`, `\a`, `\b`, `\f`, `\n`, `\r`, `\t`, `\v`, one to three octal digits,
    /// `\xXX`, `\uXXXX`, `\UXXXXXXXX`, and a backslash before a line end. An unknown escape stays as it
    /// is written. `\N{...}` is an error, and so is a surrogate, which Rust's text cannot hold.
    ///
    /// A field of bytes is read like `b"..."`: numbers are bytes, and `\u`, `\U` and `\N` are unknown.
    pub const PYTHON: Self = C_FAMILY
        .numeric("", 8, 1..=3, Unit::CodePointOrByte)
        .numeric("x", 16, 2..=2, Unit::CodePointOrByte)
        .numeric("u", 16, 4..=4, Unit::CodePointInText)
        .numeric("U", 16, 8..=8, Unit::CodePointInText)
        .insert("N", Meaning::CharacterName)
        .keep_unknown();
}
