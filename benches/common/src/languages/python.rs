//! Python, whose tokens are shaped unlike C's.

use crate::grammar::{Grammar, Pattern, Role};

const PREFIX: &str = "(?:[rRbBuUfF]|[bBfF][rR]|[rR][bBfF])?";

/// Python. A line end is a token, and holds the indentation after it.
pub fn python() -> Grammar {
    let short = |q| format!(r"{PREFIX}{q}(?:[^{q}\\\n]|\\(?s:.))*{q}");
    let long = |q| format!(r"{PREFIX}{q}{{3}}(?:{q}{{0,2}}(?:[^{q}\\]|\\(?s:.)))*{q}{{3}}");
    Grammar::new("python", &[r"[ \t\f]+", r"#[^\n]*", r"\\\n"])
        .keywords(
            "False None True and as assert async await break class continue def del elif else
             except finally for from global if import in is lambda nonlocal not or pass raise
             return try while with yield",
            Pattern::Literal,
        )
        .regex("LineEnd", Role::Separator, r"\r?\n[ \t]*")
        .regex("Ident", Role::Name, r"[\p{XID_Start}_]\p{XID_Continue}*")
        .regex(
            "Int",
            Role::Number,
            "0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*",
        )
        .regex(
            "Float",
            Role::Number,
            r"(?:[0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)(?:[eE][+-]?[0-9]+)?[jJ]?",
        )
        .regex("Str", Role::Quoted, &['"', '\''].map(short).join("|"))
        .regex("LongStr", Role::Quoted, &['"', '\''].map(long).join("|"))
        .punctuation(
            "( ) [ ] { } , : . ; @ = -> += -= *= /= //= %= @= &= |= ^= >>= <<= **= + - * ** / // %
             << >> & | ^ ~ := < > <= >= == != ...",
        )
}
