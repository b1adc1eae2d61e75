//! The `Source` and `Chunk` traits of `lexgen-logos`, which lexgen itself does not use.
//!
//! logos's interface gives them unsafe methods, so they live in this crate with all other unsafe code. No
//! lexer calls those methods, and each has a default, so an implementation may leave them out.

use core::fmt::Debug;
use core::ops::{Deref, Range};

use crate::source::Sealed;

/// What a lexer can read: `str`, `[u8]`, and whatever dereferences to one of them.
///
/// A type of your own is named with `#[logos(source = Type)]`. It is read a byte at a time, which
/// is much slower than implementing `Deref` for it.
///
/// ```
/// # mod logos { pub use lexgen::__private::Source; }
/// use logos::Source;
///
/// assert_eq!(Source::slice("héllo", 0..3), Some("hé"));
/// assert!(!Source::is_boundary("héllo", 2));
/// ```
#[allow(
    clippy::len_without_is_empty,
    reason = "it could clash with users' own methods"
)]
pub trait Source {
    /// A part of it, such as `&str`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, unless that runs past the end.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a part can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// The byte at `offset`. As in logos, it exists only with the feature `forbid_unsafe`, so that
    /// it cannot clash with a user's own method of this name.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[cfg(feature = "portable")]
    #[inline]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is past the source")
    }

    /// The byte at `offset`.
    ///
    /// # Safety
    ///
    /// There must be one.
    #[inline]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is past the source")
    }

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// Both ends must be boundaries, in order.
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range)
            .expect("the range is no part of the source")
    }

    /// The part between two boundaries.
    #[doc(hidden)]
    #[inline]
    fn __part(&self, start: usize, end: usize) -> Self::Slice<'_> {
        self.slice(start..end).expect("a span ends at boundaries")
    }

    /// The part from a boundary to the end.
    #[doc(hidden)]
    #[inline]
    fn __rest(&self, start: usize) -> Self::Slice<'_> {
        self.__part(start, self.len())
    }

    /// The whole source, if it is contiguous in memory.
    #[doc(hidden)]
    #[inline]
    fn __bytes(&self) -> Option<&[u8]> {
        None
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        Sealed::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        crate::source::round_up(self.as_bytes(), index)
    }

    #[inline(always)]
    fn __part(&self, start: usize, end: usize) -> &str {
        Sealed::part(self, start, end)
    }

    #[inline(always)]
    fn __rest(&self, start: usize) -> &str {
        Sealed::rest(self, start)
    }

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[inline(always)]
    fn __part(&self, start: usize, end: usize) -> &[u8] {
        Sealed::part(self, start, end)
    }

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    #[inline]
    fn __bytes(&self) -> Option<&[u8]> {
        T::Target::__bytes(self)
    }
}

/// What [`Source::read`] can give: a `u8`, or a `&[u8; N]`.
///
/// Each method is defined by the other, so an implementation must write one of them.
///
/// ```
/// # mod logos { pub use lexgen::__private::Source; }
/// use logos::Source;
///
/// assert_eq!(Source::read::<u8>("abc", 0), Some(b'a'));
/// assert_eq!(Source::read::<&[u8; 2]>("abc", 1), Some(b"bc"));
/// ```
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` start with, if they are long enough.
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        let bytes = bytes.get(..Self::SIZE)?;
        // SAFETY: these are `SIZE` bytes, and they are borrowed for `'source`.
        Some(unsafe { Self::from_ptr(bytes.as_ptr()) })
    }

    /// The chunk that starts at `pointer`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Self::SIZE) bytes there must be readable, and stay unchanged for `'source`.
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises these bytes for that long.
        let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk needs no more than `SIZE` bytes")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
