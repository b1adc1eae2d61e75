//! Small reads that generated code makes often.

/// The little-endian number at `index` of a table whose entries are `WIDTH` bytes, up to eight.
#[inline]
pub fn entry<const WIDTH: usize>(table: &[u8], index: usize) -> u64 {
    let mut bytes = [0; 8];
    bytes[..WIDTH].copy_from_slice(&table.as_chunks::<WIDTH>().0[index]);
    u64::from_le_bytes(bytes)
}

/// The little-endian number at `index` of a table whose entries are sixteen bytes.
#[inline]
pub fn key(table: &[u8], index: usize) -> u128 {
    u128::from_le_bytes(table.as_chunks().0[index])
}

/// Whether `text` stands at `at`.
#[inline]
pub fn has<const LENGTH: usize>(bytes: &[u8], at: usize, text: &[u8; LENGTH]) -> bool {
    bytes.get(at..).and_then(<[u8]>::first_chunk) == Some(text)
}

/// `if test { yes } else { no }`, for a test that a processor cannot predict.
#[inline]
pub fn choose<T>(test: bool, yes: T, no: T) -> T {
    core::hint::select_unpredictable(test, yes, no)
}
