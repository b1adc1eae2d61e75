//! `after` and `not_after`.

#[test]
fn the_last_token_decides_on_semicolons_and_regexes() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " +", skip "\n")]
        enum T {
            #[lexer(group = operand)] {
                Name = regex "[a-z]+",
                #[regex("/[a-z ]+/", not_after = operand)] Regex,
            }
            Slash = "/",
            #[lexer(trivia)] Comment = regex "#[0-9]*",
            #[regex(r"\n|\z", after = operand, priority = 1)] Semi,
        }
    }
    agree! { T:
        "/a/ #1\n\nb / c /\nd" =>
            "Regex:/a/ Comment:#1 Semi:\n Name:b Slash:/ Name:c Slash:/ Name:d Semi@17",
        "a?/b/" => "Name:a Err(Unexpected):? Slash:/ Name:b Slash:/",
        "#\n/ /" => "Comment:# Regex:/ / Semi@5",
        "" => "",
    }
}

#[test]
fn the_last_token_is_the_one_that_was_given() {
    lexer! {
        #[derive(Debug)]
        enum T {
            A = "a",
            #[token("b", |_| T::A)] #[token("s", lexgen::skip)] #[token("f", |_| false)] B,
            Byte(u8) = regex "[0-9]+",
            #[token("!", after = A)] AfterA,
            #[token("!", after = B | Byte)] AfterOther,
            Bang = "!",
        }
    }
    agree! { T:
        "!b!!" => "Bang:! A:b AfterA:! Bang:!",
        "as!" => "A:a AfterA:!",
        "af!" => "A:a Err(InvalidValue):f AfterA:!",
        "a256!a25!" => "A:a Err(InvalidValue):256 AfterA:! A:a Byte(25):25 AfterOther:!",
    }
}

#[test]
fn both_keys_hold_together_and_across_a_change_of_mode() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[lexer(group = word, mode(*))] { If = "i", Name = "n" }
            #[token("(", push = Inner)] Open,
            #[token(")", mode = Inner, pop)] Close,
            #[token(".", after = word | Close, not_after = If)] #[token(".", mode = Inner, after = Open)] Dot,
        }
    }
    agree! { T:
        "n.i." => "Name:n Dot:. If:i Err(Unexpected):.",
        "(.n.)." => "Open:( Dot:. Name:n Err(Unexpected):. Close:) Dot:.",
    }
}
