//! Measuring the margin of a physical line: the spaces, tabs and form feeds that it starts with.
//!
//! As in CPython, a margin is measured twice, with tab stops of 8 and of 1. The margin `"  \t"` is 8
//! and 3 wide. If the two measures order two margins differently, the indentation depends on the
//! width of a tab, and that is an error.

use crate::simd::trailing_run;
use crate::source::BYTE_ORDER_MARK;

const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Margin {
    /// The width with tab stops of 8.
    pub width: u32,
    /// The width with tab stops of 1.
    pub length: u32,
}

impl Margin {
    /// The margin if only spaces lie between a line end and `at`, as they do for most lines. It looks
    /// back only 32 bytes, since many logical lines can start in one long run of spaces.
    #[inline(always)]
    pub fn of_spaces_before(bytes: &[u8], at: usize) -> Option<Self> {
        let window = bytes.get(..at)?.last_chunk()?;
        let width = trailing_run(window, b' ');
        let before = *window.get(31_usize.wrapping_sub(width as usize))?;
        let length = width;
        is_line_end(before).then_some(Self { width, length })
    }

    /// The margin that is one `byte` longer, if that byte can be part of one.
    fn and(self, byte: u8) -> Option<Self> {
        let length = self.length.saturating_add(1);
        let width = match byte {
            b' ' => self.width.saturating_add(1),
            b'\t' => (self.width | 7).saturating_add(1),
            FORM_FEED => return Some(Self::default()),
            _ => return None,
        };
        Some(Self { width, length })
    }
}

#[inline(always)]
fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The physical line at some offset. It moves forward from one request to the next, so no byte is
/// searched twice, and a stream can drop the start of a long line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PhysicalLine {
    /// An offset in the whole input.
    offset: usize,
    /// The part of the line's margin that lies before the offset.
    pub margin: Margin,
    is_past_margin: bool,
}

impl PhysicalLine {
    /// Moves to the line at the offset `at` of `bytes`, which start at offset `base` of the whole input.
    #[inline(never)]
    pub fn move_to(&mut self, bytes: &[u8], base: usize, at: usize) {
        if self.offset > base + at {
            *self = Self::default();
        }
        let mut fresh = &bytes[self.offset.saturating_sub(base)..at];
        if let Some(line_end) = fresh.iter().rposition(|&byte| is_line_end(byte)) {
            (*self, fresh) = (Self::default(), &fresh[line_end + 1..]);
        } else if base == 0 && self.offset == 0 {
            fresh = fresh.strip_prefix(BYTE_ORDER_MARK).unwrap_or(fresh);
        }
        for &byte in fresh {
            match self.margin.and(byte) {
                Some(margin) if !self.is_past_margin => self.margin = margin,
                _ => {
                    self.is_past_margin = true;
                    break;
                }
            }
        }
        self.offset = base + at;
    }

    /// Whether the line has been followed up to `offset` of the whole input.
    #[cfg(feature = "alloc")]
    pub fn has_passed(&self, offset: usize) -> bool {
        self.offset >= offset
    }
}
