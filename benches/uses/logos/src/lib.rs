//! The ways of using a lexer, written with logos.

#![allow(
    clippy::duplicated_attributes,
    reason = "each skip rule has its own keys"
)]

use bench_common::consume::mix;
use bench_common::kind;
use logos::{Lexer, Logos};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

bench_common::uses!(Lexer);

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Json<'s> {
    #[regex(r"[{}\[\]:,]")]
    Punctuation,
    #[regex("true|false|null")]
    Constant,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Str(&'s str),
}

// The three modes of HTML. The discriminants are those of lexgen's one enum.

#[derive(Logos, Clone, Copy)]
enum Main {
    #[regex("[^<&]+")]
    Text = 0,
    #[regex("&(#?[a-zA-Z0-9]+;)?")]
    Entity = 1,
    #[regex("</?")]
    Open = 2,
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[a-zA-Z!][-a-zA-Z0-9_:]*")]
    Name = 3,
    #[token("=")]
    Equals = 4,
    #[regex("'[^']*'")]
    Quoted = 5,
    #[token("\"")]
    Quote = 6,
    #[regex("/?>")]
    Close = 7,
}

#[derive(Logos, Clone, Copy)]
enum Value {
    #[regex("&(#?[a-zA-Z0-9]+;)?")]
    Entity = 1,
    #[token("\"")]
    Quote = 6,
    #[regex(r#"[^"&]+"#)]
    Text = 8,
}

#[inline(never)]
fn html(text: &str) -> u64 {
    let mut sum = 0;
    // Adds the next item to the sum and returns it. At the end of the text, `html` returns.
    macro_rules! take {
        ($lexer:ident) => {{
            let Some(item) = $lexer.next() else {
                return sum;
            };
            sum = mix(sum, kind!(item), $lexer.span());
            item
        }};
    }
    let mut main = Main::lexer(text);
    loop {
        while !matches!(take!(main), Ok(Main::Open)) {}
        let mut tag = main.morph::<Tag>();
        loop {
            match take!(tag) {
                Ok(Tag::Close) => break,
                Ok(Tag::Quote) => {
                    let mut value = tag.morph::<Value>();
                    while !matches!(take!(value), Ok(Value::Quote)) {}
                    tag = value.morph();
                }
                _ => {}
            }
        }
        main = tag.morph();
    }
}

#[inline(never)]
fn peeking(text: &str) -> u64 {
    let mut tokens = c::Token::lexer(text).spanned().peekable();
    let mut sum = 0;
    while let Some((item, span)) = tokens.next() {
        let is_call = matches!(tokens.peek(), Some((Ok(c::Token::Punct28), _)));
        sum = mix(sum, kind!(item) + u64::from(is_call), span);
    }
    sum
}

/// Counts line feeds by hand. The columns are bytes, which is right only for ASCII.
#[inline(never)]
fn location(text: &str) -> u64 {
    let (mut lexer, bytes) = (c::Token::lexer(text), text.as_bytes());
    let (mut line, mut line_start, mut counted) = (1, 0, 0);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        let start = lexer.span().start;
        while counted < start {
            if bytes[counted] == b'\n' {
                (line, line_start) = (line + 1, counted + 1);
            }
            counted += 1;
        }
        sum = mix(sum, kind!(item), line..start - line_start + 1);
    }
    sum
}
