//! A quick check of UTF-8. A stream's soundness rests on its never passing what `core` would refuse.

use super::{ROW, high};
use crate::simd::{Pass, Vectors, widest};
use crate::source::char_start;

/// How many bytes before a byte decide what it may be.
const BEHIND: usize = 3;

/// The length of a prefix of `bytes` that is UTF-8. It is short of the longest by a row and a
/// character at most.
pub(crate) fn surely_valid(bytes: &[u8]) -> usize {
    widest(SurelyValid(bytes))
}

pub(super) struct SurelyValid<'a>(pub &'a [u8]);

impl Pass for SurelyValid<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vectors>(self, vectors: V) -> usize {
        let bytes = self.0;
        let Some(first) = bytes.first_chunk::<ROW>() else {
            return 0;
        };
        let mut head = [0; BEHIND + ROW];
        head[BEHIND..].copy_from_slice(first);
        let (mut window, mut checked) = (Some(&head), 0);
        while let Some(own) = window
            && fits(vectors, own)
        {
            checked += ROW;
            window = bytes[checked - BEHIND..].first_chunk();
        }
        // A first byte is judged with the bytes after it, so the last character is left out.
        char_start(bytes, checked.saturating_sub(1))
    }
}

/// Whether each byte of the row that ends `window` may follow those before it.
#[inline(always)]
fn fits<V: Vectors>(vectors: V, window: &[u8; BEHIND + ROW]) -> bool {
    if vectors.bits(high(vectors, &window[BEHIND..])) == 0 && window[BEHIND - 1].is_ascii() {
        return true;
    }
    let mut all = faults(vectors, window);
    for block in 1..ROW / V::WIDTH {
        all = all | faults(vectors, &window[block * V::WIDTH..]);
    }
    vectors.bits(all) == 0
}

/// The bytes from `BEHIND` on that cannot follow those before, by table 3-7 of the Unicode standard.
#[inline(always)]
fn faults<V: Vectors>(v: V, bytes: &[u8]) -> V::Lanes {
    let (third, second, last, own) = (bytes, &bytes[1..], &bytes[2..], &bytes[3..]);
    let must_continue =
        v.within(last, 0xC0, 0xFF) | v.within(second, 0xE0, 0xFF) | v.within(third, 0xF0, 0xFF);
    let continues = v.within(own, 0x80, 0xBF);
    let starts_nothing = v.within(last, 0xC0, 0xC1) | v.within(last, 0xF5, 0xFF);
    let (below_a0, below_90) = (v.within(own, 0x80, 0x9F), v.within(own, 0x80, 0x8F));
    let overlong = v.within(last, 0xE0, 0xE0) & below_a0 | v.within(last, 0xF0, 0xF0) & below_90;
    let surrogate = v.within(last, 0xED, 0xED) & !below_a0;
    let too_large = v.within(last, 0xF4, 0xF4) & !below_90;
    let misplaced = must_continue & !continues | continues & !must_continue;
    misplaced | starts_nothing | overlong | surrogate | too_large
}
