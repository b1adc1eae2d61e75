//! Every way to a token's records gives the same ones.

use std::ops::Range;

use lexgen_core::alphabet::Alphabet;
use lexgen_core::limits::Budget;
use lexgen_core::matcher;
use lexgen_core::reference::{self, Error, Simplify, Value, flatten, lex};
use lexgen_core::syntax::{Regex, Unit};
use lexgen_core::value::{Cut, Mark, Occurrence, SlotId, ValueAutomaton, cuts, occurrences, slots};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::posix::Posix;
use crate::random::{AMBIGUOUS, ASSERTING, LAZY, Pieces, all_strings, config};

type Records = Vec<(SlotId, Range<usize>)>;

struct Compiled {
    regex: Regex,
    alphabet: Alphabet,
    automaton: ValueAutomaton,
}

impl Compiled {
    fn new(text: &str, unit: Unit) -> Self {
        let regex = Regex::parse(text, unit).unwrap();
        let alphabet = Alphabet::new(unit, [&regex]);
        let automaton = ValueAutomaton::new(&regex, &alphabet, &mut Budget::default()).unwrap();
        Self {
            regex,
            alphabet,
            automaton,
        }
    }

    /// The records, if the first `end` bytes of `input` match.
    fn records(&self, input: &str, end: usize) -> Option<Records> {
        let text = matcher::Text::new(&self.alphabet, input.as_bytes());
        matcher::Records::new(&self.automaton, text, 0..end, |_| true).map(Iterator::collect)
    }

    fn named_records(&self, input: &str) -> Option<Vec<(String, Range<usize>)>> {
        let names = slots(&self.regex);
        let named = |(slot, span): (SlotId, _)| (names[slot.index()].to_string(), span);
        Some(
            self.records(input, input.len())?
                .into_iter()
                .map(named)
                .collect(),
        )
    }
}

#[test]
fn the_records_of_a_long_match_depend_on_its_far_end() {
    let compiled = Compiled::new("(?<all>(?<x>é)*b|(?<y>éé)*c)", Unit::Char);
    for (last, name, width) in [("b", "x", 2), ("c", "y", 4)] {
        let input = "é".repeat(6000) + last;
        let inner = (0..12_000).step_by(width).map(|at| (name, at..at + width));
        let expected = [("all", 0..input.len())].into_iter().chain(inner);
        let expected = expected.map(|(name, span)| (name.to_owned(), span));
        assert_eq!(compiled.named_records(&input), Some(expected.collect()));
    }
}

/// `env`, with the place of each record of a value that starts at `at`.
fn spans(value: &Value, mut at: usize) -> Vec<(String, Range<usize>)> {
    let mut records = Vec::new();
    let parts = match value {
        Value::Empty | Value::Char(_) => vec![],
        Value::Left(v) | Value::Right(v) => vec![&**v],
        Value::Seq(v1, v2) => vec![&**v1, &**v2],
        Value::Stars(vs) => vs.iter().collect(),
        Value::Rec(name, v) => {
            records.push((name.to_string(), at..at + flatten(v).len()));
            vec![&**v]
        }
    };
    for part in parts {
        records.extend(spans(part, at));
        at += flatten(part).len();
    }
    records
}

/// Tests the definition, both forms of `lex` and the automaton against each other.
fn assert_four_agree(text: &str, inputs: &[String]) {
    let regex = reference::Regex::parse(text).unwrap();
    let compiled = Compiled::new(text, Unit::Char);
    let mut posix = Posix::default();
    for input in inputs {
        let expected = posix.value(&regex, input).ok_or(Error::NoMatch);
        assert_eq!(lex(&regex, input, Simplify::Yes), expected, "on {input:?}");
        match lex(&regex, input, Simplify::No) {
            Err(Error::TooLarge) => assert!(input.len() > 2),
            plain => assert_eq!(plain, expected, "unsimplified on {input:?}"),
        }
        let records = expected.ok().map(|value| spans(&value, 0));
        assert_eq!(compiled.named_records(input), records, "on {input:?}");
    }
}

