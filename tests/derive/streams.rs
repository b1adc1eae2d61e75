//! Streams: the behaviour that depends on how a reader or `feed` delivers the input.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};
use std::task::Poll;

use lexgen::{Error, ErrorKind, Lexer, PushStream, Span, Stream, Streamable};

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "[ \n]+", extras = usize)]
enum T<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex("@(?<at>[0-9]+)")]
    At { at: Span },
    #[token(";")]
    Semi,
    #[token("(", push = Main)]
    Open,
    #[token("?", |lex| { lex.extras += 1; lex.remainder().len() })]
    Ahead(usize),
    #[token("<", |lex| lex.bump(lex.remainder().find('>').map_or(lex.remainder().len(), |at| at + 1)))]
    Tag,
}

/// Answers each read with its next entry, and then with the end.
struct Script(VecDeque<io::Result<Vec<u8>>>);

impl Script {
    fn bytewise(bytes: impl AsRef<[u8]>) -> Self {
        Self(bytes.as_ref().iter().map(|&byte| Ok(vec![byte])).collect())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.0.pop_front().unwrap_or(Ok(Vec::new()))?;
        piece.as_slice().read(buffer)
    }
}

/// Each item with its span, and each of the reader's errors.
fn drain<T>(stream: &mut Stream<T, impl Read>) -> Vec<String>
where
    T: Streamable<Error = Error>,
    for<'b> T::Token<'b>: Debug,
{
    let line = || match stream.next_token().map(|item| item.map(shown)) {
        Ok(item) => Some(format!("{} {:?}", item?, stream.span())),
        Err(error) => Some(error.to_string()),
    };
    std::iter::from_fn(line).collect()
}

