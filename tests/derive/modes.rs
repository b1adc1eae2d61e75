//! The stack of modes.

use lexgen::{ErrorKind, Lexer};

use crate::rows;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip(r"/\*", mode(Main, Comment), push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("(?s).", mode = Comment))]
enum Template {
    #[regex("[a-z]+")]
    Name,
    #[token("`", push = Str)]
    Open,
    #[token("`", mode = Str, pop)]
    Close,
    #[regex("[^`$]+", mode = Str)]
    Text,
    #[token("${", mode = Str, push = Main)]
    Enter,
    #[token("}", pop)]
    Leave,
}

#[test]
fn modes_nest_and_each_has_its_own_rules() {
    rows! { texts Template:
        "a `b /*${c `d`}`" =>
            "Name:a Open:` Text:b /* Enter:${ Name:c Open:` Text:d Close:` Leave:} Close:`",
        "a /* /* ` */ b */ c" => "Name:a Name:c",
        "`$a`" => "Open:` Err:$ Text:a Close:`",
    }
}

#[test]
fn an_open_mode_gives_one_error_at_the_end_that_says_where_it_began() {
    for (source, opener, opened) in [("a `b", "`", 2), ("`${ /* /* */ ", "/*", 4)] {
        let mut scanner = Template::lexer(source);
        let error = scanner.find_map(Result::err).unwrap();
        let end = source.len()..source.len();
        assert_eq!((error.span(), scanner.span()), (end.clone(), end));
        assert_eq!(
            (error.kind(), error.opened_at()),
            (ErrorKind::UnclosedMode, Some(opened))
        );
        assert_eq!(error.to_string(), format!("`{opener}` is never closed"));
        assert_eq!((scanner.next(), scanner.next()), (None, None));
    }
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error_item() {
    rows!(show Template: "a}b" => "Name <unmatched `}`> Name");
    let error = Template::lexer(" }").find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::NothingToPop, 1..2)
    );
}

#[test]
fn a_push_past_the_limit_on_depth_is_an_error_item() {
    let source = "/*".repeat(1_000_001);
    let error = Template::lexer(&source).next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::TooDeep, 2_000_000..2_000_002)
    );
    assert_eq!(
        error.to_string(),
        "nesting is deeper than the limit of 1000000"
    );
}

#[test]
fn a_switch_replaces_the_mode_and_leaves_nothing_open() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex("[a-z]+")]
        Key,
        #[token("=", switch = Value)]
        Is,
        #[regex("[a-z=]+", mode = Value)]
        Value,
        #[token("(", push = Main)]
        Open,
        #[token(")", mode = Main, mode = Value, pop)]
        Close,
    }
    rows! { show T:
        "a=b=c" => "Key Is Value",
        "(a=b)c" => "Open Key Is Value Close Key",
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes = Mode)]
enum Driven {
    #[token("/")]
    Slash,
    #[regex("/[a-z]*/", mode = Regex)]
    Pattern,
    #[token("<", |lex| lex.push_mode(Mode::Regex))]
    Open,
    #[token(">", |lex| lex.pop_mode(), mode(Main, Regex))]
    Close,
}

#[test]
fn callbacks_change_the_mode() {
    rows! { show Driven:
        "/<//>/" => "Slash Open Pattern Close Slash",
        "><" => "<unmatched `>`> Open <the token at byte 1 is never closed>",
    }
}

#[test]
fn a_parser_changes_the_mode_and_a_clone_keeps_its_own() {
    let mut scanner = Driven::lexer("//a///");
    assert_eq!(
        (scanner.mode(), scanner.next()),
        (Mode::Main, Some(Ok(Driven::Slash)))
    );
    let mut clone = scanner.clone();
    scanner.push_mode(Mode::Regex).unwrap();
    assert_eq!(
        (scanner.mode(), scanner.next()),
        (Mode::Regex, Some(Ok(Driven::Pattern)))
    );
    assert_eq!(clone.next(), Some(Ok(Driven::Slash)));
    scanner.pop_mode().unwrap();
    assert_eq!(
        scanner.pop_mode().unwrap_err().kind(),
        ErrorKind::NothingToPop
    );
    scanner.switch_mode(Mode::Regex);
    assert!(scanner.eq([Ok(Driven::Pattern)]));
}
