//! What the derive refuses, and in which words.

/// The derive's errors for `item`, as they appear in its output.
fn errors(item: &str) -> Vec<String> {
    let code = lexgen_codegen::logos::derive(item.parse().expect("the item is Rust")).to_string();
    let messages = code.split("compile_error ! {").skip(1);
    let message = |rest: &str| {
        Some(
            rest.split_once("\" }")?
                .0
                .replace("\\\"", "\"")
                .replace("\\'", "'"),
        )
    };
    messages.filter_map(message).collect()
}

#[test]
fn a_tie_names_the_priority_that_logos_computes() {
    let rows = [
        (r#"token("é€")"#, 10),
        (r#"token("aé", ignore(case))"#, 6),
        (r#"regex("é€")"#, 4),
        (r#"regex("[a-z]+")"#, 2),
        (r#"regex("(ab){3,}c?")"#, 12),
        (r#"regex("(?<n>ab|cde)$")"#, 4),
        (r#"regex("a*")"#, 0),
        (r#"regex(b"\xC3\xA9")"#, 2),
        (r#"regex(b"\xC3\xA9\xFF")"#, 6),
        (r#"regex("abc", priority = 1)"#, 1),
    ];
    for (rule, priority) in rows {
        let errors = errors(&format!("enum T {{ #[{rule}] A, #[{rule}] B }}"));
        let expected = format!("both have the priority {priority}\\n");
        assert!(
            matches!(&errors[..], [only] if only.contains(&expected)),
            "{rule}: {errors:?}"
        );
    }
}

#[test]
fn rules_do_not_tie_on_text_that_a_higher_one_takes() {
    for third in [
        r#"token("c", priority = 3)"#,
        r#"regex(r"c(\b|\B)", priority = 3)"#,
    ] {
        let item =
            format!(r#"enum T {{ #[regex("[a-c]")] A, #[regex("[c-d]")] B, #[{third}] C }}"#);
        assert_eq!(errors(&item), [""; 0]);
    }
}

#[test]
fn each_mistake_gets_one_error_that_names_it() {
    let rows = [
        ("struct T;", "only for an enum"),
        ("enum T { #[error] Error }", "Each item is then a `Result"),
        (
            r#"enum T { #[token("a", |lex|)] A }"#,
            "the body of the closure",
        ),
        (
            r#"#[logos(skip " +")] enum T { #[token(" ")] A }"#,
            "the skip rule \" +\" and `A` both match \" \"",
        ),
        (
            r#"enum T { #[regex("x$")] A, #[regex(r"x\b")] B }"#,
            "`A` and `B` both match \"x\"",
        ),
        (r#"enum T { #[token("")] A }"#, "only the empty string"),
        (r#"enum T { #[regex("(")] A }"#, "bad regex: unclosed group"),
        (
            r#"enum T { #[regex(r"(?-u)\xFF")] A }"#,
            "`#[logos(utf8 = false)]`",
        ),
        (r#"enum T { #[regex("(?&x)")] A }"#, "no subpattern `x`"),
        (
            r#"#[logos(subpattern x = "[")] enum T { #[regex("(?&x)")] A }"#,
            "bad regex",
        ),
        (r#"enum T { #[token(1, f)] A }"#, "expected a pattern"),
        (
            r#"enum T { #[token("a", priority = 3, f)] A }"#,
            "expected a key",
        ),
        (
            r#"enum T { #[token("a", priorty = 3)] A }"#,
            "did you mean `priority`",
        ),
        (
            r#"enum T { #[token("a", ignore(all))] A }"#,
            "expected `ignore(case)`",
        ),
        (
            r#"enum T { #[token("a")] A { x: u8 } }"#,
            "one unnamed field",
        ),
        ("enum T { #[error] A }", "logos 0.12"),
        (
            "#[logos(extras = u8, extras = u8)] enum T {}",
            "given twice",
        ),
        (
            "#[logos(error(u8, call = f))] enum T {}",
            "unknown key `call`",
        ),
        ("#[logos(source = str, utf8 = true)] enum T {}", "not both"),
        (
            r#"#[logos(source = Rope)] enum T { #[regex("a$")] A }"#,
            "an assertion needs",
        ),
        ("enum T<'a, 'b> {}", "several lifetimes"),
        ("#[logos(lifetime = 'a)] enum T {}", "no lifetime `'a`"),
        ("#[logos(lifetime = all)] enum T {}", "or `none`"),
        ("enum T<X> {}", "a concrete type for `X`"),
        ("#[logos(type X = u8)] enum T {}", "no type parameter `X`"),
        (
            r#"#[logos(max_states = 3)] enum T { #[token("abcdef")] A }"#,
            "`#[logos(max_states = ",
        ),
    ];
    for (item, expected) in rows {
        let errors = errors(item);
        assert!(
            matches!(&errors[..], [only] if only.contains(expected)),
            "{item}: {errors:?}"
        );
    }
}

#[test]
fn subpatterns_that_double_are_stopped() {
    let doubled = |n: usize| format!(r#"#[logos(subpattern p{} = "(?&p{n})(?&p{n})")]"#, n + 1);
    let chain: String = (0..60).map(doubled).collect();
    let comment = "x".repeat(200_000);
    let errors = errors(&format!(
        r#"#[logos(subpattern p0 = "(?x)a#{comment}\n")] {chain} enum T {{}}"#
    ));
    assert!(
        matches!(&errors[..], [only] if only.contains("past the limit")),
        "{errors:?}"
    );
}
