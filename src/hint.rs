//! Hints to the optimiser.

/// Tells the optimiser that a branch is seldom taken.
#[cold]
#[inline]
pub(crate) fn seldom() {}

/// Passes on a token that a `match` made from its action, and keeps that `match` a look-up.
///
/// The fence is no instruction. It gives the arms a block of their own to meet in. Where they meet
/// other paths at once, the optimiser makes an indirect jump of them, which is often mispredicted.
#[inline(always)]
pub fn looked_up<T>(token: T) -> T {
    // On some small targets it would be an instruction, or a call.
    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
}

/// As [`looked_up`], for a second `match` in the same function. Two equal fences would be merged.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn looked_up_apart<T>(token: T) -> T {
    core::hint::black_box(());
    token
}
