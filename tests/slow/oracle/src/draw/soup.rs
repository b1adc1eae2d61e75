//! Grammars of arbitrary regexes over few letters, so that their rules overlap and their loops tangle.

use lexgen_core::syntax::Unit;

use super::sketch::{Kind, Sketch};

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

fn regex(sketch: &mut Sketch, parts: Parts, depth: u32) -> String {
    let inner = |sketch: &mut Sketch| regex(sketch, parts, depth - 1);
    match sketch.rng.u8(..if depth == 0 { 1 } else { 9 }) {
        0 if sketch.unit == Unit::Byte && sketch.one_in(6) => sketch.pick(BYTES).to_owned(),
        0 => sketch.pick(parts.leaves).to_owned(),
        1..4 => inner(sketch) + &inner(sketch),
        4 => format!("({}|{})", inner(sketch), inner(sketch)),
        5..8 => format!("({}){}", inner(sketch), sketch.pick(parts.repeats)),
        _ => format!("{}{})", sketch.pick(parts.groups), inner(sketch)),
    }
}

/// A regex that seldom matches the empty string.
fn pattern(sketch: &mut Sketch, parts: Parts) -> String {
    let (long, short) = (regex(sketch, parts, 3), regex(sketch, parts, 0));
    match sketch.one_in(2) {
        true => long + &short,
        false => short + &long,
    }
}

fn asserting(sketch: &mut Sketch, pattern: String) -> String {
    match sketch.rng.u8(..6) {
        0 => sketch.pick(BEFORE).to_owned() + &pattern,
        1 => pattern + sketch.pick(AFTER),
        _ => pattern,
    }
}

fn kind(sketch: &mut Sketch) -> Kind {
    sketch.pick(&[Kind::Regex, Kind::Regex, Kind::Regex, Kind::Skip])
}

pub fn plain(sketch: &mut Sketch) {
    for _ in 0..sketch.rng.usize(2..5) {
        let (kind, pattern) = (kind(sketch), pattern(sketch, PLAIN));
        let priority = format!("priority = {}", sketch.pick(&[0, 0, 1, -1]));
        sketch.add(kind, &pattern).key(&priority);
    }
    if sketch.one_in(2) {
        // A loop with two ways in, which no nest of blocks can express without a copy.
        let tangles = [
            "(x|yb)(ab)*c",
            "(x|y[a-z]*-)(=[a-z]*-)*;",
            "(xa|y)(bc?a|cb)+",
        ];
        sketch.add_any(Kind::Regex, &tangles);
    }
}

pub fn looking(sketch: &mut Sketch) {
    for _ in 0..sketch.rng.usize(2..4) {
        let (kind, pattern) = (kind(sketch), regex(sketch, PLAIN, 2));
        let (pattern, other) = (asserting(sketch, pattern), regex(sketch, PLAIN, 2));
        let other = other + sketch.pick(&["", "b", "c", "$"]);
        let keys = ["followed_by", "not_followed_by", "except", "and"];
        let key = keys.get(sketch.pick(&[0, 0, 1, 1, 2, 3, 4, 4]));
        let rule = sketch.add(kind, &pattern);
        if let Some(key) = key {
            rule.condition(key, &other);
        }
    }
    sketch.add_any(Kind::Regex, &["[a-c]", "(?s:.)", "[a-z]+", r"[ \r\n]"]);
}

pub fn lazy(sketch: &mut Sketch) {
    for _ in 0..sketch.rng.usize(1..4) {
        let parts = Parts {
            repeats: LAZY_REPEATS,
            ..sketch.pick(&[PLAIN, RECORDS])
        };
        let pattern = pattern(sketch, parts);
        let pattern = asserting(sketch, pattern);
        sketch.add(Kind::Regex, &pattern);
    }
}

pub fn records(sketch: &mut Sketch) {
    for _ in 0..sketch.rng.usize(1..3) {
        let mut pattern = String::new();
        for name in &["x", "y", "x"][..sketch.rng.usize(1..=3)] {
            // Fixed widths and delimiters let generated code do without the value automaton.
            let plain = ["[a-z]+", "[^,]*", "[ab]{2}", "é", "[aé]", "[0-9]+", ".*"];
            let inner = match sketch.one_in(2) {
                true => sketch.pick(&plain).to_owned(),
                false => regex(sketch, RECORDS, 2),
            };
            let record = format!(
                "(?<{name}>{inner}){}",
                sketch.pick(&[",", ",", "", "é", "=="])
            );
            pattern += &match sketch.pick(&["", "", "", "", "?", "*", "+"]) {
                "" => record,
                repeat => format!("({record}){repeat}"),
            };
        }
        let pattern = sketch.pick(&["", "#", "«"]).to_owned() + &pattern;
        let pattern = asserting(sketch, pattern);
        sketch.add(Kind::Regex, &pattern);
    }
}

/// Short tokens under rules that can read far and then fail.
pub fn backing_off(sketch: &mut Sketch) {
    let loops = [
        "a*", "[ab]*", "(ab)*", "(aaa)*", "[^c]*", "[a-z ]*", "(a|é)*",
    ];
    for _ in 0..sketch.rng.usize(1..4) {
        let far = sketch.pick(&loops).to_owned() + sketch.pick(&["b", "c", "-", "bc", "$"]);
        let near = sketch.pick(&["a", "b", "ab", "[ab]", "a+", "é"]);
        let kind = kind(sketch);
        match sketch.pick(&["", "", "followed_by", "not_followed_by"]) {
            "" => sketch.add(kind, &format!("{near}{far}")),
            key => sketch.add(kind, near).condition(key, &far),
        };
    }
    sketch.add_any(Kind::Regex, &["a", "[ab]", "(?s:.)", "aa?", "ab|b"]);
}

/// A Unicode `\b` in a source of bytes, where a byte's class depends on the character around it.
pub fn words_in_bytes(sketch: &mut Sketch) {
    sketch.unit = Unit::Byte;
    sketch.add_any(
        Kind::Regex,
        &[r"\b[aé]+", r"[aé]+\b", r"\B[aé→]", r"(?<x>[aé]+)(?<y>→)?\b"],
    );
    looking(sketch);
}

/// More states than get straight-line code.
pub fn many_states(sketch: &mut Sketch) {
    sketch.add_any(
        Kind::Regex,
        &["[ab]*a[ab]{5}", "[0-9a-f]{1,140}", "x([ab]c?){70}"],
    );
    sketch.add_any(Kind::Regex, &["-[0-9]{135}", "[ab]"]);
}
