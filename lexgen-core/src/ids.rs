//! Typed indexes.

/// Declares a `u32` index that cannot be mixed up with another.
macro_rules! id {
    ($(#[$doc:meta])* $vis:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(u32);

        impl $name {
            /// The id of the item at `index`. The generator's limits keep every index in 32 bits.
            #[inline(always)]
            $vis const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The index of the item in its list.
            #[inline(always)]
            $vis const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id!(
    /// A rule, numbered in the order of declaration.
    pub RuleId
);
id!(
    /// A mode. The start mode is 0.
    pub ModeId
);
id!(
    /// An equivalence class of symbols: no rule distinguishes its members.
    pub ClassId
);
id!(
    /// A state of an automaton.
    pub StateId
);

impl ModeId {
    /// The start mode.
    pub const MAIN: Self = Self(0);
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
    /// The state in which a look-ahead automaton has succeeded, whatever follows.
    pub const HOLDS: Self = Self(1);
}
