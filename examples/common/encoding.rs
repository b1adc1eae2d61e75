//! Recognises text that is in a wider encoding than UTF-8.

/// Fails, naming the encoding, if a file that starts with `head` is UTF-16 or UTF-32. The first
/// four bytes are enough.
pub fn refuse_wide(head: &[u8]) -> Result<(), &'static str> {
    // Without a byte order mark, the zero bytes of ASCII characters identify the encoding.
    match head {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => {
            Err("it is UTF-32, not UTF-8")
        }
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..] => {
            Err("it is UTF-16, not UTF-8")
        }
        _ => Ok(()),
    }
}
