//! `lexgen check`.

use crate::support::{Folder, Ran, SMALL, declared};

#[test]
fn errors_are_drawn_under_the_source_and_coloured_only_on_request() {
    let folder = Folder::with(SMALL.replace("[0-9]+", "é(+"));
    let ran = folder.run("check token.rs");
    let drawn = r#"
  --> token.rs:10:13
   |
10 |     #[regex("é(+")]
   |             ^^^^^
   |
   = regex: é(+
              ^
"#;
    ran.fails(1, drawn);
    ran.fails(1, "error: token.rs has 1 error");
    assert!(ran.out.is_empty() && !ran.err.contains('\x1B'));
    let mut forced = folder.lexgen("check token.rs");
    forced.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    Ran::from(forced.output().unwrap()).fails(1, "\x1B[");
}

#[test]
fn a_sound_lexer_gets_its_sizes_and_overlaps() {
    let report = Folder::with(SMALL.replace('é', ""))
        .run("check token.rs")
        .ok();
    let expected = "\
Token: 4 rules, 1 mode, 6 states, 6 classes of symbols

overlaps
  `If` wins over `Name` on \"if\"

fast path
  every rule takes it
";
    assert_eq!(report, expected);
}

#[test]
fn a_rule_that_always_misses_the_fast_path_is_told_from_one_that_sometimes_does() {
    for (variants, expected) in [
        (
            r#"Name = regex r"\p{L}+""#,
            "`Name` misses it on some inputs\n    such as \"é\", because",
        ),
        (
            r#"Arrow = "→", Other = "←""#,
            "`Arrow` always misses it\n    such as \"→\", because ",
        ),
        (
            r#"#[token("a", followed_by = " *[(]{2}")] Call, A = "a""#,
            "`Call` always misses it\n    such as \"a((\", because its look-ahead",
        ),
        (
            r#"#[token("(", push = Inner)] Open, #[regex("[→←]", mode = Inner)] Arrow"#,
            "taken by 1 of 2 rules on every sample\n  `Arrow` always misses it",
        ),
        (
            r#"A = "α", B = "β", C = "γ", D = "δ", E = "ε", F = "ζ", G = "η", H = "θ", I = "ι", J = "κ""#,
            "\n  likewise `I`, `J`\n",
        ),
        // `..` makes the scan back off, but that is no fault of either rule.
        (
            r#"Dot = ".", Ellipsis = "...", Text = regex "'[^']*'""#,
            "every rule takes it",
        ),
    ] {
        let report = Folder::with(declared(variants)).run("check token.rs").ok();
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn many_tokens_of_two_words_leave_the_fast_path_to_other_rules_and_to_the_shortest() {
    let pairs = ('a'..='z').map(|c| format!(r#"#[token("{c}long{c} by{c}")] Pair{c}, "#));
    let others = r#"Is = "is not", If = "if", Name = regex "[a-z]+", Code = regex "'u[0-9]{8}'""#;
    let variants = pairs.collect::<String>() + others;
    let report = Folder::with(declared(&variants)).run("check token.rs").ok();
    let (_, misses) = report.split_once("\nfast path\n").unwrap();
    assert!(misses.contains("too many that start longer"), "{misses}");
    assert!(!misses.contains("`Code`"), "{misses}");
    assert!(!misses.contains("`Is`"), "{misses}");
}
