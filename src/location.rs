//! Lines and columns, counted on request.

use core::fmt;

use crate::source::BYTE_ORDER_MARK;
use crate::text_stats::{Tally, splits_line_end};

/// A place in the source, counted from 1. It prints as `line:column`.
///
/// A line ends with `\n`, `\r\n` or `\r`. A byte order mark at the start takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// The column in UTF-16 code units, as language servers count.
    pub utf16_column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last place that was asked for. The next is counted on from it, so all of them together take
/// linear time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    /// From the start of the whole input.
    offset: usize,
    location: Location,
}

impl Lines {
    pub const START: Self = Self {
        offset: 0,
        location: Location {
            line: 1,
            column: 1,
            utf16_column: 1,
        },
    };

    /// The location of `bytes[at]`, where `bytes` begin at offset `base`. Places come in order.
    pub fn locate(&mut self, bytes: &[u8], base: usize, at: usize) -> Location {
        // The count never stops inside a line end, where a stream may yet get the `\n`.
        if at == bytes.len() && bytes.ends_with(b"\r") {
            return Location {
                line: self.locate(bytes, base, at - 1).line + 1,
                ..Self::START.location
            };
        }
        if splits_line_end(bytes, at) {
            let mut location = self.locate(bytes, base, at - 1);
            location.column += 1;
            location.utf16_column += 1;
            return location;
        }
        let mut from = self.offset - base;
        if self.offset == 0 && at >= BYTE_ORDER_MARK.len() && bytes.starts_with(BYTE_ORDER_MARK) {
            from = BYTE_ORDER_MARK.len();
        }
        self.advance(base + at, Tally::of(&bytes[from..at]));
        self.location
    }

    /// Moves to `offset`, over text with that `tally`.
    fn advance(&mut self, offset: usize, tally: Tally) {
        let location = &mut self.location;
        location.line += tally.line_ends;
        if tally.line_ends > 0 {
            (location.column, location.utf16_column) = (1, 1);
        }
        location.column += tally.chars;
        location.utf16_column += tally.chars + tally.pairs;
        self.offset = offset;
    }

    /// Whether both have counted as far.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_at(&self, other: &Self) -> bool {
        self.offset == other.offset
    }

    /// Moves up to `bytes[at]` if it has not yet, since the bytes before are about to be dropped. They
    /// have those `counts`, and do not end inside a line end.
    #[cfg(feature = "alloc")]
    pub fn pass(
        &mut self,
        bytes: &[u8],
        base: usize,
        at: usize,
        counts: crate::text_stats::Counts,
    ) {
        if self.offset == base && base > 0 {
            self.advance(base + at, Tally::with(&bytes[..at], counts));
        } else if self.offset < base + at {
            self.locate(bytes, base, at);
        }
    }
}
