//! `lex_whole` against its definition, and the example grammars against the classical construction.

use lexgen_codegen::simulate::Outcome;
use lexgen_core::classical::{self, Error};
use lexgen_oracle::{Oracle, check, examples};

use crate::{for_each, with_streams};

#[test]
fn lex_whole_takes_the_longest_token_that_leaves_a_rest_that_can_be_lexed() {
    let (mut refused, mut rescued) = (0, 0);
    for_each(with_streams(), |oracle, subject, texts| {
        if subject.whole.is_none() || !oracle.has_lex_whole() {
            return;
        }
        for round in 0..120 {
            let text = match round % 20 {
                0 => texts.repetitive(),
                _ => texts.any(4),
            };
            let is_lexed = check::whole(oracle, subject, &text);
            let is_stuck = || {
                oracle
                    .items(&text)
                    .iter()
                    .any(|item| matches!(item.outcome, Outcome::Error(_)))
            };
            refused += usize::from(!is_lexed);
            rescued += usize::from(is_lexed && is_stuck());
        }
    });
    assert!(refused > 0 && rescued > 0, "{refused} and {rescued}");
}

#[test]
fn thompson_and_subsets_give_each_example_the_automaton_that_derivatives_do() {
    for subject in examples::all() {
        let mut grammar = Oracle::new(subject.source).compiled.checked.grammar;
        let all = grammar.rules.len();
        // The classical construction has one order of precedence for all modes.
        grammar.rules.iter_mut().for_each(|rule| rule.tiers.clear());
        let outcome = loop {
            match classical::compare(&grammar) {
                Err(Error::Inexpressible(rule, _)) => grammar.rules.remove(rule.index()),
                outcome => break outcome,
            };
        };
        assert!(outcome.is_ok(), "{}: {outcome:?}", subject.name);
        assert!(10 * grammar.rules.len() > 9 * all, "{}", subject.name);
    }
}
