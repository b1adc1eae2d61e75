//! The symbols on an edge, written briefly: `'while'`, `'select'i`, `[0-9a-f]`, `[^"\\]`.

use std::fmt::{self, Display};

use lexgen_core::syntax::{SymbolSet, Unit};

/// How many non-ASCII ranges a class shows. `\w` has hundreds.
const MAX_NON_ASCII_RANGES: usize = 3;

/// A chain is not joined past this many characters.
const MAX_LENGTH: usize = 32;

/// The symbols along an edge, in order.
#[derive(Default)]
pub struct Label(Vec<Piece>);

enum Piece {
    Text(String),
    /// Letters in either case.
    Folded(String),
    Class(String),
    Epsilon,
    /// Not a symbol, but a word on the edge.
    Remark(&'static str),
}

impl Label {
    pub fn epsilon() -> Self {
        Self(vec![Piece::Epsilon])
    }

    pub fn remark(text: &'static str) -> Self {
        Self(vec![Piece::Remark(text)])
    }

    pub fn of(set: &SymbolSet, unit: Unit) -> Self {
        const LONG_S: u32 = 0x17F;
        const KELVIN: u32 = 0x212A;
        let is_single = set.ranges().iter().all(|(low, high)| low == high);
        let symbols: Vec<_> = set.ranges().iter().map(|range| range.0).collect();
        Self(vec![match symbols[..] {
            [only] if is_single => Piece::Text(symbol(only, unit, "\\")),
            [upper @ 0x41..=0x5A, lower]
            | [upper @ 0x53, lower, LONG_S]
            | [upper @ 0x4B, lower, KELVIN]
                if is_single && lower == upper + 0x20 =>
            {
                Piece::Folded(symbol(lower, unit, ""))
            }
            _ => Piece::Class(class(set, unit)),
        }])
    }

    /// Whether the label starts with a symbol and is short enough to be extended.
    pub fn has_room(&self) -> bool {
        let takes_symbols = matches!(
            self.0[..],
            [Piece::Text(_) | Piece::Folded(_) | Piece::Class(_), ..]
        );
        takes_symbols && self.to_string().chars().count() < MAX_LENGTH
    }

    pub fn append(&mut self, other: Self) {
        for piece in other.0 {
            match (self.0.last_mut(), piece) {
                (_, Piece::Epsilon) => {}
                (Some(Piece::Text(text)), Piece::Text(more))
                | (Some(Piece::Folded(text)), Piece::Folded(more)) => *text += &more,
                (_, piece) => self.0.push(piece),
            }
        }
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, piece) in self.0.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            match piece {
                Piece::Text(text) if text.contains('\'') => {
                    write!(f, "\"{}\"", text.replace('"', "\\\""))
                }
                Piece::Text(text) => write!(f, "'{text}'"),
                Piece::Folded(text) => write!(f, "'{text}'i"),
                Piece::Class(class) => f.write_str(class),
                Piece::Epsilon => f.write_str("ε"),
                Piece::Remark(text) => f.write_str(text),
            }?;
        }
        Ok(())
    }
}

/// The class itself, or its complement if it reaches the last symbol.
fn class(set: &SymbolSet, unit: Unit) -> String {
    const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);
    let ranges = set.ranges().iter().copied();
    let (sign, ranges) = if set.contains(unit.max_symbol()) {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(low, high) in SymbolSet::new(ranges.chain([SURROGATES])).ranges() {
            gaps.extend((next < low && next <= unit.max_symbol()).then(|| (next, low - 1)));
            next = high + 1;
        }
        ("^", gaps)
    } else {
        ("", ranges.collect())
    };
    if ranges.is_empty() && sign == "^" {
        return "any".to_owned();
    }
    let ascii = ranges.iter().take_while(|range| range.0 < 0x80).count();
    let shown = if ranges.len() > ascii + MAX_NON_ASCII_RANGES {
        ascii
    } else {
        ranges.len()
    };
    let member = |member| symbol(member, unit, "\\[]^-");
    let members = ranges[..shown].iter().map(|&(low, high)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    });
    let more = if shown < ranges.len() { "…" } else { "" };
    format!("[{sign}{}{more}]", members.collect::<String>())
}

/// One symbol, with a backslash if it is one of `special`.
fn symbol(symbol: u32, unit: Unit, special: &str) -> String {
    match char::from_u32(symbol) {
        Some(c) if special.contains(c) => format!("\\{c}"),
        Some(c @ ' '..='~') => c.to_string(),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
        Some(c) if unit == Unit::Char && c.escape_debug().len() == 1 => c.to_string(),
        _ if unit == Unit::Byte || symbol < 0x80 => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}
