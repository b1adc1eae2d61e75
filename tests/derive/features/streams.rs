//! Checks a row of a table on streams.

use std::fmt::Debug;
use std::task::Poll;

use lexgen::{Error, PushStream, Streamable};

use super::scanners::Item;

/// Asserts that a stream gives `expected` when `text` is cut once, at any offset, and when it comes
/// byte by byte.
#[track_caller]
pub fn check<T>(text: &str, expected: &[Item])
where
    T: Streamable<Error = Error, Extras = ()>,
    for<'b> T::Token<'b>: Debug,
{
    let bytes = text.as_bytes();
    let in_two = (0..=bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
    for pieces in in_two.chain([bytes.chunks(1).collect()]) {
        let (mut stream, mut items) = (PushStream::<T>::new(), Vec::new());
        for piece in &pieces {
            stream.feed(piece);
            drain(&mut stream, &mut items);
        }
        stream.finish();
        drain(&mut stream, &mut items);
        let lengths: Vec<_> = pieces.iter().map(|piece| piece.len()).collect();
        assert_eq!(items, expected, "on {text:?} in pieces of {lengths:?}");
    }
}

fn drain<T>(stream: &mut PushStream<T>, items: &mut Vec<Item>)
where
    T: Streamable<Error = Error>,
    for<'b> T::Token<'b>: Debug,
{
    loop {
        let Poll::Ready(Some(item)) = stream.next_token() else {
            return;
        };
        let item = item.map(|token| format!("{token:?}"));
        items.push((item, stream.span()));
    }
}
