//! The two types of source, `str` and `[u8]`, and helpers for UTF-8 boundaries.

use core::fmt::Debug;

/// What a lexer reads: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
///
/// ```
/// use lexgen::{Lex, Scanner};
///
/// /// Works for every lexer of text, and for no lexer of bytes.
/// fn texts<'s, T: Lex<'s, Source = str>>(mut scanner: Scanner<'s, T>) -> Vec<&'s str> {
///     std::iter::from_fn(|| scanner.next().map(|_| scanner.slice())).collect()
/// }
///
/// lexgen::lexer! { enum Token { Name = regex "[a-z]+", Dot = "." } }
/// assert_eq!(texts(Token::lexer("a.b")), ["a", ".", "b"]);
/// ```
pub trait Source: Sealed + Debug + 'static {}

impl Source for str {}
impl Source for [u8] {}

/// The operations on a source. It cannot be named outside the crate, so no other type is a source.
pub trait Sealed {
    /// Whether it is always UTF-8.
    #[doc(hidden)]
    const UTF8: bool;

    #[doc(hidden)]
    fn raw(&self) -> &[u8];

    /// The part from `start` to `end`, which must be boundaries in order. If they are not, it is
    /// empty: without a panic, the optimiser can drop or delay a part that is not always used.
    #[doc(hidden)]
    fn part(&self, start: usize, end: usize) -> &Self;

    /// The part from `start` to the end, as for [`part`](Self::part).
    #[doc(hidden)]
    fn rest(&self, start: usize) -> &Self;

    #[doc(hidden)]
    fn is_boundary(&self, offset: usize) -> bool;

    #[doc(hidden)]
    fn to_text(&self) -> Result<&str, core::str::Utf8Error>;

    /// # Safety
    ///
    /// If `UTF8`, `bytes` must be valid UTF-8.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    unsafe fn from_raw(bytes: &[u8]) -> &Self;
}

impl Sealed for str {
    const UTF8: bool = true;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        // Almost every token is neither empty nor the last, which leaves four tests to make.
        #[cfg(not(feature = "portable"))]
        {
            let bytes = self.as_bytes();
            if start < end
                && end < bytes.len()
                && !is_continuation(bytes[start])
                && !is_continuation(bytes[end])
            {
                let first = bytes.as_ptr().wrapping_add(start);
                let part = core::ptr::slice_from_raw_parts(first, end - start);
                // SAFETY: by the tests above, these bytes of `self` lie between two boundaries.
                return unsafe { &*(part as *const str) };
            }
            crate::cold_path();
        }
        debug_assert!(self.get(start..end).is_some());
        self.get(start..end).unwrap_or_default()
    }

    #[inline(always)]
    fn rest(&self, start: usize) -> &Self {
        debug_assert!(self.is_boundary(start));
        self.get(start..).unwrap_or_default()
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        let bytes = self.as_bytes();
        if offset < bytes.len() {
            !is_continuation(bytes[offset])
        } else {
            offset == bytes.len()
        }
    }

    #[inline]
    fn to_text(&self) -> Result<&str, core::str::Utf8Error> {
        Ok(self)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    unsafe fn from_raw(bytes: &[u8]) -> &Self {
        // SAFETY: the caller promises UTF-8.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }
}

impl Sealed for [u8] {
    const UTF8: bool = false;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        debug_assert!(start <= end && end <= self.len());
        self.get(start..end).unwrap_or_default()
    }

    #[inline(always)]
    fn rest(&self, start: usize) -> &Self {
        self.part(start, self.len())
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn to_text(&self) -> Result<&str, core::str::Utf8Error> {
        core::str::from_utf8(self)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    unsafe fn from_raw(bytes: &[u8]) -> &Self {
        bytes
    }
}

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Whether `byte` is a UTF-8 continuation byte: any byte of a character but the first.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

/// The character that `bytes` start with, if they start with one.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    let head = bytes.get(..4).unwrap_or(bytes);
    head.utf8_chunks().next()?.valid().chars().next()
}

/// The start of the character that holds the byte at `offset`, looking back at most three bytes.
pub(crate) fn char_start(bytes: &[u8], offset: usize) -> usize {
    let mut start = offset;
    while start > offset.saturating_sub(3) && bytes.get(start).is_some_and(|&b| is_continuation(b))
    {
        start -= 1;
    }
    start
}

/// The first character boundary of UTF-8 `bytes` at or after `offset`.
pub(crate) fn round_up(bytes: &[u8], mut offset: usize) -> usize {
    while bytes.get(offset).is_some_and(|&byte| is_continuation(byte)) {
        offset += 1;
    }
    offset
}

/// How many bytes at the end of `bytes` are the start of a character that is not complete.
pub(crate) fn incomplete_suffix(bytes: &[u8]) -> usize {
    let last = &bytes[char_start(bytes, bytes.len().saturating_sub(1))..];
    match core::str::from_utf8(last) {
        Err(error) if error.error_len().is_none() => last.len(),
        _ => 0,
    }
}
