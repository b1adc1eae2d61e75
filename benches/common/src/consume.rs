//! The token consumers that are timed, and the table of function pointers through which the harness
//! calls them.

use std::ops::Range;

use crate::arrays::Arrays;
use crate::decoded::DecodingLexer;
use crate::records::RecordLexer;

/// One generator's lexers.
pub struct Contestant {
    /// The generator's name.
    pub name: &'static str,
    /// A lexer for each of [`crate::languages::all`].
    pub lexers: &'static [Lexer],
    /// The lexer for [`crate::records::EMAIL`].
    pub email: RecordLexer,
    /// The lexer for [`crate::records::VERSION`].
    pub version: RecordLexer,
    /// The lexers of JSON that decode its values. logos has two.
    pub decoding: &'static [DecodingLexer],
}

impl Contestant {
    /// The lexer for a grammar.
    ///
    /// # Panics
    /// If no grammar has that name.
    pub fn lexer(&self, grammar: &str) -> &Lexer {
        let found = self.lexers.iter().find(|lexer| lexer.grammar == grammar);
        found.unwrap_or_else(|| panic!("no grammar is named {grammar}"))
    }
}

/// One grammar's consumers. Each makes a new lexer for the text and runs it to the end.
pub struct Lexer {
    /// The grammar's name.
    pub grammar: &'static str,
    /// Collects the items, for comparison.
    pub items: fn(&str) -> Vec<Item>,
    /// Hashes each token's kind and span.
    pub checksum: fn(&str) -> u64,
    /// Branches on each token's kind into the methods of [`Parser`].
    pub dispatch: fn(&str) -> u64,
    /// Makes arrays that a loop over the tokens fills.
    pub arrays: fn() -> Box<dyn Arrays>,
}

/// A token or an error.
#[derive(Debug, PartialEq)]
pub struct Item {
    /// The kind in the low 16 bits and any value above them, or [`ERROR`].
    pub code: u64,
    /// The item's span.
    pub span: Range<usize>,
}

/// The code of an error.
pub const ERROR: u64 = 0xFFFF;

/// The odd constant by which [`mix`] multiplies.
pub const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// One step of the checksum. It is short, so that its latency does not hide the lexer's.
#[inline(always)]
pub fn mix(sum: u64, code: u64, span: Range<usize>) -> u64 {
    let word = code ^ ((span.start as u64) << 10) ^ ((span.end as u64) << 32);
    (sum ^ word).wrapping_mul(MULTIPLIER)
}

/// A constant-time hash of a borrowed text's position and length.
#[inline(always)]
pub fn digest(text: &str) -> u64 {
    ((text.len() as u64) << 8) | u64::from(text.bytes().next().unwrap_or(0))
}

/// The callback for identifiers: a hash, as a symbol table would take.
#[inline]
pub fn symbol(text: &str) -> u64 {
    let bytes = text.as_bytes();
    let ends = bytes.first().zip(bytes.last());
    ends.map_or(0, |(&first, &last)| {
        u64::from(first) * 31 + u64::from(last) * 7 + bytes.len() as u64
    })
}

/// The callback for numbers: the value of the decimal digits at the start.
#[inline]
pub fn leading_digits(text: &str) -> u64 {
    let digits = text.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0, |value, digit| {
        value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'))
    })
}

/// A stand-in for a parser: a function for each [`crate::grammar::Role`], and one for errors.
#[derive(Default)]
pub struct Parser {
    sums: [u64; 10],
}

macro_rules! methods {
    ($($slot:literal $name:ident)*) => {$(
        #[doc = concat!("Takes an item of the role `", stringify!($name), "`.")]
        #[inline(never)]
        pub fn $name(&mut self, value: u64, span: Range<usize>) {
            // A separate slot for each role keeps the compiler from merging the functions into one.
            self.sums[$slot] = self.sums[$slot].wrapping_add(value ^ (span.start + 3 * span.end) as u64);
        }
    )*};
}

impl Parser {
    methods!(0 keyword 1 name 2 number 3 quoted 4 open 5 close 6 separator 7 operator 8 trivia 9 error);

    /// A hash of every token consumed.
    #[inline]
    pub fn finish(&self) -> u64 {
        self.sums
            .iter()
            .fold(0, |all, &sum| all.rotate_left(7) ^ sum)
    }
}

/// Defines `LEXER` from the `Token`, `code` and `route` in scope.
#[macro_export]
macro_rules! consumers {
    ($grammar:literal) => {
        pub const LEXER: $crate::consume::Lexer = $crate::consume::Lexer {
            grammar: $grammar,
            items,
            checksum,
            dispatch,
            arrays: $crate::pushed!(Token),
        };

        /// A token's code, or that of an error.
        #[inline(always)]
        pub fn item_code<E>(item: Result<Token, E>) -> u64 {
            item.map_or($crate::consume::ERROR, code)
        }

        fn items(text: &str) -> Vec<$crate::consume::Item> {
            let mut lexer = Token::lexer(text);
            let mut items = Vec::new();
            while let Some(item) = lexer.next() {
                items.push($crate::consume::Item {
                    code: item_code(item),
                    span: lexer.span(),
                });
            }
            items
        }

        #[inline(never)]
        fn checksum(text: &str) -> u64 {
            let mut lexer = Token::lexer(text);
            let mut sum = 0;
            while let Some(item) = lexer.next() {
                sum = $crate::consume::mix(sum, item_code(item), lexer.span());
            }
            sum
        }

        #[inline(never)]
        fn dispatch(text: &str) -> u64 {
            let mut lexer = Token::lexer(text);
            let mut parser = $crate::consume::Parser::default();
            while let Some(item) = lexer.next() {
                match item {
                    Ok(token) => route(&mut parser, token, lexer.span()),
                    Err(_) => parser.error(0, lexer.span()),
                }
            }
            parser.finish()
        }
    };
}

/// A lexer that reads from a stream.
pub struct StreamLexer {
    /// The grammar's name.
    pub grammar: &'static str,
    /// Returns the same checksum as [`Lexer::checksum`] for the same text.
    pub checksum: fn(&mut dyn std::io::Read) -> std::io::Result<u64>,
}
