//! Streams against a scanner on the same bytes.

use std::io::{self, Read};

use lexgen_oracle::{Item, Rng, Subject, check, examples};

use crate::{for_each, with_drivers};

/// Gives at most `most` bytes a read, and is interrupted now and then.
struct ShortReads<'a> {
    rest: &'a [u8],
    most: usize,
    rng: Rng,
}

impl Read for ShortReads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.u8(..16) == 0 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let count = self.rng.usize(1..=self.most).min(buffer.len());
        self.rest.read(&mut buffer[..count])
    }
}

fn pushed<'a>(
    subject: &Subject,
    pieces: impl IntoIterator<Item = &'a [u8]>,
    stride: usize,
) -> Vec<Item> {
    (subject.drivers.unwrap().push)(&mut pieces.into_iter(), stride)
}

fn read(subject: &Subject, rest: &[u8], most: usize, stride: usize) -> Vec<Item> {
    let rng = Rng::with_seed(rest.len() as u64);
    (subject.drivers.unwrap().read)(&mut ShortReads { rest, most, rng }, stride)
}

#[test]
fn a_stream_equals_memory_wherever_its_input_is_cut() {
    for_each(with_drivers(), |_, subject, texts| {
        for text in [
            texts.any(4),
            texts.any(8),
            texts.any(12),
            texts.repetitive(),
        ] {
            let expected = (subject.scan)(&text, 1);
            for cut in 0..=text.len() {
                let items = pushed(subject, [&text[..cut], &text[cut..]], 1);
                check::stream(subject, &text, &("cut at", cut), &expected, &items);
            }
        }
    });
}

/// A push stream's buffer is only as large as its pieces need, so it is compacted every few tokens.
#[test]
fn a_stream_equals_memory_with_pieces_of_one_byte_and_of_a_few() {
    for_each(with_drivers(), |_, subject, texts| {
        for round in 0..30 {
            let text = match round % 3 {
                0 => texts.repetitive(),
                _ => texts.any(24),
            };
            // A stream must count the lines that it drops, whether or not it was asked for them.
            let (stride, size) = (texts.rng.usize(1..8), texts.rng.usize(2..40));
            let expected = (subject.scan)(&text, stride);
            for (how, size, items) in [
                ("pieces of", 1, pushed(subject, text.chunks(1), stride)),
                (
                    "pieces of",
                    size,
                    pushed(subject, text.chunks(size), stride),
                ),
                ("reads of", 1, read(subject, &text, 1, stride)),
            ] {
                check::stream(subject, &text, &(how, size), &expected, &items);
            }
        }
    });
}

#[test]
fn a_reader_equals_memory_on_input_several_times_its_buffer() {
    for_each(examples::all(), |_, subject, texts| {
        // A raw string that never closes is longer than any window, which only a stream refuses.
        let text = match subject.name {
            "rust" => subject.source.into(),
            _ => texts.tokens(500),
        };
        let text = text.repeat(150_000_usize.div_ceil(text.len()));
        let expected = (subject.scan)(&text, 5000);
        for most in [100, 100_000] {
            let items = read(subject, &text, most, 5000);
            check::stream(subject, &text, &("reads of", most), &expected, &items);
        }
    });
}

#[test]
fn a_location_counts_the_lines_and_characters_before_its_item() {
    for_each(examples::all(), |_, subject, texts| {
        for stride in (1..5).cycle().take(40) {
            let breaks = ["\n", "\r", "\r\n", "\n\r", "é😀"].map(str::as_bytes);
            let text = breaks.map(|end| [&texts.any(4), end].concat()).concat();
            for item in (subject.scan)(&text, stride).iter().step_by(stride) {
                let (before, after) = str::from_utf8(&text).unwrap().split_at(item.span.start);
                let before = before.strip_prefix('\u{FEFF}').unwrap_or(before);
                let mut before = before.replace("\r\n", "\n");
                if before.ends_with('\r') && after.starts_with('\n') {
                    before.replace_range(before.len() - 1.., " ");
                }
                let lines: Vec<_> = before.split(['\n', '\r']).collect();
                let last = lines[lines.len() - 1];
                let columns = (last.chars().count() + 1, last.encode_utf16().count() + 1);
                let found = item.location.map(|l| (l.line, (l.column, l.utf16_column)));
                assert_eq!(found, Some((lines.len(), columns)), "{before:?}");
            }
        }
    });
}
