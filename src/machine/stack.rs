//! The stack that holds pushed modes and open blocks: on the heap with `alloc`, inline without.

use core::fmt;
use core::hash::{Hash, Hasher};

/// How many entries a stack holds without `alloc`.
pub(super) const INLINE_DEPTH: usize = 32;

#[cfg(feature = "alloc")]
type Room<T> = alloc::boxed::Box<[T]>;
#[cfg(not(feature = "alloc"))]
type Room<T> = [T; INLINE_DEPTH];

/// A stack. Unlike a `Vec`, it grows by a call that takes no pointer to it, so the scanner that
/// holds it can stay in registers.
#[derive(Default)]
pub(super) struct Stack<T: Copy + Default> {
    room: Room<T>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The entries, from the bottom up.
    #[inline]
    pub fn entries(&self) -> &[T] {
        self.room.get(..self.len).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.room[..self.len]
    }

    #[inline]
    pub fn top(&self) -> Option<T> {
        self.room.get(self.len.wrapping_sub(1)).copied()
    }

    /// Adds `entry`. Without `alloc`, the caller has checked that the stack is not full.
    #[inline]
    pub fn push(&mut self, entry: T) {
        #[cfg(feature = "alloc")]
        if self.len >= self.room.len() {
            self.room = doubled(core::mem::take(&mut self.room));
        }
        self.room[self.len] = entry;
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let top = self.top()?;
        self.len -= 1;
        Some(top)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}

#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
fn doubled<T: Copy + Default>(room: Room<T>) -> Room<T> {
    let mut room = room.into_vec();
    room.resize((2 * room.len()).max(8), T::default());
    room.into()
}

impl<T: Copy + Default> Clone for Stack<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            room: self.entries().into(),
            #[cfg(not(feature = "alloc"))]
            room: self.room,
            len: self.len,
        }
    }
}

impl<T: Copy + Default + PartialEq> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
        self.entries() == other.entries()
    }
}

impl<T: Copy + Default + Eq> Eq for Stack<T> {}

impl<T: Copy + Default + Hash> Hash for Stack<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.entries().hash(hasher);
    }
}

impl<T: Copy + Default + fmt::Debug> fmt::Debug for Stack<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries().fmt(f)
    }
}
