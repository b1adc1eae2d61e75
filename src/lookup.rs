//! Small reads that generated code makes for every token.
//!
//! The standard library has most of them, but as chains of calls that a debug build does not inline.

/// `bytes.get(at)`
#[inline(always)]
pub fn byte(bytes: &[u8], at: usize) -> Option<&u8> {
    if at < bytes.len() {
        Some(&bytes[at])
    } else {
        None
    }
}

/// The `LENGTH` bytes at `at`, if that many remain.
#[inline(always)]
pub fn window<const LENGTH: usize>(bytes: &[u8], at: usize) -> Option<&[u8; LENGTH]> {
    if at > bytes.len() || bytes.len().wrapping_sub(at) < LENGTH {
        return None;
    }
    #[cfg(feature = "portable")]
    return bytes[at..].first_chunk();
    #[cfg(not(feature = "portable"))]
    // SAFETY: `at + LENGTH <= bytes.len()` by the test above, and an array of bytes needs no alignment.
    Some(unsafe { &*(bytes.as_ptr().wrapping_add(at) as *const [u8; LENGTH]) })
}

/// The bytes of the entry at `index` of a table whose entries are `WIDTH` bytes.
#[inline(always)]
fn entry_bytes<const WIDTH: usize>(table: &[u8], index: usize) -> [u8; WIDTH] {
    assert!(index < table.len() / WIDTH);
    match window(table, index.wrapping_mul(WIDTH)) {
        Some(bytes) => *bytes,
        None => unreachable!(),
    }
}

/// The little-endian number at `index` of a table whose entries are `WIDTH` bytes, up to eight.
#[inline(always)]
pub fn entry<const WIDTH: usize>(table: &[u8], index: usize) -> u64 {
    if const { WIDTH == 2 } {
        u16::from_le_bytes(entry_bytes(table, index)) as u64
    } else if const { WIDTH == 4 } {
        u32::from_le_bytes(entry_bytes(table, index)) as u64
    } else if const { WIDTH == 8 } {
        u64::from_le_bytes(entry_bytes(table, index))
    } else {
        let mut bytes = [0; 8];
        bytes[..WIDTH].copy_from_slice(&entry_bytes::<WIDTH>(table, index));
        u64::from_le_bytes(bytes)
    }
}

/// The little-endian number at `index` of a table whose entries are sixteen bytes.
#[inline(always)]
pub fn key(table: &[u8], index: usize) -> u128 {
    u128::from_le_bytes(entry_bytes(table, index))
}

/// Whether `text` appears at `at`.
#[inline]
pub fn has<const LENGTH: usize>(bytes: &[u8], at: usize, text: &[u8; LENGTH]) -> bool {
    matches!(window(bytes, at), Some(found) if *found == *text)
}

/// `if test { yes } else { no }`, for a test that a processor cannot predict.
#[inline(always)]
pub fn choose<T>(test: bool, yes: T, no: T) -> T {
    if cfg!(debug_assertions) {
        if test { yes } else { no }
    } else {
        core::hint::select_unpredictable(test, yes, no)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_agree_with_the_standard_library_up_to_the_end_and_past_it() {
        let bytes = b"abcdefg";
        for at in (0..10).chain([usize::MAX - 2, usize::MAX]) {
            let expected = bytes.get(at..).and_then(<[u8]>::first_chunk::<3>);
            assert_eq!(window::<3>(bytes, at), expected);
            assert_eq!(byte(bytes, at), bytes.get(at));
            assert_eq!(has(bytes, at, b"efg"), at == 4);
        }
    }

    #[test]
    fn entries_are_little_endian() {
        let table: [u8; 16] = core::array::from_fn(|index| index as u8);
        assert_eq!(entry::<2>(&table, 7), 0x0F0E);
        assert_eq!(entry::<3>(&table, 1), 0x05_0403);
        assert_eq!(entry::<4>(&table, 1), 0x0706_0504);
        assert_eq!(entry::<8>(&table, 1), 0x0F0E_0D0C_0B0A_0908);
    }
}
