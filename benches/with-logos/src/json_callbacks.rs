//! JSON with decoded strings, in two ways. Both borrow a string that has no escape, and decode any
//! other into one allocation, with `memchr` to find each backslash.

use std::borrow::Cow;

use logos::Logos;

/// Declares the enum `$name`, with the given rules for a string.
macro_rules! json_tokens {
    ($name:ident, $(#[$($string:tt)*])*) => {
        #[derive(Logos, Debug)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum $name<'s> {
            #[token("{")]
            LBrace,
            #[token("}")]
            RBrace,
            #[token("[")]
            LBracket,
            #[token("]")]
            RBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("null")]
            Null,
            #[token("true", |_| true)]
            #[token("false", |_| false)]
            Bool(bool),
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
            Number(f64),
            $(#[$($string)*])*
            Str(Cow<'s, str>),
        }
    };
}

// The usual way: the callback looks for a backslash.
json_tokens!(
    OneRule,
    #[regex(r#""([^"\\\x00-\x1F]|\\[^\x00-\x1F])*""#, |lex| decode(unquoted(lex.slice())))]
);

// A string with no escape has a rule of its own, so its text is read only once.
json_tokens!(
    TwoRules,
    #[regex(r#""[^"\\\x00-\x1F]*""#, |lex| Cow::Borrowed(unquoted(lex.slice())), priority = 10)]
    #[regex(r#""([^"\\\x00-\x1F]|\\[^\x00-\x1F])*""#, |lex| unescape(unquoted(lex.slice())))]
);

#[inline]
fn unquoted(literal: &str) -> &str {
    &literal[1..literal.len() - 1]
}

#[inline]
fn decode(text: &str) -> Option<Cow<'_, str>> {
    match memchr::memchr(b'\\', text.as_bytes()) {
        None => Some(Cow::Borrowed(text)),
        Some(_) => unescape(text),
    }
}

fn unescape(mut rest: &str) -> Option<Cow<'_, str>> {
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = memchr::memchr(b'\\', rest.as_bytes()) {
        decoded.push_str(&rest[..backslash]);
        let key = *rest.as_bytes().get(backslash + 1)?;
        rest = rest.get(backslash + 2..)?;
        decoded.push(match key {
            b'"' | b'\\' | b'/' => char::from(key),
            b'b' => '\x08',
            b'f' => '\x0C',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => character(&mut rest)?,
            _ => return None,
        });
    }
    decoded.push_str(rest);
    Some(Cow::Owned(decoded))
}

/// Reads the digits after a `\u`, and the second escape of a surrogate pair.
fn character(rest: &mut &str) -> Option<char> {
    let first = code_unit(rest)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some(character);
    }
    *rest = rest.strip_prefix("\\u")?;
    char::decode_utf16([first, code_unit(rest)?]).next()?.ok()
}

fn code_unit(rest: &mut &str) -> Option<u16> {
    let (digits, after) = rest.split_at_checked(4)?;
    *rest = after;
    digits.bytes().try_fold(0, |unit, digit| {
        Some(unit << 4 | char::from(digit).to_digit(16)? as u16)
    })
}
