//! The derivative DFA's tokens and errors, against a naive tokenizer.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_core::dfa::Dfa;
use lexgen_core::grammar::Condition::{self, And, Except, FollowedBy, NotFollowedBy};
use lexgen_core::lexer_dfa::{LexerDfa, RuleDefect};
use lexgen_core::matcher::Matcher;
use lexgen_core::syntax::Unit;
use lexgen_core::{ModeId, RuleId};
use proptest::prelude::*;

use crate::grammars::{BYTES, MODES, Recipe, RuleText, UNICODE, UNICODE_LETTERS, grammar, texts};
use crate::plain::{self, PlainRule, Prefixes};
use crate::random::{AMBIGUOUS, ASSERTING, COUNTED, LAZY, Pieces, config};

/// Whether a match depends on more than its own text.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Ignored,
    Read,
}

/// A match, or with no rule an error.
#[derive(Debug, PartialEq)]
struct Token {
    rule: Option<RuleId>,
    span: Range<usize>,
}

/// The token at `start`, unless the text ends there.
fn token(matcher: &mut Matcher, mode: ModeId, start: usize) -> Option<Token> {
    matcher.text().symbol(start)?;
    let (rule, end) = match matcher.longest(mode, start) {
        Some(found) => (Some(found.rule), found.end),
        None => (None, matcher.mismatch(mode, start).end),
    };
    let span = start..end;
    Some(Token { rule, span })
}

/// Lexes each of `texts` both ways, changing mode after every third token.
fn check(unit: Unit, rules: &[RuleText], texts: &[Vec<u8>], context: Context) {
    let grammar = grammar(unit, rules);
    let lexer_dfa = LexerDfa::new(&grammar).unwrap();
    assert_minimal(&lexer_dfa.dfa);
    let defect = |id| lexer_dfa.defects.iter().find(|f| f.0 == id).map(|f| f.1);
    let plain =
        |i: usize| PlainRule::new(RuleId::new(i), &rules[i], grammar.rules[i].regex.is_lazy());
    let mut plain: Vec<_> = (0..rules.len()).map(plain).collect();
    let mut prefixes = Vec::new();
    if context == Context::Ignored {
        assert_analyses(&lexer_dfa, &plain);
    }
    plain.retain(|rule| defect(rule.id) != Some(RuleDefect::MatchesEmpty));
    if context == Context::Ignored {
        prefixes.extend(plain.iter().map(|rule| (rule, Prefixes::new(rule))));
    }

    for text in texts {
        let boundary = |at| unit == Unit::Byte || str::from_utf8(&text[..at]).is_ok();
        let mut matcher = Matcher::new(&lexer_dfa, text);
        let mut start = 0;
        for mode in (0..).map(|count| MODES[count / 3 % 2]) {
            let Some(found) = token(&mut matcher, mode, start) else {
                break;
            };
            let viable = |end: &usize| {
                let mut active = prefixes.iter().filter(|(rule, _)| rule.is_active(mode));
                active.any(|(_, prefixes)| prefixes.contains(&text[start..*end]))
            };
            let (rule, end) = match (plain::token(&plain, mode, text, start), context) {
                (Some((rule, end)), _) => (Some(rule), end),
                (None, Context::Ignored) => {
                    let taken = (start + 1..=text.len()).take_while(viable).count();
                    (None, start + taken.max(1))
                }
                (None, Context::Read) => (None, found.span.end.max(start + 1)),
            };
            let span = start..(end..).find(|&at| boundary(at)).unwrap();
            start = span.end;
            assert_eq!(found, Token { rule, span }, "in {}", text.escape_ascii());
            assert_eq!(rule.and_then(defect), None, "a defective rule won");
        }
        assert_eq!(start, text.len());
    }
}

