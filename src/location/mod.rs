//! Lines and columns, counted on request.
//!
//! Most tokens lie on an ASCII line, where a column is a subtraction. Asked for `b` in `"a\nb c d\ne"`,
//! the counter passes one line end and finds the next with a SIMD scan. It then locates `c` and `d`
//! without reading the text. Long distances and non-ASCII text go to [`Extent`].

use core::fmt;

use crate::simd::scan_to;
use crate::source::{BYTE_ORDER_MARK, incomplete_suffix};
use crate::text_stats::{Extent, splits_line_end};
use crate::{Source, Span};

/// A position in the source, counted from 1. It prints as `line:column`.
///
/// A line ends with `\n`, `\r\n` or `\r`. A byte order mark at the start takes no column. In a
/// byte source, each byte before the position that is not part of a whole UTF-8 character is one
/// column. A line or column past `usize::MAX` is given as `usize::MAX`.
///
/// ```
/// lexgen::lexer! {
///     #[lexer(skip r"[\s🦀]+")]
///     enum Token { Word = regex "[a-z]+" }
/// }
///
/// let mut scanner = Token::lexer("\r\n🦀 crab");
/// scanner.next();
/// let at = scanner.location();
/// assert_eq!((at.line, at.column, at.utf16_column), (2, 3, 4));
/// assert_eq!(at.to_string(), "2:3");
/// ```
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

/// A line counter. It continues from the previous request, so locating every token takes linear
/// time in total.
///
/// It has counted up to `end`. The bytes from the last requested offset to `end` are ASCII and hold
/// no line end, so the column of each is its distance from `origin`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    line: usize,
    /// The offset that column 0 would have if the whole line were ASCII. It may wrap below zero.
    origin: usize,
    /// The characters of this line before `end` that UTF-16 writes as two code units.
    surrogate_pairs: usize,
    /// An offset in the whole input. It is never inside a character or a `\r\n`.
    end: usize,
}

/// How far past the requested offset the counter looks for the end of the line. A bound keeps one
/// request cheap in a file that is a single line.
const LOOK_AHEAD: usize = 256;

impl Lines {
    pub const START: Self = Self {
        line: 1,
        origin: usize::MAX,
        surrogate_pairs: 0,
        end: 0,
    };

    /// A counter for which `offset` is line 1, column 1.
    #[cfg(feature = "alloc")]
    pub fn starting_at(offset: usize) -> Self {
        Self {
            origin: offset.wrapping_sub(1),
            end: offset,
            ..Self::START
        }
    }

    /// The location of the offset `at` of `text`, which begins at offset `base` of the whole input.
    /// Successive calls must not go backward.
    #[inline(always)]
    pub fn locate<S: Source + ?Sized>(&mut self, text: &S, base: usize, at: usize) -> Location {
        if base + at <= self.end {
            return self.in_run(base + at);
        }
        // The call gets a copy. With no pointer to it taken, a scanner can stay in registers.
        let mut copy = *self;
        let location = copy.locate_past_run(text, base, at);
        *self = copy;
        location
    }

