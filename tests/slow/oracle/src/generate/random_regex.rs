//! Grammars of arbitrary regexes over few letters, so that their rules overlap and their loops interleave.

use lexgen_core::syntax::Unit;

use super::builder::{Builder, Kind};

/// What regexes are made of.
#[derive(Clone, Copy)]
struct Parts {
    leaves: &'static [&'static str],
    repeats: &'static [&'static str],
    groups: &'static [&'static str],
}

const PLAIN: Parts = Parts {
    leaves: &[
        "a", "a", "b", "b", "c", "ab", "abc", " ", "-", "[ab]", "[a-d]", "[a-e]", "[c-z]", "[^a]",
        "[^ab]", ".", "é", "[é-ü]", "😀",
    ],
    repeats: &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}"],
    groups: &["(", "(", "(?i:", "(?s:"],
};

const RECORDS: Parts = Parts {
    leaves: &[
        "a",
        "a",
        "b",
        "ab",
        "[ab]",
        "[a-z]",
        ",",
        "[^,]",
        "é",
        "[aé😀]",
        "",
    ],
    groups: &["(?<x>", "(?<x>", "(?<y>", "(?<z>"],
    ..PLAIN
};

const LAZY_REPEATS: &[&str] = &["*?", "*?", "+?", "??", "{1,3}?", "*", "+"];
const BYTES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:[\x80-\xC3])"];
const BEFORE: &[&str] = &["^", "(?m:^)", "(?mR:^)", r"(?-u:\b)", r"(?-u:\B)", r"\b"];
const AFTER: &[&str] = &["$", "(?m:$)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\B)", r"\b"];

fn regex(builder: &mut Builder, parts: Parts, depth: u32) -> String {
    let inner = |builder: &mut Builder| regex(builder, parts, depth - 1);
    match builder.rng.u8(..if depth == 0 { 1 } else { 9 }) {
        0 if builder.unit == Unit::Byte && builder.one_in(6) => builder.pick(BYTES).to_owned(),
        0 => builder.pick(parts.leaves).to_owned(),
        1..4 => inner(builder) + &inner(builder),
        4 => format!("({}|{})", inner(builder), inner(builder)),
        5..8 => format!("({}){}", inner(builder), builder.pick(parts.repeats)),
        _ => format!("{}{})", builder.pick(parts.groups), inner(builder)),
    }
}

/// A regex that seldom matches the empty string.
fn pattern(builder: &mut Builder, parts: Parts) -> String {
    let (long, short) = (regex(builder, parts, 3), regex(builder, parts, 0));
    match builder.one_in(2) {
        true => long + &short,
        false => short + &long,
    }
}

fn with_assertion(builder: &mut Builder, pattern: String) -> String {
    match builder.rng.u8(..6) {
        0 => builder.pick(BEFORE).to_owned() + &pattern,
        1 => pattern + builder.pick(AFTER),
        _ => pattern,
    }
}

fn kind(builder: &mut Builder) -> Kind {
    builder.pick(&[Kind::Regex, Kind::Regex, Kind::Regex, Kind::Skip])
}

pub fn plain(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(2..5) {
        let (kind, pattern) = (kind(builder), pattern(builder, PLAIN));
        let priority = format!("priority = {}", builder.pick(&[0, 0, 1, -1]));
        builder.add(kind, &pattern).key(&priority);
    }
    if builder.one_in(2) {
        // An irreducible loop, which no nest of blocks can express without a copy.
        let irreducible = [
            "(x|yb)(ab)*c",
            "(x|y[a-z]*-)(=[a-z]*-)*;",
            "(xa|y)(bc?a|cb)+",
        ];
        builder.add_any(Kind::Regex, &irreducible);
    }
}

/// Rules with assertions, look-ahead, `except` and `and`.
pub fn with_context(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(2..4) {
        let (kind, pattern) = (kind(builder), regex(builder, PLAIN, 2));
        let (pattern, other) = (with_assertion(builder, pattern), regex(builder, PLAIN, 2));
        let other = other + builder.pick(&["", "b", "c", "$"]);
        let keys = ["followed_by", "not_followed_by", "except", "and"];
        let key = keys.get(builder.pick(&[0, 0, 1, 1, 2, 3, 4, 4]));
        let rule = builder.add(kind, &pattern);
        if let Some(key) = key {
            rule.condition(key, &other);
        }
    }
    builder.add_any(Kind::Regex, &["[a-c]", "(?s:.)", "[a-z]+", r"[ \r\n]"]);
}

pub fn lazy(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(1..4) {
        let parts = Parts {
            repeats: LAZY_REPEATS,
            ..builder.pick(&[PLAIN, RECORDS])
        };
        let pattern = pattern(builder, parts);
        let pattern = with_assertion(builder, pattern);
        builder.add(Kind::Regex, &pattern);
    }
}

pub fn records(builder: &mut Builder) {
    for _ in 0..builder.rng.usize(1..3) {
        let mut pattern = String::new();
        for name in &["x", "y", "x"][..builder.rng.usize(1..=3)] {
            // Fixed widths and delimiters let generated code do without the value automaton.
            let plain = ["[a-z]+", "[^,]*", "[ab]{2}", "é", "[aé]", "[0-9]+", ".*"];
            let inner = match builder.one_in(2) {
                true => builder.pick(&plain).to_owned(),
                false => regex(builder, RECORDS, 2),
            };
            let record = format!(
                "(?<{name}>{inner}){}",
                builder.pick(&[",", ",", "", "é", "=="])
            );
            pattern += &match builder.pick(&["", "", "", "", "?", "*", "+"]) {
                "" => record,
                repeat => format!("({record}){repeat}"),
            };
        }
        let pattern = builder.pick(&["", "#", "«"]).to_owned() + &pattern;
        let pattern = with_assertion(builder, pattern);
        builder.add(Kind::Regex, &pattern);
    }
}

/// Short tokens under rules that can read far and then fail.
pub fn backtracking(builder: &mut Builder) {
    let loops = [
        "a*", "[ab]*", "(ab)*", "(aaa)*", "[^c]*", "[a-z ]*", "(a|é)*",
    ];
    for _ in 0..builder.rng.usize(1..4) {
        let far = builder.pick(&loops).to_owned() + builder.pick(&["b", "c", "-", "bc", "$"]);
        let near = builder.pick(&["a", "b", "ab", "[ab]", "a+", "é"]);
        let kind = kind(builder);
        match builder.pick(&["", "", "followed_by", "not_followed_by"]) {
            "" => builder.add(kind, &format!("{near}{far}")),
            key => builder.add(kind, near).condition(key, &far),
        };
    }
    builder.add_any(Kind::Regex, &["a", "[ab]", "(?s:.)", "aa?", "ab|b"]);
}

/// A Unicode `\b` in a source of bytes, where a byte's class depends on the character around it.
pub fn words_in_bytes(builder: &mut Builder) {
    builder.unit = Unit::Byte;
    builder.add_any(
        Kind::Regex,
        &[r"\b[aé]+", r"[aé]+\b", r"\B[aé→]", r"(?<x>[aé]+)(?<y>→)?\b"],
    );
    with_context(builder);
}

/// More states than the direct-coded DFA takes.
pub fn many_states(builder: &mut Builder) {
    builder.add_any(
        Kind::Regex,
        &["[ab]*a[ab]{5}", "[0-9a-f]{1,140}", "x([ab]c?){70}"],
    );
    builder.add_any(Kind::Regex, &["-[0-9]{135}", "[ab]"]);
}