fn assert_analyses(lexer_dfa: &LexerDfa, plain: &[PlainRule<'_>]) {
    for rule in plain {
        let defective = |defect| lexer_dfa.defects.contains(&(rule.id, defect));
        assert_eq!(defective(RuleDefect::MatchesEmpty), rule.matches(b"", 0..0));
        assert_eq!(
            defective(RuleDefect::MatchesNothing),
            !Prefixes::new(rule).contains(b"")
        );
    }
    for overlap in &lexer_dfa.overlaps {
        let text = &overlap.example;
        for rule in [overlap.winner, overlap.loser] {
            assert!(
                plain[rule.index()].matches(text, 0..text.len()),
                "{overlap:?}"
            );
        }
    }
}

/// Moore's refinement tells every two states apart.
fn assert_minimal(dfa: &Dfa) {
    let mut blocks = vec![0; dfa.count()];
    let mut count = 1;
    loop {
        let mut known = HashMap::new();
        let block = |state| {
            let targets: Vec<_> = dfa.row(state).iter().map(|t| blocks[t.index()]).collect();
            let new = known.len();
            *known.entry((dfa.label(state), targets)).or_insert(new)
        };
        blocks = dfa.states().map(block).collect();
        if std::mem::replace(&mut count, known.len()) == count {
            return assert_eq!(count, dfa.count(), "some states are equal");
        }
    }
}

fn rules(pieces: Pieces, conditions: &'static [Condition]) -> impl Strategy<Value = Vec<RuleText>> {
    Recipe { pieces, conditions }.rules()
}

const FEW_LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c"];
const BYTE_LETTERS: &[&[u8]] = &[
    b"a",
    b"a",
    b"a",
    b"b",
    b"b",
    b"K",
    b"\xE2\x84\xAA",
    b"\xC3\xA9",
    b"\xC3",
    b"\xA9",
    b"\xFF",
];
const NEIGHBOURS: &[&str] = &["a", "a", "a", "b", "b", " ", "\n", "\r", "é", "×"];
const BYTE_NEIGHBOURS: &[&[u8]] = &[b"a", b" ", b"\xC3\xA9", b"\xC3\x97", b"\xFF"];

const SMALL: Pieces = Pieces {
    groups: &["("],
    ..AMBIGUOUS
};

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn unicode_rules_agree(rules in rules(UNICODE, &[]), texts in texts(UNICODE_LETTERS)) {
        check(Unit::Char, &rules, &texts, Context::Ignored);
    }

    #[test]
    fn byte_rules_agree(rules in rules(BYTES, &[Except]), texts in texts(BYTE_LETTERS)) {
        check(Unit::Byte, &rules, &texts, Context::Ignored);
    }

    #[test]
    fn counted_repeats_agree(rules in rules(COUNTED, &[]), texts in texts(FEW_LETTERS)) {
        check(Unit::Char, &rules, &texts, Context::Ignored);
    }

    #[test]
    fn except_and_and_agree(rules in rules(SMALL, &[Except, And]), texts in texts(FEW_LETTERS)) {
        check(Unit::Char, &rules, &texts, Context::Ignored);
    }

    #[test]
    fn except_agrees_on_unicode(rules in rules(UNICODE, &[Except]), texts in texts(UNICODE_LETTERS)) {
        check(Unit::Char, &rules, &texts, Context::Ignored);
    }

    #[test]
    fn look_ahead_agrees(
        rules in rules(SMALL, &[FollowedBy, NotFollowedBy, NotFollowedBy, Except]),
        texts in texts(FEW_LETTERS),
    ) {
        check(Unit::Char, &rules, &texts, Context::Read);
    }

    #[test]
    fn assertions_agree(rules in rules(ASSERTING, &[]), texts in texts(NEIGHBOURS)) {
        check(Unit::Char, &rules, &texts, Context::Read);
    }

    #[test]
    fn assertions_in_conditions_agree(
        rules in rules(ASSERTING, &[FollowedBy, NotFollowedBy, Except, And]),
        texts in texts(NEIGHBOURS),
    ) {
        check(Unit::Char, &rules, &texts, Context::Read);
    }

    #[test]
    fn word_boundaries_agree_on_bytes(
        rules in rules(
            Pieces { leaves: &["a", "é", ".", "(?-u:.)", r"\b", r"(?-u:\b)", r"\<", "$"], ..SMALL },
            &[NotFollowedBy],
        ),
        texts in texts(BYTE_NEIGHBOURS),
    ) {
        check(Unit::Byte, &rules, &texts, Context::Read);
    }

    #[test]
    fn lazy_rules_agree(rules in rules(LAZY, &[]), texts in texts(FEW_LETTERS)) {
        check(Unit::Char, &rules, &texts, Context::Read);
    }
}

