//! Rules that match no text.

#[test]
fn a_mode_ends_with_the_input() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("%", push = Note)] Start,
            #[regex(".+", mode = Note)] Body,
            #[regex(r"\n|\z", mode = Note, pop)] End,
            Eof = regex r"\z",
        }
    }
    agree! { T:
        "%a\n% b" => "Start:% Body:a End:\n Start:% Body: b End@6 Eof@6",
        "" => "Eof@0",
        "?" => "Err(Unexpected):? Eof@1",
        "\u{FEFF}" => "Eof@3",
    }
}

#[test]
fn an_unclosed_string_ends_with_its_line() {
    lexer! {
        #[derive(Debug)]
        #[lexer(reject("", "unterminated string", mode = Str, followed_by = "\n", pop))]
        enum T {
            #[token("'", push = Str)] #[token("'", mode = Str, pop)] Quote,
            #[regex("[^'\n]+", mode = Str)] Text,
            Name = regex "[a-z]+",
            Newline = "\n",
            Eof = regex r"\z",
        }
    }
    agree! { T:
        "'a\nb" => "Quote:' Text:a Err(Rejected)@2 Newline:\n Name:b Eof@4",
        "'a" => "Quote:' Text:a Err(UnclosedMode at 0..1)@2 Eof@2",
    }
    messages! { T: "'\n" => "unterminated string" }
}

#[test]
fn a_rule_that_pops_matches_again_while_there_is_a_mode_to_leave() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("(", mode(*), push = Block)] Open,
            #[regex(r"(?m)$", mode = Block, pop)] Close,
            Newline = "\n",
        }
    }
    agree! { T: "((\n(" => "Open:( Open:( Close@2 Close@2 Newline:\n Open:( Close@4" }
}

#[test]
fn any_other_rule_matches_once_at_an_offset_and_only_if_none_takes_text() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[regex("", followed_by = "[a-c]")] First,
            #[regex("", followed_by = "b|c+!")] Second,
            A = "a",
            #[regex("", followed_by = "x", switch = Other)] There,
            #[regex("", followed_by = "x", mode = Other, switch = Main)] Back,
            #[regex("[0-9]*", followed_by = ";")] Digits,
        }
    }
    agree! { T:
        "ab" => "A:a First@1 Second@1 Err(Unexpected):b",
        "c" => "First@0 Err(Unexpected):c",
        "cc!" => "First@0 Second@0 Err(Unexpected):c First@1 Second@1 Err(Unexpected):c Err(Unexpected):!",
        "xa" => "There@0 Back@0 Err(Unexpected):x A:a",
        "1;" => "Digits:1 Digits@1 Err(Unexpected):;",
    }
}

#[test]
fn rules_that_push_and_pop_at_one_offset_come_to_an_end() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip("", followed_by = "x", switch = Other))]
        enum T {
            #[regex(r"\z", push = Inner)] Open,
            #[regex(r"\z", mode = Inner, pop)] Close,
            #[token("x", mode = Other, switch = Main)] X,
        }
    }
    agree! { T:
        "" => "Open@0 Close@0",
        "xx" => "X:x X:x Open@2 Close@2",
    }
}
