//! How a stream makes room for input, and takes it in.

use super::Streamable;
use super::buffer::Frontier;
use super::inner::Inner;
use crate::source::Sealed;

/// The longest character, which is as far as an assertion looks on either side.
const CHAR: usize = 4;

impl<T: Streamable> Inner<T> {
    /// Takes a copy of `bytes` as input.
    pub(super) fn feed(&mut self, bytes: &[u8]) {
        self.spare(bytes.len())[..bytes.len()].copy_from_slice(bytes);
        self.commit(bytes.len());
    }

    /// Room for at least `wanted` bytes, made by dropping the text that has been lexed if that is
    /// most of the buffer.
    pub(super) fn spare(&mut self, wanted: usize) -> &mut [u8] {
        let done = self.buffer.boundary(self.cursor.start.saturating_sub(CHAR));
        if self.buffer.room() < wanted && done > 0 && done >= self.buffer.filled() / 4 * 3 {
            let input = self.cursor.input(self.buffer.text().raw());
            let counts = self.buffer.counts(done);
            self.lines
                .pass(self.buffer.text(), self.cursor.base, done, counts);
            self.machine.pass(input.bytes, self.cursor.base, done);
            self.cursor.memo = self.cursor.memo.after_dropping::<T::Automaton>(input, done);
            self.buffer.discard(done, counts);
            self.cursor.base += done;
            self.cursor.start -= done;
            self.cursor.end -= done;
        }
        self.buffer.spare(wanted)
    }

    /// Takes the first `count` spare bytes as input.
    pub(super) fn commit(&mut self, count: usize) {
        let countable = usize::MAX - self.cursor.base - self.buffer.filled();
        self.overflowed |= count > countable;
        self.buffer.commit(count.min(countable));
        self.cursor.partial = self.buffer.frontier() == Frontier::Open;
    }

    /// Notes that no more input comes.
    pub(super) fn finish(&mut self) {
        if !self.overflowed {
            self.buffer.finish();
            self.cursor.partial = false;
        }
    }
}
