//! Random grammars, weighted toward what triggers each fast path and what nearly does.

mod builder;
mod features;
mod kernel;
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

/// The grammars to which the features of the state machine are added.
const FEATURE_RECIPES: &[fn(&mut Builder)] = &[
    features::few_rules,
    language::complete,
    features::few_rules,
    random_regex::backtracking,
    features::few_rules,
    language::words,
    random_regex::with_context,
];

/// The grammar numbered `index` under `seed`, which tests the matcher. It has no errors, and its enum
/// is `Token`.
pub fn grammar(seed: u64, index: u64) -> Oracle {
    let recipe = match index % LARGE_EVERY {
        0 => LARGE_RECIPES[(index / LARGE_EVERY) as usize % LARGE_RECIPES.len()],
        _ => RECIPES[index as usize % RECIPES.len()],
    };
    first_valid(seed, index, |builder| {
        recipe(builder);
        if builder.one_in(6) {
            builder.add_modes();
        }
    })
}

/// Like [`grammar`], but it tests the state machine: `reject`, `until`, `fallback`, inheritance, empty
/// matches, `after`, `layout`, and the functions of [`callbacks`](crate::callbacks).
pub fn grammar_with_features(seed: u64, index: u64) -> Oracle {
    first_valid(seed, !index, |builder| {
        FEATURE_RECIPES[index as usize % FEATURE_RECIPES.len()](builder);
        features::add(builder);
    })
}

/// Like [`grammar`], but it is likely to get the batch kernel. Some have features that the kernel has
/// to stop for.
pub fn grammar_for_kernel(seed: u64, index: u64) -> Oracle {
    first_valid(!seed, index, |builder| {
        kernel::tokens(builder);
        if index % 3 == 2 {
            features::add_to_kernel(builder);
        }
    })
}

fn first_valid(seed: u64, index: u64, recipe: impl Fn(&mut Builder)) -> Oracle {
    let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ index);
    let found = (0..100).find_map(|_| {
        let mut builder = Builder::new(rng.fork());
        recipe(&mut builder);
        builder.finish()
    });
    found.unwrap_or_else(|| panic!("the generator refuses every grammar {index} of seed {seed}"))
}
