//! Tracking how much of the source the items so far depend on.
//!
//! The fast path never backtracks, so a token that it gives depends on no more than the symbol after
//! it, and nothing has to be tracked. The tables note how far they read: after the `.` of `..x`, in a
//! lexer that has `...`, that is up to the `x`.
//!
//! What a callback reads cannot be seen. So a scanner logs that it has handed out the text after or
//! before the token, and the log is read when the callback returns.

use super::{Cursor, StateSet};
use crate::automaton::{Automaton, Reading};
use crate::source::round_up;

/// A set of the parts of the source, outside the current token, that a scanner has handed out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reads(u8);

impl Reads {
    /// The text after the token.
    pub const AFTER: Self = Self(1);
    /// The text before the token.
    pub const BEFORE: Self = Self(2);
    pub const BOTH: Self = Self(Self::AFTER.0 | Self::BEFORE.0);
    /// Some callback that has returned was given the text before its token.
    const BEFORE_BY_CALLBACK: Self = Self(4);

    #[inline(always)]
    fn contains(self, part: Self) -> bool {
        self.0 & part.0 != 0
    }
}

/// The [`Reads`] of a scanner. `remainder` takes `&self`, and a `Cell` would make a scanner lose
/// `Sync`, so this is an atomic. Only a callback's reads count, and it has the scanner to itself, so
/// plain loads and stores are enough.
#[derive(Debug, Default)]
pub(super) struct ReadLog(#[cfg(target_has_atomic = "8")] core::sync::atomic::AtomicU8);

#[cfg(target_has_atomic = "8")]
impl ReadLog {
    #[inline(always)]
    fn get(&self) -> Reads {
        Reads(self.0.load(core::sync::atomic::Ordering::Relaxed))
    }

    #[inline(always)]
    fn add(&self, reads: Reads) {
        let all = self.get().0 | reads.0;
        self.0.store(all, core::sync::atomic::Ordering::Relaxed);
    }

    #[inline(always)]
    fn replace(&mut self, reads: Reads) -> Reads {
        Reads(core::mem::replace(self.0.get_mut(), reads.0))
    }
}

/// On a target without atomics, every callback is taken to read everything.
#[cfg(not(target_has_atomic = "8"))]
impl ReadLog {
    fn get(&self) -> Reads {
        Reads(u8::MAX)
    }

    fn add(&self, _: Reads) {}

    fn replace(&mut self, _: Reads) -> Reads {
        self.get()
    }
}

impl Clone for ReadLog {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.replace(self.get());
        copy
    }
}

impl<S: StateSet> Cursor<S> {
    /// Notes that a match depends on the symbol at `offset`, or on the input ending there.
    #[inline(always)]
    pub(crate) fn note_read(&mut self, offset: usize) {
        let offset = u32::try_from(offset).unwrap_or(u32::MAX);
        self.last_read = self.last_read.max(offset);
    }

    /// Logs that the scanner has handed out text outside the token.
    #[inline(always)]
    pub(crate) fn log(&self, reads: Reads) {
        self.reads.add(reads);
    }

    /// Clears the log for a callback, and returns what it held.
    #[inline(always)]
    pub(crate) fn open_log(&mut self) -> Reads {
        self.reads.replace(Reads(0))
    }

    /// Accounts for what a callback has read, and restores the `earlier` log. If the callback was
    /// given the text after its match, it is taken to have read up to the offset `limit`.
    #[inline(always)]
    pub(crate) fn close_log(&mut self, earlier: Reads, limit: usize) {
        let reads = self.reads.replace(earlier);
        if reads == Reads(0) {
            return;
        }
        if reads.contains(Reads::AFTER) {
            self.note_read(limit);
        }
        if reads.contains(Reads::BEFORE) || reads.contains(Reads::BEFORE_BY_CALLBACK) {
            let all = Reads(earlier.0 | Reads::BEFORE_BY_CALLBACK.0);
            self.reads.replace(all);
        }
    }

    /// Whether an item so far may depend on any text before it, because of its callback.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_reads_before(&mut self) -> bool {
        self.open_log().contains(Reads::BEFORE_BY_CALLBACK)
    }

    /// The offset in `bytes` from which on no change can alter the matches so far.
    pub(crate) fn examined<A: Automaton>(&self, bytes: &[u8]) -> usize {
        let last_read = match self.last_read {
            u32::MAX => bytes.len(),
            offset => self.end.max(offset as usize).min(bytes.len()),
        };
        match A::READING {
            Reading::Chars => round_up(bytes, last_read + 1),
            // The class of a byte above ASCII depends on the whole character that it lies in.
            Reading::BytesInWords if bytes.get(last_read).is_some_and(|it| !it.is_ascii()) => {
                last_read + 4
            }
            Reading::Bytes | Reading::BytesInWords => last_read + 1,
        }
    }
}
