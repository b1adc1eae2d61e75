//! Grammars for the batch kernel: each kind of token that it knows, in its usual form or in one that
//! differs just enough to make the kernel's guess wrong.

use super::builder::{Builder, Kind};
use super::language;

const SPACES: &[&str] = &[
    r"[ \t\r\n]+",
    r"[ \t\r\n]+",
    r"[ \t]+",
    " ",
    r"\s+",
    "[ ,]+",
];

const LINE_ENDS: &[&str] = &[
    r"\n",
    r"\r\n?|\n",
    r"\r?\n",
    r"\n[ \t]*",
    r"(\r\n?|\n) *",
    r"\n+",
    r"\n  ?",
];

const IDENTIFIERS: &[&str] = &[
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_$][A-Za-z0-9_$]*",
    "[a-z][a-z0-9-]*",
    "[A-Za-z]+",
    r"[A-Za-z_é][A-Za-z0-9_é]*",
    r"[A-Za-z_\x80-\u{10FFFF}][A-Za-z0-9_\x80-\u{10FFFF}]*",
    "[A-Za-z_][A-Za-z0-9_]*[?!]?",
    "[a-z_]{1,20}",
];

const NUMBERS: &[&str] = &[
    "[0-9]+",
    "-?[0-9]+",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"[0-9]+(\.[0-9]+)?",
    r"[0-9]+(\.[0-9]*)?|\.[0-9]+",
    r"[0-9]+(\.[0-9]+)*",
    r"[+-]?[0-9][0-9_]*[a-z]*",
    "0|[1-9][0-9]*|0x[0-9a-f]+",
    "[0-9]{1,4}",
];

/// Tokens that compete with a number or with a word.
const RIVALS: &[&str] = &[
    r"[0-9]+\.[0-9]+",
    r"[0-9]+\.\.",
    "[0-9]+%",
    "[0-9]+-[0-9]+-[0-9]+",
    "%[a-z]+",
    "[@$][A-Za-z_][A-Za-z0-9_]*",
    r"\.[a-z]+",
    "'[a-z]+",
    "[a-z]+:",
    r#"[br]"[^"]*""#,
    "[A-Z][a-z]*",
];

const STRINGS: &[&str] = &[
    r#""[^"]*""#,
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\x00-\x1F]|\\["\\n])*""#,
    r#""([^"]|"")*""#,
    r#""""(?s:.)*?""""#,
    r#""[^"]+""#,
    r#""[ !#-~]*"[a-z]?"#,
    r"'[^'\n]*'",
    r"'([^'\\]|\\.)*'",
    r"'([^'\\]|\\.)'",
    "`(?<x>[^`]*)`",
];

const COMMENTS: &[&str] = &[
    r"//[^\r\n]*",
    "//.*",
    r"#[^\r\n]*",
    "#.*",
    r"--[^\n]*",
    r";[^\n]*\n",
    r"//([^\n]|\\\n)*",
    "#[ -~]*",
    "///.*",
    "#!.+",
    r"/\*(?s:.)*?\*/",
];

const OPERATORS: &[&str] = &[
    "( ) [ ] { } , ; :",
    "( ) , + - * / = += -= == -> < <= << <<=",
    "[ ] [[ ]] = . , { }",
    "( ) . .. ... ..= : :: = =>",
    "( ) + ++ - -- / /= # ## % @ ! !=",
];

pub fn tokens(builder: &mut Builder) {
    let kind = builder.pick(&[Kind::Skip, Kind::Skip, Kind::Skip, Kind::Regex]);
    let spaces = builder.pick(SPACES);
    builder.add(kind, spaces);
    if !spaces.contains(['n', 's']) {
        builder.add_any(Kind::Regex, LINE_ENDS);
    }
    for operator in builder.pick(OPERATORS).split(' ') {
        if !builder.one_in(4) {
            builder.add(Kind::Token, operator);
        }
    }
    let count = builder.rng.usize(..6);
    language::keywords(builder, count);
    for (patterns, least, most) in [(NUMBERS, 1, 1), (STRINGS, 0, 2), (RIVALS, 0, 2)] {
        for _ in 0..builder.rng.usize(least..=most) {
            builder.add_any(Kind::Regex, patterns);
        }
    }
    for _ in 0..builder.rng.usize(..3) {
        let kind = builder.pick(&[Kind::Skip, Kind::Regex]);
        builder.add_any(kind, COMMENTS);
    }
    if !builder.one_in(6) {
        builder.add_any(Kind::Regex, IDENTIFIERS);
    }
}
