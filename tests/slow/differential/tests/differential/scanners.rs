//! Compiled lexers against the simulator.

use lexgen_codegen::simulate::{Error, Outcome};
use lexgen_oracle::{Oracle, Subject, Texts, check, examples};

use crate::census::Census;
use crate::{batch, for_each, rounds, with_streams};

/// Checks `count` times a set of inputs of every kind.
fn check_many(oracle: &Oracle, subject: &Subject, texts: &mut Texts, count: u64) {
    let check = |text: &[u8]| drop(check::scanner(oracle, subject, text));
    for _ in 0..rounds(count) {
        (0..40).for_each(|_| check(&texts.any(24)));
        (0..8).for_each(|_| check(&texts.repetitive()));
        texts.lengths().iter().for_each(|text| check(text));
        // Many tokens with no error between them stay on the fast path, at many distances from the end.
        let text = texts.without_errors(80);
        let items = oracle.items(&text).into_iter().take(12);
        items.for_each(|item| check(&text[item.span.start..]));
        // The bytes past the end of each slice would continue its last token, if they were read.
        let text = texts.any(10);
        let prefixes = (0..=text.len().min(80)).map(|end| &text[..end]);
        let is_source = |prefix: &&[u8]| !oracle.reads_text() || str::from_utf8(prefix).is_ok();
        prefixes.filter(is_source).for_each(check);
    }
}

#[test]
fn random_lexers_give_the_simulators_tokens_and_fields() {
    for_each(batch::all(), |oracle, subject, texts| {
        check_many(oracle, subject, texts, 1);
    });
}

#[test]
fn every_feature_of_the_state_machine_gives_the_simulators_items() {
    let mut census = Census::default();
    for_each(batch::with_features(), |oracle, subject, texts| {
        for _ in 0..rounds(60) {
            let text = texts.any(24);
            census.count_items(oracle, &check::scanner(oracle, subject, &text));
        }
    });
    census.assert_complete();
}

#[test]
fn example_lexers_give_the_simulators_tokens() {
    for_each(examples::all(), |oracle, subject, texts| {
        check_many(oracle, subject, texts, 10);
    });
}

#[test]
fn the_simulator_has_the_runtimes_limit_on_blocks() {
    let python = examples::all().into_iter().filter(|it| it.name == "python");
    for_each(python, |oracle, subject, _| {
        let text = String::from_iter((0..1003).map(|depth| " ".repeat(depth) + "a\n"));
        let items = check::scanner(oracle, subject, text.as_bytes()).into_iter();
        let too_deep = items.filter(|item| item.outcome == Outcome::Error(Error::TooManyBlocks));
        assert_eq!(too_deep.count(), 2);
    });
}

/// The fast path is shown a part of the input at a time, and must not take its end for the input's.
#[test]
fn tokens_of_many_kilobytes_are_the_simulators() {
    for_each(with_streams().step_by(2), |oracle, subject, texts| {
        let long = texts.looping(20_000);
        check::scanner(
            oracle,
            subject,
            &[texts.any(4), long, texts.any(4)].concat(),
        );
    });
}

/// Recursion over these inputs would need more than 16 bytes of stack for each of 20,000 symbols.
#[test]
fn long_tokens_and_long_runs_of_short_ones_need_little_stack() {
    for_each(with_streams().step_by(10), |_, subject, texts| {
        let text = [texts.looping(20_000), texts.token_start().repeat(20_000)].concat();
        let run = || {
            let (items, pushed) = (subject.scan(&text, 1), subject.push(text.chunks(1000), 1));
            check::same_items(subject, &text, &"pieces of 1000", &items, &pushed);
            drop(subject.whole.map(|whole| whole(&text)));
        };
        let small = std::thread::Builder::new().stack_size(128 << 10);
        std::thread::scope(|scope| drop(small.spawn_scoped(scope, run).unwrap()));
    });
}
