//! Escape sequences in string and character literals.
//!
//! This file has the table that describes a language's escapes, and the methods that build one.
//! `pieces` reads a text with such a table, and `unescape` makes a field's value from the pieces.

mod error;
mod pieces;
mod presets;
mod unescape;

use core::fmt;
use core::ops::RangeInclusive;

pub use unescape::Unescape;

/// The most entries that a table can hold.
const CAPACITY: usize = 64;

/// The escape sequences of a language, for `#[lexer(escapes = E)]` on a field.
///
/// Use a preset, or build a dialect from a preset or from [`NONE`](Self::NONE):
///
/// ```
/// use lexgen::{Escapes, Lexer};
/// use std::borrow::Cow;
///
/// const SHELL: Escapes = Escapes::C.simple("e", "\x1B").byte("x", 16, 1..=2).keep_unknown();
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex(r"\$'(?<text>([^'\\]|\\.)*)'")]
///     Str(#[lexer(escapes = SHELL)] Cow<'s, str>),
/// }
///
/// let token = Token::lexer(r"$'\e[1m\x41BC\q'").next();
/// assert_eq!(token, Some(Ok(Token::Str("\x1B[1mABC\\q".into()))));
/// ```
///
/// The *key* of an escape is the text after its backslash, such as `n` or `x`. A method replaces any
/// earlier escape with the same key, and where several keys match, the longest wins. The key `"\n"`
/// stands for a line end of any style: LF, CRLF or CR.
///
/// Only escapes are checked. Which characters may appear unescaped is up to the rule's regex.
///
/// # Panics
///
/// A method panics, which in a constant is a compile error, on an argument that its description
/// rules out, on an empty key, and if the dialect has more than 64 keys.
#[derive(Clone, Copy)]
#[must_use]
pub struct Escapes {
    /// The first `count` entries are in use. Longer keys come first.
    entries: [Entry; CAPACITY],
    count: usize,
    /// For each byte, the index of the first entry whose key starts with it, or `u8::MAX`.
    first_entry: [u8; 256],
    unknown: Unknown,
    /// The characters that are escaped by doubling.
    doubled: [Option<u8>; 2],
    surrogate_pairs: bool,
    /// A field of bytes takes any code point up to this one, even if it is not a `char`.
    extended_utf8: u32,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    key: &'static str,
    meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
enum Meaning {
    Text(&'static str),
    /// Nothing. Any of these bytes that follow are dropped too.
    Skip(&'static [u8]),
    Number(Numeric),
    /// The key of a numeric escape, without the brace that must follow.
    MissingBrace,
    /// Python's `\N{...}`, which would need the names of all characters.
    CharacterName,
    Forbidden,
}

/// An escape that is written as a number.
#[derive(Clone, Copy, Debug)]
struct Numeric {
    syntax: Syntax,
    radix: u32,
    min_digits: usize,
    max_digits: usize,
    unit: Unit,
}

/// Where the digits of a numeric escape are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Syntax {
    /// The key is the first digit, as in `\101`.
    Bare,
    /// They follow the key, as in `\x41`.
    AfterKey,
    /// The key ends in `{`, and `}` follows the digits.
    Braces,
    /// The same, with `_` allowed after the first digit.
    BracesAndUnderscores,
}

/// What the number in an escape stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Byte,
    CodePoint,
    /// A code point below 256. The escape ends before a digit that would make it larger.
    Latin1,
    /// Rust's `\x`: ASCII in text, and any byte in bytes.
    AsciiOrByte,
    /// Python's `\x` and octal escapes: a code point in text, and its low byte in bytes.
    CodePointOrByte,
    /// Python's `\u`: a code point in text, and not an escape in bytes.
    CodePointInText,
    /// C's `\u`: a code point that is not a control character or in the basic character set.
    UniversalName,
}

/// What a backslash gives when no key follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unknown {
    Error,
    Keep,
    Strip,
}

impl Escapes {
    /// No escapes: a backslash is ordinary text. Once a method has added a key, a backslash that no
    /// key follows is an error.
    pub const NONE: Self = Self {
        entries: [Entry {
            key: "",
            meaning: Meaning::Forbidden,
        }; CAPACITY],
        count: 0,
        first_entry: [u8::MAX; 256],
        unknown: Unknown::Error,
        doubled: [None; 2],
        surrogate_pairs: false,
        extended_utf8: 0,
    };

    /// A backslash and `key` stand for `text`.
    ///
    /// `simple("t", "\t")` is the usual tab, and `simple("\n", "")` joins two lines.
    pub const fn simple(self, key: &'static str, text: &'static str) -> Self {
        self.define(key, Meaning::Text(text))
    }

