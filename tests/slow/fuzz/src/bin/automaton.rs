//! The generated code of each example lexer against its automaton.

#![no_main]

use lexgen_oracle::{Oracle, Subject, check, examples};

thread_local! {
    static EXAMPLES: Vec<(Oracle, Subject)> =
        examples::all().into_iter().map(|it| (Oracle::new(it.source), it)).collect();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An allocation of just this size lets the sanitizer see a read past the end.
    let text: Box<str> = String::from_utf8_lossy(bytes).into();
    EXAMPLES.with(|examples| {
        for (oracle, subject) in examples {
            check::scanner(oracle, subject, text.as_bytes());
            if oracle.has_lex_whole() {
                check::whole(oracle, subject, text.as_bytes());
            }
        }
    });
});