#[test]
fn an_interrupted_read_is_retried_and_another_error_loses_nothing() {
    let script = Script(VecDeque::from([
        Ok(b"a b\xC3".to_vec()),
        Err(io::ErrorKind::Interrupted.into()),
        Err(io::Error::other("down")),
        Err(io::Error::new(io::ErrorKind::WouldBlock, "later")),
        Ok(b"\xA9c".to_vec()),
    ]));
    let expected = [r#"Word("a") 0..1"#, "down", "later", r#"Word("béc") 2..6"#];
    assert_eq!(drain(&mut T::stream(script)), expected);
}

#[test]
fn invalid_utf8_is_an_error_item_with_its_position() {
    let source = b"a\xFFb \xE2\x82;\xF0\x9F";
    let expected = [
        r#"Word("a") 0..1"#,
        "<invalid UTF-8 (byte 0xFF)> 1..2",
        r#"Word("b") 2..3"#,
        "<invalid UTF-8 (byte 0xE2)> 4..6",
        "Semi 6..7",
        "<invalid UTF-8 (byte 0xF0)> 7..9",
    ];
    assert_eq!(drain(&mut T::stream(&source[..])), expected);
    assert_eq!(drain(&mut T::stream(Script::bytewise(source))), expected);
}

#[test]
fn a_token_past_the_limit_is_an_error_and_lexing_goes_on() {
    let source = "abcd abcdef;";
    let expected = [
        r#"Word("abcd") 0..4"#,
        "<token too long: the stream's limit is 4 bytes> 5..9",
        r#"Word("ef") 9..11"#,
        "Semi 11..12",
    ];
    assert_eq!(
        drain(&mut T::stream(source.as_bytes()).token_limit(4)),
        expected
    );
    assert_eq!(
        drain(&mut T::stream(Script::bytewise(source)).token_limit(4)),
        expected
    );
}

#[test]
fn the_limit_gives_the_same_items_wherever_the_reads_are_cut() {
    lexgen::lexer! {
        #[derive(Debug)]
        #[lexer(skip " +", skip "#[a-z]*")]
        enum Short { Word = regex "[a-f]+", Semi = ";" }
    }
    let source = b"ab          #abc;#abcdef;";
    let too_long = "<token too long: the stream's limit is 4 bytes> 17..21";
    let expected = [
        "Word 0..2",
        "Semi 16..17",
        too_long,
        "Word 21..24",
        "Semi 24..25",
    ];
    for size in 1..=source.len() {
        let reads = Script(source.chunks(size).map(|piece| Ok(piece.into())).collect());
        assert_eq!(drain(&mut Short::stream(reads).token_limit(4)), expected);
    }
}

#[test]
fn a_callback_runs_once_and_sees_the_window_or_all_that_is_left() {
    let mut stream = T::stream(Script::bytewise("?       ?  ")).window(5);
    assert_eq!(drain(&mut stream), ["Ahead(5) 0..1", "Ahead(2) 8..9"]);
    assert_eq!(*stream.extras(), 2);
}

#[test]
fn a_bump_to_the_end_of_a_partial_window_is_an_error() {
    let lex = |source| drain(&mut T::stream(Script::bytewise(source)).window(4));
    assert_eq!(lex("<ab>  ;"), ["Tag 0..4", "Semi 6..7"]);
    assert_eq!(lex("<ab"), ["Tag 0..3"]);
    let message =
        "a callback reached the end of the stream's window of 4 bytes; raise it with `window`";
    assert_eq!(lex("<abcd;"), [&format!("<{message}> 0..5"), "Semi 5..6"]);
}

#[test]
fn the_errors_of_a_stream_have_kinds_of_their_own() {
    for (source, kind) in [
        (&b"\xFF"[..], ErrorKind::InvalidUtf8),
        (b"abc", ErrorKind::TooLong),
        (b"<abc", ErrorKind::WindowExceeded),
    ] {
        let mut stream = T::stream(Script::bytewise(source)).window(2).token_limit(2);
        assert_eq!(
            stream.next_token().unwrap().unwrap().unwrap_err().kind(),
            kind
        );
    }
}

#[test]
fn offsets_count_from_the_start_of_a_stream_much_longer_than_its_memory() {
    const LINES: usize = 1 << 14;
    let line = format!("{:63}\n", "word");
    let source = format!("{} @12(", line.repeat(LINES));
    let mut stream = T::stream(source.as_bytes());
    let held = allocation_counter::measure(|| {
        for _ in 0..LINES {
            assert_eq!(stream.next_token().unwrap(), Some(Ok(T::Word("word"))));
        }
    });
    assert!(held.bytes_max < 200_000, "{held:?}");

    let end = source.len();
    let at = end - 3..end - 1;
    assert_eq!(stream.next_token().unwrap(), Some(Ok(T::At { at })));
    assert_eq!(stream.slice(), "@12");
    assert_eq!(stream.location().to_string(), format!("{}:2", LINES + 1));
    stream.next_token().unwrap();
    let error = stream.next_token().unwrap().unwrap().unwrap_err();
    assert_eq!((error.span(), error.opened_at()), (end..end, Some(end - 1)));
    assert_eq!(stream.next_token().unwrap(), None);
}

#[test]
fn the_push_form_hands_a_token_over_as_soon_as_it_cannot_grow() {
    let mut stream = PushStream::<T>::new();
    assert_eq!(stream.next_token(), Poll::Pending);
    stream.feed(b";");
    assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(T::Semi))));
    stream.feed(b"ab");
    stream.feed(b"");
    assert_eq!(stream.next_token(), Poll::Pending);
    stream.finish();
    assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(T::Word("ab")))));
    assert_eq!(stream.span(), 1..3);
    assert_eq!(stream.next_token(), Poll::Ready(None));
    assert_eq!(stream.next_token(), Poll::Ready(None));
}

#[test]
#[should_panic = "`feed` after `finish`"]
fn feeding_a_finished_stream_panics() {
    let mut stream = PushStream::<T>::new();
    stream.finish();
    stream.feed(b"a");
}

