//! `Tokens` against the scanner.

use lexgen::__private::Census as KernelCounts;
use lexgen_oracle::check::{self, Document};
use lexgen_oracle::{Subject, examples};

use crate::census::Census;
use crate::{batch, for_each, rounds};

#[test]
fn tokens_holds_the_scanners_items_and_the_kernel_is_left_in_every_way() {
    let mut census = Census::default();
    let all = batch::all().chain(examples::all());
    for_each(
        all.filter(|it| it.tokens.is_some()),
        |oracle, subject, texts| {
            for round in 0..rounds(8) {
                let text = match round % 4 {
                    0 => [texts.tokens(60), texts.looping(150), texts.any(60)].concat(),
                    1 => [texts.any(40), texts.repetitive(), texts.any(40)].concat(),
                    _ => texts.without_errors(150),
                };
                let blocks = [1, 2, 3, 64][texts.rng.usize(..4)];
                let counts = check::tokens(subject, &texts.valid_part(text), blocks);
                // Each way out counts only where the kernel has done some of the work.
                if counts.taken > 0 {
                    census.count_kernel(oracle, counts);
                }
            }
        },
    );
    assert_eq!(census.is_empty(), !KernelCounts::has_kernel());
    census.assert_complete();
}

#[test]
fn after_each_edit_tokens_holds_the_scanners_items() {
    let (mut new_tokens, mut all_tokens) = (0, 0);
    let all = batch::all().chain(examples::all());
    for_each(all.filter(|it| it.buffer.is_some()), |_, subject, texts| {
        for round in 0..rounds(3) {
            let text = match round % 3 {
                0 => [texts.any(10), texts.backtracking(), texts.any(10)].concat(),
                1 => texts.without_errors(40),
                _ => texts.any(30),
            };
            let spacing = [1, 1, 5, 40][texts.rng.usize(..4)];
            let mut document = Document::new(subject, texts.valid_part(text), spacing);
            for _ in 0..16 {
                let (replaced, inserted) = texts.edit(document.text());
                let (new, all) = document.edit(replaced, &inserted);
                (new_tokens, all_tokens) = (new_tokens + new, all_tokens + all);
            }
        }
    });
    assert!(
        2 * new_tokens < all_tokens,
        "{new_tokens} of {all_tokens} were new"
    );
}

/// The first edit changes no later token, but makes them all depend on the rest of the source.
#[test]
fn an_edit_far_away_can_close_what_an_earlier_edit_opened() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token { Word = regex "[a-z]+ ", Open = "<", Tag = regex "<[a-z ]*>" }
    }
    let subject = Subject::new::<Token>("", "").with_edits::<Token>();
    let mut document = Document::new(&subject, "word ".repeat(40).into(), 1);
    assert_eq!(document.edit(5..5, b"<"), (1, 41));
    assert_eq!(document.edit(196..196, b">"), (1, 3));
}

/// The state after the comment is the same as before the edit, but the margin is not.
#[test]
fn an_edit_of_a_margin_reaches_the_first_token_of_its_line() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(skip " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
        enum Token {
            Word = "a", Newline = "\n", Indent, Dedent,
            #[lexer(trivia)] Comment = "(a long comment)",
        }
    }
    let subject = Subject::new::<Token>("", "").with_edits::<Token>();
    let mut document = Document::new(&subject, "a\n(a long comment) a\n".into(), 1);
    assert_eq!(document.edit(2..2, b" ").1, 7);
}
