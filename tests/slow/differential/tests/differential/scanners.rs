//! Compiled lexers against the simulator.

use lexgen_oracle::{Oracle, Subject, Texts, check, examples};

use crate::shapes::Census;
use crate::{batch, for_each, with_drivers};

/// The parts of `text` that some rule matches.
fn without_errors(oracle: &Oracle, text: &[u8]) -> Vec<u8> {
    let matches = oracle
        .items(text)
        .into_iter()
        .filter(|item| item.lexeme.is_some());
    matches.flat_map(|item| &text[item.span]).copied().collect()
}

/// Checks `rounds` times a set of inputs of every kind.
fn check_many(oracle: &Oracle, subject: &Subject, texts: &mut Texts, rounds: usize) {
    let check = |text: &[u8]| drop(check::scanner(oracle, subject, text));
    for _ in 0..rounds {
        (0..40).for_each(|_| check(&texts.any(24)));
        (0..8).for_each(|_| check(&texts.repetitive()));
        texts.lengths().iter().for_each(|text| check(text));
        // Many tokens with no error between them stay on the fast path, at many distances from the end.
        let text = without_errors(oracle, &texts.tokens(80));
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
fn random_lexers_of_every_shape_give_the_simulators_tokens_and_fields() {
    let mut census = Census::default();
    for_each(batch::all(), |oracle, subject, texts| {
        check_many(oracle, subject, texts, 1);
        census.count(oracle);
    });
    census.assert_complete();
}

#[test]
fn example_lexers_give_the_simulators_tokens() {
    for_each(examples::all(), |oracle, subject, texts| {
        check_many(oracle, subject, texts, 10);
    });
}

/// The fast path is shown a part of the input at a time, and must not take its end for the input's.
#[test]
fn tokens_of_many_kilobytes_are_the_simulators() {
    for_each(with_drivers(), |oracle, subject, texts| {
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
    // The Rust example's callback may go past a stream's window, so the examples are left out.
    for_each(
        with_drivers().skip(examples::all().len()).step_by(4),
        |_, subject, texts| {
            let text = [texts.looping(20_000), texts.token_start().repeat(20_000)].concat();
            let run = || {
                let (items, drivers) = ((subject.scan)(&text, 1), subject.drivers.unwrap());
                let pushed = (drivers.push)(&mut text.chunks(1000), 1);
                check::stream(subject, &text, &"pieces of 1000", &items, &pushed);
                drop((drivers.whole)(&text));
            };
            let small = std::thread::Builder::new().stack_size(128 << 10);
            std::thread::scope(|scope| drop(small.spawn_scoped(scope, run).unwrap()));
        },
    );
}
