//! The tests have a heap, but lexgen is built without `alloc`. The tests of its limits fail if
//! another package of the same build turns that feature on.

extern crate std;

use std::format;
use std::string::ToString;
use std::vec::Vec;

use lexgen::{Error, ErrorKind};

use super::Command::{self, Colour, Play, Wait};

fn commands(script: &str) -> Result<Vec<Command<'_>>, Error> {
    let mut obeyed = Vec::new();
    let outcome = super::run(script, |command| obeyed.push(command));
    assert!(outcome.is_ok() || obeyed.is_empty());
    outcome.map(|()| obeyed)
}

#[test]
fn fields_and_nested_comments_need_no_heap() {
    let script = "#ff8800 (* a (* (b) * *) *) wait 2s wait 1s50ms play intro.v2.wav";
    let expected = [
        Colour { rgb: 0xFF8800 },
        Wait {
            seconds: 2,
            millis: None,
        },
        Wait {
            seconds: 1,
            millis: Some(50),
        },
        Play {
            stem: "intro.v2",
            format: "wav",
        },
    ];
    assert_eq!(commands(script).unwrap(), expected);
}

#[test]
fn errors_name_their_cause_but_keep_no_parse_message() {
    for (script, message) in [
        ("#000000 wait 65536s", "invalid value for wait (seconds)"),
        ("#ff", "unterminated colour"),
        ("?", "unexpected character '?' (U+003F)"),
        (" (* a", "`(*` is never closed"),
        ("*)", "unmatched `*)`"),
    ] {
        assert_eq!(commands(script).unwrap_err().to_string(), message);
    }
}

#[test]
fn modes_nest_32_deep() {
    let nested = |depth| format!("{}{}", "(* ".repeat(depth), "*) ".repeat(depth));
    assert_eq!(commands(&nested(32)), Ok(Vec::new()));

    let error = commands(&nested(33)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 96..98));
    assert_eq!(error.to_string(), "nesting is deeper than the limit of 32");
}

#[test]
fn a_long_token_with_few_choices_gets_its_fields() {
    for stem in ["a".repeat(100_000), "a.".repeat(100)] {
        let (stem, format) = (stem.as_str(), "wav");
        let script = format!("play {stem}.{format}");
        assert_eq!(commands(&script).unwrap(), [Play { stem, format }]);
    }
}

#[test]
fn a_token_with_too_many_choices_is_an_error_and_lexing_goes_on() {
    let token = format!("play {}wav", "a.".repeat(600));
    let script = format!("{token} #000001");
    let mut scanner = Command::lexer(&script);

    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::TooLong, 0..token.len())
    );
    assert!(error.to_string().ends_with("limit of 512 steps"));
    assert_eq!(scanner.next(), Some(Ok(Colour { rgb: 1 })));
}