    /// A backslash, `key` and the ASCII white space after them stand for nothing, like Lua's `\z`.
    ///
    /// Such an escape is an error in a `char` field.
    pub const fn skip_whitespace(self, key: &'static str) -> Self {
        self.define(key, Meaning::Skip(b" \t\n\x0B\x0C\r"))
    }

    /// A numeric escape that stands for one byte. A value above 255 is an error.
    ///
    /// `form` is one of:
    ///
    /// | form | example | the digits come |
    /// |---|---|---|
    /// | a key, such as `"x"` | `\x41` | after the key |
    /// | a key and braces, such as `"u{}"` | `\u{41}` | between the braces |
    /// | `""` | `\101` | right after the backslash |
    ///
    /// `radix` is from 2 to 16, and at most 10 for the empty form. `digits` is how many digits there
    /// may be: at least one, and up to `usize::MAX` for no limit. The escape takes as many as it can.
    ///
    /// In a field of text, adjacent byte escapes must spell UTF-8. In a `char` field, the byte is the
    /// code point.
    pub const fn byte(self, form: &'static str, radix: u32, digits: RangeInclusive<usize>) -> Self {
        self.numeric(form, radix, digits, Unit::Byte)
    }

    /// A numeric escape that stands for a code point. The arguments are those of
    /// [`byte`](Self::byte).
    ///
    /// A field of bytes gets the code point's UTF-8. A value that is not a `char` is an error, but see
    /// [`surrogate_pairs`](Self::surrogate_pairs) and [`extended_utf8`](Self::extended_utf8).
    pub const fn code_point(
        self,
        form: &'static str,
        radix: u32,
        digits: RangeInclusive<usize>,
    ) -> Self {
        self.numeric(form, radix, digits, Unit::CodePoint)
    }

    /// Like [`code_point`](Self::code_point), but the escape ends before a digit that would take it
    /// past 255. JavaScript's octal escapes do: `\400` is `\40` and then `0`.
    pub const fn latin1(
        self,
        form: &'static str,
        radix: u32,
        digits: RangeInclusive<usize>,
    ) -> Self {
        self.numeric(form, radix, digits, Unit::Latin1)
    }

    /// The escape of a high surrogate and the escape of a low surrogate right after it stand for one
    /// character, as in UTF-16.
    pub const fn surrogate_pairs(mut self) -> Self {
        self.surrogate_pairs = true;
        self
    }

    /// A field of bytes takes every code point up to `max`, including lone surrogates, encoded by the
    /// pattern of UTF-8 in up to six bytes. `max` is at most `0x7FFF_FFFF`, which is Lua's limit.
    pub const fn extended_utf8(mut self, max: u32) -> Self {
        assert!(
            max <= 0x7FFF_FFFF,
            "UTF-8 cannot be extended past 0x7FFF_FFFF"
        );
        self.extended_utf8 = max;
        self
    }

    /// An unknown escape stays as it is written, as in Python: `\q` gives `\q`.
    pub const fn keep_unknown(mut self) -> Self {
        self.unknown = Unknown::Keep;
        self
    }

    /// An unknown escape loses its backslash, as in JavaScript: `\q` gives `q`.
    pub const fn strip_unknown(mut self) -> Self {
        self.unknown = Unknown::Strip;
        self
    }

    /// An escape that starts with `key` is an error, whatever becomes of unknown escapes. This takes
    /// an escape out of a preset.
    pub const fn forbid(mut self, key: &'static str) -> Self {
        let mut index = 0;
        while index < self.count {
            if starts_with(self.entries[index].key, key) {
                self.entries[index].meaning = Meaning::Forbidden;
            }
            index += 1;
        }
        self.define(key, Meaning::Forbidden)
    }

    /// Two of `quote` in a row stand for one, as in SQL. One alone stands for itself.
    ///
    /// `quote` is an ASCII character other than the backslash. A dialect can have two such characters.
    pub const fn doubled(mut self, quote: char) -> Self {
        assert!(
            quote.is_ascii() && quote != '\\',
            "a doubled character must be ASCII, and not the backslash"
        );
        let quote = quote as u8;
        self.doubled = match self.doubled {
            [Some(known), _] | [_, Some(known)] if known == quote => self.doubled,
            [first, None] => [Some(quote), first],
            _ => panic!("a dialect can have at most two doubled characters"),
        };
        self
    }

