//! A compiled lexer with its type erased.
//!
//! Generic code here is compiled once for each lexer of a batch, so it does no more than call the
//! lexer.

use std::fmt::Debug;
use std::io::Read;
use std::task::Poll;

use lexgen::{Error, Lex, Location, PushStream, Scanner, Source, Span, Stream, Streamable};

/// All that a lexer says of one item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The token as `Debug` prints it, or the error.
    pub value: Result<String, Error>,
    /// Its `span`.
    pub span: Span,
    /// Its `slice`.
    pub slice: Vec<u8>,
    /// Its `location`, where that was asked for.
    pub location: Option<Location>,
}

/// A source that can be made of bytes.
pub trait FromBytes: Source + AsRef<[u8]> {
    /// `bytes`, which must be UTF-8 if `Self` is.
    fn of(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("a lexer of `str` is given UTF-8")
    }
}

impl FromBytes for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The pieces in which a stream gets its input.
pub type Cuts<'a, 'b> = &'a mut dyn Iterator<Item = &'b [u8]>;
/// What `lex_whole` gives, with the tokens as `Debug` prints them.
type Whole = Result<Vec<(String, Span)>, Error>;

/// A compiled lexer. Each function that runs it takes a stride, and asks for the location of one
/// item in that many.
#[derive(Clone, Copy)]
pub struct Subject {
    /// A name for messages.
    pub name: &'static str,
    /// Rust that holds its enum.
    pub source: &'static str,
    /// Runs a `Scanner`.
    pub scan: fn(&[u8], usize) -> Vec<Item>,
    /// The other ways to run it, which take as long again to compile.
    pub drivers: Option<Drivers>,
}

/// The ways to run a lexer besides a `Scanner`.
#[derive(Clone, Copy)]
pub struct Drivers {
    /// Runs a `PushStream`.
    pub push: fn(Cuts, usize) -> Vec<Item>,
    /// Runs a `Stream`.
    pub read: fn(&mut dyn Read, usize) -> Vec<Item>,
    /// Runs `lex_whole`.
    pub whole: fn(&[u8]) -> Whole,
}

/// A token enum that a [`Subject`] can run.
pub trait Runnable: Streamable<Source: FromBytes, Extras = (), Error = Error> {}

impl<T: Streamable<Source: FromBytes, Extras = (), Error = Error>> Runnable for T {}

impl Subject {
    /// The lexer `T`, to be run by a `Scanner` only.
    pub fn new<T: Runnable>(name: &'static str, source: &'static str) -> Self
    where
        for<'b> T::Token<'b>: Debug,
    {
        Self {
            name,
            source,
            scan: |text, stride| scan::<T::Token<'_>>(FromBytes::of(text), stride),
            drivers: None,
        }
    }

    /// The lexer `T`, to be run in every way.
    pub fn with_drivers<T: Runnable>(name: &'static str, source: &'static str) -> Self
    where
        for<'b> T::Token<'b>: Debug,
    {
        let drivers = Drivers {
            push: push::<T>,
            read: read::<T>,
            whole: |text| whole::<T::Token<'_>>(FromBytes::of(text)),
        };
        Self {
            drivers: Some(drivers),
            ..Self::new::<T>(name, source)
        }
    }
}

fn printed(item: Result<impl Debug, Error>) -> Result<String, Error> {
    match item {
        Ok(token) => Ok(format!("{token:?}")),
        Err(error) => Err(error),
    }
}

/// Adds the last item of `$lexer` to `$items`.
macro_rules! record_item {
    ($items:ident, $lexer:ident, $value:expr, $stride:expr) => {{
        let location = match $items.len() % $stride {
            0 => Some($lexer.location()),
            _ => None,
        };
        $items.push(Item {
            value: $value,
            span: $lexer.span(),
            slice: $lexer.slice().as_ref().to_vec(),
            location,
        });
    }};
}

fn scan<'s, T>(text: &'s T::Source, stride: usize) -> Vec<Item>
where
    T: Lex<'s, Source: FromBytes, Extras = (), Error = Error> + Debug,
{
    let (mut scanner, mut items) = (Scanner::<T>::new(text), Vec::new());
    while let Some(item) = scanner.next() {
        record_item!(items, scanner, printed(item), stride);
    }
    items
}

fn push<T: Runnable>(pieces: Cuts, stride: usize) -> Vec<Item>
where
    for<'b> T::Token<'b>: Debug,
{
    let (mut stream, mut items) = (PushStream::<T>::new(), Vec::new());
    loop {
        let next = stream.next_token().map(|item| item.map(printed));
        match next {
            Poll::Ready(Some(value)) => record_item!(items, stream, value, stride),
            Poll::Ready(None) => return items,
            Poll::Pending => match pieces.next() {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            },
        }
    }
}

fn read<T: Runnable>(reader: &mut dyn Read, stride: usize) -> Vec<Item>
where
    for<'b> T::Token<'b>: Debug,
{
    let (mut stream, mut items) = (Stream::<T, _>::new(reader), Vec::new());
    while let Some(value) = stream.next_token().expect("reads succeed").map(printed) {
        record_item!(items, stream, value, stride);
    }
    items
}

fn whole<'s, T>(text: &'s T::Source) -> Whole
where
    T: Lex<'s, Extras = (), Error = Error> + Debug,
{
    let mut tokens = Vec::new();
    for (token, span) in &Scanner::<T>::new(text).lex_whole()? {
        tokens.push((format!("{token:?}"), span.clone()));
    }
    Ok(tokens)
}
