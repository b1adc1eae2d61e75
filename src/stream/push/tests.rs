//! Offsets at the end of `usize`, which no test could reach by feeding.

use alloc::vec::Vec;
use core::task::Poll;

use super::PushStream;
use crate::{ErrorKind, Span};

#[derive(crate::Lexer)]
#[lexer(crate = crate, skip " ")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("?", |_| ())]
    Asks,
}

/// The items of `pieces` in a stream that can count `room` more bytes, with spans from there.
fn items(room: usize, pieces: &[&str]) -> Vec<(Option<ErrorKind>, Span)> {
    let base = usize::MAX - room;
    let mut stream = PushStream::<Token>::new();
    stream.engine.inner_mut().cursor.base = base;
    for piece in pieces {
        stream.feed(piece.as_bytes());
    }
    stream.finish();
    let mut items = Vec::new();
    while let Poll::Ready(Some(item)) = stream.next_token() {
        let Span { start, end } = stream.span();
        items.push((item.err().map(|e| e.kind()), start - base..end - base));
    }
    assert!(matches!(stream.next_token(), Poll::Ready(None)));
    items
}

#[test]
fn a_stream_may_end_at_the_last_offset() {
    assert_eq!(items(5, &["ab cd"]), [(None, 0..2), (None, 3..5)]);
}

#[test]
fn input_past_the_last_offset_gives_one_error_and_ends_the_stream() {
    let overflow = Some(ErrorKind::OffsetOverflow);
    for (pieces, rest) in [
        (&["ab cde"][..], 3..5),
        (&["ab cd", "e", "f"], 3..5),
        (&["ab    "], 5..5),
        (&["ab cé"], 3..4),
        (&["ab ?  "], 3..5),
    ] {
        let expected = [(None, 0..2), (overflow, rest)];
        assert_eq!(items(5, pieces), expected, "{pieces:?}");
    }
}
