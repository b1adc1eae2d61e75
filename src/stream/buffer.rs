//! The bytes that a stream holds.
//!
//! If the source is `str`, `bytes[..valid]` is UTF-8. Soundness rests on that, and only this file
//! can change either field.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::Source;
use crate::source::{char_start, incomplete_suffix, is_continuation};
use crate::text_stats::{Counts, FEW, splits_line_end};

/// Replaces a byte that is not UTF-8, once it has been reported. It is ASCII's "substitute".
const SUBSTITUTE: u8 = 0x1A;

/// What follows the text of a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Frontier {
    /// Input that has not come yet.
    Open,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// Nothing.
    End,
}

pub(super) struct Buffer<S: ?Sized> {
    /// All of it is initialised, and `bytes[..filled]` is input.
    bytes: Vec<u8>,
    filled: usize,
    valid: usize,
    /// The line ends and characters of `bytes[..valid]`.
    counts: Counts,
    /// How much of the text the fast path may read. It is never above `valid`.
    shown: usize,
    finished: bool,
    frontier: Frontier,
    source: PhantomData<fn() -> *const S>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub fn new() -> Self {
        Self {
            bytes: Vec::new(),
            filled: 0,
            valid: 0,
            counts: Counts::default(),
            shown: 0,
            finished: false,
            frontier: Frontier::Open,
            source: PhantomData,
        }
    }

    /// The input that can be lexed now.
    #[inline]
    pub fn text(&self) -> &S {
        // SAFETY: `valid` is within `bytes`, which never shrinks, and that part is UTF-8 if `S` is.
        unsafe { S::from_raw(self.bytes.get_unchecked(..self.valid)) }
    }

    /// The start of the text, as far as [`show`](Self::show) last said. It may end inside a character.
    #[inline]
    pub fn shown(&self) -> &[u8] {
        // SAFETY: `shown` is within `bytes`, as `valid` is.
        unsafe { self.bytes.get_unchecked(..self.shown) }
    }

    pub fn show(&mut self, length: usize) {
        self.shown = length.min(self.valid);
    }

    #[inline]
    pub fn frontier(&self) -> Frontier {
        self.frontier
    }

    pub fn is_finished(&self) -> bool {
        self.finished
    }

    pub fn filled(&self) -> usize {
        self.filled
    }

    /// All the input from `offset` on, whether or not it is valid.
    pub fn input_from(&self, offset: usize) -> &[u8] {
        &self.bytes[offset..self.filled]
    }

    /// How many more bytes fit without growing.
    pub fn room(&self) -> usize {
        self.bytes.len() - self.filled
    }

    /// Room for at least `wanted` more bytes.
    pub fn spare(&mut self, wanted: usize) -> &mut [u8] {
        if self.room() < wanted {
            let length = self.filled.saturating_add(wanted.max(self.filled / 2));
            self.bytes.reserve_exact(length - self.bytes.len());
            self.bytes.resize(length, 0);
        }
        &mut self.bytes[self.filled..]
    }

    /// Takes the first `count` spare bytes as input.
    pub fn commit(&mut self, count: usize) {
        self.filled += count.min(self.room());
        if S::UTF8 && count >= FEW {
            self.validate_by_vectors();
        }
        self.validate();
    }

    pub fn finish(&mut self) {
        self.finished = true;
        self.validate();
    }

    /// Adds the fresh bytes to the text if they are all UTF-8, apart from a last character, which may be
    /// cut short.
    fn validate_by_vectors(&mut self) {
        let fresh = &self.bytes[self.valid..self.filled];
        let length = match fresh.last() {
            Some(0x80..) => char_start(fresh, fresh.len() - 1),
            _ => fresh.len(),
        };
        if let Some(counts) = Counts::of_utf8(&fresh[..length]) {
            self.extend(length, counts);
        }
    }

    /// Extends the text up to the first invalid byte. It reads no further than that, so input with
    /// many invalid bytes takes linear time.
    fn validate(&mut self) {
        let fresh = &self.bytes[self.valid..self.filled];
        let error = S::UTF8.then(|| core::str::from_utf8(fresh).err()).flatten();
        let good = error.map_or(fresh.len(), |error| error.valid_up_to());
        let (counts, rest) = (Counts::of(&fresh[..good]), fresh.len() - good);
        self.extend(good, counts);
        self.frontier = match error.map(|error| error.error_len()) {
            Some(Some(length)) => Frontier::Invalid(length),
            Some(None) if self.finished => Frontier::Invalid(rest),
            None if self.finished => Frontier::End,
            _ => Frontier::Open,
        };
    }

    /// Makes `length` more bytes, which have those `counts`, part of the text.
    fn extend(&mut self, length: usize, mut counts: Counts) {
        let joint = self.valid;
        self.valid += length;
        counts.line_ends -= usize::from(splits_line_end(self.text().raw(), joint));
        self.counts = self.counts + counts;
    }

    /// Makes the `length` invalid bytes at the frontier part of the text. Gives the first of them.
    pub fn substitute(&mut self, length: usize) -> u8 {
        let first = self.bytes[self.valid];
        self.bytes[self.valid..][..length].fill(SUBSTITUTE);
        self.validate();
        first
    }

    /// The last place at or before `offset` where the text can be cut: not in a character or a line end.
    pub fn boundary(&self, offset: usize) -> usize {
        let text = self.text().raw();
        let mut offset = offset.min(text.len());
        while S::UTF8 && text.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset -= 1;
        }
        if !S::UTF8 {
            offset -= incomplete_suffix(&text[..offset]);
        }
        offset - usize::from(splits_line_end(text, offset))
    }

    /// The counts of the first `count` bytes, which must end at a boundary. It reads only the others.
    pub fn counts(&self, count: usize) -> Counts {
        self.counts - Counts::of(&self.text().raw()[count..])
    }

    /// Drops the first `count` bytes, which must end at a boundary, and have those `counts`.
    pub fn discard(&mut self, count: usize, counts: Counts) {
        assert!(self.text().is_boundary(count));
        self.bytes.copy_within(count..self.filled, 0);
        self.filled -= count;
        self.valid -= count;
        self.counts = self.counts - counts;
        self.shown = self.shown.saturating_sub(count);
    }
}
