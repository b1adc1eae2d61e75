//! Grammars that are too large give one error, in bounded memory.

/// The derive's expansion of `item`.
fn expand(item: &str) -> String {
    lexgen_codegen::derive(item.parse().unwrap()).to_string()
}

/// Subpatterns `s0` to `s{last}`, each twice the one before.
fn doubling(last: usize) -> String {
    let doubled = (0..last).map(|n| format!(r#", subpattern s{} = "(?&s{n})|(?&s{n})""#, n + 1));
    format!(
        r#"#[lexer(subpattern s0 = "a"{})]"#,
        doubled.collect::<String>()
    )
}

#[test]
fn a_blow_up_gives_one_error_that_names_the_rule_and_the_limit_in_bounded_memory() {
    const STATES: &str = "`Big` makes the automaton too large: it is past the limit of 100000";
    const NESTING: &str = "`Big`: it nests deeper than the limit of 200";
    let big = |regex: &str| format!("#[regex({regex:?})] Big");
    let many = (0..100).map(|n| format!(r#"#[regex("{n}(?&s15)")] V{n},"#));
    let modes = (0..1000).map(|n| format!(r#"#[token("a", mode = M{n})] V{n},"#));
    let classes: String = ('一'..).take(10_000).map(|c| format!("[^{c}]")).collect();
    #[rustfmt::skip]
    let rows = [
        (String::new(), big("[01]*1[01]{24}"), STATES),
        (String::new(), big(&format!("0{}", "(a?b?)".repeat(6000))), STATES),
        (String::new(), big("0((a{1,100}b?){1,100}c?){1,100}"), STATES),
        (String::new(), big(&classes), STATES),
        (String::new(), big(&"(?<a>0)".repeat(1001)), "`Big`: written out, it is past the limit of 1000 named"),
        (String::new(), big(&format!("0{}0", r"\b".repeat(20_000))), "`Big`: an assertion can appear only"),
        (String::new(), big("[01]*?1[01]{24}x"), STATES),
        (String::new(), big("(?<a>[01]*)1[01]{24}[01]*") + "{ a: Span }", STATES),
        (String::new(), r#"#[token("0", followed_by = "[01]*1[01]{24}y")] Big"#.to_owned(), STATES),
        (String::new(), big(&("(".repeat(50_000) + &")".repeat(50_000))), NESTING),
        (String::new(), big(&format!("0{}", "+".repeat(50_000))), NESTING),
        (doubling(60), big("(?&s60)"), "`s17`: written out, it is larger than the limit of 500000"),
        (doubling(15), many.collect(), "larger than the limit of 2000000 nodes in all"),
        ("#[lexer(modes = Mode)]".to_owned(), modes.collect(), "past the limit of 1000 modes"),
    ];
    for (head, variants, expected) in rows {
        let item = format!(r#"{head} enum T {{ #[regex("[a-z]+")] Word, {variants} }}"#);
        let mut code = String::new();
        let memory = allocation_counter::measure(|| code = expand(&item));
        let errors: Vec<_> = code.split("compile_error").skip(1).collect();
        let first = errors.first().and_then(|error| error.split(" } ").next());
        assert!(
            first.is_some_and(|e| e.contains(expected)),
            "{expected}: {first:?}"
        );
        assert_eq!(errors.len(), 1, "{expected}");
        assert!(memory.bytes_max < 500 << 20, "{expected}: {memory:?}");
    }
}
