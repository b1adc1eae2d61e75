//! One very long token with records, in a stream, takes little more memory than its text.

use std::io::{self, Read};

/// Each dot may be the last, so the records need a step for every character.
#[derive(lexgen::Lexer)]
enum Token<'s> {
    #[regex(r"(?<stem>[a-z.]+)\.(?<format>[a-z]+)")]
    File { stem: &'s str, format: &'s str },
}

/// An endless reader of `a.a.a.`.
struct Dotted(bool);

impl Read for Dotted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for byte in &mut *buffer {
            *byte = if self.0 { b'.' } else { b'a' };
            self.0 = !self.0;
        }
        Ok(buffer.len())
    }
}

#[test]
fn a_token_of_6_mb_takes_under_four_times_its_length() {
    const LENGTH: usize = 6_000_001;
    let memory = allocation_counter::measure(|| {
        let mut stream = Token::stream(Dotted(false).take(LENGTH as u64));
        let Token::File { stem, format } = stream.next_token().unwrap().unwrap().unwrap();
        assert_eq!((stem.len(), format), (LENGTH - 2, "a"));
    });
    // The count includes both the old and the new buffer while the buffer grows.
    assert!(memory.bytes_max < 4 * LENGTH as u64, "{memory:?}");
}
