//! Streams against a scanner on the same bytes.

use std::io::{self, Read};

use lexgen::ErrorKind;
use lexgen_oracle::{Item, Rng, Run, Subject, check, examples};

use crate::{for_each, rounds, with_streams};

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

fn read(subject: &Subject, rest: &[u8], most: usize, stride: usize) -> Vec<Item> {
    let rng = Rng::with_seed(rest.len() as u64);
    subject.read(&mut ShortReads { rest, most, rng }, stride)
}

#[test]
fn a_stream_equals_memory_wherever_its_input_is_cut() {
    for_each(with_streams(), |_, subject, texts| {
        for round in 0..rounds(4) {
            let text = match round % 4 {
                0 => texts.backtracking(),
                most => texts.any(4 * most as usize),
            };
            let expected = subject.scan(&text, 1);
            for cut in 0..=text.len() {
                let items = subject.push([&text[..cut], &text[cut..]], 1);
                check::same_items(subject, &text, &("cut at", cut), &expected, &items);
            }
        }
    });
}

/// A push stream's buffer is only as large as its pieces need, so it is compacted every few tokens.
#[test]
fn a_stream_equals_memory_with_pieces_of_one_byte_and_of_a_few() {
    for_each(with_streams(), |_, subject, texts| {
        for round in 0..rounds(20) {
            let text = match round % 3 {
                0 => texts.repetitive(),
                _ => texts.any(24),
            };
            // A stream must count the lines that it drops, whether or not it was asked for them.
            let (stride, size) = (texts.rng.usize(1..8), texts.rng.usize(2..40));
            let expected = subject.scan(&text, stride);
            for size in [1, size] {
                let items = subject.push(text.chunks(size), stride);
                check::same_items(subject, &text, &("pieces of", size), &expected, &items);
            }
            if subject.stream.is_some() {
                let items = read(subject, &text, 1, stride);
                check::same_items(subject, &text, &"reads of 1", &expected, &items);
            }
        }
    });
}

/// No scanner takes such input, so the streams are compared with each other.
#[test]
fn invalid_utf8_gives_the_same_items_wherever_the_input_is_cut() {
    for_each(with_streams(), |oracle, subject, texts| {
        for _ in 0..rounds(6) * u64::from(oracle.reads_text()) {
            let mut text = texts.any(12);
            for invalid in [&b"\xFF"[..], b"\xE2\x82"] {
                let at = texts.rng.usize(..=text.len());
                text.splice(at..at, invalid.iter().copied());
            }
            let expected = subject.push([&text[..]], 1);
            assert_well_formed(subject, &text, &expected);
            for size in [1, texts.rng.usize(2..20)] {
                let items = subject.push(text.chunks(size), 1);
                check::same_items(subject, &text, &("pieces of", size), &expected, &items);
            }
        }
    });
}

#[test]
fn a_stream_with_a_low_limit_agrees_up_to_the_first_long_token_and_goes_on() {
    let mut past_limit = 0;
    for_each(with_streams(), |_, subject, texts| {
        for _ in 0..rounds(6) {
            let (text, size) = (texts.any(12), texts.rng.usize(1..20));
            let limit = texts.rng.usize(1..24);
            let mut run = Run {
                token_limit: Some(limit),
                ..Run::default()
            };
            subject.push_stream.unwrap()(&mut text.chunks(size), &mut run);
            assert_well_formed(subject, &text, &run.items);
            let is_long =
                |item: &Item| matches!(&item.value, Err(e) if e.kind() == ErrorKind::TooLong);
            let mut expected = subject.scan(&text, 0);
            if let Some(first) = run.items.iter().position(is_long) {
                // The error may start a line, where the scanner has skipped text or has none.
                let start = run.items[first].span.start;
                let before = run
                    .items
                    .iter()
                    .take_while(|item| item.span.start < start)
                    .count();
                run.items.truncate(before);
                expected.truncate(before);
                past_limit += 1;
            }
            let how = ("limit", limit, "pieces of", size);
            check::same_items(subject, &text, &how, &expected, &run.items);
        }
    });
    assert!(past_limit > 0);
}

/// The spans are in order and within `text`, and each `Indent` has its `Dedent`.
fn assert_well_formed(subject: &Subject, text: &[u8], items: &[Item]) {
    let offsets = items
        .iter()
        .flat_map(|item| [item.span.start, item.span.end]);
    let count = |name: &str| {
        items
            .iter()
            .filter(|item| item.value.as_deref() == Ok(name))
            .count()
    };
    let is_right = offsets.chain([text.len()]).is_sorted() && count("Indent") == count("Dedent");
    assert!(
        is_right,
        "{}\n{}\n{items:?}",
        subject.source,
        text.escape_ascii()
    );
}

#[test]
fn a_reader_equals_memory_on_input_several_times_its_buffer() {
    for_each(examples::all(), |_, subject, texts| {
        let text = texts.tokens(500);
        let text = text.repeat(150_000_usize.div_ceil(text.len()));
        let expected = subject.scan(&text, 5000);
        for most in [100, 100_000] {
            let items = read(subject, &text, most, 5000);
            check::same_items(subject, &text, &("reads of", most), &expected, &items);
        }
    });
}

#[test]
fn a_location_counts_the_lines_and_characters_before_its_item() {
    for_each(examples::all(), |oracle, subject, texts| {
        if !oracle.reads_text() {
            return;
        }
        for stride in (1..5).cycle().take(40) {
            let breaks = ["\n", "\r", "\r\n", "\n\r", "é😀"].map(str::as_bytes);
            let text = breaks.map(|end| [&texts.any(4), end].concat()).concat();
            for item in subject.scan(&text, stride).iter().step_by(stride) {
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
