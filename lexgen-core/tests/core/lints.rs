//! The analyses behind the warnings of `lexgen check`.

use lexgen_core::grammar::Condition::{FollowedBy, NotFollowedBy};
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::lints::{indentation_taker, outrun_rules, unreachable_alternatives};
use lexgen_core::syntax::{Pattern, Regex, Spelling, Unit};
use lexgen_core::{ModeId, RuleId};

use crate::grammars::{RuleText, grammar};

#[test]
fn an_alternative_that_a_lazy_rule_never_chooses_is_found_with_an_example() {
    for (pattern, expected) in [
        ("'[^']*'|'''(?s:.)*?'''", &["''''''"][..]),
        ("<(a|ab).*?", &["ab"]),
        ("a|ab(c|cd)x*?", &["abc"]),
        ("'''(?s:.)*?'''|'[^']*'", &[]),
        // A greedy rule takes the longest alternative.
        ("a|ab", &[]),
        // What follows makes the matcher try the second alternative.
        ("(a|ab)c.*?;", &[]),
        (r"/\*(.|\r|\n)*?\*/", &[]),
        (r"<\p{L}*?>|<=?", &[]),
    ] {
        for unit in [Unit::Char, Unit::Byte] {
            let found = unreachable_alternatives(&Regex::parse(pattern, unit).unwrap(), unit);
            let found: Vec<_> = found.iter().map(|t| String::from_utf8_lossy(t)).collect();
            assert_eq!(found, expected, "{pattern} on {unit:?}");
        }
    }
}

#[test]
fn a_repeat_that_looks_possessive_is_found_where_its_meaning_differs() {
    for (pattern, expected) in [
        ("-?+[0-9]{1,3}+", &["?+", "{1,3}+"][..]),
        ("(?<sign>é?+)", &["?+"]),
        ("a*+b++", &[]),
        (r"(a?)+[?+]\?+", &[]),
    ] {
        let parsed = Pattern::parse(pattern, Spelling::Text).unwrap();
        let found = parsed.possessive_repeats();
        let found: Vec<_> = found.iter().map(|e| &e.text[e.span.clone()]).collect();
        assert_eq!(found, expected, "{pattern}");
    }
}

#[test]
fn indentation_is_lost_only_to_a_rule_that_takes_it_with_the_line_break() {
    for (space, pattern, is_lost) in [
        (r"\s+", "(?m)^ *#", true),
        (r"[ \t\n]+", r"(?mR)^(?<margin>[ \t]+)-", true),
        (r"\n *", "(?m)^ +-", true),
        (r"\n *", r"(?m)^[ \t]+-", false),
        (r" +|\n+", "(?m)^ *#", false),
        (r"\s", "(?m)^ *#", false),
        (r"\s+", "(?m)^#", false),
        (r"\s+", "(?m)^[ -~]+;", false),
        (r"\s+", r"\A *#", false),
    ] {
        let grammar = grammar(Unit::Char, &[space, pattern].map(RuleText::new));
        let lexer_dfa = LexerDfa::new(&grammar).unwrap();
        let taker = indentation_taker(&grammar.rules[1].regex, &lexer_dfa, ModeId::MAIN);
        let expected = is_lost.then_some(RuleId::new(0));
        assert_eq!(taker, expected, "{space} and {pattern}");
    }
}

#[test]
fn a_rule_is_outrun_only_if_no_input_lets_it_win() {
    let rule = RuleText::new;
    let before = |ahead| rule("a").with(FollowedBy, ahead);
    for (rules, is_outrun) in [
        ([before("b"), rule("ab")], true),
        ([before("b+c"), rule("ab+c")], true),
        ([before(r"\w"), rule(r"a\w+")], true),
        ([before("bc"), rule("ab").with(FollowedBy, "c|d")], true),
        ([before("b"), rule("ab").with(NotFollowedBy, "c")], false),
        ([before("b|c"), rule("ab")], false),
        ([before("b"), rule("abc")], false),
        ([rule("a").with(NotFollowedBy, "c"), rule("a(?s:.)")], false),
        ([rule("a"), rule("a(?s:.)+")], false),
    ] {
        let lexer_dfa = LexerDfa::new(&grammar(Unit::Char, &rules)).unwrap();
        let expected = Vec::from_iter(is_outrun.then_some((RuleId::new(0), RuleId::new(1))));
        assert_eq!(outrun_rules(&lexer_dfa.dfa), expected, "{rules:?}");
    }
}
