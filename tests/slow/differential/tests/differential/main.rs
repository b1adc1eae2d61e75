//! Generated lexers against the oracle.
//!
//! `LEXGEN_SEED` picks other grammars and inputs. `LEXGEN_BATCH` sets how many grammars are compiled
//! to test the matcher, `LEXGEN_FEATURES` how many for the state machine, `LEXGEN_KERNELS` how many
//! for the batch kernel, and `LEXGEN_PLANS` how many more are only planned. `LEXGEN_ROUNDS`
//! multiplies the number of inputs.

mod batch;
mod census;
mod counting;
mod instructions;
mod linear;
mod plans;
mod resuming;
mod scanners;
mod streams;
mod tokens;
mod whole;

use lexgen_oracle::{Oracle, Subject, Texts, examples, seed, setting};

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

/// The lexers that have a push stream.
fn with_streams() -> impl Iterator<Item = Subject> {
    let all = examples::all().into_iter().chain(batch::all());
    all.filter(|subject| subject.push_stream.is_some())
}

/// How often to run a loop that runs `usual` times by default.
fn rounds(usual: u64) -> u64 {
    usual * setting("LEXGEN_ROUNDS", 1)
}
