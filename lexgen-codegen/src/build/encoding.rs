//! Detects the encoding of a file, and decodes it.

use super::error::line_and_column;
use crate::diagnostic::FileDiagnostic;

/// An encoding that can be told from a file's first bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, which is also the guess where nothing points to another.
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// UTF-32, which is only ever refused.
    Utf32,
}

impl Encoding {
    /// Detects the encoding by the byte order mark. Without one, UTF-16 shows in the high byte of
    /// each unit: it is zero for ASCII, and below the tab for the alphabets from Latin to Arabic.
    /// Text in UTF-8 has no such bytes.
    pub fn of(bytes: &[u8]) -> Self {
        let head = &bytes[..bytes.len().min(256)];
        let below = |limit, offset| {
            let halves = head.iter().skip(offset).step_by(2);
            halves.filter(|&&byte| byte < limit).count()
        };
        let is_wide = |high, low| {
            bytes.len().is_multiple_of(2)
                && below(1, high) > 0
                && below(b'\t', high) * 4 > head.len()
                && below(1, low) * 8 < head.len()
        };
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Self::Utf32,
            [1..=255, 0, 0, 0, _, 0, 0, 0, ..] | [0, 0, 0, 1..=255, 0, 0, 0, _, ..] => Self::Utf32,
            [0xFF, 0xFE, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] => Self::Utf16Be,
            [_, _, _, _, ..] if is_wide(1, 0) => Self::Utf16Le,
            [_, _, _, _, ..] if is_wide(0, 1) => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }
}

/// Decodes `bytes`, or says why they are not text. UTF-8 is kept byte for byte; the byte order
/// mark of UTF-16 is dropped.
pub fn decode(bytes: Vec<u8>) -> Result<String, FileDiagnostic> {
    text(bytes).map_err(|cause| FileDiagnostic::from(cause).with_help("save the file as UTF-8"))
}

fn text(bytes: Vec<u8>) -> Result<String, String> {
    match Encoding::of(&bytes) {
        Encoding::Utf8 => String::from_utf8(bytes).map_err(|error| {
            let (before, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let (line, column) = line_and_column(&String::from_utf8_lossy(before));
            let cause = match error.utf8_error().error_len() {
                None => {
                    "it is cut off inside a character, or in a legacy encoding such as Windows-1252"
                }
                Some(_) if error.as_bytes().contains(&0) => {
                    "it seems to be a binary file, or UTF-16 with no byte order mark"
                }
                Some(_) => "it may be in a legacy encoding such as Windows-1252 or Latin-1",
            };
            format!(
                "not valid UTF-8 (byte 0x{:02X} at line {line}, column {column}): {cause}",
                rest[0]
            )
        }),
        Encoding::Utf16Le => utf16(&bytes, u16::from_le_bytes),
        Encoding::Utf16Be => utf16(&bytes, u16::from_be_bytes),
        Encoding::Utf32 => Err("the encoding is UTF-32, not UTF-8 or UTF-16".to_owned()),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut units = pairs.iter().copied().map(unit).peekable();
    units.next_if_eq(&0xFEFF);
    let mut text = String::new();
    for decoded in char::decode_utf16(units) {
        text.push(decoded.map_err(|error| {
            let ((line, column), half) = (line_and_column(&text), error.unpaired_surrogate());
            format!(
                "not valid UTF-16 (lone surrogate 0x{half:04X} at line {line}, column {column})"
            )
        })?);
    }
    match odd {
        [] => Ok(text),
        _ => Err("not valid UTF-16: it is cut off inside a character".to_owned()),
    }
}
