//! The planned fast path against the simulator, on more grammars than could be compiled.

use std::collections::BTreeSet;

use lexgen_codegen::plan::fast::{Found, Miss};
use lexgen_oracle::{Texts, check, generate, seed, setting};

#[test]
fn a_planned_fast_path_answers_as_the_simulator_does_or_not_at_all() {
    let (mut answered, mut missed, mut reasons) = (0, 0, BTreeSet::new());
    for index in 0..setting("LEXGEN_PLANS", 1000) {
        let oracle = generate::grammar(!seed(), index);
        let mut texts = Texts::new(&oracle, seed() ^ index);
        for found in (0..16).flat_map(|_| check::plan(&oracle, &texts.any(12))) {
            match found {
                Found::Match(..) => answered += 1,
                Found::Miss(reason, _) => {
                    missed += 1;
                    reasons.insert(reason);
                }
                Found::End => {}
            }
        }
    }
    assert!(2 * answered > missed, "{answered} answers, {missed} misses");
    use Miss::{Backtrack, Keyword, LookAhead, LookBehind, NonAscii, Size};
    for reason in [Backtrack, NonAscii, LookAhead, LookBehind, Size, Keyword] {
        assert!(reasons.contains(&reason), "no miss is for {reason:?}");
    }
}
