//! Grammars shaped like programming languages, each part in its usual form or a slightly different one.

use lexgen_core::syntax::Unit;

use super::builder::{Builder, Kind};

const SPACES: &[&str] = &[
    " ",
    " +",
    r"[ \t\r\n]+",
    r"[ \t\r\n]+",
    r"[ \t\n]",
    r"\s+",
    r"[ ,]+",
    r"[\x00- ]+",
    r"([ \n]|\\\n)+",
    r"([ \n]|#[^\n]*)+",
    r"([ \n]|/\*[^*]*\*/)+",
    r"  ?",
    r"(  )+",
    r" +\n?",
];

/// Tokens that overlap with skipped white space.
const BLANKS: &[&str] = &[
    r"\n", r"\n +", r"\r?\n", " +x", r" \n", "(?m)^ +", " +$", "   ", r"\t+", r"\n\n+", " *;",
];

const IDENTIFIERS: &[&str] = &[
    "[a-z]+",
    "[A-Za-z]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[a-z][A-Za-z0-9]*",
    "[A-Za-z][a-z0-9_]*",
    "[a-z_][a-z0-9_-]*[?!]?",
    r"[A-Za-z_][A-Za-z0-9_]*(\.[a-z]+)*",
    r"[A-Za-z_]+(::[a-z]+)?'*",
    r"[A-Za-z_é][A-Za-z0-9_é]*",
    r"[A-Za-z_\p{Greek}][A-Za-z0-9_\p{Greek}\p{Nd}]*",
    r"[^\x00-@\[-^`{-\x7F][^\x00-/:-@\[-^`{-\x7F]*",
    r"[^ ()\n]+",
    // These hold bytes other than letters that differ in the bit that folds case.
    r"[@-\x7F]+",
    r"[A-Za-z_][A-Za-z0-9_\x10-\x19\x7F]*",
    "[a-i]+",
    "[a-j]+",
    "[A-Za-z]{2,}",
    "[a-z]{1,12}",
    "a|a*[b-z][a-z]*",
];

const LITERALS: &[&str] = &[
    "[0-9]+",
    r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)",
    r"0[xX][0-9a-fA-F]+[uUlL]*",
    r"\.[0-9]+|[0-9]+\.[0-9]*",
    r"[0-9][0-9_]*([a-z][a-z0-9]*)?",
    r#""[^"]*""#,
    r#""([^"\\\n]|\\.)*""#,
    r#""([^"]|"")*""#,
    r#"(b|ab|a_)?"([^"\\]|\\[nt"\\]|\\u[0-9a-f]{4})*""#,
    r#""""(?s:.)*?""""#,
    r"[a-z]+'[ -&(-~]*'",
    r"'([^'\\]|\\.)'",
    r"«[^»]*»",
    r"\$(?<x>[a-z]+)(:(?<y>[0-9]+))?",
    r"`(?<x>[^`]*)`",
    r"<!\[CDATA\[[^\]]*\]\]>",
];

const COMMENTS: &[&str] = &[
    "//.*",
    r"#[^\n]*\n",
    r"--[^\r\n]*",
    r"/\*(?s:.)*?\*/",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*([^*]|\*[^/])*\*/",
    r"/\*.*?\*/",
    r"/\*[ -~]*?\*[/)]",
    r"/\*(?s:.)*?[*+][/)\]>]",
    r"/\*(?s:.)*\*/",
    r"<!--(?s:.)*?-->",
    r"\(\*(?s:.)*?\*é",
    r"%%(?s:.)*?%%",
    r"//([^\n]|\\\n)*",
];

/// Identifiers and a few keywords.
pub fn words(builder: &mut Builder) {
    let kind = builder.pick(&[Kind::Skip, Kind::Skip, Kind::Skip, Kind::Regex]);
    builder.add_any(kind, &SPACES[..6]);
    if builder.one_in(2) {
        operators(builder, 4);
    }
    let count = builder.rng.usize(1..8);
    keywords(builder, count);
    if builder.one_in(3) {
        let others = [
            r#"(b|ab|a_)"[^"]*""#,
            "[a-z]+:",
            r"[a-z]+\([a-z]*\)",
            "a[0-9]+",
            "[A-Z][a-z]*",
            "[ab]{3}",
            "_+",
        ];
        builder.add_any(Kind::Regex, &others);
    }
    identifier(builder);
}

/// Enough keywords that their perfect hash needs displacements.
pub fn many_keywords(builder: &mut Builder) {
    builder.add_any(Kind::Skip, &SPACES[..5]);
    let folds = builder.one_in(2);
    for _ in 0..builder.rng.usize(70..100) {
        let word = builder.string("abcdefghijlmnopqrtuvwxyz", 2, 5);
        let rule = builder.add(Kind::Token, &word);
        if folds {
            rule.key("ignore(case)");
        }
    }
    builder.add(Kind::Regex, "[A-Za-z_][A-Za-z0-9_]*");
}