    /// The location of `span.end`. The counter stops at `span.start`, which may be asked for next.
    #[inline]
    pub fn locate_end<S: Source + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        span: Span,
    ) -> Location {
        self.locate(text, base, span.start);
        let mut copy = *self;
        copy.locate(text, base, span.end)
    }

    /// The location of an `offset` in the run that ends at `self.end`.
    #[inline(always)]
    fn in_run(&self, offset: usize) -> Location {
        let column = offset.wrapping_sub(self.origin);
        // A column of zero has wrapped: a line of `usize::MAX` characters fills the whole input.
        let column = if column == 0 { usize::MAX } else { column };
        Location {
            line: self.line,
            column,
            utf16_column: column.saturating_add(self.surrogate_pairs),
        }
    }

    #[inline(never)]
    fn locate_past_run<S: Source + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        at: usize,
    ) -> Location {
        let bytes = text.raw();
        let limit = at + LOOK_AHEAD.min(bytes.len() - at);
        // The usual case is a token a few ASCII lines further on.
        let mut end = self.end - base;
        while at - end <= LOOK_AHEAD {
            end += match bytes[end] {
                b'\n' => 1,
                b'\r' if end + 1 < at && bytes[end + 1] == b'\n' => 2,
                _ => break,
            };
            self.start_line(1, base + end);
            end = run_end(bytes, end, limit);
            self.end = base + end;
            if at <= end {
                return self.in_run(base + at);
            }
        }
        self.count_to(text, base, at, limit)
    }

    /// Locates `at` in any text, and then looks for the end of its run, up to `limit`.
    fn count_to<S: Source + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        at: usize,
        limit: usize,
    ) -> Location {
        let bytes = text.raw();
        // The counter stops short of a line end or a character that later bytes may complete.
        let ends_with_return = at == bytes.len() && bytes[at - 1] == b'\r';
        let pending = match ends_with_return || splits_line_end(bytes, at) {
            true => 1,
            false if S::UTF8 => 0,
            false => incomplete_suffix(&bytes[..at]),
        };
        self.count_exactly_to::<S>(bytes, base, at - pending);
        if pending == 0 {
            self.end = base + run_end(bytes, at, limit);
        }
        if ends_with_return {
            let mut next = *self;
            next.start_line(1, base + at);
            return next.in_run(base + at);
        }
        self.in_run(base + at)
    }

    /// Moves `self.end` to `bytes[at]`, which must not be inside a character or a `\r\n`.
    fn count_exactly_to<S: Source + ?Sized>(&mut self, bytes: &[u8], base: usize, at: usize) {
        if self.end == 0 && bytes[..at].starts_with(BYTE_ORDER_MARK) {
            self.advance(BYTE_ORDER_MARK.len(), Extent::default());
        }
        self.advance(base + at, Extent::of::<S>(&bytes[self.end - base..at]));
    }

    /// Moves `self.end` to `offset`, over text with that `extent`.
    fn advance(&mut self, offset: usize, extent: Extent) {
        let line_start = offset - extent.chars;
        match extent.line_ends {
            0 => self.origin = self.origin.wrapping_add(line_start - self.end),
            line_ends => self.start_line(line_ends, line_start),
        }
        self.surrogate_pairs += extent.surrogate_pairs;
        self.end = offset;
    }

    /// Passes that many `line_ends`, to a line whose column 1 is at `offset`.
    #[inline(always)]
    fn start_line(&mut self, line_ends: usize, offset: usize) {
        self.line = self.line.saturating_add(line_ends);
        self.origin = offset - 1;
        self.surrogate_pairs = 0;
    }

    /// Whether both counters are at the same offset.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_at(&self, other: &Self) -> bool {
        self.end == other.end
    }

    /// Counts up to the offset `at` of `text`, because a stream is about to drop the bytes before it.
    /// `counts` describes those bytes, which must not end inside a character or a `\r\n`.
    #[cfg(feature = "alloc")]
    pub fn pass<S: Source + ?Sized>(
        &mut self,
        text: &S,
        base: usize,
        at: usize,
        counts: crate::text_stats::Counts,
    ) {
        if self.end == base && base > 0 {
            self.advance(base + at, Extent::with::<S>(&text.raw()[..at], counts));
        } else if self.end < base + at {
            self.count_exactly_to::<S>(text.raw(), base, at);
        }
    }
}

/// The offset of the first line end or non-ASCII byte from `at`, or `limit` if that comes first.
#[inline(always)]
fn run_end(bytes: &[u8], at: usize, limit: usize) -> usize {
    scan_to(bytes, at, limit, |block| {
        block.is(b'\n') | block.is(b'\r') | block.within(0x80, 0xFF)
    })
}

#[cfg(test)]
mod tests;