/// The tokens of `text`, each as its rule's number or `!`, and its text.
fn shown(rules: &[RuleText], text: &str) -> String {
    let lexer_dfa = LexerDfa::new(&grammar(Unit::Char, rules)).unwrap();
    let show = |Token { rule, span }| {
        let rule = rule.map_or("!".to_owned(), |rule: RuleId| rule.index().to_string());
        format!("{rule}<{}>", &text[span])
    };
    let mut matcher = Matcher::new(&lexer_dfa, text.as_bytes());
    tokens(&mut matcher).into_iter().map(show).collect()
}

fn tokens(matcher: &mut Matcher) -> Vec<Token> {
    let first = token(matcher, ModeId::MAIN, 0);
    std::iter::successors(first, |last| token(matcher, ModeId::MAIN, last.span.end)).collect()
}

#[test]
fn the_matcher_takes_linear_time_where_every_token_reads_to_the_end() {
    let rule = RuleText::new;
    for rules in [
        [rule("a*b"), rule("a")],
        // Twelve runs fail side by side, so the memo fills up and has to thin out.
        [rule("(a{12})*b"), rule("a")],
        [rule("a").with(FollowedBy, "a*b"), rule("a")],
        [rule("b"), rule("a").with(FollowedBy, "a*$")],
    ] {
        let lexer_dfa = LexerDfa::new(&grammar(Unit::Char, &rules)).unwrap();
        let text = "a".repeat(8000);
        let mut matcher = Matcher::new(&lexer_dfa, text.as_bytes());
        let tokens = tokens(&mut matcher);
        assert_eq!(tokens.len(), text.len());
        assert!(tokens.iter().all(|t| t.rule == Some(RuleId::new(1))));
        assert!(matcher.steps() < 100 * text.len(), "{}", matcher.steps());
    }
}

#[test]
fn worked_examples_give_their_tokens() {
    let rule = RuleText::new;
    let ahead = [
        rule("a+").with(FollowedBy, "b*c"),
        rule("a+").with(NotFollowedBy, "(?s:.)"),
        rule("a").with(FollowedBy, "b+$"),
        rule("[a-c]"),
    ];
    for (rules, text, expected) in [
        (&[rule("ab"), rule("a"), rule("bc")][..], "abc", "0<ab>!<c>"),
        (&[rule("abc")], "abxab", "!<ab>!<x>!<ab>"),
        (&[rule("aé")], "aüa×aж", "!<aü>!<a×>!<a>!<ж>"),
        (
            &[rule(r"/\*(?s:.)*?\*/")],
            "/*a*//**/*/",
            "0</*a*/>0</**/>!<*>!</>",
        ),
        (&[rule("^a")], "\u{FEFF}aa", "!<\u{FEFF}>0<a>!<a>"),
        (&[rule("a")], "a\u{FEFF}", "0<a>!<\u{FEFF}>"),
        (&[rule(".")], "\u{FEFF}", "0<\u{FEFF}>"),
        (&ahead, "aabbc", "0<aa>3<b>3<b>3<c>"),
        (&ahead, "aabb", "3<a>2<a>3<b>3<b>"),
        (&ahead, "aa", "1<aa>"),
    ] {
        assert_eq!(shown(rules, text), expected);
    }
}
