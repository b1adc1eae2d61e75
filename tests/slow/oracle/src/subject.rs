//! A compiled lexer with its type erased.
//!
//! Generic code here is compiled once for each lexer of a batch, so it does no more than call the
//! lexer, and a subject has only the drivers that were asked for.

use std::any::Any;
use std::fmt::Debug;
use std::io::Read;
use std::ops::Range;
use std::task::Poll;

use lexgen::__private::Census;
use lexgen::{
    Error, Lex, Location, PushStream, Scanner, Source, Span, Storable, Stream, Streamable, Tokens,
};

/// More than any test's input has.
const MAX_ITEMS: usize = 2_000_000;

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

/// What a scanner or a stream says of itself after an item.
#[derive(Debug)]
pub struct Checkpoint {
    /// The end of the item.
    pub offset: usize,
    /// A scanner's `examined`.
    pub examined: Option<usize>,
    /// Its `state`.
    pub state: Box<dyn AnyState>,
}

/// A `lexgen::State` with its type erased.
pub trait AnyState: Any + Debug {
    /// Whether `other` is an equal state of the same lexer.
    fn equals(&self, other: &dyn AnyState) -> bool;
}

impl<S: Any + Debug + PartialEq> AnyState for S {
    fn equals(&self, other: &dyn AnyState) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }
}

impl Checkpoint {
    fn state<S: Any + Clone>(&self) -> S {
        let state = (&*self.state as &dyn Any).downcast_ref::<S>();
        state.expect("the state is this lexer's").clone()
    }
}

/// One run of a scanner or a stream: where it starts, and what it has given.
#[derive(Default)]
pub struct Run<'a> {
    /// Where to resume, with the text before that.
    pub from: Option<(&'a Checkpoint, &'a [u8])>,
    /// Asks for the location of one item in this many. With 0, of none.
    pub stride: usize,
    /// A push stream's `token_limit`, if it is not the default.
    pub token_limit: Option<usize>,
    /// The items.
    pub items: Vec<Item>,
    /// If this is given, it gets a checkpoint for each item.
    pub checkpoints: Option<Vec<Checkpoint>>,
}

impl Run<'_> {
    /// A run from the start that asks for the location of one item in `stride`.
    pub fn locating(stride: usize) -> Self {
        Self {
            stride,
            ..Self::default()
        }
    }

    /// A run from the start that saves a checkpoint after each item.
    pub fn saving() -> Self {
        Self {
            checkpoints: Some(Vec::new()),
            ..Self::default()
        }
    }

    fn wants_location(&self) -> bool {
        self.items.len().checked_rem(self.stride) == Some(0)
    }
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
/// The items of a `Tokens`, and what its batch kernel did.
type Filled = (Vec<Item>, Census);
type Editable = Box<dyn Buffer>;

/// A `Tokens` that can be edited.
pub trait Buffer {
    /// `Tokens::edit`.
    fn edit(&mut self, text: &[u8], replaced: Span, inserted: usize) -> Range<usize>;

    /// Its items. `text` is its source.
    fn items(&self, text: &[u8]) -> Vec<Item>;
}

/// A compiled lexer, and the ways to run it.
#[derive(Clone, Copy)]
pub struct Subject {
    /// A name for messages.
    pub name: &'static str,
    /// Rust that holds its enum.
    pub source: &'static str,
    /// Runs a `Scanner`.
    pub scanner: fn(&[u8], &mut Run),
    /// Runs a `PushStream`.
    pub push_stream: Option<fn(Cuts, &mut Run)>,
    /// Runs a `Stream`.
    pub stream: Option<fn(&mut dyn Read, &mut Run)>,
    /// Runs `lex_whole`.
    pub whole: Option<fn(&[u8]) -> Whole>,
    /// Fills a `Tokens`, with the batch kernel in rounds of that many blocks wherever it can run.
    pub tokens: Option<fn(&[u8], usize) -> Filled>,
    /// Fills a `Tokens` that can be edited, with a checkpoint about every so many bytes.
    pub buffer: Option<fn(&[u8], usize) -> Editable>,
}

/// A token enum that a [`Subject`] can run.
pub trait Runnable:
    Streamable<Source: FromBytes, Extras = (), Error = Error, Automaton: 'static>
{
}

impl<T> Runnable for T where
    T: Streamable<Source: FromBytes, Extras = (), Error = Error, Automaton: 'static>
{
}

/// A token enum that borrows nothing.
pub trait Owned:
    Runnable
    + Debug
    + 'static
    + Storable<Error = Error, Extras = (), Automaton = <Self as Streamable>::Automaton>
    + for<'s> Lex<
        's,
        Source = <Self as Streamable>::Source,
        Extras = (),
        Error = Error,
        Automaton = <Self as Streamable>::Automaton,
    >
{
}

impl<T> Owned for T where
    T: Runnable
        + Debug
        + 'static
        + Storable<Error = Error, Extras = (), Automaton = <T as Streamable>::Automaton>
        + for<'s> Lex<
            's,
            Source = <T as Streamable>::Source,
            Extras = (),
            Error = Error,
            Automaton = <T as Streamable>::Automaton,
        >
{
}

impl<T: Owned> Buffer for Tokens<T> {
    fn edit(&mut self, text: &[u8], replaced: Span, inserted: usize) -> Range<usize> {
        Tokens::edit(self, FromBytes::of(text), replaced, inserted)
    }

    fn items(&self, text: &[u8]) -> Vec<Item> {
        stored(self, text)
    }
}

