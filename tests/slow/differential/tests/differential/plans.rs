//! The planned fast path against the simulator, on more grammars than could be compiled.

use std::collections::BTreeSet;

use lexgen_codegen::plan::fast::{Found, Miss};
use lexgen_oracle::{Oracle, Texts, check, generate, seed, setting};

#[test]
fn a_planned_fast_path_answers_as_the_simulator_does_or_not_at_all() {
    let (mut answered, mut missed, mut reasons) = (0, 0, BTreeSet::new());
    for index in 0..setting("LEXGEN_PLANS", 1000) {
        let oracle = match index % 8 {
            7 => generate::grammar_with_features(!seed(), index),
            _ => generate::grammar(!seed(), index),
        };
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

/// Every way of giving some short tokens to one mode, to the other or to both.
#[test]
fn modes_that_share_a_fast_path_keep_their_own_tokens() {
    let optional = ["if", "<", "<=", r"\.", r"\.\.\.", "<[a-c]+>"];
    let modes = ["mode(Main, Other)", "mode = Main", "mode = Other"];
    let mut overridden = 0;
    for index in 0..3_u32.pow(optional.len() as u32) {
        let rule = |(pattern, place): (&&str, u32)| {
            let modes = modes[(index / 3_u32.pow(place) % 3) as usize];
            format!("#[regex({pattern:?}, {modes})] Optional{place},")
        };
        let rules: String = optional.iter().zip(0..).map(rule).collect();
        let oracle = Oracle::new(&format!(
            r#"#[derive(Lexer)] #[lexer(skip(" +", mode(*)))] enum Token {{
                {rules}
                #[token("@", switch = Other)] Enter,
                #[regex("[a-z]+", mode(*))] Name,
            }}"#
        ));
        for mode in ["", "@"] {
            let text = format!("{mode}if iff i <= < <ab> <a . .. ... x<=.if");
            let answers = check::plan(&oracle, text.as_bytes());
            let is_overridden = |found: &&Found| matches!(found, Found::Miss(Miss::Overridden, _));
            let count = answers.iter().filter(is_overridden).count();
            assert!(
                mode == "@" || count == 0,
                "the first mode overrides nothing"
            );
            overridden += count;
        }
    }
    assert!(overridden > 0);
}
