//! TOML, CSS and assembly. Many of their tokens are neither words nor operators.

use super::{BLOCK_COMMENT, SPACE};
use crate::grammar::{Grammar, Pattern, Role};

/// TOML. A line end is a token.
pub fn toml() -> Grammar {
    Grammar::new("toml", &[r"[ \t]+", r"#[^\n]*"])
        .punctuation("[ ] [[ ]] { } = , .")
        .keywords("true false", Pattern::Literal)
        .regex("LineEnd", Role::Separator, r"\r?\n")
        .regex(
            "Date",
            Role::Number,
            "[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9:.]+Z?)?",
        )
        .regex("Int", Role::Number, "[+-]?[0-9][0-9_]*|0x[0-9a-fA-F_]+")
        .regex(
            "Float",
            Role::Number,
            r"[+-]?[0-9][0-9_]*\.[0-9_]+(?:[eE][+-]?[0-9]+)?",
        )
        .regex("Key", Role::Name, "[A-Za-z0-9_-]+")
        .regex("Str", Role::Quoted, r#""(?:[^"\\\n]|\\[^\n])*""#)
        .regex(
            "LongStr",
            Role::Quoted,
            r#""""(?:"{0,2}(?:[^"\\]|\\(?s:.)))*""""#,
        )
        .regex("Literal", Role::Quoted, r"'[^'\n]*'")
}

/// CSS, without escapes in names.
pub fn css() -> Grammar {
    const NAME: &str = "(?:--|-?[A-Za-z_])[A-Za-z0-9_-]*";
    const NUMBER: &str = r"[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)";
    Grammar::new("css", &[SPACE, BLOCK_COMMENT])
        .punctuation("{ } [ ] ( ) : :: ; , . > + - ~ * / = ^= $= *= ! &")
        .regex("Ident", Role::Name, NAME)
        .regex("Function", Role::Open, &format!(r"{NAME}\("))
        .regex("AtKeyword", Role::Keyword, &format!("@{NAME}"))
        .regex("Hash", Role::Name, "#[A-Za-z0-9_-]+")
        .regex("Number", Role::Number, NUMBER)
        .regex("Percentage", Role::Number, &format!("{NUMBER}%"))
        .regex("Dimension", Role::Number, &format!("{NUMBER}[A-Za-z]+"))
        .regex(
            "Str",
            Role::Quoted,
            r#""(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\(?s:.))*'"#,
        )
}

/// x86 assembly in AT&T syntax. A line end is a token.
pub fn asm() -> Grammar {
    const NAME: &str = "[A-Za-z_.][A-Za-z0-9_.$]*";
    Grammar::new(
        "asm",
        &[r"[ \t\r]+", r"#[^\n]*", r"//[^\n]*", BLOCK_COMMENT],
    )
    .punctuation("( ) [ ] , ; + - * / << >> | & ~ @ $")
    .regex("LineEnd", Role::Separator, r"\n")
    .regex("Directive", Role::Keyword, r"\.[a-z][a-z0-9_]*")
    .regex("Symbol", Role::Name, NAME)
    .regex("Label", Role::Name, &format!("(?:{NAME}|[0-9]+):"))
    .regex("Register", Role::Name, "%[a-z][a-z0-9]*")
    .regex("Number", Role::Number, "0[xX][0-9a-fA-F]+|[0-9]+")
    .regex("Str", Role::Quoted, r#""(?:[^"\\\n]|\\[^\n])*""#)
}
