//! `Tokens::edit` of each example lexer against its scanner.
//!
//! The first byte chooses the distance between checkpoints. Each of the next groups of four bytes is
//! an edit: where it is, how much it removes, and which part of the first text it inserts.

#![no_main]

use std::ops::Range;

use lexgen_oracle::check::Document;
use lexgen_oracle::examples;

const EDITS: usize = 3;

/// Whole characters of `text`: about `length` bytes, from the fraction `place` of the way through it.
fn part(text: &[u8], place: u8, length: u8) -> Range<usize> {
    let boundary = |from: usize| {
        let mut later = from..text.len();
        later
            .find(|&at| !matches!(text[at], 0x80..0xC0))
            .unwrap_or(text.len())
    };
    let start = boundary(text.len() * usize::from(place) / 255);
    start..boundary(start + usize::from(length % 8))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[spacing, ref edits @ ..], bytes)) = input.split_first_chunk::<{ 1 + 4 * EDITS }>()
    else {
        return;
    };
    let text = String::from_utf8_lossy(bytes).into_owned().into_bytes();
    for subject in examples::all().iter().filter(|it| it.buffer.is_some()) {
        let mut document = Document::new(subject, text.clone(), usize::from(spacing % 16) + 1);
        for &[place, removed, from, inserted] in edits.as_chunks().0 {
            document.edit(
                part(document.text(), place, removed),
                &text[part(&text, from, inserted)],
            );
        }
    }
});
