//! A `Chunk` as logos defines it without `forbid_unsafe`. The other tests forbid unsafe code.

use logos::Source;
use logos::source::Chunk;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BigEndian(u16);

impl Chunk<'_> for BigEndian {
    const SIZE: usize = 2;

    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises two readable bytes, and an array of bytes needs no alignment.
        Self(u16::from_be_bytes(unsafe { *pointer.cast() }))
    }
}

#[test]
fn a_chunk_may_have_only_from_ptr() {
    assert_eq!("abc".read(1), Some(BigEndian(0x6263)));
    assert_eq!("abc".read::<BigEndian>(2), None);
}
