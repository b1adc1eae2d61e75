//! Random grammars, weighted toward what triggers each fast path and what nearly does.

mod builder;
mod language;
mod random_regex;

use fastrand::Rng;

use crate::Oracle;
use builder::Builder;

/// The recipes are used in rotation, so that any seed gives each its share.
const RECIPES: &[fn(&mut Builder)] = &[
    language::words,
    random_regex::plain,
    language::words,
    random_regex::with_context,
    language::punctuation,
    random_regex::records,
    language::complete,
    random_regex::backtracking,
    language::words,
    language::spaces,
    random_regex::lazy,
    language::complete,
    random_regex::records,
];

/// These take long to compile, so only one grammar in [`LARGE_EVERY`] has one of them.
const LARGE_RECIPES: &[fn(&mut Builder)] = &[
    language::many_keywords,
    language::keywords_only,
    random_regex::many_states,
    random_regex::words_in_bytes,
];
const LARGE_EVERY: u64 = 14;

/// The grammar numbered `index` under `seed`. It has no errors, and its enum is `Token`.
pub fn grammar(seed: u64, index: u64) -> Oracle {
    let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ index);
    let recipe = match index % LARGE_EVERY {
        0 => LARGE_RECIPES[(index / LARGE_EVERY) as usize % LARGE_RECIPES.len()],
        _ => RECIPES[index as usize % RECIPES.len()],
    };
    for _ in 0..100 {
        let mut builder = Builder::new(rng.fork());
        recipe(&mut builder);
        if builder.one_in(6) {
            builder.add_modes();
        }
        if let Some(oracle) = builder.finish() {
            return oracle;
        }
    }
    panic!("the generator refuses every grammar {index} of seed {seed}")
}
