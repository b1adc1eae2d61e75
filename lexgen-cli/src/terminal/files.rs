//! Reading the files that the arguments name.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lexgen_codegen::Compiled;
use lexgen_codegen::build::encoding::{Encoding, decode};
use lexgen_codegen::build::{Cfg, Error, Source};
use lexgen_core::syntax::Unit;

use super::arguments::LexerFile;
use super::failure::{Failure, note};

impl LexerFile {
    pub fn read(&self) -> Result<Source, Failure> {
        let mut cfg = Cfg::default();
        for fact in &self.cfg {
            cfg.state(fact).map_err(|_| {
                Failure::usage(format!(
                    "`--cfg {fact}` is not `name`, `name=\"value\"` or `not(...)` of either"
                ))
                .with_help("protect the quotes from the shell, as in `--cfg 'feature=\"x\"'`")
            })?;
        }
        Ok(Source::read(&self.path, cfg)?)
    }

    /// The enum that was named, or else the only one.
    pub fn compile(&self) -> Result<Compiled, Failure> {
        Ok(self.read()?.compile(self.name.as_deref())?)
    }
}

/// The file that `argument` names. `None` and `-` mean standard input or output.
pub fn named(argument: &Option<PathBuf>) -> Option<&Path> {
    argument.as_deref().filter(|&path| path != Path::new("-"))
}

pub fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match std::fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(unreadable(path, &error)),
    }
}

/// The text to lex, from `path` or standard input. Line ends and a UTF-8 byte order mark are left
/// to the lexer.
pub fn read_input(path: Option<&Path>, unit: Unit) -> Result<Vec<u8>, Error> {
    let name = path.unwrap_or(Path::new("standard input"));
    let bytes = path.map_or_else(read_standard_input, std::fs::read);
    let bytes = bytes.map_err(|error| unreadable(name, &error))?;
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

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::of_file(path, format!("cannot read it: {error}"))
}