#[test]
fn a_stream_takes_bytes_and_extras_without_a_default_to_another_thread() {
    struct Step(u8);
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, extras = Step)]
    enum Bytes {
        #[regex(b"[\x80-\xE0]", |lex| lex.slice()[0] + lex.extras.0)]
        High(u8),
    }
    let mut stream = Stream::<Bytes, _>::with_extras(&b"\x80"[..], Step(1));
    stream.extras_mut().0 += 1;
    let items = std::thread::spawn(move || drain(&mut stream)).join();
    assert_eq!(items.unwrap(), ["High(130) 0..1"]);
}

#[test]
fn a_location_asked_for_inside_a_cut_crlf_leaves_it_one_line_end() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(skip r"[\r\n]")]
        enum Lines { Semi = ";" }
    }
    for (rest, expected) in [("\n;", "2:1"), (";", "2:1"), ("\r;", "3:1")] {
        let mut stream = PushStream::<Lines>::new();
        stream.feed(b"\r");
        assert_eq!(stream.next_token(), Poll::Pending);
        assert_eq!(stream.location().to_string(), "2:1");
        stream.feed(rest.as_bytes());
        assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(Lines::Semi))));
        assert_eq!(stream.location().to_string(), expected, "{rest:?}");
    }
}

#[test]
fn callbacks_that_bump_locate_or_lex_on_equal_memory_with_reads_of_any_size() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \r\n]+")]
    enum Moving {
        #[regex("[a-zé]+")]
        Word,
        #[token("<", |lex| lex.bump(lex.remainder().find('>').map_or(0, |at| at + 1)))]
        Tag,
        #[token("!", |lex| lex.next().is_some() && lex.location().line > 1)]
        Taken,
        #[token("?", |lex| matches!(lex.clone().next(), Some(Ok(Moving::Word))))]
        Peeked,
        #[regex(r"\[[a-z !]*\]")]
        #[token("[")]
        Open,
    }
    let source = "ab <é\r\n> ! cd\r\n?x ? <>[a long ! way that fails\n!!é ".repeat(20) + "!";
    let source = format!("\u{FEFF}{source}");
    let items = Moving::lexer(&source).spanned();
    let line = |(item, span)| format!("{} {span:?}", shown(item));
    let expected: Vec<_> = items.map(line).collect();
    for size in 1..80 {
        let reads = source.as_bytes().chunks(size).map(|read| Ok(read.into()));
        let mut stream = Moving::stream(Script(reads.collect())).window(12);
        assert_eq!(drain(&mut stream), expected, "reads of {size}");
    }
}

lexgen::lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(skip r"[\r\n]")]
    enum Prose { Text = regex r"[^\r\n;]{1,9}", Semi = ";" }
}

#[test]
fn a_location_is_right_however_much_was_dropped_since_the_last_one() {
    let parts = [
        "a\n",
        "é\r\n",
        "\r",
        "😀€",
        "plain ",
        "\r\r\n\n",
        "x\u{FEFF}",
    ];
    let mut source = String::from("\u{FEFF}");
    for (index, part) in parts.iter().cycle().take(4 * parts.len()).enumerate() {
        source += &part.repeat([1, 40, 700, 9000][index % 4]);
        source += ";";
    }
    let mut scanner = Prose::lexer(&source);
    let mut expected = Vec::new();
    while let Some(item) = scanner.next() {
        expected.extend((item == Ok(Prose::Semi)).then(|| scanner.location()));
    }
    assert_eq!(expected.len(), 4 * parts.len());

    for (size, stride) in [(1, 2), (7, 1), (64, 3), (333, 1), (5000, 5), (40_000, 27)] {
        let (mut stream, mut semis) = (PushStream::<Prose>::new(), 0);
        for piece in source.as_bytes().chunks(size).chain([&b"\n"[..]]) {
            stream.feed(piece);
            while let Poll::Ready(Some(item)) = stream.next_token() {
                if item == Ok(Prose::Semi) {
                    if semis % stride == 0 {
                        assert_eq!(stream.location(), expected[semis], "pieces of {size}");
                    }
                    semis += 1;
                }
            }
        }
        assert_eq!(semis, expected.len());
    }
}

