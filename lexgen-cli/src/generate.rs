//! `lexgen generate --check`. The code itself comes from `lexgen_codegen::build::Source`.

use std::fmt::{self, Display};

/// Why a generated file has to be written again. It prints as the predicate of a sentence.
pub enum Staleness {
    /// There is no such file.
    Missing,
    /// The file differs from this line on, counted from 1.
    DiffersFrom(usize),
}

/// Checks that `old`, the bytes of a generated file, hold `code`.
pub fn compare(old: Option<&[u8]>, code: &str) -> Result<(), Staleness> {
    // Git may have changed the line ends, and an editor may have added a byte order mark.
    let old = String::from_utf8_lossy(old.ok_or(Staleness::Missing)?).replace("\r\n", "\n");
    let old = old.trim_start_matches('\u{FEFF}');
    if old == code {
        return Ok(());
    }
    let pairs = old.lines().zip(code.lines());
    let same = pairs.take_while(|(old, new)| old == new).count();
    Err(Staleness::DiffersFrom(same + 1))
}

impl Display for Staleness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing => f.write_str("does not exist"),
            Self::DiffersFrom(line) => write!(f, "is out of date, from line {line}"),
        }
    }
}
