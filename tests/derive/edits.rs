//! `Tokens::edit` and `Scanner::examined`.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Scanner, Tokens};

/// Makes seeded random edits to `$lines` repeated, with text from `$pieces`, and compares the tokens
/// after each with fresh ones. It also checks the returned range against the tokens before the edit.
macro_rules! check_edits {
    ($token:ty, $lines:expr, $pieces:expr) => {{
        let mut seed = 0x9E37_79B9_u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let mut source = $lines.repeat(9_000 / $lines.len());
        let mut tokens = Tokens::<$token>::new(&source);
        for _ in 0..120 {
            let boundary =
                |at: usize| (0..=at.min(source.len())).rfind(|&i| source.is_char_boundary(i));
            let start = boundary(below(source.len() + 1)).unwrap();
            let replaced = start..boundary(start + below(4)).unwrap();
            let piece = $pieces[below($pieces.len())];
            // Each edit is undone half the time, so that the text stays close to the language.
            let removed = source[replaced.clone()].to_owned();
            let undo = (below(2) == 0).then(|| (start..start + piece.len(), removed.as_str()));
            for (replaced, text) in [(replaced, piece)].into_iter().chain(undo) {
                source.replace_range(replaced.clone(), text);
                let old = tokens.clone();
                let new = tokens.edit(&source, replaced.clone(), text.len());
                assert!(
                    tokens == Tokens::<$token>::new(&source),
                    "{text:?} at {replaced:?}"
                );
                assert_eq!(tokens.tokens()[..new.start], old.tokens()[..new.start]);
                assert!(old.tokens().ends_with(&tokens.tokens()[new.end..]));
            }
        }
    }};
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip("/\\*", until = "*/", nested = "/*"))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close))]
enum Blocks {
    #[regex(r"[a-zé]+")]
    Name,
    #[regex("[0-9]+", not_followed_by = " *[a-z]")]
    Int(u8),
    #[regex("/[a-z]+/", not_after = Name | Int)]
    Regex,
    #[regex(r"(?m)^#")]
    Directive,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{", push = Main)]
    Begin,
    #[token("}", pop)]
    End,
    #[regex("[\n;]")]
    Newline,
    #[regex(r"\z")]
    Eof,
    Indent,
    Dedent,
}

#[test]
fn edits_account_for_modes_layout_and_the_previous_token() {
    let pieces = [
        "", "\n", "  ", "{", "}", "(", ")", "/", "/*", "*/", "é", "999", "?", "#",
    ];
    check_edits!(
        Blocks,
        "a /b/ 1 ?\n  c (\n/d/ ) { 300 }\n# /* e */\n",
        pieces
    );
    check_edits!(Blocks, "a; b; 1 ; ", pieces);
}

#[test]
fn an_edit_moves_the_opener_of_a_mode_that_is_never_left() {
    let filler = "a ".repeat(3_000);
    let mut tokens = Tokens::<Blocks>::new(&format!("{filler}{{{filler}"));
    for (source, replaced) in [
        (format!("b{filler}{{{filler}"), 0..0),
        (format!("b{filler} {{{filler}"), 6_001..6_001),
    ] {
        tokens.edit(&source, replaced, 1);
        let opener = source.find('{').unwrap();
        assert_eq!(tokens.errors()[0].0.at(), opener..opener + 1);
    }
}

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "[ \n]+", extras = Vec<u8>)]
enum Reading {
    #[regex("[a-z]+", |_| CALLS.set(CALLS.get() + 1))]
    Name,
    #[token("?", |scanner| scanner.remainder().contains('!'))]
    Question,
    #[token("<", |scanner| scanner.remainder().starts_with("  >"), window = 3)]
    Less,
    #[token("@", |scanner| scanner.location().line)]
    Line(usize),
    #[token("+", |scanner| scanner.extras.push(1))]
    Push,
    #[token("-", |scanner| scanner.extras.pop().is_some())]
    Pop,
    #[regex("[!>]")]
    Mark,
}

#[test]
fn edits_account_for_extras_and_for_what_callbacks_read() {
    let pieces = ["", "\n", " ", "?", "!", "@", "+", "-", ">", "x"];
    check_edits!(Reading, "one + two <  > -\n", pieces);
}

#[test]
fn an_edit_lexes_only_the_text_near_it() {
    let mut source = "one <  > two\n".repeat(20_000);
    let mut tokens = Tokens::<Reading>::new(&source);
    // Extras that own memory get their checkpoints in the first edit.
    tokens.edit(&source, 0..0, 0);
    source.insert(130_001, 'x');
    CALLS.set(0);
    assert_eq!(tokens.edit(&source, 130_001..130_001, 1), 40_000..40_001);
    assert!(
        CALLS.get() < 2_000,
        "{} of 40,000 names were lexed",
        CALLS.get()
    );
}

#[test]
fn a_range_that_does_not_fit_panics_and_changes_nothing() {
    let mut tokens = Tokens::<Blocks>::new("aé");
    for (source, start, end, inserted, message) in [
        ("aé", 2, 4, 2, "not within the old source"),
        ("aé", 1, 0, 0, "not within the old source"),
        ("aé", 0, 1, 2, "a source of 3 bytes"),
        ("aè", 2, 3, 1, "inside a character"),
    ] {
        let panic = catch_unwind(AssertUnwindSafe(|| {
            tokens.edit(source, start..end, inserted)
        }));
        assert!(
            panic
                .unwrap_err()
                .downcast::<String>()
                .unwrap()
                .contains(message)
        );
        assert!(tokens == Tokens::new("aé"));
    }
}

#[test]
fn examined_covers_what_the_rules_and_the_callbacks_read() {
    fn after_first<'s, T: lexgen::Lex<'s>>(mut scanner: Scanner<'s, T>) -> usize {
        scanner.next();
        // Only what a callback reads counts.
        scanner.remainder();
        scanner.examined()
    }
    for (source, examined) in [
        ("ab cd", 3),
        ("ab", 3),
        ("1   ( a", 5),
        ("/abc d e", 5),
        ("(é a", 3),
        ("  abc d", 6),
    ] {
        assert_eq!(after_first(Blocks::lexer(source)), examined, "{source:?}");
    }
    for (source, examined) in [("a b c d", 2), ("? ! a b", 8), ("<  > a b", 5)] {
        assert_eq!(after_first(Reading::lexer(source)), examined, "{source:?}");
    }
}
