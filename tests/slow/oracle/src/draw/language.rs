//! Grammars shaped like programming languages, each part in its usual form or just off it.

use lexgen_core::syntax::Unit;

use super::sketch::{Kind, Sketch};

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

/// Tokens that start with, or lie in, what would be spaces.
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

pub fn words(sketch: &mut Sketch) {
    let kind = sketch.pick(&[Kind::Skip, Kind::Skip, Kind::Skip, Kind::Regex]);
    sketch.add_any(kind, &SPACES[..6]);
    if sketch.one_in(2) {
        operators(sketch, 4);
    }
    let count = sketch.rng.usize(1..8);
    keywords(sketch, count);
    if sketch.one_in(3) {
        let others = [
            r#"(b|ab|a_)"[^"]*""#,
            "[a-z]+:",
            r"[a-z]+\([a-z]*\)",
            "a[0-9]+",
            "[A-Z][a-z]*",
            "[ab]{3}",
            "_+",
        ];
        sketch.add_any(Kind::Regex, &others);
    }
    identifier(sketch);
}

pub fn many_keywords(sketch: &mut Sketch) {
    sketch.add_any(Kind::Skip, &SPACES[..5]);
    let folds = sketch.one_in(2);
    for _ in 0..sketch.rng.usize(70..100) {
        let word = sketch.string("abcdefghijlmnopqrtuvwxyz", 2, 5);
        let rule = sketch.add(Kind::Token, &word);
        if folds {
            rule.key("ignore(case)");
        }
    }
    sketch.add(Kind::Regex, "[A-Za-z_][A-Za-z0-9_]*");
}

/// Mnemonics or registers: many keywords, and no identifier.
pub fn names(sketch: &mut Sketch) {
    sketch.add_any(Kind::Skip, &SPACES[..5]);
    let (folding, sign) = (
        sketch.pick(&[0, 0, 1, 8, 8]),
        sketch.pick(&["", "", "%", "@", "`"]),
    );
    for _ in 0..sketch.rng.usize(50..70) {
        let longest = sketch.pick(&[3, 3, 3, 5, 5, 9, 17]);
        let end = sketch.pick(&["", "", "", "", "", "", "", "", ".", " a", "é"]);
        let word = [sign, &sketch.string("abcdkQ_1", 1, longest), end].concat();
        let (folds, choice) = (sketch.rng.u8(..8) < folding, sketch.rng.u8(..32));
        let rule = sketch.add(Kind::Token, &word);
        if choice == 0 {
            rule.condition("not_followed_by", r"\(");
        }
        if folds {
            rule.key("ignore(case)");
        }
    }
    sketch.add_any(Kind::Regex, &["[0-9]+", "d[0-9]+", "[%@`(]", "[a-k]{2}"]);
}

pub fn punctuation(sketch: &mut Sketch) {
    if sketch.one_in(2) {
        sketch.add_any(Kind::Skip, SPACES);
    }
    let count = sketch.rng.usize(3..14);
    operators(sketch, count);
    sketch.add_any(Kind::Regex, LITERALS);
    comment(sketch);
}

pub fn spaces(sketch: &mut Sketch) {
    for _ in 0..sketch.rng.usize(..3) {
        let kind = sketch.pick(&[Kind::Regex, Kind::Regex, Kind::Skip]);
        sketch.add_any(kind, BLANKS).key("priority = 1");
    }
    let condition = sketch.one_in(6);
    let rule = sketch.add_any(Kind::Skip, SPACES);
    if condition {
        rule.condition("not_followed_by", "x");
    }
    comment(sketch);
    sketch.add_any(Kind::Regex, &["[a-z]+", "[^ ]", r"[#\\/]"]);
}

pub fn whole(sketch: &mut Sketch) {
    sketch.add_any(Kind::Skip, SPACES);
    comment(sketch);
    keywords(sketch, 3);
    operators(sketch, 4);
    sketch.add_any(Kind::Regex, LITERALS);
    sketch.add_any(Kind::Regex, LITERALS);
    identifier(sketch);
}

fn comment(sketch: &mut Sketch) {
    let kind = sketch.pick(&[Kind::Skip, Kind::Skip, Kind::Regex]);
    sketch.add_any(kind, COMMENTS);
}

fn identifier(sketch: &mut Sketch) {
    let (bytes, choice) = (sketch.unit == Unit::Byte, sketch.rng.u8(..16));
    if bytes && choice < 3 {
        sketch.add(
            Kind::Regex,
            r"(?-u)[A-Za-z_\x80-\xFF][A-Za-z0-9_\x80-\xFF]*",
        );
        return;
    }
    let rule = sketch.add_any(Kind::Regex, IDENTIFIERS);
    match choice {
        3 => rule.condition("not_followed_by", r"\("),
        4 => rule.condition("not_followed_by", " *="),
        5 => rule.condition("except", "ab|b"),
        _ => rule,
    };
}

fn keywords(sketch: &mut Sketch, count: usize) {
    // The Kelvin sign folds to `k` and the long s to `s`, so those letters bring wide characters.
    let letters = sketch.pick(&["ab", "abc", "abks", "abAB", "aB_1", "abcdefgh"]);
    let folding = sketch.pick(&[0, 0, 0, 1, 3, 4, 4]);
    let mut word = String::new();
    for _ in 0..count {
        word = match sketch.rng.u8(..12) {
            0..3 => word + &sketch.string(letters, 1, 2),
            3 => sketch.string(letters, 7, 9),
            4 => sketch.string(letters, 14, 18),
            5 => "abababab".to_owned() + &sketch.string(letters, 1, 2),
            6 => word + sketch.pick(&["!", "-a", " b", "é", "\0", "."]),
            7 if word.to_uppercase() != word => word.to_uppercase(),
            _ => sketch.string(letters, 1, 4),
        };
        let (folds, choice) = (sketch.rng.u8(..4) < folding, sketch.rng.u8(..24));
        let rule = match choice {
            0 => sketch.add(Kind::Regex, &format!("{word}(?-u:\\b)")),
            1 => sketch.add(Kind::Regex, &format!("(?m:^){word}")),
            2 => sketch.add(Kind::Skip, &word),
            _ => sketch.add(Kind::Token, &word),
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

fn operators(sketch: &mut Sketch, count: usize) {
    let signs = sketch.pick(&["<=>", "+-=.", "/*-<!", ".:;()[]", "=→≤\0", "@`[{_", "-a1 "]);
    for _ in 0..count {
        let longest = sketch.pick(&[1, 2, 2, 2, 3, 3, 6]);
        let operator = sketch.string(signs, 1, longest);
        let choice = sketch.rng.u8(..16);
        let rule = sketch.add(Kind::Token, &operator);
        match choice {
            0 => rule.condition("not_followed_by", "[=0-9]"),
            1 => rule.condition("followed_by", "==|$"),
            _ => rule,
        };
    }
    if sketch.one_in(3) {
        let runs = ["[<=>]+", "-[a-p]+", "-[a-q]+", "[^a-z]", r"\\.", "={40}"];
        sketch.add_any(Kind::Regex, &runs);
    }
}
