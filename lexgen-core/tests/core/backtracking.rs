//! Which states a lexer has to memoise to stay linear.

use lexgen_core::ModeId;
use lexgen_core::dfa::Backtracking;
use lexgen_core::grammar::Condition::FollowedBy;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::syntax::{Neighbour, Unit};

use crate::grammars::{RuleText, grammar};

fn lexer_dfa(rules: &[RuleText]) -> LexerDfa {
    let mut grammar = grammar(Unit::Char, rules);
    for rule in &mut grammar.rules {
        rule.may_be_empty = true;
    }
    LexerDfa::new(&grammar).unwrap()
}

/// A `+` for each memoised state on the path of `text`, the start included, and a `-` for any other.
fn marks(rules: &[RuleText], has_fallback: bool, text: &str) -> String {
    let LexerDfa { alphabet, dfa, .. } = lexer_dfa(rules);
    let backtracking = Backtracking::new(&dfa, |_| has_fallback);
    let mut path = vec![dfa.start(ModeId::MAIN, Neighbour::Other)];
    for c in text.chars() {
        path.push(dfa.next(path[path.len() - 1], alphabet.class_of(c.into())));
    }
    let mark = |state| ['-', '+'][usize::from(backtracking.is_memoised(state))];
    path.into_iter().map(mark).collect()
}

#[test]
fn a_failing_scan_is_memoised_only_if_its_text_can_be_scanned_again() {
    let rule = RuleText::new;
    let empty_before = |ahead| rule("").with(FollowedBy, ahead);
    for (rules, has_fallback, text, expected) in [
        (vec![rule("a*b")], false, "aab", "----"),
        (vec![rule("a*b"), rule("a")], false, "aab", "-++-"),
        (vec![rule("a*b")], true, "aab", "+++-"),
        (vec![rule("<=a*>")], true, "<=a>", "++++-"),
        (vec![rule("<=a*>"), rule("if")], true, "if", "+--"),
        (vec![rule("<="), rule("a+")], true, "aa", "---"),
        (vec![rule("<a*>"), empty_before("<")], false, "<a>", "+++-"),
        (vec![rule("<a*>"), empty_before("a")], false, "<a>", "----"),
        (vec![rule("<a*>"), rule(r"\z")], false, "<a>", "----"),
        (vec![rule("<a*>"), rule("(?m)$")], false, "<a>", "----"),
        (vec![rule("\na*>"), rule("(?m)$")], false, "\na>", "+++-"),
    ] {
        assert_eq!(marks(&rules, has_fallback, text), expected, "{rules:?}");
    }
}

#[test]
fn the_look_ahead_of_an_empty_match_is_memoised_if_it_has_no_bound() {
    for (ahead, is_memoised) in [("a*b", true), ("xa*b", true), ("aab", false)] {
        let dfa = lexer_dfa(&[RuleText::new("").with(FollowedBy, ahead)]).dfa;
        let state = dfa.empty_matches(ModeId::MAIN, Neighbour::Other)[0].look_ahead;
        let backtracking = Backtracking::new(&dfa, |_| false);
        assert_eq!(backtracking.is_memoised(state), is_memoised, "{ahead}");
    }
}
