//! Reading the text to lex.

use std::io::{self, Read};
use std::path::Path;

use lexgen_codegen::build::Error;
use lexgen_codegen::build::encoding::{Encoding, decode};
use lexgen_core::syntax::Unit;

use crate::failure::note;

/// What the lexer's source would be. Line ends and a UTF-8 byte order mark are the lexer's affair.
pub fn read(path: Option<&Path>, unit: Unit) -> Result<Vec<u8>, Error> {
    let (name, bytes) = match path.filter(|&path| path != Path::new("-")) {
        Some(path) => (path, std::fs::read(path)),
        None => {
            let mut bytes = Vec::new();
            let read = io::stdin().read_to_end(&mut bytes);
            (Path::new("standard input"), read.map(|_| bytes))
        }
    };
    let bytes = bytes.map_err(|error| Error::of_file(name, format!("cannot read it: {error}")))?;
    let is_utf16 = matches!(Encoding::of(&bytes), Encoding::Utf16Le | Encoding::Utf16Be);
    let (bytes, treatment) = match unit {
        Unit::Byte => (
            bytes,
            "a lexer with `utf8 = false` gets its bytes as they are",
        ),
        Unit::Char => {
            let text = decode(bytes).map_err(|cause| Error::of_file(name, cause))?;
            (
                text.into_bytes(),
                "spans count the bytes of its text in UTF-8",
            )
        }
    };
    if is_utf16 {
        note(format!("{} looks like UTF-16; {treatment}", name.display()));
    }
    Ok(bytes)
}
