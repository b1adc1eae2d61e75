//! Other languages' escapes, built with the methods of `Escapes`.

use lexgen::Escapes;

use crate::{Decoder, decoder};

const GO: Escapes = Escapes::C
    .forbid("?")
    .forbid("\n")
    .byte("", 8, 3..=3)
    .byte("x", 16, 2..=2)
    .code_point("u", 16, 4..=4)
    .code_point("U", 16, 8..=8);

const LUA: Escapes = Escapes::C
    .forbid("?")
    .forbid("u")
    .forbid("U")
    .simple("\n", "\n")
    .simple("\n\r", "\n")
    .skip_whitespace("z")
    .byte("", 10, 1..=3)
    .byte("x", 16, 2..=2)
    .code_point("u{}", 16, 1..=usize::MAX)
    .extended_utf8(0x7FFF_FFFF);

const JAVASCRIPT: Escapes = Escapes::JSON
    .simple("v", "\x0B")
    .simple("\n", "")
    .simple("\u{2028}", "")
    .simple("\u{2029}", "")
    .latin1("", 8, 1..=3)
    .code_point("x", 16, 2..=2)
    .code_point("u{}", 16, 1..=usize::MAX)
    .extended_utf8(0x10_FFFF)
    .strip_unknown();

const SQL: Escapes = Escapes::NONE.doubled('\'');

/// Asserts that each good text gives its bytes, and that each bad text is an error.
fn check(decoder: &Decoder, good: &[(&str, &[u8])], bad: &[&str]) {
    for &(text, bytes) in good {
        assert_eq!((decoder.bytes)(text).as_deref(), Ok(bytes), "on {text}");
        let as_text = (decoder.text)(text).ok();
        assert_eq!(as_text.as_deref(), str::from_utf8(bytes).ok(), "on {text}");
    }
    for text in bad {
        assert!((decoder.bytes)(text).is_err(), "on {text}");
        assert!((decoder.text)(text).is_err(), "on {text}");
    }
}

#[test]
fn go() {
    let good: &[(_, &[u8])] = &[
        (r"\a\v\101\x41B", b"\x07\x0BAAB"),
        (r"\xff\u00FF\377", b"\xFF\xC3\xBF\xFF"),
        (r"\u0041\U0001F980", "A🦀".as_bytes()),
    ];
    let bad = [
        r"\0",
        r"\400",
        r"\x4",
        r"\?",
        "\\\n",
        "\\\r\n",
        r"\ud800",
        r"\U00110000",
    ];
    check(&decoder!(GO), good, &bad);
}

#[test]
fn lua() {
    let good: &[(_, &[u8])] = &[
        (r"\65\0659\9\255", b"AA9\t\xFF"),
        ("a\\z \n\x0B b\\\r\nc\\\n\rd", b"ab\nc\nd"),
        (r"\u{0}\u{7F}\u{80}\u{7FF}", b"\0\x7F\xC2\x80\xDF\xBF"),
        (r"\u{800}\u{000000FFFF}", b"\xE0\xA0\x80\xEF\xBF\xBF"),
        (r"\u{D800}\u{1FFFFF}", b"\xED\xA0\x80\xF7\xBF\xBF\xBF"),
        (r"\u{200000}", b"\xF8\x88\x80\x80\x80"),
        (r"\u{4000000}", b"\xFC\x84\x80\x80\x80\x80"),
        (r"\u{7FFFFFFF}", b"\xFD\xBF\xBF\xBF\xBF\xBF"),
    ];
    let bad = [
        r"\256",
        r"\x4",
        r"\u0041",
        r"\u{}",
        r"\u{80000000}",
        r"\u{100000041}",
        r"\q",
    ];
    check(&decoder!(LUA), good, &bad);
}

#[test]
fn javascript() {
    let good: &[(_, &[u8])] = &[
        (r"\'\q\…\8\v\0", "'q…8\x0B\0".as_bytes()),
        (r"\xe9\351\400\08", "éé 0\08".as_bytes()),
        (r"\u0041\u{41}\u{D83E}\udd80", "AA🦀".as_bytes()),
        ("a\\\r\nb\\\u{2028}c", b"abc"),
        (r"\ud800", b"\xED\xA0\x80"),
    ];
    check(
        &decoder!(JAVASCRIPT),
        good,
        &[r"\x4", r"\u41", r"\u{110000}", r"\"],
    );
}

#[test]
fn sql() {
    let good: &[(_, &[u8])] = &[("it''s", b"it's"), ("''''", b"''"), (r"C:\n\", br"C:\n\")];
    check(&decoder!(SQL), good, &[]);
    assert_eq!((decoder!(SQL).char)("''"), Ok('\''));
}

#[test]
fn doubled_characters_combine_with_each_other_and_with_backslashes() {
    let decoder = decoder!(Escapes::RUST.doubled('{').doubled('}').doubled('{'));
    check(&decoder, &[(r"{{a}}\u{41}}{", b"{a}A}{")], &[r"\{"]);
}

#[test]
fn none_has_no_escapes_until_a_key_is_added() {
    check(&decoder!(Escapes::NONE), &[(r"\n\", br"\n\")], &[]);
    check(
        &decoder!(Escapes::NONE.simple("n", "N")),
        &[(r"\n", b"N")],
        &[r"\\"],
    );
    check(
        &decoder!(Escapes::NONE.strip_unknown()),
        &[(r"\n\\", br"n\")],
        &[r"\"],
    );
}

#[test]
fn the_longest_key_wins_and_a_later_escape_replaces_an_earlier_one() {
    const ESCAPES: Escapes = Escapes::NONE
        .simple("SO", "1")
        .simple("SOH", "2")
        .simple("S", "3")
        .simple("S", "4")
        .byte("", 10, 1..=3)
        .byte("", 2, 8..=8)
        .keep_unknown()
        .forbid("q");
    let good: &[(_, &[u8])] = &[(r"\SO\SOH\SH", b"124H"), (r"\01000001\9", br"A\9")];
    check(&decoder!(ESCAPES), good, &[r"\q", r"\01"]);
}

#[test]
fn a_bad_argument_panics_with_its_reason() {
    type Build = fn() -> Escapes;
    #[rustfmt::skip]
    let rows: [(Build, &str); 9] = [
        (|| Escapes::NONE.simple("", "a"), "cannot be empty"),
        (|| Escapes::NONE.byte("x", 17, 1..=1), "from 2 to 16"),
        (|| Escapes::NONE.byte("", 16, 1..=1), "needs a key"),
        (|| Escapes::NONE.byte("x", 16, 0..=1), "number of digits"),
        (|| Escapes::NONE.byte("x{", 16, 1..=1), "\"u{}\""),
        (|| Escapes::NONE.doubled('é'), "ASCII"),
        (|| SQL.doubled('a').doubled('b'), "at most two"),
        (|| Escapes::NONE.extended_utf8(u32::MAX), "0x7FFF_FFFF"),
        (|| (0..65).fold(Escapes::NONE, |all, key| all.simple(key.to_string().leak(), "")), "64 keys"),
    ];
    for (build, words) in rows {
        let panic = std::panic::catch_unwind(build).unwrap_err();
        let message = panic.downcast_ref::<&str>().unwrap();
        assert!(message.contains(words), "{message}");
    }
}
