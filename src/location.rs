//! Lines and columns, counted on request.

use core::fmt;

use crate::source::BYTE_ORDER_MARK;
use crate::text_stats::{Extent, splits_line_end};

/// A position in the source, counted from 1. It prints as `line:column`.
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

/// A line counter. It keeps the last location that was asked for and counts the next from there, so
/// locating every token takes linear time in total.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    /// The offset of `location` in the whole input.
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

    /// The location of `bytes[at]`, where `bytes` begin at offset `base`. Successive calls must
    /// not go backward.
    pub fn locate(&mut self, bytes: &[u8], base: usize, at: usize) -> Location {
        // The count never stops inside a line end, and a stream may still receive the `\n`.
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
        self.advance(base + at, Extent::of(&bytes[from..at]));
        self.location
    }

    /// Moves to `offset`, over text with that `extent`.
    fn advance(&mut self, offset: usize, extent: Extent) {
        let location = &mut self.location;
        location.line += extent.line_ends;
        if extent.line_ends > 0 {
            (location.column, location.utf16_column) = (1, 1);
        }
        location.column += extent.chars;
        location.utf16_column += extent.chars + extent.surrogate_pairs;
        self.offset = offset;
    }

    /// Whether both counters are at the same offset.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_at(&self, other: &Self) -> bool {
        self.offset == other.offset
    }

    /// Counts up to `bytes[at]`, because a stream is about to drop `bytes[..at]`. `counts` describes
    /// those bytes, which must not end inside a line end.
    #[cfg(feature = "alloc")]
    pub fn pass(
        &mut self,
        bytes: &[u8],
        base: usize,
        at: usize,
        counts: crate::text_stats::Counts,
    ) {
        if self.offset == base && base > 0 {
            self.advance(base + at, Extent::with(&bytes[..at], counts));
        } else if self.offset < base + at {
            self.locate(bytes, base, at);
        }
    }
}