/// Mnemonics or registers: many keywords, and no identifier.
pub fn keywords_only(builder: &mut Builder) {
    builder.add_any(Kind::Skip, &SPACES[..5]);
    let (folding, sign) = (
        builder.pick(&[0, 0, 1, 8, 8]),
        builder.pick(&["", "", "%", "@", "`"]),
    );
    for _ in 0..builder.rng.usize(50..70) {
        let longest = builder.pick(&[3, 3, 3, 5, 5, 9, 17]);
        let end = builder.pick(&["", "", "", "", "", "", "", "", ".", " a", "é"]);
        let word = [sign, &builder.string("abcdkQ_1", 1, longest), end].concat();
        let (folds, choice) = (builder.rng.u8(..8) < folding, builder.rng.u8(..32));
        let rule = builder.add(Kind::Token, &word);
        if choice == 0 {
            rule.condition("not_followed_by", r"\(");
        }
        if folds {
            rule.key("ignore(case)");
        }
    }
    builder.add_any(Kind::Regex, &["[0-9]+", "d[0-9]+", "[%@`(]", "[a-k]{2}"]);
}

/// Operators that are prefixes of each other.
pub fn punctuation(builder: &mut Builder) {
    if builder.one_in(2) {
        builder.add_any(Kind::Skip, SPACES);
    }
    let count = builder.rng.usize(3..14);
    operators(builder, count);
    builder.add_any(Kind::Regex, LITERALS);
    comment(builder);
}

/// Skipped white space, and tokens that compete with it.
pub fn spaces(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(..3) {
        let kind = builder.pick(&[Kind::Regex, Kind::Regex, Kind::Skip]);
        builder.add_any(kind, BLANKS).key("priority = 1");
    }
    let condition = builder.one_in(6);
    let rule = builder.add_any(Kind::Skip, SPACES);
    if condition {
        rule.condition("not_followed_by", "x");
    }
    comment(builder);
    builder.add_any(Kind::Regex, &["[a-z]+", "[^ ]", r"[#\\/]"]);
}

/// A little of everything.
pub fn complete(builder: &mut Builder) {
    builder.add_any(Kind::Skip, SPACES);
    comment(builder);
    keywords(builder, 3);
    operators(builder, 4);
    builder.add_any(Kind::Regex, LITERALS);
    builder.add_any(Kind::Regex, LITERALS);
    identifier(builder);
}

fn comment(builder: &mut Builder) {
    let kind = builder.pick(&[Kind::Skip, Kind::Skip, Kind::Regex]);
    builder.add_any(kind, COMMENTS);
}

fn identifier(builder: &mut Builder) {
    let (bytes, choice) = (builder.unit == Unit::Byte, builder.rng.u8(..16));
    if bytes && choice < 3 {
        builder.add(
            Kind::Regex,
            r"(?-u)[A-Za-z_\x80-\xFF][A-Za-z0-9_\x80-\xFF]*",
        );
        return;
    }
    let rule = builder.add_any(Kind::Regex, IDENTIFIERS);
    match choice {
        3 => rule.condition("not_followed_by", r"\("),
        4 => rule.condition("not_followed_by", " *="),
        5 => rule.condition("except", "ab|b"),
        _ => rule,
    };
}

pub fn keywords(builder: &mut Builder, count: usize) {
    // The Kelvin sign folds to `k` and the long s to `s`, so those letters bring non-ASCII characters.
    let letters = builder.pick(&["ab", "abc", "abks", "abAB", "aB_1", "abcdefgh"]);
    let folding = builder.pick(&[0, 0, 0, 1, 3, 4, 4]);
    let mut word = String::new();
    for _ in 0..count {
        word = match builder.rng.u8(..12) {
            0..3 => word + &builder.string(letters, 1, 2),
            3 => builder.string(letters, 7, 9),
            4 => builder.string(letters, 14, 18),
            5 => "abababab".to_owned() + &builder.string(letters, 1, 2),
            6 => word + builder.pick(&["!", "-a", " b", "é", "\0", "."]),
            7 if word.to_uppercase() != word => word.to_uppercase(),
            _ => builder.string(letters, 1, 4),
        };
        let (folds, choice) = (builder.rng.u8(..4) < folding, builder.rng.u8(..24));
        let rule = match choice {
            0 => builder.add(Kind::Regex, &format!("{word}(?-u:\\b)")),
            1 => builder.add(Kind::Regex, &format!("(?m:^){word}")),
            2 => builder.add(Kind::Skip, &word),
            _ => builder.add(Kind::Token, &word),
        };
        match choice {
            3 => rule.condition("followed_by", r"\("),
            4 => rule.condition("not_followed_by", " *:"),
            5 => rule.condition("not_followed_by", "é"),
            _ => rule,
        };
        if folds {
            rule.key("ignore(case)");
        }
    }
}

fn operators(builder: &mut Builder, count: usize) {
    let signs = builder.pick(&["<=>", "+-=.", "/*-<!", ".:;()[]", "=→≤\0", "@`[{_", "-a1 "]);
    for _ in 0..count {
        let longest = builder.pick(&[1, 2, 2, 2, 3, 3, 6]);
        let operator = builder.string(signs, 1, longest);
        let choice = builder.rng.u8(..16);
        let rule = builder.add(Kind::Token, &operator);
        match choice {
            0 => rule.condition("not_followed_by", "[=0-9]"),
            1 => rule.condition("followed_by", "==|$"),
            _ => rule,
        };
    }
    if builder.one_in(3) {
        let runs = ["[<=>]+", "-[a-p]+", "-[a-q]+", "[^a-z]", r"\\.", "={40}"];
        builder.add_any(Kind::Regex, &runs);
    }
}
