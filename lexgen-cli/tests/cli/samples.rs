//! `lexgen samples`.

use std::collections::BTreeSet;

use lexgen_codegen::build::{Cfg, Source};
use lexgen_core::matcher::Text;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

use crate::grammar::Token;
use crate::support::{Folder, declared, repository};

#[test]
fn samples_reach_every_rule_of_the_compiled_lexer_through_modes_and_look_around() {
    let ran = Folder::with(include_str!("grammar.rs")).run("samples token.rs --json");
    let mut reached = BTreeSet::new();
    for sample in ran
        .json()
        .iter()
        .filter(|sample| sample["token"].is_string())
    {
        let mut items = Token::lexer(sample["input"].as_str().unwrap()).spanned();
        let (item, span) = items
            .find(|(_, span)| span.start == sample["start"])
            .unwrap();
        assert_eq!(span.end, sample["end"], "{sample}");
        match item {
            Ok(token) => {
                assert_eq!(format!("{:?}", token.kind()), sample["token"]);
                reached.insert(token.kind());
            }
            Err(error) => assert_eq!(error.kind(), lexgen::ErrorKind::NothingToPop, "{sample}"),
        }
    }
    assert_eq!(reached.len(), 11);
    ran.ok();
}

#[test]
fn samples_take_every_transition_of_a_real_grammar() {
    let path = repository("examples/languages/c.rs");
    let lexer = Source::read(&path, Cfg::default())
        .unwrap()
        .compile(None)
        .unwrap();
    let (dfa, alphabet) = (
        &lexer.checked.lexer_dfa.dfa,
        &lexer.checked.lexer_dfa.alphabet,
    );
    let folder = Folder::with(std::fs::read(path).unwrap());
    for (flag, by_class) in [("", false), (" --every-class", true)] {
        let key = |state, class| {
            (
                state,
                dfa.next(state, class),
                Some(class).filter(|_| by_class),
            )
        };
        let states = dfa.states().filter(|&state| state > StateId::HOLDS);
        let mut left: BTreeSet<_> = states
            .flat_map(|s| alphabet.classes().map(move |c| key(s, c)))
            .collect();
        left.retain(|&(_, target, _)| target != StateId::DEAD);
        for sample in folder.run(&format!("samples token.rs --json{flag}")).json() {
            let input = sample["input"].as_str().unwrap();
            assert!(input.len() <= 16, "{input:?}");
            let mut state = dfa.start(ModeId::MAIN, Neighbour::Edge);
            for (_, class) in Text::new(alphabet, input.as_bytes()).symbols(0) {
                left.remove(&key(state, class));
                state = dfa.next(state, class);
            }
        }
        assert_eq!(left, BTreeSet::new());
    }
}

#[test]
fn a_mode_that_only_a_callback_enters_is_named() {
    let source = declared(r#"A = "a\n", #[token("b", mode = Other)] B"#);
    let folder = Folder::with(source.replace("pub", "#[lexer(modes = Mode)]"));
    assert_eq!(
        folder.run("samples token.rs").ok(),
        "A\t\"a\\n\"\nB\t\"b\"\tfrom mode Other\n"
    );
}

#[test]
fn a_rule_is_reached_past_the_look_ahead_of_another() {
    for variants in [
        r#"#[token("a", not_followed_by = "bc")] First, Wanted = "a""#,
        r#"#[token("a", followed_by = "!", push = M)] Open, #[token("b", mode = M)] Wanted"#,
    ] {
        let samples = Folder::with(declared(variants))
            .run("samples token.rs")
            .ok();
        assert!(samples.contains("Wanted\t"), "{samples}");
    }
}

#[test]
fn a_rule_that_no_input_was_found_for_is_reported() {
    // Whatever comes before `Inner` takes the `a` as well.
    let folder = Folder::with(declared(
        r#"Word = regex r"\w+", #[regex(r"\Ba", priority = 1)] Inner"#,
    ));
    folder
        .run("samples token.rs")
        .fails(0, "found no input that reaches `Inner`");
}

#[test]
fn samples_reach_delimited_text_fallbacks_empty_matches_and_rules_after_a_token() {
    let samples = Folder::with(include_str!("features.rs"))
        .run("samples token.rs")
        .ok();
    for line in [
        "Raw\t\"r#''#\"",
        "(skip)\t\"/**/\"",
        "Text\t\"\\\"b\"",
        "End\t\"\"",
        "(reject)\t\"\\\"\\n\"",
    ] {
        assert!(
            samples.lines().any(|found| found == line),
            "{line} in\n{samples}"
        );
    }
    let source = declared(r#"A = "a", #[token("b", after = A)] B, #[token("c", after = B)] C"#);
    let samples = Folder::with(source).run("samples token.rs").ok();
    assert!(samples.contains("C\t\"abc\"\n"), "{samples}");
}
