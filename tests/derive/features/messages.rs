//! Reject rules, and what the default errors say and point at.

#[test]
fn rejected_text_is_one_error() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " ", reject("[0-9]+[a-z][a-z0-9]*", "a number runs into a name"))]
        #[lexer(reject("'[^'\n]*", "a {string} is not closed"))]
        #[lexer(reject("goto", "this word is reserved", priority = 1))]
        enum T {
            Int = regex "[0-9]+", Size = regex "[0-9]+k", Name = regex "[a-z]+",
            Str = regex "'[^'\n]*'", Newline = "\n",
        }
    }
    agree! { T:
        "12ab 3k x" => "Err(Rejected):12ab Size:3k Name:x",
        "3kk 3" => "Err(Rejected):3kk Int:3",
        "'a b\n'c'" => "Err(Rejected):'a b Newline:\n Str:'c'",
        "goto gotos" => "Err(Rejected):goto Name:gotos",
    }
    messages! { T:
        "1x" => "a number runs into a name",
        "'" => "a {string} is not closed",
    }
}

#[test]
fn a_reject_rule_takes_the_keys_of_a_skip_rule() {
    lexer! {
        #[derive(Debug)]
        #[lexer(reject("<!--", "a comment", until = "-->"), reject("-", "two signs", after = Minus, priority = 1))]
        #[lexer(reject(";", "a missing bracket", mode = List, pop), reject("null", "null", ignore(case)))]
        #[lexer(reject("@", "an annotation", |scanner| scanner.bump(1)))]
        enum T {
            Minus = "-",
            #[token("[", push = List)] Open,
            #[token("x", mode = List)] Entry,
        }
    }
    agree! { T:
        "<!-- - -->-" => "Err(Rejected):<!-- - --> Minus:-",
        "---" => "Minus:- Err(Rejected):- Err(Rejected):-",
        "@a-" => "Err(Rejected):@a Minus:-",
        "[x;NULL" => "Open:[ Entry:x Err(Rejected):; Err(Rejected):NULL",
    }
}

#[test]
fn an_error_uses_the_names_of_tokens_and_points_at_its_cause() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip(r"/\*(?s-u:[\x00-\x7F])*?\*/", name = "comment"))]
        enum T {
            And = "&&",
            Null = "null",
            #[token("{", push = Main)] Open,
            #[token("}", pop)] Close,
            #[regex("[0-9]+", not_followed_by = "[0-9a-z]")] Int,
            #[lexer(name = "string")] Str = regex "'[a-z]*'",
            Byte(u8) = regex "#(?<value>[0-9]+)",
        }
    }
    agree! { T:
        "&&{" => "And:&& Open:{ Err(UnclosedMode at 2..3)@3",
        "}" => "Err(NothingToPop):}",
        "123x" => "Err(Unexpected at 3..4):123 Err(Unexpected):x",
        "#256" => "Err(InvalidValue at 1..4):#256",
    }
    messages! { T:
        "&" => "expected `&&`",
        "nul" => "expected `null`",
        "/* x" => "unterminated comment",
        "'ab" => "unterminated string",
        "{" => "`{` is never closed",
        "}" => "unmatched `}`",
    }
    let error = T::lexer(source!("123x"))
        .find_map(Result::err)
        .unwrap()
        .to_string();
    assert!(error.contains("'x'") || error.contains("0x78"), "{error}");
}