#[test]
fn a_stream_keeps_its_position_when_its_reader_panics() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader is broken");
        }
    }
    let source = ";\n".repeat(50_000) + "ab";
    let mut stream = Prose::stream(source.as_bytes().chain(Broken));
    let drain = std::panic::AssertUnwindSafe(|| while stream.next_token().unwrap().is_some() {});
    assert!(std::panic::catch_unwind(drain).is_err());
    assert_eq!(stream.span(), 100_000..100_000);
    assert_eq!(stream.location().to_string(), "50001:1");
}

#[test]
fn a_byte_stream_locates_items_as_a_scanner_does_wherever_it_drops_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip "(?-u:[^x])")]
    enum Bytes {
        #[token("x")]
        X,
    }
    let line = b"\xA3\xC3\xA9\xF0\x9F\x98\x80\xE2\x82 \xE2\x82\xAC\xFF".repeat(40);
    let source = [&line[..], b"x", &line, b"\r\n", &line, b"xx"].concat();
    for size in 1..40 {
        let mut scanner = Bytes::lexer(&source);
        let mut stream = PushStream::<Bytes>::new();
        for piece in source.chunks(size) {
            stream.feed(piece);
            while let Poll::Ready(Some(_)) = stream.next_token() {
                scanner.next();
                assert_eq!(stream.end_location(), scanner.end_location(), "{size}");
                assert_eq!(stream.location(), scanner.location(), "{size}");
            }
        }
        assert_eq!(scanner.location().to_string(), "2:322");
    }
}

#[test]
fn a_callback_waits_only_for_the_window_of_its_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum T {
        #[token(";", |scanner| scanner.extras += 1, window = 0)]
        End,
        #[token("\\", |scanner| scanner.remainder().starts_with("ab"), window = 2)]
        Escape,
    }
    let mut stream = PushStream::<T>::new();
    stream.feed(b";");
    assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(T::End))));
    assert_eq!(*stream.extras(), 1);
    stream.feed(b"\\a");
    assert_eq!(stream.next_token(), Poll::Pending);
    stream.feed(b"b");
    assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(T::Escape))));
}

#[test]
fn after_a_caught_panic_in_a_callback_a_stream_goes_on_as_a_scanner_does() {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    #[derive(Lexer, Debug)]
    #[lexer(skip " ", extras = Vec<usize>)]
    enum Fragile<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("!", |lex| -> () { lex.extras.push(lex.span().start); panic!("a callback failed") })]
        Bang,
    }

    /// Each item that `next` shows, with `panic` in the place of a call that panics.
    fn outcomes(mut next: impl FnMut() -> Option<String>) -> Vec<String> {
        let caught = || catch_unwind(AssertUnwindSafe(&mut next)).unwrap_or(Some("panic".into()));
        std::iter::from_fn(caught).take(10).collect()
    }

    let source = "a ! b !! c";
    let [a, b, c] = ["a", "b", "c"].map(|word| format!("Ok(Word({word:?}))"));
    let expected = [&*a, "panic", &b, "panic", "panic", &c];

    let mut scanner = Fragile::lexer(source);
    assert_eq!(
        outcomes(|| scanner.next().map(|it| format!("{it:?}"))),
        expected
    );
    assert_eq!(scanner.extras, [2, 6, 7]);

    let whole = Script([Ok(source.into())].into());
    for reader in [whole, Script::bytewise(source)] {
        let mut stream = Fragile::stream(reader);
        let next = || stream.next_token().unwrap().map(|it| format!("{it:?}"));
        assert_eq!(outcomes(next), expected);
        assert_eq!(stream.extras().as_slice(), [2, 6, 7]);
    }
}
