//! The search for the closer of a rule with `until`.
//!
//! Each delimiter is found by Knuth, Morris and Pratt's algorithm, which lists overlapping
//! occurrences too and never reads a byte twice. The two lists are then merged from left to right.
//! For example, in `/* /*/ */ */` the `*/` that overlaps the inner `/*` is passed over, and the token
//! runs to the end.

use std::collections::BTreeMap;

use lexgen_core::RuleId;
use lexgen_core::limits::TooLarge;
use lexgen_core::matcher::Text;

use super::{Error, Fields, Lexeme};
use crate::Compiled;
use crate::check::Part;

/// Finds the closers of one lexer's rules.
pub struct Closers<'a> {
    lexer: &'a Compiled,
    /// For each rule that has matched so far, the means to find the records of its opener.
    records: BTreeMap<RuleId, Result<Fields, TooLarge>>,
    /// How far a search may have had to read: a nested text can overlap the closer.
    pub furthest_read: usize,
}

impl<'a> Closers<'a> {
    pub fn new(lexer: &'a Compiled) -> Self {
        Self {
            lexer,
            records: BTreeMap::new(),
            furthest_read: 0,
        }
    }

    /// Extends `lexeme` through its closer, if its rule has one.
    pub fn extend(&mut self, lexeme: &mut Lexeme, text: Text) -> Result<(), Error> {
        let Some(delimiters) = &self.lexer.checked.rules[lexeme.rule.index()].delimiters else {
            return Ok(());
        };
        let closer = self.spell(&delimiters.closer, lexeme, text)?;
        let nested = delimiters.nested.as_ref();
        let nested = nested.map(|parts| self.spell(parts, lexeme, text));
        let (nested, bytes, start) = (nested.transpose()?, text.bytes(), lexeme.span.end);
        let Some(length) = body_length(&bytes[start..], &closer, nested.as_deref()) else {
            self.furthest_read = bytes.len();
            return Err(Error::NoCloser(closer));
        };
        let longest = closer.len().max(nested.map_or(0, |nested| nested.len()));
        self.furthest_read = self.furthest_read.max(start + length + longest);
        lexeme.body = Some(start..start + length);
        lexeme.span.end = start + length + closer.len();
        Ok(())
    }

    /// The text of a delimiter, with the records of `opener` filled in.
    fn spell(&mut self, parts: &[Part], opener: &Lexeme, text: Text) -> Result<Vec<u8>, Error> {
        let mut spelt = Vec::new();
        for part in parts {
            match part {
                Part::Text(bytes) => spelt.extend(bytes),
                Part::Record(name) => {
                    let records = self.records.entry(opener.rule);
                    let records = records.or_insert_with(|| Fields::new(self.lexer, opener.rule));
                    let records = records.as_ref().map_err(|_| Error::InvalidValue {
                        message: "its records are too large to find without compiling".into(),
                        at: None,
                    })?;
                    let spans = records.record(name, text, opener);
                    spelt.extend(spans.flat_map(|span| &text.bytes()[span]));
                }
            }
        }
        Ok(spelt)
    }
}

/// The offset in `text` of the closer that ends the token. Where a closer and a `nested` text start
/// together, the closer wins.
fn body_length(text: &[u8], closer: &[u8], nested: Option<&[u8]>) -> Option<usize> {
    let mut closers = Occurrences::new(text, closer);
    let mut openers = nested.map(|nested| Occurrences::new(text, nested));
    let (mut at, mut depth) = (0, 0);
    loop {
        let close = closers.first_in(at, text.len())?;
        let open = openers.as_mut().and_then(|openers| {
            let start = openers.first_in(at, close)?;
            Some(start + openers.pattern.len())
        });
        (at, depth) = match open {
            Some(end) => (end, depth + 1),
            None if depth == 0 => return Some(close),
            None => (close + closer.len(), depth - 1),
        };
    }
}

/// The occurrences of a pattern that is not empty, from left to right.
struct Occurrences<'a> {
    text: &'a [u8],
    pattern: &'a [u8],
    /// For each length, the longest proper prefix of that much of the pattern that is also its suffix.
    borders: Vec<usize>,
    /// How much of the text has been read.
    read: usize,
    /// The longest prefix of the pattern that ends there.
    matched: usize,
}

impl<'a> Occurrences<'a> {
    fn new(text: &'a [u8], pattern: &'a [u8]) -> Self {
        let mut search = Self {
            text,
            pattern,
            borders: vec![0, 0],
            read: 0,
            matched: 0,
        };
        for (length, &byte) in pattern.iter().enumerate().skip(1) {
            let border = search.step(search.borders[length], byte);
            search.borders.push(border);
        }
        search
    }

    /// How much of the pattern is matched after `byte`, if `matched` bytes were before it.
    fn step(&self, mut matched: usize, byte: u8) -> usize {
        while self.pattern.get(matched) != Some(&byte) {
            if matched == 0 {
                return 0;
            }
            matched = self.borders[matched];
        }
        matched + 1
    }

    /// The first occurrence that starts in `from..to`. `from` never decreases between calls.
    fn first_in(&mut self, from: usize, to: usize) -> Option<usize> {
        while self.read - self.matched < to {
            let start = self.read - self.matched;
            if self.matched == self.pattern.len() && start >= from {
                return Some(start);
            }
            self.matched = self.step(self.matched, *self.text.get(self.read)?);
            self.read += 1;
        }
        None
    }
}
