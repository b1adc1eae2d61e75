//! The ways of using a lexer, written with lexgen.

use bench_common::consume::mix;
use bench_common::kind;
use lexgen::{Lexer, Scanner};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

bench_common::uses!(Scanner);
bench_common::checksum!(html, Html);

#[derive(Lexer)]
#[lexer(skip r"[ \t\r\n]+")]
enum Json<'s> {
    #[regex(r"[{}\[\]:,]")]
    Punctuation,
    #[regex("true|false|null")]
    Constant,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Str(&'s str),
}

#[derive(Lexer)]
#[lexer(skip(r"[ \t\r\n]+", mode = Tag))]
enum Html {
    #[regex("[^<&]+")]
    Text,
    #[regex("&(#?[a-zA-Z0-9]+;)?", mode(Main, Value))]
    Entity,
    #[regex("</?", switch = Tag)]
    Open,
    #[regex("[a-zA-Z!][-a-zA-Z0-9_:]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag)]
    Equals,
    #[regex("'[^']*'", mode = Tag)]
    Quoted,
    #[token("\"", mode = Tag, switch = Value)]
    #[token("\"", mode = Value, switch = Tag)]
    Quote,
    #[regex("/?>", mode = Tag, switch = Main)]
    Close,
    #[regex(r#"[^"&]+"#, mode = Value)]
    Value,
}

#[inline(never)]
fn peeking(text: &str) -> u64 {
    let mut tokens = c::Token::lexer(text).peeking();
    let mut sum = 0;
    while let Some(item) = tokens.next() {
        let span = tokens.span();
        let is_call = matches!(tokens.peek(), Some(Ok(c::Token::Punct28)));
        sum = mix(sum, kind!(item) + u64::from(is_call), span);
    }
    sum
}

#[inline(never)]
fn location(text: &str) -> u64 {
    let mut scanner = c::Token::lexer(text);
    let mut sum = 0;
    while let Some(item) = scanner.next() {
        let location = scanner.location();
        sum = mix(sum, kind!(item), location.line..location.column);
    }
    sum
}