impl Subject {
    /// The lexer `T`, to be run by a `Scanner`.
    pub fn new<T: Runnable>(name: &'static str, source: &'static str) -> Self
    where
        for<'b> T::Token<'b>: Debug,
    {
        Self {
            name,
            source,
            scanner: |text, run| scan::<T::Token<'_>>(FromBytes::of(text), run),
            push_stream: None,
            stream: None,
            whole: None,
            tokens: None,
            buffer: None,
        }
    }

    /// The same lexer, `T`, also to be run by a `PushStream`.
    pub fn with_push_stream<T: Runnable>(mut self) -> Self
    where
        for<'b> T::Token<'b>: Debug,
    {
        self.push_stream = Some(push::<T>);
        self
    }

    /// Also to be run by both kinds of stream, and by `lex_whole`.
    pub fn with_drivers<T: Runnable>(mut self) -> Self
    where
        for<'b> T::Token<'b>: Debug,
    {
        self.stream = Some(read::<T>);
        self.whole = Some(|text| whole::<T::Token<'_>>(FromBytes::of(text)));
        self.with_push_stream::<T>()
    }

    /// Also to fill a `Tokens`.
    pub fn with_tokens<T: Runnable>(mut self) -> Self
    where
        for<'b> T::Token<'b>: Debug + Storable<Error = Error>,
    {
        self.tokens = Some(|text, blocks| {
            let mut tokens = Tokens::<T::Token<'_>>::new(FromBytes::of(b""));
            let census = tokens.__relex_with_census(FromBytes::of(text), blocks);
            (stored(&tokens, text), census)
        });
        self
    }

    /// Also to edit a `Tokens`.
    pub fn with_edits<T: Owned>(mut self) -> Self {
        self.buffer = Some(|text, spacing| {
            let mut tokens = Tokens::<T>::new(FromBytes::of(b""));
            tokens.__space_checkpoints(spacing);
            // The kernel has a checkpoint only between two rounds, so they are short.
            tokens.__relex_with_census(FromBytes::of(text), 1);
            Box::new(tokens)
        });
        self
    }

    /// The items of a scanner, with the location of one in `stride`.
    pub fn scan(&self, text: &[u8], stride: usize) -> Vec<Item> {
        let mut run = Run::locating(stride);
        (self.scanner)(text, &mut run);
        run.items
    }

    /// The items of a push stream.
    pub fn push<'a>(&self, pieces: impl IntoIterator<Item = &'a [u8]>, stride: usize) -> Vec<Item> {
        let (push, mut run) = (self.push_stream, Run::locating(stride));
        push.expect("it has a push stream")(&mut pieces.into_iter(), &mut run);
        run.items
    }

    /// The items of a stream.
    pub fn read(&self, reader: &mut dyn Read, stride: usize) -> Vec<Item> {
        let mut run = Run::locating(stride);
        self.stream.expect("it has a stream")(reader, &mut run);
        run.items
    }
}

fn printed(item: Result<impl Debug, Error>) -> Result<String, Error> {
    match item {
        Ok(token) => Ok(format!("{token:?}")),
        Err(error) => Err(error),
    }
}

/// Adds the last item of `$lexer` to `$run`.
macro_rules! record_item {
    ($run:ident, $lexer:ident, $value:expr, $examined:expr) => {{
        let location = match $run.wants_location() {
            true => Some($lexer.location()),
            false => None,
        };
        assert!($run.items.len() < MAX_ITEMS, "the lexer does not stop");
        $run.items.push(Item {
            value: $value,
            span: $lexer.span(),
            slice: $lexer.slice().as_ref().to_vec(),
            location,
        });
        if let Some(checkpoints) = &mut $run.checkpoints {
            checkpoints.push(Checkpoint {
                offset: $lexer.span().end,
                examined: $examined,
                state: Box::new($lexer.state()),
            });
        }
    }};
}

fn scan<'s, T>(text: &'s T::Source, run: &mut Run)
where
    T: Lex<'s, Source: FromBytes, Extras = (), Error = Error, Automaton: 'static> + Debug,
{
    let mut scanner = match run.from {
        Some((from, _)) => Scanner::<T>::resume(text, from.offset, from.state()),
        None => Scanner::new(text),
    };
    while let Some(item) = scanner.next() {
        record_item!(run, scanner, printed(item), Some(scanner.examined()));
    }
}

fn push<T: Runnable>(pieces: Cuts, run: &mut Run)
where
    for<'b> T::Token<'b>: Debug,
{
    let mut stream = match run.from {
        Some((from, before)) => {
            PushStream::<T>::resume(FromBytes::of(before), from.offset, from.state())
        }
        None => PushStream::new(),
    };
    if let Some(limit) = run.token_limit {
        stream = stream.token_limit(limit);
    }
    loop {
        let next = stream.next_token().map(|item| item.map(printed));
        match next {
            Poll::Ready(Some(value)) => record_item!(run, stream, value, None),
            Poll::Ready(None) => return,
            Poll::Pending => match pieces.next() {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            },
        }
    }
}

fn read<T: Runnable>(reader: &mut dyn Read, run: &mut Run)
where
    for<'b> T::Token<'b>: Debug,
{
    let mut stream = Stream::<T, _>::new(reader);
    while let Some(value) = stream.next_token().expect("reads succeed").map(printed) {
        record_item!(run, stream, value, None);
    }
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

fn stored<T: Storable<Error = Error> + Debug>(tokens: &Tokens<T>, text: &[u8]) -> Vec<Item> {
    let mut items = Vec::new();
    for (value, span) in tokens {
        items.push(Item {
            value: printed(value.map_err(Error::clone)),
            slice: text.get(span.clone()).unwrap_or_default().to_vec(),
            span,
            location: None,
        });
    }
    items
}
