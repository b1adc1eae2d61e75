//! Zero-width assertions, each as a truth table over the two symbols around an offset.
//!
//! There are six kinds of [`Neighbour`], so a table fits in 36 bits, and combining assertions is a
//! bitwise operation. For example, `(?m)^` holds for the pairs whose first member is `Edge` or
//! `Lf`.

use std::ops::{BitAnd, BitOr, Not};

/// The kinds of symbol that assertions distinguish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Neighbour {
    /// The start or the end of the input.
    Edge,
    /// `\n`
    Lf,
    /// `\r`
    Cr,
    /// `[0-9A-Za-z_]`
    AsciiWord,
    /// Any other character of `\w`.
    Word,
    /// Any other symbol.
    Other,
}

impl Neighbour {
    /// Every neighbour, in the order of `as usize`.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::Lf,
        Self::Cr,
        Self::AsciiWord,
        Self::Word,
        Self::Other,
    ];
}

/// An assertion: the set of pairs of neighbours, before and after, between which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look(u64);

impl Look {
    /// Holds nowhere.
    pub const NEVER: Self = Self(0);
    /// Holds everywhere.
    pub const ALWAYS: Self = Self((1 << 36) - 1);

    /// The assertion that holds where `test(before, after)` does.
    pub fn new(test: impl Fn(Neighbour, Neighbour) -> bool) -> Self {
        let mut pairs = 0;
        for before in Neighbour::ALL {
            for after in Neighbour::ALL {
                pairs |= u64::from(test(before, after)) << Self::bit(before, after);
            }
        }
        Self(pairs)
    }

    #[inline(always)]
    fn bit(before: Neighbour, after: Neighbour) -> usize {
        before as usize * 6 + after as usize
    }

    /// Whether the assertion holds between these neighbours.
    #[inline(always)]
    pub fn holds(self, before: Neighbour, after: Neighbour) -> bool {
        self.0 >> Self::bit(before, after) & 1 == 1
    }

    /// The assertion with its first neighbour fixed to `before`. The result depends only on the
    /// neighbour after.
    pub fn given(self, before: Neighbour) -> Self {
        let row = self.0 >> Self::bit(before, Neighbour::Edge) & 0b11_1111;
        Self(row * 0b000001_000001_000001_000001_000001_000001)
    }

    /// Whether the assertion distinguishes `neighbour` from [`Neighbour::Other`], on either side.
    pub fn distinguishes(self, neighbour: Neighbour) -> bool {
        Neighbour::ALL.into_iter().any(|far| {
            self.holds(neighbour, far) != self.holds(Neighbour::Other, far)
                || self.holds(far, neighbour) != self.holds(far, Neighbour::Other)
        })
    }
}

impl BitAnd for Look {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Look {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Look {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ Self::ALWAYS.0)
    }
}
