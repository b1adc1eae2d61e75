//! `layout`.

lexer! {
    #[derive(Debug)]
    #[lexer(skip r"[ \t\x0C]+", skip "#[a-z]*", skip r"\\\n")]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close))]
    enum Blocks {
        Name = regex "[a-z]+", Open = "(", Close = ")", Str = regex "'[^']*'",
        Newline = regex r"\r\n?|\n", Indent, Dedent,
    }
}

#[test]
fn a_margin_opens_and_closes_blocks() {
    agree! { Blocks:
        "a\n  b(\nc)\n\n #\n    d" =>
            "Name:a Newline:\n Indent@4 Name:b Open:( Name:c Close:) Newline:\n \
             Indent@18 Name:d Newline@19 Dedent@19 Dedent@19",
        "a\r b\r\n  c\nd\n" =>
            "Name:a Newline:\r Indent@3 Name:b Newline:\r\n Indent@8 Name:c Newline:\n \
             Dedent@10 Dedent@10 Name:d Newline:\n",
        " a\n" => "Indent@1 Name:a Newline:\n Dedent@3",
        "\u{FEFF}a\nb" => "Name:a Newline:\n Name:b Newline@6",
        "\n \n  " => "",
    }
}

#[test]
fn a_logical_line_runs_over_brackets_continuations_and_tokens() {
    agree! { Blocks:
        "a\\\n  b\n" => "Name:a Name:b Newline:\n",
        "'\n ' a\nb" => "Str:'\n ' Name:a Newline:\n Name:b Newline@8",
        ")\n a" => "Close:) Newline:\n Indent@3 Name:a Newline@4 Dedent@4",
        " (\na" => "Indent@1 Open:( Name:a Newline@4 Dedent@4",
        " ?\n" => "Indent@1 Err(Unexpected):? Newline:\n Dedent@3",
    }
}

#[test]
fn a_margin_that_fits_no_block_is_one_error() {
    agree! { Blocks:
        "a\n    b\n  c\n" =>
            "Name:a Newline:\n Indent@6 Name:b Newline:\n Dedent@10 Err(Indentation)@10 Name:c Newline:\n",
        "\ta\n        b" => "Indent@1 Name:a Newline:\n Err(Indentation)@11 Name:b Newline@12 Dedent@12",
        "\ta\n\t b\n" => "Indent@1 Name:a Newline:\n Indent@5 Name:b Newline:\n Dedent@7 Dedent@7",
        "a\n  \x0Cb" => "Name:a Newline:\n Name:b Newline@6",
    }
}

#[test]
fn trivia_and_blank_lines_start_no_line_and_the_end_comes_last() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " +", layout(newline = Newline, indent = Indent, dedent = Dedent, blank = Blank))]
        enum T {
            Name = regex "[a-z]+",
            #[lexer(trivia)] Comment = "#",
            #[token("<", push = Tag)] Open,
            #[token(">", mode = Tag, pop)] Close,
            #[token("\n", mode(*))] Newline,
            Indent, Dedent, Blank,
            Eof = regex r"\z",
        }
    }
    agree! { T:
        "\n #\na" => "Blank:\n Comment:# Blank:\n Name:a Newline@5 Eof@5",
        " # a" => "Comment:# Indent@3 Name:a Newline@4 Dedent@4 Eof@4",
        " <\n>\n" => "Indent@1 Open:< Blank:\n Close:> Newline:\n Dedent@5 Eof@5",
        " <" => "Indent@1 Open:< Newline@2 Dedent@2 Err(UnclosedMode at 1..2)@2 Eof@2",
        "" => "Eof@0",
    }
}

#[test]
fn the_tokens_of_layout_count_as_the_last_token() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
        enum T {
            #[token("a", after = Indent)] First,
            #[token("a", after = Newline)] Next,
            A = "a", Newline = "\n", Indent, Dedent,
        }
    }
    agree! { T:
        "\na\n a\n a\na" =>
            "A:a Newline:\n Indent@4 First:a Newline:\n Next:a Newline:\n Dedent@9 A:a Newline@10",
    }
}

#[test]
fn every_indent_gets_its_dedent_past_the_limit_too() {
    let text: String = (0..1_010).map(|width| " ".repeat(width) + "a\n").collect();
    let (mut indents, mut dedents, mut errors) = (0, 0, 0);
    for item in Blocks::lexer(source!(&text)) {
        match item {
            Ok(Blocks::Indent) => indents += 1,
            Ok(Blocks::Dedent) => dedents += 1,
            Ok(_) => {}
            Err(error) => {
                assert_eq!(error.kind(), lexgen::ErrorKind::TooDeep);
                errors += 1;
            }
        }
    }
    assert_eq!(
        (indents, dedents, errors),
        (
            super::MAX_BLOCKS,
            super::MAX_BLOCKS,
            1_009 - super::MAX_BLOCKS
        )
    );
}
