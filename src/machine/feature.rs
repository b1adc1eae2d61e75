//! Parts of the state machine that take no room in a lexer that does not use them.

use core::fmt::Debug;
use core::hash::{Hash, Hasher};

/// What every part of the machine's state implements.
pub trait Value: Clone + Debug + Default + Eq + Hash {}

impl<T: Clone + Debug + Default + Eq + Hash> Value for T {}

/// Whether a lexer uses a feature: [`Used`] or [`Unused`].
pub trait Feature {
    /// The same answer, as a constant.
    const IS_USED: bool;

    /// Room for the feature's state `T`.
    type Slot<T: Value>: Value;

    /// The state, if the feature is used.
    fn get<T: Value>(slot: &Self::Slot<T>) -> Option<&T>;

    /// The state, if the feature is used.
    fn get_mut<T: Value>(slot: &mut Self::Slot<T>) -> Option<&mut T>;
}

/// The lexer uses the feature.
#[derive(Clone, Copy, Debug)]
pub struct Used;

impl Feature for Used {
    const IS_USED: bool = true;

    type Slot<T: Value> = T;

    #[inline(always)]
    fn get<T: Value>(slot: &T) -> Option<&T> {
        Some(slot)
    }

    #[inline(always)]
    fn get_mut<T: Value>(slot: &mut T) -> Option<&mut T> {
        Some(slot)
    }
}

/// The lexer does not use the feature.
#[derive(Clone, Copy, Debug)]
pub struct Unused;

impl Feature for Unused {
    const IS_USED: bool = false;

    type Slot<T: Value> = ();

    #[inline(always)]
    fn get<T: Value>((): &()) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut<T: Value>((): &mut ()) -> Option<&mut T> {
        None
    }
}

/// Something that the machine remembers about the text only to save work. It is no part of the
/// machine's value, so all caches are equal.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cache<T>(pub T);

impl<T> PartialEq for Cache<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Cache<T> {}

impl<T> Hash for Cache<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
