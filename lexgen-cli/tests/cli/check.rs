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
  `If` (line 6, mode Main) wins over `Name` (line 8, mode Main) on \"if\"

batch kernel
  `Tokens` can use it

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
        // `..` makes the scan backtrack, but that is no fault of either rule.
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
    assert!(misses.contains("the keyword table cannot"), "{misses}");
    assert!(!misses.contains("`Code`"), "{misses}");
    assert!(!misses.contains("`Is`"), "{misses}");
}

#[test]
fn the_report_says_what_keeps_the_batch_kernel_out() {
    for (variants, expected) in [
        (
            r#"#[token("!", after = Name)] Bang"#,
            "  none, because `after` and `not_after`",
        ),
        (
            r#"Tag = regex "<[^>]*>|![^!]*!", Semi = ";""#,
            r#"tokens that start with one of "!", "<" always leave it"#,
        ),
        (
            r#"#[token("{", push = Raw)] Open, #[regex("[^}]*}", mode = Raw, pop)] Text"#,
            "not in Raw, whose rules differ",
        ),
    ] {
        let variants = format!(r#"Name = regex "[a-z]+", {variants}"#);
        let report = Folder::with(declared(&variants)).run("check token.rs").ok();
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn an_overlap_names_each_mode_of_its_rules() {
    let source = r#"#[derive(Lexer)] #[lexer(mode Inner: Main)] enum Token {
        #[regex("[(a]", push = Inner)] Open,
        #[token("a", mode = Inner, after = Open)] First,
    }"#;
    let report = Folder::with(source).run("check token.rs").ok();
    let overlap = "`First` (line 3, mode Inner) wins over `Open` (line 2, modes Main, Inner) on";
    assert!(report.contains(overlap), "{report}");
}

#[test]
fn a_rule_that_would_surprise_gets_a_warning_and_its_correction_gets_none() {
    for (surprising, warning, corrected) in [
        (
            r#"Str = regex "'[^']*'|'''(?s:.)*?'''""#,
            r#"`Str` never uses its alternative that matches "''''''""#,
            r#"Str = regex "'''(?s:.)*?'''|'[^']*'""#,
        ),
        (
            r#"Signed = regex "-?+[0-9]""#,
            "this `+` is not possessive",
            r#"Signed = "-?+", Digit = regex "(-?)+[0-9]""#,
        ),
        (
            r#"#[regex("a", followed_by = "b{1,2}+c")] A"#,
            "regex: b{1,2}+c",
            r#"#[regex("a", followed_by = "b++c")] A"#,
        ),
        (
            r#"Space = regex r"\s+", Hash = regex "(?m)^ *[#]""#,
            "`Hash` never sees the indentation of a line, because `Space` takes it",
            r#"Space = regex r" +|\n", Hash = regex "(?m)^ *[#]""#,
        ),
        (
            r#"#[token("a", followed_by = "b")] Short, Long = "ab""#,
            "`Short` never wins: wherever its look-ahead holds, a rule such as `Long`",
            r#"#[token("a", followed_by = "b|c")] Short, Long = "ab""#,
        ),
        (
            r#"A = "a", #[token("(", mode = In, push = In)] Open"#,
            "no input reaches the mode `In`",
            r#"A = "a", #[token("(", mode(*), push = In)] Open"#,
        ),
        (
            r#"A = "a", #[token("x", mode = X, switch = Y)] #[token("y", mode = Y, switch = X)] B"#,
            "no input reaches the mode `Y`",
            r#"#[token("x", switch = Y)] #[token("y", mode = Y, switch = Main)] B"#,
        ),
        (
            r#"#[regex(r"/\*", until = r"\*/")] Comment"#,
            "`until` is literal text and not a regex",
            r#"#[regex(r"/\*", until = "*/")] Comment, #[regex(r"\\\[", until = r"\]")] Math"#,
        ),
        (
            r#"#[regex("<<(?<tag>[A-Z]+)", until = r"\n{tag}")] Document"#,
            "`until` is literal text and not a regex",
            r#"#[token(r"\(", until = r"\)")] Math"#,
        ),
        (
            r#"#[token("{{", until = "}}")] Tag"#,
            "half as many braces as its opener",
            r#"#[token("{{", until = "}}}}")] Tag, #[token("{-", until = "-}}")] Comment"#,
        ),
    ] {
        let ran = Folder::with(declared(surprising)).run("check token.rs");
        ran.fails(0, warning);
        ran.fails(0, "warning: ");
        ran.fails(0, "--> token.rs:1:");
        Folder::with(declared(corrected)).run("check token.rs").ok();
    }
}

#[test]
fn the_fix_for_a_shadowed_regex_leaves_keywords_alive() {
    let check = |variants: String| Folder::with(declared(&variants)).run("check token.rs");
    let (name, word) = (
        r#"#[regex("[a-z]+[0-9]*")] Name"#,
        r#"#[regex("[a-z]+")] Word"#,
    );
    let keyword = r#"#[token("do")] Do"#;
    check(format!("{keyword}, {name}, {word}")).fails(1, "help: declare it earlier, or remove it");
    check(format!("{keyword}, {word}, {name}")).ok();

    let raised = |rule: &str| rule.replace(")]", ", priority = 1)]");
    let help = "help: give it `priority = 1`, declare it earlier, or remove it";
    check(format!("{}, {name}, {word}", raised(keyword))).fails(1, help);
    check(format!("{}, {name}, {}", raised(keyword), raised(word))).ok();

    let help = "help: give it `priority = 2` and the same to each `#[token]` that it matches";
    check(format!("{}, {}, {word}", raised(keyword), raised(name))).fails(1, help);
}

#[test]
fn a_skip_rule_that_takes_line_ends_from_a_token_is_to_be_narrowed() {
    let check = |skips: &str, keys: &str| {
        let variants = format!(r#"A = "a", #[regex(r"\r\n?|\n", {keys})] Newline"#);
        let source = format!("lexgen::lexer! {{ #[lexer({skips})] enum Token {{ {variants} }} }}");
        Folder::with(source).run("check token.rs")
    };
    let help = "help: take line ends out of that skip rule";
    check(r#"skip r"\s+""#, "").fails(1, help);
    let raised = check(r#"skip r"\s+""#, "priority = 1");
    raised.fails(
        0,
        "`Newline` is lost at the end of a line with a trailing space",
    );
    raised.fails(0, help);

    let apart = r#"skip r"[ \t]+", skip r"\r\n?|\n""#;
    check(apart, "after = A").fails(1, "help: give it `priority = 1`");
    check(apart, "after = A, priority = 1").ok();
    // A line that starts with a space continues the one before, as in a mail header.
    check(r#"skip r"\n? +""#, "").ok();
}

#[test]
fn empty_matches_and_fallbacks_are_not_blamed_for_missing_the_fast_path() {
    let variants =
        r#"#[token("/*", until = "*/")] Comment, End = regex r"\z", #[lexer(fallback)] Text"#;
    let report = Folder::with(declared(variants)).run("check token.rs").ok();
    assert!(report.contains("  every rule takes it\n"), "{report}");
}
