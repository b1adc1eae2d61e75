//! Generated lexers against the oracle.
//!
//! `LEXGEN_SEED` picks other grammars and inputs. `LEXGEN_BATCH` sets how many grammars are
//! compiled, and `LEXGEN_PLANS` how many more are only planned.

mod batch;
mod counting;
mod linear;
mod plans;
mod scanners;
mod shapes;
mod streams;
mod whole;

use lexgen_oracle::{Oracle, Subject, Texts, examples, seed};

/// Runs `test` on each of `subjects`, with its oracle and a source of inputs.
fn for_each(
    subjects: impl IntoIterator<Item = Subject>,
    mut test: impl FnMut(&Oracle, &Subject, &mut Texts),
) {
    for (subject, index) in subjects.into_iter().zip(0..) {
        let oracle = Oracle::new(subject.source);
        test(&oracle, &subject, &mut Texts::new(&oracle, seed() ^ index));
    }
}

/// The lexers that have streams and `lex_whole`.
fn with_drivers() -> impl Iterator<Item = Subject> {
    let all = examples::all().into_iter().chain(batch::all());
    all.filter(|subject| subject.drivers.is_some())
}