/// Follows `cuts` over `token`.
fn follow(cuts: &[Cut], token: &[u8]) -> Records {
    let mut at = 0;
    let mut records = Records::new();
    for cut in cuts {
        match *cut {
            Cut::Mark(Mark::Open(slot)) => records.push((slot, at..at)),
            Cut::Mark(Mark::Close(slot)) => records[slot.index()].1.end = at,
            Cut::Skip(width) => at += width,
            Cut::Until(stops) => {
                at += token[at..]
                    .iter()
                    .take_while(|&&b| !stops.contains(b))
                    .count()
            }
            Cut::FromEnd(width) => at = token.len() - width,
        }
    }
    records
}

/// Sequences of pieces and records, which is the shape that has cuts.
fn row() -> impl Strategy<Value = String> {
    let pieces = Pieces {
        leaves: &[
            "a", "b", "é", "ü", "a+", "b*", "é+", "[ab]", "[aé]", "[^a]", "a+?", r"\b", "",
        ],
        groups: &["("],
        ..AMBIGUOUS
    };
    let part = (pieces.pattern(2), pieces.pattern(1), 0..4).prop_map(|(p, q, shape)| match shape {
        0 => q,
        1 => format!("(?<x>{q})"),
        2 => format!("(?<x>{p})"),
        _ => format!("(?<x>{p}(?<y>{q}))"),
    });
    vec(part, 1..4).prop_map(|parts| parts.concat())
}

