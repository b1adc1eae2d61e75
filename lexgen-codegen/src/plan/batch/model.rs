//! How the kernel cuts a source into segments, as an automaton that reads one byte at a time.
//!
//! The runtime makes the same decisions for 64 bytes at once, with bit operations. The proof is
//! about this model, so the two must agree, with one freedom: the runtime may mark more than the
//! model does.
//!
//! For example, with the sets for JSON, the model reads `-1.5,` through the phases `Plain`,
//! `Integer`, `Point` and `Fraction`, and ends the segment before the comma. On `-1.,` it marks.

use super::sets::Sets;
use crate::plan::Action;

/// The model's state inside a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    phase: Phase,
    /// What the last byte does to the next.
    last: Leader,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    /// In a word or an operator, or after a string's closing quote.
    Plain,
    /// After the first byte of a comment's two-byte opener.
    Opener,
    Comment,
    /// In a string that this quote opened.
    Quoted(u8),
    Blanks,
    /// After a number's first digit, which is zero.
    Zero,
    Integer,
    Point,
    Fraction,
}

/// The sets of first bytes that a byte is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Leader {
    word: bool,
    sigil: bool,
    sign: bool,
    operator: bool,
    /// The byte itself, if a joined pair starts with it.
    of_pair: Option<u8>,
    /// A bit for each of the marked pairs.
    pairs: u8,
}

/// What the kernel does with the next byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cut {
    /// The byte is joined to the segment.
    Join(Position),
    /// The segment ends before the byte.
    End,
    /// The segment is marked.
    Mark,
}

impl Sets {
    /// The state after the first byte of a segment. `None` if no unmarked segment starts so.
    pub(super) fn begin(&self, byte: u8) -> Option<Position> {
        let comment = self.line_comment.as_ref();
        let phase = match comment.map(|comment| &comment.opener[..]) {
            Some(&[only]) if only == byte => return Some(Position::inside(Phase::Comment)),
            Some(&[first, _]) if first == byte => Phase::Opener,
            _ if self.spaces.contains(byte) || self.marked.contains(byte) => return None,
            _ if self.quotes.contains(&byte) => return Some(Position::inside(Phase::Quoted(byte))),
            _ if self.digits.contains(byte) => self.first_digit(byte),
            _ => self.plain(byte),
        };
        Some(self.position(phase, byte))
    }

    /// The opener of the line comment, if that comment is skipped.
    pub(super) fn skipped_opener(&self) -> Option<&[u8]> {
        let comment = self.line_comment.as_ref()?;
        (comment.action == Action::SKIP).then_some(&comment.opener)
    }

    pub(super) fn step(&self, Position { phase, last }: Position, byte: u8) -> Cut {
        let join = |phase| Cut::Join(self.position(phase, byte));
        let stay = |phase| Cut::Join(Position::inside(phase));
        let is_digit = self.digits.contains(byte);
        let mut pairs = self.marked_pairs.iter().enumerate();
        match (phase, &self.line_comment) {
            (Phase::Opener, Some(comment)) if comment.opener[1] == byte => stay(Phase::Comment),
            (Phase::Comment, Some(comment)) if comment.stops.contains(byte) => Cut::End,
            (Phase::Comment, _) => stay(phase),
            (Phase::Quoted(quote), _) if byte == quote => join(Phase::Plain),
            (Phase::Quoted(_), _) if self.quotes.contains(&byte) => Cut::Mark,
            (Phase::Quoted(_), _) if self.string_stops.contains(byte) => Cut::Mark,
            (Phase::Quoted(_), _) => stay(phase),

            _ if pairs.any(|(bit, pair)| last.pairs >> bit & 1 == 1 && pair.1.contains(byte)) => {
                Cut::Mark
            }
            (Phase::Zero, _) if is_digit => Cut::Mark,
            (Phase::Integer, _) if is_digit => join(phase),
            (Phase::Point | Phase::Fraction, _) if is_digit => join(Phase::Fraction),
            (Phase::Point, _) => Cut::Mark,
            (Phase::Zero | Phase::Integer | Phase::Fraction, _) => match byte {
                _ if self.number_stops.contains(byte) => Cut::Mark,
                b'.' if self.fractions && phase == Phase::Fraction => Cut::Mark,
                b'.' if self.fractions => join(Phase::Point),
                _ => Cut::End,
            },
            (Phase::Blanks, _) if self.blanks.1.contains(byte) => join(phase),
            _ if last.word && self.word.contains(byte) => join(Phase::Plain),
            _ if last.sigil && self.word.contains(byte) && !is_digit => join(Phase::Plain),
            _ if last.sign && is_digit => join(self.first_digit(byte)),
            _ if last.operator && self.operators.1.contains(byte) => join(self.plain(byte)),
            _ if last
                .of_pair
                .is_some_and(|first| self.joined_pairs.contains(&[first, byte])) =>
            {
                join(self.plain(byte))
            }
            _ => Cut::End,
        }
    }

    fn first_digit(&self, byte: u8) -> Phase {
        match byte {
            b'0' if self.marks_leading_zero => Phase::Zero,
            _ => Phase::Integer,
        }
    }

    fn plain(&self, byte: u8) -> Phase {
        match self.blanks.0.contains(byte) {
            true => Phase::Blanks,
            false => Phase::Plain,
        }
    }

    fn position(&self, phase: Phase, byte: u8) -> Position {
        let pairs = self.marked_pairs.iter().rev();
        let last = Leader {
            word: self.word.contains(byte),
            sigil: self.sigils.contains(byte),
            sign: self.signs.contains(byte),
            operator: self.operators.0.contains(byte),
            of_pair: self
                .joined_pairs
                .iter()
                .map(|pair| pair[0])
                .find(|&first| first == byte),
            pairs: pairs.fold(0, |bits, pair| bits << 1 | u8::from(pair.0.contains(byte))),
        };
        Position { phase, last }
    }
}

impl Position {
    /// A state inside a string or a comment, where the last byte makes no difference.
    fn inside(phase: Phase) -> Self {
        let last = Leader::default();
        Self { phase, last }
    }
}
