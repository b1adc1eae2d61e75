//! Hints to the optimiser.

/// Tells the optimiser that the branch which calls it is rarely taken.
#[cold]
#[inline]
pub(crate) fn cold_path() {}

/// Passes on a token that a `match` made from its action, and keeps that `match` a table look-up.
///
/// The fence compiles to no instruction, but it gives the arms a basic block of their own to meet in.
/// Without it the optimiser threads each arm into the caller's code, and the `match` becomes an
/// indirect jump, which is often mispredicted.
#[inline(always)]
pub fn prevent_jump_threading<T>(token: T) -> T {
    // In a debug build, and on some small targets, the fence would be an instruction or a call.
    #[cfg(not(debug_assertions))]
    #[cfg(any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64"))]
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
}

/// As [`prevent_jump_threading`], for a second `match` in the same function. The optimiser would
/// merge two equal fences.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn prevent_jump_threading_again<T>(token: T) -> T {
    core::hint::black_box(());
    token
}
