//! `fallback`.

lexer! {
    #[derive(Debug)]
    enum Wiki { Open = "{{", Link = regex r"\[\[[a-z]+\]\]", #[lexer(fallback)] Text }
}

#[test]
fn a_fallback_takes_the_text_at_which_no_rule_matches() {
    agree! { Wiki:
        "a{b{{{c" => "Text:a{b Open:{{ Text:{c",
        "[[[home]]]" => "Text:[ Link:[[home]] Text:]",
        "é[[a{{[[a]" => "Text:é[[a Open:{{ Text:[[a]",
        "{{{{" => "Open:{{ Open:{{",
        "\u{FEFF}{{" => "Text:\u{FEFF} Open:{{",
        "" => "",
    }
}

/// In quadratic time this would take hours.
#[test]
fn a_long_match_that_fails_at_every_offset_is_not_read_again() {
    lexer! {
        enum T { Label = regex "[a-z]+:", #[lexer(fallback)] Text }
    }
    assert_eq!(T::lexer(source!(&"a".repeat(300_000))).count(), 1);
}

#[test]
fn any_rule_that_matches_ends_the_run() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " ", reject("!", "a bang"))]
        enum T<'s> {
            #[regex("[0-9]", followed_by = "%")] Percent,
            Heading = regex "(?m)^#",
            #[token("<", until = ">")] Tag,
            #[regex("", followed_by = ";")] BeforeSemi,
            #[lexer(fallback)] Text(&'s str),
        }
    }
    agree! { T:
        "a b!c" => r#"Text("a"):a Text("b"):b Err(Rejected):! Text("c"):c"#,
        "12%" => r#"Text("1"):1 Percent:2 Text("%"):%"#,
        "a#\n#" => "Text(\"a#\\n\"):a#\n Heading:#",
        "a<b" => r#"Text("a"):a Err(Unterminated at 1..2):<b"#,
        "a;b;" => r#"Text("a"):a BeforeSemi@1 Text(";b"):;b BeforeSemi@3 Text(";"):;"#,
    }
}

#[test]
fn each_mode_has_its_own_fallback_or_its_parent_s_or_none() {
    lexer! {
        #[derive(Debug)]
        #[lexer(mode Quote: Main, mode Paren: Main)]
        enum T {
            #[token("'", push = Quote)] #[token("(", push = Paren)] #[token("<", push = Tag)] Open,
            #[token(".", mode(Quote, Paren, Tag), pop)] Close,
            #[lexer(fallback)] Text,
            #[lexer(fallback, mode = Quote)] Quoted,
        }
    }
    agree! { T:
        "a.'b.c" => "Text:a. Open:' Quoted:b Close:. Text:c",
        "(b.<b." => "Open:( Text:b Close:. Open:< Err(Unexpected):b Close:.",
        "'b" => "Open:' Quoted:b Err(UnclosedMode at 0..1)@2",
    }
}

#[test]
fn a_run_ends_where_a_rule_matches_after_the_fallback_s_own_token() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("+", after = Text)] Suffix,
            #[token("-", not_after = Text)] Prefix,
            #[lexer(fallback)] Text,
        }
    }
    agree! { T: "-+a-b++" => "Prefix:- Text:+a-b Suffix:+ Text:+" }
}
