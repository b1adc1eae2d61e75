//! Thompson's NFA and the subset construction, as an oracle for the derivative DFA.

use lexgen_core::classical::{Error, Feature, Nfa, compare};
use lexgen_core::grammar::Condition;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::matcher::Matcher;
use lexgen_core::syntax::Unit;
use lexgen_core::{ModeId, RuleId};
use proptest::prelude::*;

use crate::grammars::{BYTES, MODES, Recipe, RuleText, UNICODE, UNICODE_LETTERS, grammar, texts};
use crate::random::{AMBIGUOUS, COUNTED, Pieces, config};

fn rules(pieces: Pieces) -> impl Strategy<Value = Vec<RuleText>> {
    let conditions = &[];
    Recipe { pieces, conditions }.rules()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn both_routes_give_the_same_minimal_automaton(
        (unit, rules) in prop_oneof![
            (Just(Unit::Char), rules(AMBIGUOUS)),
            (Just(Unit::Char), rules(COUNTED)),
            (Just(Unit::Char), rules(UNICODE)),
            (Just(Unit::Byte), rules(BYTES)),
        ],
    ) {
        prop_assert_eq!(compare(&grammar(unit, &rules)).err(), None);
    }

    #[test]
    fn the_nfa_finds_the_token_that_the_dfa_finds(
        rules in rules(UNICODE),
        texts in texts(UNICODE_LETTERS),
    ) {
        let grammar = grammar(Unit::Char, &rules);
        let (nfa, lexer_dfa) = (Nfa::new(&grammar).unwrap(), LexerDfa::new(&grammar).unwrap());
        for (text, mode) in texts.iter().zip(MODES.into_iter().cycle()) {
            let first = Matcher::new(&lexer_dfa, text).longest(mode, 0);
            let expected = first.map(|found| (found.rule, found.end));
            prop_assert_eq!(nfa.longest(mode, text), expected);
        }
    }
}

#[test]
fn the_closure_of_the_start_reaches_each_first_symbol() {
    let nfa = Nfa::new(&grammar(Unit::Char, &[RuleText::new("(a|b)*c?de")])).unwrap();
    let closure = nfa.closure([nfa.start(ModeId::MAIN)]);
    let edges = closure.iter().flat_map(|&id| &nfa.node(id).edges);
    let symbols = edges.filter_map(|edge| Some(edge.on.as_ref()?.ranges()[0].0));
    assert_eq!(Unit::Char.text(symbols), b"abcd");
    let finals = nfa.nodes().filter_map(|(_, node)| node.accepts);
    assert_eq!(finals.collect::<Vec<_>>(), [RuleId::new(0)]);
}

#[test]
fn a_rule_that_an_nfa_cannot_express_is_refused() {
    let rule = RuleText::new;
    for (refused, feature) in [
        (rule(r"a\b"), Feature::Assertion),
        (rule("a+?"), Feature::LazyRepeat),
        (
            rule("a+").with(Condition::Except, "a"),
            Feature::SetOperation,
        ),
        (
            rule("a").with(Condition::FollowedBy, "b"),
            Feature::LookAhead,
        ),
    ] {
        let error = compare(&grammar(Unit::Char, &[rule("b"), refused])).unwrap_err();
        assert_eq!(error, Error::Inexpressible(RuleId::new(1), feature));
        assert!(
            error
                .to_string()
                .starts_with(&format!("rule 2 uses {feature}"))
        );
    }
}

#[test]
fn an_automaton_past_the_budget_is_refused() {
    let huge = grammar(Unit::Char, &[RuleText::new("((a{9999}){9999}){9999}")]);
    assert_eq!(Nfa::new(&huge).err(), Some(Error::TooLarge));

    let mut wide = grammar(Unit::Char, &[RuleText::new("[ab]*a[ab]{8}")]);
    assert_eq!(compare(&wide).map(|sizes| sizes.minimal), Ok(2 + 512));
    wide.max_states = 500;
    assert_eq!(compare(&wide), Err(Error::TooLarge));
}