    const fn numeric(
        mut self,
        form: &'static str,
        radix: u32,
        digits: RangeInclusive<usize>,
        unit: Unit,
    ) -> Self {
        let (min_digits, max_digits) = (*digits.start(), *digits.end());
        assert!(2 <= radix && radix <= 16, "the radix must be from 2 to 16");
        assert!(
            1 <= min_digits && min_digits <= max_digits,
            "the number of digits must be a range such as `2..=2` or `1..=6`"
        );
        let syntax = match form.as_bytes() {
            [] => Syntax::Bare,
            [.., b'{', b'}'] => Syntax::Braces,
            [.., b'{' | b'}'] => panic!("write a form with braces as \"u{{}}\""),
            _ => Syntax::AfterKey,
        };
        let meaning = Meaning::Number(Numeric {
            syntax,
            radix,
            min_digits,
            max_digits,
            unit,
        });
        match syntax {
            Syntax::AfterKey => self.define(form, meaning),
            Syntax::Bare => self.without_bare_number().define_digits(radix, meaning),
            Syntax::Braces | Syntax::BracesAndUnderscores => {
                let without_braces = form.split_at(form.len() - 2).0;
                if !without_braces.is_empty() && self.position(without_braces).is_none() {
                    self = self.define(without_braces, Meaning::MissingBrace);
                }
                self.define(form.split_at(form.len() - 1).0, meaning)
            }
        }
    }

    /// Removes the escape whose form is empty. It may have a larger radix than its replacement.
    const fn without_bare_number(mut self) -> Self {
        let (entries, count) = (self.entries, self.count);
        let mut index = 0;
        self.count = 0;
        while index < count {
            if !matches!(
                entries[index].meaning,
                Meaning::Number(Numeric {
                    syntax: Syntax::Bare,
                    ..
                })
            ) {
                self.entries[self.count] = entries[index];
                self.count += 1;
            }
            index += 1;
        }
        self
    }

    /// Makes each digit of `radix` a key.
    const fn define_digits(mut self, radix: u32, meaning: Meaning) -> Self {
        assert!(radix <= 10, "a radix above 10 needs a key, such as \"x\"");
        let mut digits = "0123456789".split_at(radix as usize).0;
        while !digits.is_empty() {
            let (digit, rest) = digits.split_at(1);
            self = self.insert(digit, meaning);
            digits = rest;
        }
        self
    }

    const fn define(self, key: &'static str, meaning: Meaning) -> Self {
        match key.as_bytes() {
            b"\n" => (self.insert("\n", meaning).insert("\r\n", meaning)).insert("\r", meaning),
            _ => self.insert(key, meaning),
        }
    }

    const fn insert(mut self, key: &'static str, meaning: Meaning) -> Self {
        assert!(!key.is_empty(), "the key of an escape cannot be empty");
        let index = match self.position(key) {
            Some(index) => index,
            None => {
                assert!(self.count < CAPACITY, "a dialect can have at most 64 keys");
                let mut index = self.count;
                while index > 0 && self.entries[index - 1].key.len() < key.len() {
                    self.entries[index] = self.entries[index - 1];
                    index -= 1;
                }
                self.count += 1;
                index
            }
        };
        self.entries[index] = Entry { key, meaning };

        self.first_entry = [u8::MAX; 256];
        let mut index = self.count;
        while index > 0 {
            index -= 1;
            self.first_entry[self.entries[index].key.as_bytes()[0] as usize] = index as u8;
        }
        self
    }

    const fn position(&self, key: &str) -> Option<usize> {
        let mut index = 0;
        while index < self.count {
            let known = self.entries[index].key;
            if known.len() == key.len() && starts_with(known, key) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// The entry with the longest key that `text` starts with.
    #[inline]
    fn lookup(&self, text: &[u8]) -> Option<&Entry> {
        let first = usize::from(self.first_entry[usize::from(*text.first()?)]);
        match self.entries.get(first..self.count)? {
            // Most keys are one byte, which `first_entry` has compared already.
            [entry, ..] if entry.key.len() == 1 => Some(entry),
            entries => (entries.iter()).find(|entry| text.starts_with(entry.key.as_bytes())),
        }
    }
}

/// `str::starts_with`, which is not `const`.
const fn starts_with(text: &str, prefix: &str) -> bool {
    let (text, prefix) = (text.as_bytes(), prefix.as_bytes());
    let mut index = 0;
    while index < prefix.len() && index < text.len() && text[index] == prefix[index] {
        index += 1;
    }
    index == prefix.len()
}

impl fmt::Debug for Escapes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Escapes")
            .field("entries", &&self.entries[..self.count])
            .field("unknown", &self.unknown)
            .field("doubled", &self.doubled)
            .field("surrogate_pairs", &self.surrogate_pairs)
            .field("extended_utf8", &self.extended_utf8)
            .finish()
    }
}
