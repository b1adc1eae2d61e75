//! From regex text to a [`Regex`].

use std::str::FromStr;

use super::{Error, Regex};
use crate::syntax::{self, Greed, SymbolSet, Unit};

impl Regex {
    /// Parses the `regex` crate's syntax.
    ///
    /// Sequences and alternatives nest to the right, and groups keep their shape. A named group is
    /// a record, and a name may occur several times. `r?` is `r + 1`, and `r+` and `r{1,}` are
    /// `r·r*`. Assertions and lazy repeats are errors.
    pub fn parse(text: &str) -> Result<Self, Error> {
        match syntax::Regex::parse(text, Unit::Char) {
            Ok(written) => convert(&written),
            Err(error) => Err(Error::Syntax(error.to_string())),
        }
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

fn convert(written: &syntax::Regex) -> Result<Regex, Error> {
    use syntax::Regex as Written;
    match written {
        Written::Empty => Ok(Regex::one()),
        Written::Set(set) => Ok(leaf(set)),
        Written::Look(_) => Err(Error::Assertion),
        Written::Concat(parts) => nest_right(parts, Regex::seq, Regex::one),
        Written::Alt(parts) => nest_right(parts, Regex::alt, Regex::zero),
        Written::Repeat { greed, .. } if *greed == Greed::Lazy => Err(Error::LazyRepeat),
        Written::Repeat { body, min, max, .. } => match (convert(body)?, min, max) {
            (r, 0, None) => Regex::star(r),
            (r, 1, None) => Regex::seq(r.clone(), Regex::star(r)?),
            (r, ..) => Regex::repeat(r, *min, *max),
        },
        Written::Record { name, body } => Regex::rec(name, convert(body)?),
    }
}

fn nest_right(
    parts: &[syntax::Regex],
    join: fn(Regex, Regex) -> Result<Regex, Error>,
    neutral: fn() -> Regex,
) -> Result<Regex, Error> {
    let Some((last, earlier)) = parts.split_last() else {
        return Ok(neutral());
    };
    let mut nested = convert(last)?;
    for part in earlier.iter().rev() {
        nested = join(convert(part)?, nested)?;
    }
    Ok(nested)
}

fn leaf(set: &SymbolSet) -> Regex {
    let ranges: Vec<_> = set.char_ranges().map(|(low, high)| low..=high).collect();
    match &ranges[..] {
        [] => Regex::zero(),
        [only] if only.start() == only.end() => Regex::char(*only.start()),
        _ => Regex::class(ranges),
    }
}
