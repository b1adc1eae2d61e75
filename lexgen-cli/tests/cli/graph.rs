//! `lexgen graph`.

use crate::support::{Folder, declared, repository};

/// The edges of a DOT graph, as `from label to`, with the nodes by their labels less any number.
fn edges(dot: &str) -> Vec<String> {
    let label = |line: &str| {
        let text = line
            .split_once("[label=\"")
            .unwrap()
            .1
            .rsplit_once('"')
            .unwrap()
            .0;
        text.replace("\\\"", "\"").replace("\\\\", "\\")
    };
    let node = |id: &str| {
        let text = label(
            dot.lines()
                .find(|line| line.starts_with(&format!("  {id} [")))
                .unwrap(),
        );
        let name = text.trim_start_matches(|c: char| c.is_ascii_digit() || ": ".contains(c));
        if name.is_empty() { "o" } else { name }.to_owned()
    };
    let edge = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [from, "->", to, ..] => Some(format!("{} {} {}", node(from), label(line), node(to))),
        _ => None,
    };
    dot.lines().filter_map(edge).collect()
}

#[test]
fn edges_say_briefly_what_they_take() {
    for (variants, flags, expected) in [
        (r#"A = "abc""#, "", &["Main  o", "o 'abc' A"][..]),
        (r#"A = "ab""#, " --full", &["Main  o", "o 'a' o", "o 'b' A"]),
        (
            r#"#[token("ask", ignore(case))] A"#,
            "",
            &["Main  o", "o 'ask'i A"],
        ),
        (
            r#"A = regex r"'[^'\n]*'""#,
            "",
            &["Main  o", "o \"'\" o", r"o [^\n'] o", "o \"'\" A"],
        ),
        (
            r#"A = regex r"\w(?s:.)""#,
            "",
            &["Main  o", "o [0-9A-Z_a-z…] any A"],
        ),
        (r#"A = "a", B = "b""#, " --only B", &["Main  o", "o 'b' B"]),
        (
            r#"A = regex "ab|c""#,
            " --nfa",
            &["Main  o", "o ε o", "o ε o", "o ε o", "o 'ab' A", "o 'c' A"],
        ),
        (
            r#"A = regex "^a""#,
            "",
            &[r"Main\nat the start  o", "o 'a' A"],
        ),
        (
            r#"#[token("a", push = M)] A, #[token("b", mode = M, pop)] B"#,
            " --mode M",
            &["M  o", "o 'b' B, pop"],
        ),
        (
            r#"#[token("a", followed_by = "bc")] A"#,
            "",
            &[
                "Main  o",
                "o 'a' A if 4 holds",
                "A if 4 holds ahead o",
                "o 'bc' holds",
            ],
        ),
        (
            r#"While = "while", Name = regex "[a-z]+""#,
            "",
            &[
                "Main  o",
                "o 'while' While",
                "o [a-vx-z] Name",
                "Name [a-z] Name",
            ],
        ),
    ] {
        let mut found = edges(
            &Folder::with(declared(variants))
                .run(&format!("graph token.rs{flags}"))
                .ok(),
        );
        let mut expected = expected.to_vec();
        found.sort();
        expected.sort_unstable();
        assert_eq!(found, expected, "{variants}");
    }
}

#[test]
fn the_keywords_of_a_real_grammar_leave_their_edges_to_identifiers_implied() {
    let folder = Folder::with(std::fs::read(repository("examples/languages/c.rs")).unwrap());
    let (brief, full) = (
        folder.run("graph token.rs").ok(),
        folder.run("graph token.rs --full").ok(),
    );
    assert!(brief.contains("Partway along a dashed edge, the text is Ident."));
    assert!(edges(&brief).len() * 3 < edges(&full).len());
    assert_eq!(
        edges(&brief)
            .iter()
            .filter(|edge| edge.ends_with(" Ident"))
            .count(),
        2
    );
}

#[test]
fn a_rule_that_looks_behind_does_not_double_the_edges_of_the_others() {
    let folder = Folder::with(declared(
        r#"A = "a", B = "b", C = "c", D = "d", First = regex "^→""#,
    ));
    let found = edges(&folder.run("graph token.rs").ok());
    let count = |edge| found.iter().filter(|found| *found == edge).count();
    assert_eq!(
        ["o 'a' A", "o else as o", "o '→' First"].map(count),
        [1, 1, 1]
    );
}

#[test]
fn the_text_of_a_token_stays_text() {
    let folder = Folder::with(declared(r#"A = "\"];\\N&lt;<b>`#|*\n""#));
    let dot = folder.run("graph token.rs").ok();
    assert!(
        dot.contains(r#"[label="'\"];\\\\N&amp;lt;<b>`#|*\\n'"];"#),
        "{dot}"
    );
    let mermaid = folder.run("graph token.rs --format mermaid").ok();
    let escaped = r#"|"'#34;]#59;#92;#92;N#38;lt#59;#60;b#62;#96;#35;#124;#42;#92;n'"|"#;
    assert!(mermaid.contains(escaped), "{mermaid}");
}

#[test]
fn what_cannot_be_drawn_is_named() {
    let folder = Folder::with(declared(r#"Plain = "a", Lazy = regex "b.*?c""#));
    let ran = folder.run("graph token.rs --nfa");
    ran.fails(
        0,
        "Left out: `Lazy`, since an NFA cannot express a lazy repeat",
    );
    assert!(ran.out.contains("Left out") && ran.out.contains(": Plain"));
    folder
        .run("graph token.rs --only Plian")
        .fails(2, "did you mean `Plain`?");
    folder
        .run("graph token.rs --mode Other")
        .fails(2, "no mode called `Other`");
}

#[test]
fn the_manuals_picture_is_what_the_command_draws() {
    let page = std::fs::read_to_string(repository("docs/command.md")).unwrap();
    let block = |language| {
        page.split_once(&format!("```{language}\n"))
            .unwrap()
            .1
            .split("```")
            .next()
            .unwrap()
    };
    assert_eq!(
        Folder::with(block("rust"))
            .run("graph token.rs --mermaid")
            .ok(),
        block("mermaid")
    );
}

#[test]
fn delimiters_previous_tokens_empty_matches_and_fallbacks_are_drawn() {
    let folder = Folder::with(include_str!("features.rs"));
    let all = folder.run("graph token.rs").ok();
    for caption in [
        ", until ",
        ", nested ",
        "Main_after_Name",
        "HoleEnd, pop or stay",
        "End if ",
    ] {
        assert!(all.contains(caption), "{caption} in\n{all}");
    }
    let string = folder.run("graph token.rs --mode Str").ok();
    for caption in [
        "where no rule matches",
        "with no text",
        "(reject), pop if ",
        "ahead",
    ] {
        assert!(string.contains(caption), "{caption} in\n{string}");
    }
    assert!(!string.contains("Main"), "{string}");
    (folder.run("graph token.rs --nfa")).fails(0, "an NFA cannot express a fallback");
}
