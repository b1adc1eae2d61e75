//! Random grammars, weighted toward what triggers each fast path and what nearly does.

mod language;
mod sketch;
mod soup;

use fastrand::Rng;

use crate::Oracle;
use sketch::Sketch;

/// The recipes take turns, so that any seed gives each its share.
const RECIPES: &[fn(&mut Sketch)] = &[
    language::words,
    soup::plain,
    language::words,
    soup::looking,
    language::punctuation,
    soup::records,
    language::whole,
    soup::backing_off,
    language::words,
    language::spaces,
    soup::lazy,
    language::whole,
    soup::records,
];

/// These take long to compile, so only one grammar in [`LARGE_EVERY`] has one of them.
const LARGE_RECIPES: &[fn(&mut Sketch)] = &[
    language::many_keywords,
    language::names,
    soup::many_states,
    soup::words_in_bytes,
];
const LARGE_EVERY: u64 = 14;

/// The grammar numbered `index` under `seed`. It has no faults, and its enum is `Token`.
pub fn grammar(seed: u64, index: u64) -> Oracle {
    let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ index);
    let recipe = match index % LARGE_EVERY {
        0 => LARGE_RECIPES[(index / LARGE_EVERY) as usize % LARGE_RECIPES.len()],
        _ => RECIPES[index as usize % RECIPES.len()],
    };
    for _ in 0..100 {
        let mut sketch = Sketch::new(rng.fork());
        recipe(&mut sketch);
        if sketch.one_in(6) {
            sketch.add_modes();
        }
        if let Some(oracle) = sketch.finish() {
            return oracle;
        }
    }
    panic!("the generator refuses every grammar {index} of seed {seed}")
}
