use super::{LOOK_AHEAD, Lines, Location};

/// The location of `bytes[at]` by the definition, counted from the start.
fn defined(bytes: &[u8], at: usize) -> Location {
    let ends_line = |&end: &usize| match bytes[end] {
        b'\r' => bytes.get(end + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    let line = match (0..at).rfind(ends_line) {
        Some(end) => &bytes[end + 1..at],
        None => bytes[..at]
            .strip_prefix(b"\xEF\xBB\xBF")
            .unwrap_or(&bytes[..at]),
    };
    let column = |units: fn(&str) -> usize| {
        let parts = line.utf8_chunks();
        1 + parts
            .map(|part| units(part.valid()) + part.invalid().len())
            .sum::<usize>()
    };
    Location {
        line: 1 + (0..at).filter(ends_line).count(),
        column: column(|text| text.chars().count()),
        utf16_column: column(|text| text.encode_utf16().count()),
    }
}

/// Pieces of text. The first `VALID` are UTF-8.
const PIECES: [&[u8]; 16] = [
    b"a",
    b"\n",
    b"\r",
    b"\r\n",
    b"some words",
    &[b' '; LOOK_AHEAD + 9],
    "é".as_bytes(),
    "€".as_bytes(),
    "😀".as_bytes(),
    "\u{FEFF}".as_bytes(),
    b"\xA3",
    b"\xE9",
    b"\xE2\x82",
    b"\xF0\x9F\x98",
    b"\xED\xA0\x80",
    b"\xFF",
];
const VALID: usize = 10;

#[test]
fn any_ascending_offsets_are_located_as_the_definition_says() {
    let mut seed = 1_u32;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 12) as usize % bound
    };
    for round in 0..1500 {
        let (mut buffer, mut length) = ([0; 12 * (LOOK_AHEAD + 9)], 0);
        for _ in 0..below(13) {
            let piece = PIECES[below([4, 6, VALID, PIECES.len()][round % 4])];
            buffer[length..][..piece.len()].copy_from_slice(piece);
            length += piece.len();
        }
        let bytes = &buffer[..length];
        let (mut in_bytes, mut in_text, mut at) = (Lines::START, Lines::START, 0);
        while at <= length {
            let end = length.min(at + below(5));
            let (start_expected, end_expected) = (defined(bytes, at), defined(bytes, end));
            assert_eq!(
                in_bytes.locate_end(bytes, 0, at..end),
                end_expected,
                "{bytes:x?} {end}"
            );
            assert_eq!(
                in_bytes.locate(bytes, 0, at),
                start_expected,
                "{bytes:x?} {at}"
            );
            if let Ok(text) = str::from_utf8(bytes)
                && text.is_char_boundary(at)
            {
                assert_eq!(in_text.locate(text, 0, at), start_expected, "{text:?} {at}");
            }
            let in_spaces = bytes[at..].starts_with(b"    ");
            at += below(if in_spaces { 2 * LOOK_AHEAD } else { 4 });
        }
    }
}

#[test]
fn the_last_offset_of_a_full_stream_does_not_overflow() {
    const MAX: usize = usize::MAX;
    let one_line = Lines {
        end: MAX - 2,
        ..Lines::START
    };
    let only_line_ends = Lines {
        line: MAX - 1,
        origin: MAX - 3,
        ..one_line
    };
    for (mut lines, text, expected) in [
        (one_line, "ab", (1, MAX, MAX)),
        (only_line_ends, "\n\n", (MAX, 1, 1)),
        (only_line_ends, "\r\r", (MAX, 1, 1)),
    ] {
        let found = lines.locate(text, MAX - 2, 2);
        assert_eq!((found.line, found.column, found.utf16_column), expected);
    }
}
