//! Finds the alternatives that a rule with a lazy repeat can never choose.
//!
//! Such a rule takes the first alternative that matches, not the longest. In
//! `'[^']*'|'''(?s:.)*?'''` the first alternative matches the `''` at the start of `'''a'''`, so
//! the second is never used.
//!
//! The analysis wraps each alternative in a record and builds the value automaton. An alternative
//! is used if its record opens on some path that ends in a match.

use rustc_hash::FxHashSet;

use crate::alphabet::Alphabet;
use crate::grammar::{Condition, Grammar, Rule};
use crate::ids::{ModeId, StateId};
use crate::lexer_dfa::LexerDfa;
use crate::limits::Budget;
use crate::syntax::{Neighbour, Regex, Unit};
use crate::value::{Mark, Origin, ValueAutomaton};

/// An alternative of a regex.
struct Alternative<'r> {
    regex: &'r Regex,
    /// The alternatives before it in the same alternation.
    earlier: &'r [Regex],
    /// The index of the alternative that this one lies in.
    parent: Option<usize>,
}

/// For each alternative of `regex` that is never chosen, a text that the alternative matches.
///
/// An alternative that only repeats earlier ones, like the `\r` in `.|\r|\n`, is harmless and is
/// left out.
pub fn unreachable_alternatives(regex: &Regex, unit: Unit) -> Vec<Vec<u8>> {
    if !regex.is_lazy() {
        return Vec::new();
    }
    let mut alternatives = Vec::new();
    let marked = mark(regex, unit, None, &mut alternatives);
    let mut budget = Budget::default();
    let automaton = Alphabet::within(unit, [regex], &mut budget)
        .and_then(|alphabet| ValueAutomaton::new(&marked, &alphabet, &mut budget));
    let Ok(automaton) = automaton else {
        return Vec::new();
    };
    let used = used_slots(&automaton);
    let is_outermost_unused = |(slot, alternative): &(usize, &Alternative)| {
        !used.contains(slot)
            && alternative
                .parent
                .is_none_or(|parent| used.contains(&parent))
    };
    let unused = alternatives.iter().enumerate().filter(is_outermost_unused);
    unused
        .filter_map(|(_, alternative)| own_text(alternative, unit, &mut budget))
        .collect()
}

/// `regex` with a record around each alternative, and no other record. The slot of each record is
/// its index in `found`.
fn mark<'r>(
    regex: &'r Regex,
    unit: Unit,
    parent: Option<usize>,
    found: &mut Vec<Alternative<'r>>,
) -> Regex {
    match regex {
        Regex::Alt(parts) if is_written_alternation(parts, unit) => {
            let record = |(index, regex)| {
                let slot = found.len();
                found.push(Alternative {
                    regex,
                    earlier: &parts[..index],
                    parent,
                });
                let body = Box::new(mark(regex, unit, Some(slot), found));
                Regex::Record {
                    name: "".into(),
                    body,
                }
            };
            Regex::Alt(parts.iter().enumerate().map(record).collect())
        }
        Regex::Alt(parts) => Regex::Alt(
            parts
                .iter()
                .map(|part| mark(part, unit, parent, found))
                .collect(),
        ),
        Regex::Concat(parts) => Regex::Concat(
            parts
                .iter()
                .map(|part| mark(part, unit, parent, found))
                .collect(),
        ),
        &Regex::Repeat {
            ref body,
            min,
            max,
            greed,
        } => {
            let body = Box::new(mark(body, unit, parent, found));
            Regex::Repeat {
                body,
                min,
                max,
                greed,
            }
        }
        Regex::Record { body, .. } => mark(body, unit, parent, found),
        Regex::Empty | Regex::Set(_) | Regex::Look(_) => regex.clone(),
    }
}

/// Whether `parts` were written with `|`. Lowering also makes alternations, for `r?` and for the
/// UTF-8 encodings of a class in a byte grammar.
fn is_written_alternation(parts: &[Regex], unit: Unit) -> bool {
    let starts_with_non_ascii = |part: &Regex| match part.children() {
        [Regex::Set(head), _] => head.ranges().first().is_some_and(|range| range.0 >= 0x80),
        _ => false,
    };
    let is_encoding = unit == Unit::Byte && parts.first().is_some_and(starts_with_non_ascii);
    !is_encoding && !matches!(parts, [_, Regex::Empty])
}

/// The slots that open on some path to a match. The search goes backward from the ends of matches.
fn used_slots(automaton: &ValueAutomaton) -> FxHashSet<usize> {
    let mut incoming = vec![Vec::new(); automaton.steps.len()];
    for (source, row) in automaton.steps.iter().enumerate() {
        for step in row.iter().flatten() {
            incoming[step.target.index()].push((source, step));
        }
    }
    let mut pending: Vec<(usize, &Origin)> = Vec::new();
    for (state, finishes) in automaton.finishes.iter().enumerate() {
        pending.extend(finishes.iter().flatten().map(|origin| (state, origin)));
    }
    let (mut used, mut seen) = (FxHashSet::default(), FxHashSet::default());
    while let Some((state, origin)) = pending.pop() {
        for mark in &origin.marks {
            if let Mark::Open(slot) = mark {
                used.insert(slot.index());
            }
        }
        if seen.insert((state, origin.position)) {
            let steps = incoming[state].iter();
            pending.extend(steps.map(|&(source, step)| (source, &step.origins[origin.position])));
        }
    }
    used
}

/// A shortest non-empty text that `alternative` matches and the ones before it do not.
fn own_text(alternative: &Alternative, unit: Unit, budget: &mut Budget) -> Option<Vec<u8>> {
    let others = alternative.earlier.iter().chain([&Regex::Empty]);
    let rule = Rule {
        conditions: others
            .map(|other| (Condition::Except, other.clone().plain()))
            .collect(),
        ..Rule::new(alternative.regex.clone().plain())
    };
    let grammar = Grammar::new(unit, vec![rule]);
    let LexerDfa { alphabet, dfa, .. } = LexerDfa::within(&grammar, budget).ok()?;

    // A breadth-first search. Each entry is a state, and the entry and class that led to it.
    let mut queue = vec![(dfa.start(ModeId::MAIN, Neighbour::Edge), None)];
    let mut seen = FxHashSet::from_iter([StateId::DEAD]);
    let mut current = 0;
    while dfa.label(queue.get(current)?.0).candidates().is_empty() {
        for class in alphabet.classes() {
            let target = dfa.next(queue[current].0, class);
            if seen.insert(target) {
                queue.push((target, Some((current, class))));
            }
        }
        current += 1;
    }
    let steps = std::iter::successors(queue[current].1, |&(entry, _)| queue[entry].1);
    let path: Vec<_> = steps.map(|(_, class)| class).collect();
    Some(alphabet.example(path.into_iter().rev()))
}
