//! Lexing a whole text into arrays of tokens and spans, whose memory is reused.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

/// The arrays of one lexer. Texts are `'static`, so that tokens which borrow can stay in them.
pub trait Arrays {
    /// Replaces the contents with the tokens of `text`, and returns their number.
    fn fill(&mut self, text: &'static str) -> u64;

    /// The contents, for comparison.
    fn entries(&self) -> Vec<Entry>;
}

/// A hash of a token's variant, and the token's span.
pub type Entry = (u64, Range<usize>);

/// The entry of a token.
pub fn entry<T>(token: &T, span: Range<usize>) -> Entry {
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    (hasher.hash_one(std::mem::discriminant(token)), span)
}

/// The arrays that a program fills by a loop over `next`. They have the layout of lexgen's `Tokens`.
pub struct Pushed<T> {
    /// The tokens.
    pub tokens: Vec<T>,
    /// The start and the end of each token.
    pub spans: Vec<[u32; 2]>,
    /// The span of each error.
    pub errors: Vec<Range<usize>>,
    push_all: fn(&mut Self, &'static str),
}

impl<T: 'static> Pushed<T> {
    /// Empty arrays, to which `push_all` appends the items of a text.
    pub fn boxed(push_all: fn(&mut Self, &'static str)) -> Box<dyn Arrays> {
        Box::new(Self {
            tokens: Vec::new(),
            spans: Vec::new(),
            errors: Vec::new(),
            push_all,
        })
    }
}

impl<T> Arrays for Pushed<T> {
    fn fill(&mut self, text: &'static str) -> u64 {
        self.tokens.clear();
        self.spans.clear();
        self.errors.clear();
        (self.push_all)(self, text);
        self.tokens.len() as u64
    }

    fn entries(&self) -> Vec<Entry> {
        let spans = self
            .spans
            .iter()
            .map(|&[start, end]| start as usize..end as usize);
        self.tokens
            .iter()
            .zip(spans)
            .map(|(token, span)| entry(token, span))
            .collect()
    }
}

/// A function that makes the [`Pushed`] arrays of a token enum.
#[macro_export]
macro_rules! pushed {
    ($token:ty) => {
        || {
            $crate::arrays::Pushed::boxed(|arrays, text| {
                let mut lexer = <$token>::lexer(text);
                while let Some(item) = lexer.next() {
                    let span = lexer.span();
                    match item {
                        Ok(token) => {
                            arrays.tokens.push(token);
                            arrays.spans.push([span.start as u32, span.end as u32]);
                        }
                        Err(_) => arrays.errors.push(span),
                    }
                }
            })
        }
    };
}

/// A grammar's name, and a function that makes an empty `Tokens` for it.
pub type TokensLexer = (&'static str, fn() -> Box<dyn Arrays>);

/// What the benchmark of `Tokens` needs from lexgen.
pub struct TokensContestant {
    /// A `Tokens` for each of [`crate::languages::all`].
    pub lexers: &'static [TokensLexer],
    /// Lexes C into a new `Tokens`.
    pub c_editor: fn(&str) -> Box<dyn Editor>,
    /// Replaces each regex literal and template of JavaScript by a string of the same length. The
    /// benchmark's grammar would take a quote in one for the start of a string.
    pub plain_javascript: fn(&str) -> String,
}

/// A `Tokens` that is kept open.
pub trait Editor: Arrays {
    /// Calls `Tokens::edit`, and returns the number of new tokens.
    fn edit(&mut self, text: &str, replaced: Range<usize>, inserted: usize) -> u64;
}
