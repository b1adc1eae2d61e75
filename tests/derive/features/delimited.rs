//! `until` and `nested`.

lexer! {
    #[derive(Debug)]
    #[lexer(skip " ")]
    enum Lua<'s> {
        #[regex(r"\[(?<level>=*)\[", until = "]{level}]")] Long { body: &'s str },
        #[token("(*", until = "*)", nested = "(*")] Comment,
        Star = "*",
        Close = ")",
    }
}

#[test]
fn a_closer_repeats_a_record_of_the_opener() {
    agree! { Lua:
        "[=[a]]b]=] *" => r#"Long { body: "a]]b" }:[=[a]]b]=] Star:*"#,
        "[==[]=]]==]" => r#"Long { body: "]=]" }:[==[]=]]==]"#,
        "[[é]][[]]" => r#"Long { body: "é" }:[[é]] Long { body: "" }:[[]]"#,
        "[=[]==]=]" => r#"Long { body: "]==" }:[=[]==]=]"#,
    }
}

#[test]
fn each_nested_opener_needs_one_more_closer() {
    agree! { Lua:
        "(* (* *) *) (**)" => "Comment:(* (* *) *) Comment:(**)",
        "(*(*)*)*)" => "Comment:(*(*)*)*)",
        "(* *)*)" => "Comment:(* *) Star:* Close:)",
    }
}

#[test]
fn with_no_closer_the_rest_is_one_error_at_the_opener() {
    agree! { Lua:
        "[[]] [=[ ]] (**)" => r#"Long { body: "" }:[[]] Err(Unterminated at 5..8):[=[ ]] (**)"#,
        "(*)" => "Err(Unterminated at 0..2):(*)",
        "(* (* *)" => "Err(Unterminated at 0..2):(* (* *)",
        "(*" => "Err(Unterminated):(*",
    }
    messages! { Lua: "[[a" => "unterminated long" }
}

#[test]
fn deep_nesting_and_near_misses_need_no_stack_and_little_time() {
    let test = || {
        assert_eq!(Lua::lexer(source!(&"(* ".repeat(200_000))).count(), 1);
        let level = "=".repeat(100_000);
        let text = format!(
            "[{level}[{}]{level}]",
            format!("]{}", &level[1..]).repeat(10)
        );
        assert!(matches!(
            Lua::lexer(source!(&text)).collect::<Vec<_>>()[..],
            [Ok(Lua::Long { .. })]
        ));
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn only_the_opener_competes_and_the_closer_wins_a_tie() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip("/\\*", until = "*/", name = "comment"))]
        enum T {
            Bang = "/*!",
            #[token("<", until = "<>", nested = "<")] Angle,
            #[token("#", until = "aab")] Overlap,
            #[token("${", until = "}}", nested = "{{")] Braces,
        }
    }
    agree! { T:
        "/* ! *//*!" => "Bang:/*!",
        "<<>#aaab" => "Angle:<<> Overlap:#aaab",
        "<<x<><>" => "Angle:<<x<><>",
        "${{}}${}" => "Braces:${{}} Braces:${}",
        "/*/" => "Err(Unterminated at 0..2):/*/",
    }
    messages! { T: "/*" => "unterminated comment" }
}

#[test]
fn the_body_and_the_records_of_the_closer_fill_only_named_fields() {
    lexer! {
        #[derive(Debug)]
        enum T<'s> {
            #[regex("<<(?<tag>[A-Z]+)(?<mark>!)?;", until = ";{tag}")]
            Here { tag: &'s str, mark: Option<char>, body: &'s str },
            #[regex("r(?<hashes>#*)'", until = "'{hashes}")] Whole(&'s str),
            #[regex("(?<prefix>[a-c])(?<quote>['`])", until = "{quote}")] Prefixed(char),
            #[token("(", until = ")")] Number { body: u8 },
            #[regex("<(?<tag>[a-z]+)>", until = "</{tag}>", nested = "<{tag}>")] Element,
        }
    }
    agree! { T:
        "<<AB!;;A;AB" => r#"Here { tag: "AB", mark: Some('!'), body: ";A" }:<<AB!;;A;AB"#,
        "r#'''#" => r##"Whole("r#'''#"):r#'''#"##,
        "b`'`" => "Prefixed('b'):b`'`",
        "(7)(x)" => "Number { body: 7 }:(7) Err(InvalidValue at 4..5):(x)",
        "<p><b><p></p></p>" => "Element:<p><b><p></p></p>",
    }
}

#[test]
fn a_callback_and_a_change_of_mode_come_after_the_closer() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("'", |scanner| scanner.slice().len(), until = "'")] Length(usize),
            #[token("<", until = ">", push = Inner)] Open,
            #[token("]", mode = Inner, pop)] Close,
        }
    }
    agree! { T:
        "'ab'<]>]" => "Length(4):'ab' Open:<]> Close:]",
        "'a" => "Err(Unterminated at 0..1):'a",
        "<" => "Err(Unterminated):< Err(UnclosedMode at 0..1)@1",
    }
}
