//! Each example lexer as a stream against itself in memory. The first bytes choose the cuts.

#![no_main]

use lexgen_oracle::{check, examples};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[stride, ref sizes @ ..], text)) = input.split_first_chunk::<4>() else {
        return;
    };
    let stride = usize::from(stride % 8) + 1;
    for subject in examples::all() {
        let mut rest = text;
        let pieces = sizes.iter().cycle().map_while(|&size| {
            let size = rest.len().min(usize::from(size % 64) + 1);
            rest.split_off(..size).filter(|piece| !piece.is_empty())
        });
        let items = subject.push(pieces, stride);
        // No scanner takes what is not UTF-8, so there the stream must agree with one never cut.
        let expected = match str::from_utf8(text) {
            Ok(_) => subject.scan(text, stride),
            Err(_) => subject.push([text], stride),
        };
        check::same_items(&subject, text, &sizes, &expected, &items);
    }
});
