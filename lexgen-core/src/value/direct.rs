//! Finds records by fixed widths and delimiters, where no automaton is needed.
//!
//! The regex is read as a sequence of pieces, with the marks that open and close records between
//! them. The end of a piece is known if its width is fixed, if the width of everything after it is
//! fixed, or if what follows starts with a byte that the piece cannot contain. The token then
//! splits in only one way, under any disambiguation policy. The result is a list of *cuts*, which
//! move a cursor over the token:
//!
//! ```text
//! (?<key>[a-z]+)=(?<value>[0-9]+);
//! Open(key)  Until('=')  Close(key)  Skip(1)  Open(value)  FromEnd(1)  Close(value)
//! ```

use super::{Mark, SlotId};
use crate::bytes::ByteSet;
use crate::syntax::{Regex, SymbolSet, Unit};

/// One move of a cursor that starts at the token's first byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cut {
    /// Open or close a record at the cursor.
    Mark(Mark),
    /// Advance by this many bytes.
    Skip(usize),
    /// Advance to the next of these bytes, or to the end of the token.
    Until(ByteSet),
    /// Go to this many bytes before the token's end.
    FromEnd(usize),
}

/// One element of a flattened regex: an end of a record, or a part that holds no record.
enum Item<'r> {
    Mark(Mark),
    Piece(&'r Regex),
}

/// The cuts that find every record of `regex` in a token that it matched, or `None` if the regex
/// needs a value automaton.
pub fn cuts(regex: &Regex, unit: Unit) -> Option<Vec<Cut>> {
    let mut items = Vec::new();
    flatten(regex, &mut 0, &mut items)?;

    // Going backward: the width of what follows each item, if that is fixed, and its possible first
    // bytes.
    let mut after = vec![(Some(0), ByteSet::EMPTY)];
    for item in items.iter().rev() {
        let (mut tail, mut starts) = after[after.len() - 1];
        if let Item::Piece(piece) = item {
            tail = tail
                .zip(width(piece, unit))
                .and_then(|(a, b)| b.checked_add(a));
            starts = first_bytes(piece, unit, starts);
        }
        after.push((tail, starts));
    }
    after.pop();

    // The cursor's offset may be unknown between two marks, since a later `FromEnd` can recover it.
    let mut cuts = Vec::new();
    let mut is_known = true;
    for (item, (tail, starts)) in items.iter().zip(after.into_iter().rev()) {
        match *item {
            Item::Mark(mark) if is_known => cuts.push(Cut::Mark(mark)),
            Item::Mark(_) => return None,
            Item::Piece(piece) => {
                let cut = match (tail, width(piece, unit)) {
                    (Some(tail), _) => Some(Cut::FromEnd(tail)),
                    _ if !is_known => None,
                    (_, Some(width)) => Some(Cut::Skip(width)),
                    _ => (all_bytes(piece, unit) & starts)
                        .is_empty()
                        .then_some(Cut::Until(starts)),
                };
                is_known = cut.is_some();
                cuts.extend(cut);
            }
        }
    }
    Some(without_unused_moves(cuts))
}

/// Drops the moves whose result no mark uses, and merges adjacent skips.
fn without_unused_moves(cuts: Vec<Cut>) -> Vec<Cut> {
    let mut kept = Vec::new();
    let mut needed = false;
    for cut in cuts.into_iter().rev() {
        match (&cut, kept.last_mut()) {
            (Cut::Mark(_), _) => needed = true,
            _ if !needed => continue,
            (Cut::Skip(width), Some(Cut::Skip(later))) => {
                *later = later.saturating_add(*width);
                continue;
            }
            (Cut::FromEnd(_), _) => needed = false,
            _ => {}
        }
        kept.push(cut);
    }
    kept.reverse();
    kept
}

/// Appends the marks and pieces of `regex` to `items`, numbering its records from `slots`. Returns
/// `None` if a record is inside an alternation or a repeat, since it then has no fixed place.
fn flatten<'r>(regex: &'r Regex, slots: &mut usize, items: &mut Vec<Item<'r>>) -> Option<()> {
    match regex {
        Regex::Concat(parts) => {
            return parts
                .iter()
                .try_for_each(|part| flatten(part, slots, items));
        }
        Regex::Record { body, .. } => {
            let slot = SlotId::new(*slots);
            *slots += 1;
            items.push(Item::Mark(Mark::Open(slot)));
            flatten(body, slots, items)?;
            items.push(Item::Mark(Mark::Close(slot)));
        }
        _ if regex.has_records() => return None,
        _ => items.push(Item::Piece(regex)),
    }
    Some(())
}

/// The length in bytes of every match, if they all have the same.
fn width(regex: &Regex, unit: Unit) -> Option<usize> {
    let mut parts = regex.children().iter().map(|part| width(part, unit));
    match regex {
        Regex::Set(set) => {
            let (first, last) = set.ranges().first().zip(set.ranges().last())?;
            let width = unit.width(first.0);
            (width == unit.width(last.1)).then_some(width)
        }
        Regex::Alt(_) => parts.reduce(|a, b| a.filter(|_| a == b))?,
        Regex::Repeat { min, max, .. } if Some(*min) == *max => {
            parts.next()??.checked_mul(*min as usize)
        }
        Regex::Repeat { .. } => None,
        _ => parts.try_fold(0, |sum: usize, width| sum.checked_add(width?)),
    }
}

/// The bytes that can start a match of `regex` followed by text that starts with one of `then`.
fn first_bytes(regex: &Regex, unit: Unit, then: ByteSet) -> ByteSet {
    let of = |part, then| first_bytes(part, unit, then);
    let parts = regex.children().iter();
    match regex {
        Regex::Set(set) => bytes_of(set, unit),
        Regex::Alt(_) => parts.fold(ByteSet::EMPTY, |set, part| set | of(part, then)),
        Regex::Repeat { body, min: 0, .. } => then | of(body, then),
        _ => parts.rfold(then, |then, part| of(part, then)),
    }
}

/// A superset of the bytes that can occur anywhere in a match of `regex`.
fn all_bytes(regex: &Regex, unit: Unit) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    regex.walk(&mut |node| {
        if let Regex::Set(set) = node {
            bytes = bytes | bytes_of(set, unit);
        }
    });
    bytes
}

/// A superset of the bytes that encode the members of `set`.
fn bytes_of(set: &SymbolSet, unit: Unit) -> ByteSet {
    let has_non_ascii =
        unit == Unit::Char && set.ranges().last().is_some_and(|last| last.1 >= 0x80);
    ByteSet::from_fn(|byte| (has_non_ascii && !byte.is_ascii()) || set.contains(byte.into()))
}
