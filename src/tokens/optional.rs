//! Using `Clone` and `PartialEq` where a type has them, without requiring them.
//!
//! [`Tokens::new`](super::Tokens::new) takes any extras, but must save them for a later `edit` if they
//! can be cloned. Stable Rust has no specialisation, so generated code, which knows the type, calls
//! `(&&Optional(&extras)).__lexgen_clone()`. Method resolution picks the first impl whose bounds hold.

/// A value whose type may lack a trait.
#[derive(Debug)]
pub struct Optional<'a, V>(pub &'a V);

/// The first choice for cloning.
pub trait CloneIfAble<V> {
    /// A clone.
    fn __lexgen_clone(&self) -> Option<V>;
}

impl<V: Clone> CloneIfAble<V> for &Optional<'_, V> {
    #[inline]
    fn __lexgen_clone(&self) -> Option<V> {
        Some(self.0.clone())
    }
}

/// The first choice for comparing.
pub trait CompareIfAble<V> {
    /// Whether the value equals `other`.
    fn __lexgen_equals(&self, other: &V) -> bool;
}

impl<V: PartialEq> CompareIfAble<V> for &Optional<'_, V> {
    #[inline]
    fn __lexgen_equals(&self, other: &V) -> bool {
        self.0 == other
    }
}

/// The choice for a type that lacks the trait.
pub trait Unable<V> {
    /// No clone.
    #[inline]
    fn __lexgen_clone(&self) -> Option<V> {
        None
    }

    /// The values are not known to be equal.
    #[inline]
    fn __lexgen_equals(&self, _: &V) -> bool {
        false
    }
}

impl<V> Unable<V> for Optional<'_, V> {}
