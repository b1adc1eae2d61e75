//! The generator accepts large lexers, and its output is deterministic.

/// The expansion of `item`.
fn expand(item: &str) -> String {
    lexgen_codegen::derive(item.parse().unwrap()).to_string()
}

/// `count` keywords in either case, beside Unicode identifiers.
fn keywords(count: usize) -> String {
    let keyword = |n: usize| {
        let mixed = (n as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let letter = |place: usize| char::from(b'a' + (mixed >> (4 * place)) as u8 % 26);
        let word: String = (0..6 + n % 8).map(letter).collect();
        format!("#[token({word:?}, ignore(case))] K{n},")
    };
    let keywords: String = (0..count).map(keyword).collect();
    format!(r#"enum T {{ #[regex(r"\p{{XID_Start}}\p{{XID_Continue}}*")] Ident, {keywords} }}"#)
}

#[test]
fn the_same_enum_generates_the_same_bytes() {
    let varied = r#"
        #[lexer(kind = Kind, modes = Mode, skip r"\s+", skip r"/\*(?s:.)*?\*/")]
        enum T<'s> {
            #[regex(r"\b\w+", not_followed_by = r" *\(", push = Inner)] Word(&'s str),
            #[regex("[-+<>]=?|→", mode(Main, Inner), pop)] Operator,
            #[regex("@(?<a>a|ab)*(?<b>b)?")] Values { a: Vec<Span>, b: Option<char> },
        }"#;
    for item in [varied.to_owned(), keywords(200)] {
        let first = expand(&item);
        assert!(!first.contains("compile_error"), "{first}");
        // Another thread has other addresses and other seeds for its hash tables.
        let second = std::thread::spawn(move || expand(&item)).join().unwrap();
        assert!(first == second);
    }
}

#[test]
fn at_most_128_rules_match_no_text() {
    let with_rules = |count: usize| {
        let rule = |n| format!(r#"#[regex("", followed_by = "{n};")] V{n},"#);
        expand(&format!(
            "enum T {{ {} }}",
            (0..count).map(rule).collect::<String>()
        ))
    };
    assert!(!with_rules(128).contains("compile_error"));
    assert!(with_rules(129).contains("`V128` is past the limit of 128 rules that match no text"));
}

#[test]
fn five_thousand_keywords_are_within_the_limits() {
    assert!(!expand(&keywords(5000)).contains("compile_error"));
}