/// Lazy patterns. Their capturing groups are written `(?<x>`.
fn lazy() -> impl Strategy<Value = String> {
    let groups = &["(?<x>", "(?<x>", "(?U:", "(?m:"];
    let plain = Pieces { groups, ..LAZY };
    let leaves = ASSERTING.leaves;
    let pattern = prop_oneof![3 => plain.pattern(4), 1 => Pieces { leaves, ..plain }.pattern(4)];
    pattern.prop_filter("lazy", |text| {
        Regex::parse(text, Unit::Char).unwrap().is_lazy()
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn four_ways_to_the_posix_value_agree(text in AMBIGUOUS.pattern(4)) {
        assert_four_agree(&text, &all_strings("ab", 5));
    }

    /// With every group a record, the automaton has to get the whole value right.
    #[test]
    fn the_automaton_agrees_with_lex_on_every_group(
        text in AMBIGUOUS.pattern(4),
        inputs in vec("[aab]{0,14}", 40),
    ) {
        let text = text.replace("(?:", "(?<g>");
        let regex = reference::Regex::parse(&text).unwrap();
        let compiled = Compiled::new(&text, Unit::Char);
        for input in inputs.iter().chain(&all_strings("ab", 4)) {
            let expected = lex(&regex, input, Simplify::Yes).ok().map(|v| spans(&v, 0));
            prop_assert_eq!(compiled.named_records(input), expected, "on {:?}", input);
        }
    }

    #[test]
    fn records_occur_as_often_as_their_counts_say(text in AMBIGUOUS.pattern(4)) {
        let regex = reference::Regex::parse(&text).unwrap();
        let counts = occurrences(&Regex::parse(&text, Unit::Char).unwrap());
        let inputs = all_strings("ab", 5);
        for value in inputs.iter().flat_map(|input| lex(&regex, input, Simplify::Yes)) {
            let env = reference::env(&value);
            prop_assert!(env.iter().all(|(name, _)| counts.contains_key(*name)));
            for (name, occurrence) in &counts {
                let least = match env.iter().filter(|record| record.0 == &**name).count() {
                    0 => Occurrence::Optional,
                    1 => Occurrence::Once,
                    _ => Occurrence::Many,
                };
                prop_assert!(least <= *occurrence, "{} in {}", name, value);
            }
        }
    }

    #[test]
    fn cuts_find_the_records_that_the_automaton_finds(text in row(), bytes: bool) {
        let unit = if bytes { Unit::Byte } else { Unit::Char };
        let compiled = Compiled::new(&text, unit);
        if let Some(cuts) = cuts(&compiled.regex, unit) {
            for input in all_strings("abéü", 4) {
                if let Some(records) = compiled.records(&input, input.len()) {
                    prop_assert_eq!(follow(&cuts, input.as_bytes()), records, "on {:?}", input);
                }
            }
        }
    }

    #[test]
    fn a_lazy_regex_matches_and_captures_as_in_the_regex_crate(text in lazy()) {
        let compiled = Compiled::new(&text, Unit::Char);
        let theirs = regex::Regex::new(&format!(r"\A(?:{})", text.replace("(?<x>", "("))).unwrap();
        for input in all_strings("ab", 5).iter().chain(&all_strings("aé \n", 3)) {
            let mut ends = (0..=input.len()).rev().filter(|&end| input.is_char_boundary(end));
            let ours = ends.find_map(|end| Some((end, compiled.records(input, end)?)));
            // That crate keeps the last occurrence of each group.
            let count = slots(&compiled.regex).len();
            let ours = ours.map(|(end, records)| {
                let mut last = vec![None; count];
                records.into_iter().for_each(|(slot, span)| last[slot.index()] = Some(span));
                (end, last)
            });
            let expected = theirs.captures(input).map(|groups| {
                let span = |group| groups.get(group).map(|found| found.range());
                (groups[0].len(), (1..=count).map(span).collect())
            });
            prop_assert_eq!(ours, expected, "on {:?}", input);
        }
    }
}

#[test]
fn ambiguous_regexes_have_small_automata() {
    for (text, letters) in [
        ("(?<x>a|aa)*", "a"),
        ("(?<x>a*)*b", "ab"),
        ("(?<x>a|ab)(?<y>c|bcd)(?<z>d*)", "abcd"),
        ("(?<x>(?<y>a*|aa)*|a)*", "a"),
        ("((?<x>a*)(?<y>a*))*", "a"),
    ] {
        let steps = Compiled::new(text, Unit::Char).automaton.steps;
        let positions = steps
            .iter()
            .flatten()
            .flatten()
            .map(|step| step.origins.len());
        let sizes = (steps.len(), positions.max().unwrap());
        assert!(sizes.0 <= 10 && sizes.1 <= 5, "{text}: {sizes:?}");
        assert_four_agree(text, &all_strings(letters, 5));
    }
}

#[test]
fn occurrences_are_no_wider_than_the_regex_needs() {
    for (text, expected) in [
        ("(?<x>a*)", Occurrence::Once),
        ("(?<x>a)|b(?<x>c)", Occurrence::Once),
        ("(?<x>a){1}", Occurrence::Once),
        ("(?<x>a)?", Occurrence::Optional),
        ("(?<x>a)|b", Occurrence::Optional),
        ("(?<x>a){0,1}", Occurrence::Optional),
        ("(?<x>a)(?<x>b)?", Occurrence::Many),
        ("(?<x>(?<x>a))", Occurrence::Many),
        ("(?<x>a)+", Occurrence::Many),
    ] {
        let counts = occurrences(&Regex::parse(text, Unit::Char).unwrap());
        assert_eq!(counts["x"], expected, "{text}");
    }
}

#[test]
fn only_a_regex_that_splits_in_one_way_has_cuts() {
    for (text, expected) in [
        (r"(?<x>[0-9]+)\.(?<y>[0-9]+)", true),
        (r#""(?<x>.*)""#, true),
        ("(?<x>..)(?<y>.*)", false),
        ("(?<x>[a-z]{2})(?<y>.*)", true),
        (r"(?<x>[a-z.]+)\.(?<y>[a-z]+)", false),
        ("(?<x>a)*", false),
    ] {
        let regex = Regex::parse(text, Unit::Char).unwrap();
        assert_eq!(cuts(&regex, Unit::Char).is_some(), expected, "{text}");
    }
}
