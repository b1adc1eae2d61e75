//! `Tokens` of each example lexer against its scanner. The first byte chooses the length of a round.

#![no_main]

use lexgen_oracle::{check, examples};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&blocks, bytes)) = input.split_first() else {
        return;
    };
    // The kernel needs a whole block and some bytes after it, so a short input is repeated. An
    // allocation of just this size lets the sanitizer see a read past the end.
    let text = String::from_utf8_lossy(bytes);
    let text: Box<str> = text.repeat(200_usize.div_ceil(text.len().max(1))).into();
    for subject in examples::all() {
        check::tokens(&subject, text.as_bytes(), usize::from(blocks % 4) + 1);
    }
});
