//! Sets of bytes.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

/// A set of bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0, 0]);
    /// The bytes below `0x80`.
    pub const ASCII: Self = Self([u128::MAX, 0]);

    /// The bytes that pass `test`.
    pub fn from_fn(mut test: impl FnMut(u8) -> bool) -> Self {
        (0..=u8::MAX).filter(|&byte| test(byte)).collect()
    }

    /// Adds `byte`.
    #[inline(always)]
    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    /// Whether the set is empty.
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// The number of members.
    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    /// The members, lowest first.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let half = left.iter().position(|&bits| bits != 0)?;
            let bit = left[half].trailing_zeros() as usize;
            left[half] &= left[half] - 1;
            Some((half * 128 + bit) as u8)
        })
    }

    /// The members as inclusive ranges, lowest first.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (low, high) in self.ranges() {
            write!(f, "{}", low.escape_ascii())?;
            if low != high {
                write!(f, "-{}", high.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
