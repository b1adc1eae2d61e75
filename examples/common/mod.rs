//! What the examples share: reading the input, and printing tokens with their locations.

#![allow(dead_code, reason = "each example uses a part of this module")]

mod encoding;
mod output;

use std::fmt::Debug;
use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Lex, Scanner};

/// Runs `show` on the file that the first argument names, or on `sample` if there is none.
///
/// `show` returns whether the input was free of errors. The exit code is 0 if so, 1 if not, and 2 if
/// the input could not be read.
pub fn run(sample: &str, show: impl FnOnce(&str, &mut dyn Write) -> io::Result<bool>) -> ExitCode {
    let source = match std::env::args_os().nth(1) {
        None => Ok(sample.to_owned()),
        Some(path) => read(path.as_ref()).map_err(|cause| format!("{}: {cause}", path.display())),
    };
    output::finish(|out| show(&source.map_err(io::Error::other)?, out))
}

fn read(path: &std::path::Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    encoding::refuse_wide(&bytes)?;
    String::from_utf8(bytes).map_err(|error| {
        let (valid, invalid) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let valid = String::from_utf8_lossy(valid).replace("\r\n", "\n");
        let line = 1 + valid.matches(['\r', '\n']).count();
        format!("it is not UTF-8: byte 0x{:02X} on line {line}", invalid[0])
    })
}

/// Prints a line for each item, and returns whether all of them were tokens.
pub fn print<'s, T>(scanner: Scanner<'s, T>, out: &mut dyn Write) -> io::Result<bool>
where
    T: Lex<'s, Error = lexgen::Error> + Debug,
{
    print_with(scanner, out, |token, _| format!("{token:?}"))
}

/// Like [`print`], but `describe` turns a token and its text into what is printed.
pub fn print_with<'s, T: Lex<'s, Error = lexgen::Error>>(
    mut scanner: Scanner<'s, T>,
    out: &mut dyn Write,
    describe: impl Fn(T, &T::Source) -> String,
) -> io::Result<bool> {
    let mut is_clean = true;
    while let Some(item) = scanner.next() {
        let location = scanner.location().to_string();
        is_clean &= item.is_ok();
        match item {
            Ok(token) => writeln!(out, "{location:<8} {}", describe(token, scanner.slice()))?,
            Err(error) => writeln!(out, "{location:<8} error: {error}")?,
        }
    }
    Ok(is_clean)
}

/// Describes a token that has no field by its name and its text.
pub fn with_text(token: impl Debug, text: &str) -> String {
    format!("{:<14} {text:?}", format!("{token:?}"))
}
