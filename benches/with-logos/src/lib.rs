//! The benchmark's lexers, as logos generates them.
//!
//! They are slow to build, so this crate must not depend on lexgen.

#![allow(
    clippy::duplicated_attributes,
    reason = "each skip rule has its own keys"
)]

mod json_callbacks;

use std::sync::LazyLock;

use bench_common::consume::{Contestant, digest};
use bench_common::records::{EMAIL, VERSION};
use bench_common::{decoding_lexer, record_lexer};
use logos::Logos;
use regex::Regex;

use json_callbacks::{OneRule, TwoRules};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// All the lexers.
pub const CONTESTANT: Contestant = Contestant {
    name: "logos",
    lexers: LEXERS,
    email: record_lexer!(Email, Email::Address((user, domain, top)) => [user, domain, top], digest),
    version: record_lexer!(Version, Version::Number((major, minor, patch)) => [major, minor, patch], u64::from),
    decoding: &[decoding_lexer!(OneRule), decoding_lexer!(TwoRules)],
};

#[derive(Logos)]
#[logos(skip r"[ \n]+")]
enum Email<'s> {
    #[regex(r"[a-z0-9_.-]+@[a-z0-9.-]+\.[a-z.]{2,6}", |lex| address(lex.slice()))]
    Address((&'s str, &'s str, &'s str)),
}

#[derive(Logos)]
#[logos(skip r"[ \n]+")]
enum Version {
    #[regex(r"[0-9]+\.[0-9]+\.[0-9]+", |lex| number(lex.slice()))]
    Number((u32, u32, u32)),
}

/// Anchors let `regex` use its fastest engine for captures.
fn anchored(regex: &str) -> Regex {
    Regex::new(&format!("^{regex}$")).expect("the benchmark's regexes are valid")
}

fn address(text: &str) -> Option<(&str, &str, &str)> {
    static REGEX: LazyLock<Regex> = LazyLock::new(|| anchored(EMAIL));
    let (_, [user, domain, top]) = REGEX.captures(text)?.extract();
    Some((user, domain, top))
}

fn number(text: &str) -> Option<(u32, u32, u32)> {
    static REGEX: LazyLock<Regex> = LazyLock::new(|| anchored(VERSION));
    let (_, [major, minor, patch]) = REGEX.captures(text)?.extract();
    Some((
        major.parse().ok()?,
        minor.parse().ok()?,
        patch.parse().ok()?,
    ))
}
