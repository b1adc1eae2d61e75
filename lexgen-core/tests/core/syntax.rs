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
        (r"[(?<x>](?&digits)«\p{Nope}»", "not found"),
        ("#[^«(?&digits)»]", "not a set of single characters"),
        ("[a«(?&digit)»]", "did you mean `(?&digits)`?"),
        ("[ -«(?&digits)»]", "must be a literal"),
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
        (chain("[@]", 1_000), deepest),
        (chain("[@@]", 40), MAX_NODES),
    ] {
        let message = result.unwrap_err().message;
        assert!(message.contains(&format!("limit of {limit}")), "{message}");
    }
}

#[test]
fn what_only_looks_like_a_record_or_a_subpattern_is_plain_text() {
    for (text, same_as) in [
        (r"[\(?&x)]", "[)x&?(]"),
        ("(?x)[a # (?&nope)\n]", "(?x)[a]"),
        ("[(?<x>]", "[>x<?(]"),
        ("[^(?P<x>]", "[^>x<P?(]"),
        ("[(?<x>-A]", "[>-Ax<?(]"),
        (r"(\(?&x)", "[(]?&x"),
        (r"\(?<x>", "[(]?<x>"),
        (r"\\(?&x)", r"\\(7)"),
        (r"\[(?&x)]", r"\[(7)]"),
        ("(?x)a # (?&nope) (?<y> [\n(?&x)", "(?x)a(7)"),
        ("#(?&x)", "#(7)"),
        ("[(?&x)](?&x)[(?<y>](?<y>a)", "[7](7)[>y<?(](?P<y>a)"),
    ] {
        let lowered = lower(text, &[("x", "7")]);
        assert_eq!(lowered, Ok(lower(same_as, &[]).unwrap()), "{text}");
    }
}

#[test]
fn a_subpattern_of_single_characters_joins_a_class() {
    let subpatterns = [
        ("nl", r"\n|\r"),
        ("letter", r"[a-z]|(?:\p{Greek})"),
        ("loud", "(?i)k"),
        ("word", "[(?&letter)_]"),
        ("most", "[^a]{1}"),
        ("none", "[a&&b]"),
    ];
    for (text, same_as) in [
        ("[^(?&nl)]", r"[^\r\n]"),
        ("[(?&letter)0-9]", r"[a-z\p{Greek}0-9]"),
        ("[](?&nl)-]", r"[\]\r\n\-]"),
        ("[(?&letter)--[(?&loud)a]]", r"[b-jl-z\p{Greek}]"),
        ("[(?&loud)b]", r"[kK\x{212A}b]"),
        ("(?i)[^(?&letter)]", r"(?i)[^a-z\p{Greek}]"),
        ("[(?&word)]", r"[a-z_\p{Greek}]"),
        ("[^(?&most)]", "[a]"),
        ("[b(?&none)]", "[b]"),
        ("(?<n>[(?&nl)])(?&loud)", r"(?<n>[\r\n])((?i)k)"),
    ] {
        let lowered = lower(text, &subpatterns);
        assert_eq!(lowered, Ok(lower(same_as, &[]).unwrap()), "{text}");
    }
    for refused in ["ab", "a?", "a+", "", r"\b", "a|bc", "(?<n>a)"] {
        let error = lower("[(?&x)]", &[("x", refused)]).unwrap_err();
        assert!(
            error.message.contains("`x` cannot be in a class"),
            "{refused}"
        );
    }
}

#[test]
fn classes_with_the_same_text_keep_their_own_subpatterns_and_units() {
    let mut scope = Scope::new(Unit::Byte);
    for (name, text, spelling) in [
        ("high", r"[\x80-\xFF]", Spelling::Bytes),
        ("accent", "é|è", Spelling::Text),
        ("digit", "[0-9]", Spelling::Text),
    ] {
        scope.define(name, Pattern::parse(text, spelling).unwrap());
    }
    let lower = |text| {
        let pattern = Pattern::parse(text, Spelling::Text)?;
        scope.lower(&pattern, Case::Sensitive, Assertions::AtEnds)
    };
    for (text, same_as) in [
        ("[^(?&accent)]", "[^éè]"),
        ("[^(?&digit)]", "[^0-9]"),
        ("(?-u)[^(?&digit)]", "(?-u)[^0-9]"),
        ("(?-u)[^(?&high)]", r"(?-u)[\x00-\x7F]"),
    ] {
        assert_eq!(lower(text), Ok(lower(same_as).unwrap()), "{text}");
    }
    assert!(
        lower("[(?&high)]")
            .unwrap_err()
            .message
            .contains("it matches bytes")
    );
    assert!(lower("(?-u)[(?&accent)]").is_err());
}

#[test]
fn a_negated_property_value_is_the_complement() {
    for flags in ["", "(?i)"] {
        let class = |text| lower(&format!("{flags}{text}"), &[]);
        assert_eq!(class(r"\p{sc!=Greek}"), class(r"\P{Greek}"));
        assert_eq!(class(r"[\P{sc!=Greek}]"), class(r"\p{Greek}"));
    }
}

/// The manual names this version.
#[test]
fn the_tables_are_those_of_unicode_16() {
    assert!(lower(r"\p{Age=16.0}", &[]).is_ok());
    assert!(lower(r"\p{Age=17.0}", &[]).is_err());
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
