//! The ways of using a lexer, for WebAssembly. That target has no files and no clock, so `race.mjs`
//! copies the input in and takes the times.

#![expect(
    unsafe_code,
    reason = "exporting a name is unsafe, since it could clash"
)]

use std::sync::{Mutex, OnceLock};

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static INPUT: OnceLock<String> = OnceLock::new();

/// Makes room for the input: the name of a use, a line feed, and the text to lex.
#[unsafe(no_mangle)]
extern "C" fn reserve_input(length: usize) -> *mut u8 {
    let mut buffer = BUFFER.lock().unwrap();
    buffer.resize(length, 0);
    buffer.as_mut_ptr()
}

/// Runs the use on lexgen if `side` is 0, or on logos if it is 1, and returns its hash.
#[unsafe(no_mangle)]
extern "C" fn run_use(side: usize) -> u64 {
    let input = INPUT.get_or_init(|| String::from_utf8(BUFFER.lock().unwrap().clone()).unwrap());
    let (name, text) = input.split_once('\n').unwrap();
    let uses = [bench_uses_lexgen::USES, bench_uses_logos::USES][side];
    let (_, job) = uses.iter().find(|it| it.0 == name).unwrap();
    job(text)
}
