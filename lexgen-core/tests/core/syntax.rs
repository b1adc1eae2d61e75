//! Errors in patterns, and the two forms that `regex-syntax` does not parse by itself.

use lexgen_core::limits::{MAX_NESTING, MAX_NODES, MAX_REPEAT};
use lexgen_core::syntax::{Assertions, Case, Pattern, Regex, Scope, Spelling, SyntaxError, Unit};
use proptest::prelude::*;
use proptest::sample::select;

use crate::random::config;

fn lower(text: &str, subpatterns: &[(&str, &str)]) -> Result<Regex, SyntaxError> {
    let mut scope = Scope::new(Unit::Char);
    for (name, text) in subpatterns {
        scope.define(name, Pattern::parse(text, Spelling::Text)?);
    }
    let pattern = Pattern::parse(text, Spelling::Text)?;
    scope.lower(&pattern, Case::Sensitive, Assertions::AtEnds)
}

/// The pattern with the wrong part between `«` and `»`.
fn marked(error: &SyntaxError) -> String {
    let mut marked = error.pattern.clone();
    marked.insert(error.span.end, '»');
    marked.insert(error.span.start, '«');
    marked
}

#[test]
fn an_error_marks_the_wrong_part_and_gives_a_help() {
    for (expected, words) in [
        ("a«(»b", "add `)`"),
        ("a«)»", r"write `\)`"),
        ("a«[»bc", "add `]`"),
        ("[«z-a»]", "lower end first"),
        ("«»*a", "NothingToRepeat"),
        ("a{«»x}", "`(?&name)`"),
        ("a«{3,2}»", "invalid repetition count"),
        ("a«(?=»b)", "Some(LookAhead)"),
        ("a«(?!»b)", "NegativeLookAhead"),
        ("«(?<=»a)b", "LookBehind"),
        ("«(?<!»a)b", "LookBehind"),
        (r"(a)«\1»", "BackReference"),
        (r"(?<q>a)«\k»<q>", "BackReference"),
        ("(?P<q>a)(?«P»=q)", "BackReference"),
        ("(?«>»a)", "plain group"),
        ("(?«z»)", "the flags are"),
        (r"a«\Z»", r"`\z`"),
        (r"«\h»", r"`[ \t]`"),
        (r"«\p{Nope}»", "not found"),
        (r"(?i)[a«\p{Nope}»]", "not found"),
        (r"(?-u)«\xFF»", "InvalidUtf8"),
        ("(?-u)«[^a]»", "invalid UTF-8"),
        (r"a«\b»b", "start or the end"),
        ("(a«$»)+", "start or the end"),
        ("a«{10001}»", "limit of 10000"),
        ("a«{1,10001}»", "limit of 10000"),
        ("(?«&»digits", "`(?&name)`"),
        ("x«(?&digit)»", "did you mean `(?&digits)`?"),
        ("«(?&zzz)»", r#"DefineSubpattern("zzz")"#),
        ("(?<long_name>é)(?&digits)(?<long_name>b)«[»", "add `]`"),
        (r"[(?&digits)](?&digits)«\p{Nope}»", "not found"),
        ("a«(»?<x>b", "add `)`"),
    ] {
        let text = expected.replace(['«', '»'], "");
        let error = lower(&text, &[("digits", "[0-9]+")]).unwrap_err();
        assert_eq!(marked(&error), expected);
        let shown = format!("{error} {:?}", error.help);
        assert!(shown.contains(words), "{shown}");
    }
}

#[test]
fn the_caret_is_under_the_wrong_part() {
    let long = format!("{0}){0}", "a".repeat(100));
    let cut = format!("...{0}){0}...", "a".repeat(40));
    let under_cut = format!("{}^", " ".repeat(43));
    for (text, line, carets) in [
        ("ab[z-a]", "ab[z-a]", "   ^^^"),
        ("*", "*", "^"),
        ("é)", "é)", " ^"),
        ("漢字)", "漢字)", "    ^"),
        ("\n\t)", r"\n\t)", "    ^"),
        (&long, &cut, &under_cut),
    ] {
        let shown = lower(text, &[]).unwrap_err().to_string();
        let lines: Vec<_> = shown.lines().skip(1).take(2).collect();
        assert_eq!(lines, [format!("    {line}"), format!("    {carets}")]);
    }
}

#[test]
fn an_error_in_a_subpattern_is_shown_in_its_own_text() {
    let subpatterns = [
        ("own", "x(?&own)"),
        ("entry", "(?&ping)"),
        ("ping", "a(?&pong)"),
        ("pong", "b|(?&ping)"),
        ("edge", r"\bx"),
        ("class", r"a\p{Nope}"),
    ];
    for (text, blamed, expected, words) in [
        ("(?&own)", "own", "x«(?&own)»", "cycle: own -> own"),
        (
            "(?&entry)",
            "pong",
            "b|«(?&ping)»",
            "cycle: ping -> pong -> ping",
        ),
        ("a(?&edge)", "edge", r"«\b»x", "start or the end"),
        ("(?&class)", "class", r"a«\p{Nope}»", "not found"),
    ] {
        let error = lower(text, &subpatterns).unwrap_err();
        assert_eq!(error.subpattern.as_deref(), Some(blamed));
        assert_eq!(marked(&error), expected);
        assert!(error.message.contains(words), "{error}");
    }
}

/// `(?&s0)`, where each of `length` subpatterns is `link` with the next in place of `@`.
fn chain(link: &str, length: usize) -> Result<Regex, SyntaxError> {
    let text = |i| match i {
        _ if i == length => "a".to_owned(),
        _ => link.replace('@', &format!("(?&s{})", i + 1)),
    };
    let owned: Vec<_> = (0..=length).map(|i| (format!("s{i}"), text(i))).collect();
    let subpatterns: Vec<_> = owned.iter().map(|(n, t)| (&**n, &**t)).collect();
    lower("(?&s0)", &subpatterns)
}

#[test]
fn a_pattern_past_a_limit_names_the_limit() {
    let nested = |depth| lower(&format!("{}a{}", "(".repeat(depth), ")".repeat(depth)), &[]);
    let deepest = MAX_NESTING as usize;
    assert!(nested(deepest).is_ok());
    assert!(lower(&format!("a{{{MAX_REPEAT}}}"), &[]).is_ok());
    for (result, limit) in [
        (nested(deepest + 1), deepest),
        (nested(50_000), deepest),
        (lower(&format!("a{}", "*".repeat(50_000)), &[]), deepest),
        (chain("@", 1_000), deepest),
        (chain("@@", 40), MAX_NODES),
    ] {
        let message = result.unwrap_err().message;
        assert!(message.contains(&format!("limit of {limit}")), "{message}");
    }
}

#[test]
fn records_and_subpatterns_are_plain_text_in_classes_escapes_and_comments() {
    for (text, same_as) in [
        ("[(?&x)]", "[)x&?(]"),
        ("[(?<x>]", "[>x<?(]"),
        ("[^(?P<x>]", "[^>x<P?(]"),
        ("[](?&x)]", r"[)x&?(\]]"),
        ("[[:digit:](?&x)]", "[)x&?(0-9]"),
        (r"[\](?&x)]", r"[)x&?(\]]"),
        ("[(?&x)--x]", "[)&?(]"),
        ("[(?<x>-A]", "[>-Ax<?(]"),
        (r"[ -(?&x)]", r"[)x&? -(]"),
        (r"(\(?&x)", "[(]?&x"),
        (r"\(?<x>", "[(]?<x>"),
        (r"\\(?&x)", r"\\(7)"),
        (r"\[(?&x)]", r"\[(7)]"),
        ("(?x)a # (?&nope) (?<y> [\n(?&x)", "(?x)a(7)"),
        ("#(?&x)", "#(7)"),
        ("[(?&x)](?&x)[(?<y>](?<y>a)", "[)x&?(](7)[>y<?(](?P<y>a)"),
    ] {
        let lowered = lower(text, &[("x", "7")]);
        assert_eq!(lowered, Ok(lower(same_as, &[]).unwrap()), "{text}");
    }
}

#[test]
fn a_subpattern_acts_as_one_group() {
    let subpatterns = [("or", "a|b"), ("loud", "(?i)a"), ("named", "(?<n>a)")];
    for (text, same_as) in [
        ("(?&or)c", "(a|b)c"),
        ("(?&or)+", "(a|b)+"),
        ("(?i)(?&or)", "(?i)(a|b)"),
        ("(?&loud)b", "((?i)a)b"),
        ("(?&named)(?&named)", "(?<n>a)(?<n>a)"),
    ] {
        let lowered = lower(text, &subpatterns);
        assert_eq!(lowered, Ok(lower(same_as, &[]).unwrap()), "{text}");
    }
}

#[test]
fn a_class_that_ignores_case_has_the_members_that_the_regex_crate_gives_it() {
    for class in [
        "[k]",
        "[^k]",
        "[1]",
        "[a-zß]",
        r"[\x{100}-\x{FFFF}]",
        r"[\x{80}-\x{1FFFF}]",
        r"[\w-]",
        r"[^\W\d]",
        r"[\Ds]",
        r"\p{Lu}",
        r"\P{Lu}",
        r"\p{L}",
        r"[\P{Greek}é]",
        r"[^\P{Cyrillic}]",
        "[[:upper:]]",
        "[[:^lower:]]",
        "[a[^a-s]]",
        "[a-z--K]",
        "[a-k&&E-Z]",
        "[a-k~~E-Z]",
        "[a&&b]",
    ] {
        let text = format!("(?i:{class})");
        let spelt_out = regex_syntax::parse(&text).unwrap().to_string();
        let members = |text| match lower(text, &[]).unwrap() {
            Regex::Set(set) => set,
            other => panic!("{class} is {other:?}"),
        };
        assert!(members(&text) == members(&spelt_out), "{class}");
    }
}

const FRAGMENTS: &[&str] = &[
    "(", ")", "[", "]", "\\", "?", "*", "|", "-", "^", "#", "\n", " ", "a", "é", "{", "}", "1",
    "(?x)", "(?<x>", "(?P<é>", "(?&x)", "(?<", ">", "&", "\\p{",
];

proptest! {
    #![proptest_config(config(3_000))]

    #[test]
    fn a_pattern_parses_as_in_the_regex_crate_or_has_an_error_within_its_text(
        fragments in prop::collection::vec(select(FRAGMENTS), 0..8),
    ) {
        let text = fragments.concat();
        match (Regex::parse(&text, Unit::Char), regex_syntax::parse(&text)) {
            (Ok(_), Ok(_)) => {}
            (Err(error), Err(_)) => prop_assert!(text.get(error.span).is_some()),
            // A record's name may be repeated, and may start with a digit.
            (Ok(_), Err(error)) => prop_assert!(error.to_string().contains("capture group")),
            (Err(error), Ok(_)) => prop_assert!(false, "{}", error),
        }
    }
}
