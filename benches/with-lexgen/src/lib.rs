//! The benchmark's lexers, as lexgen generates them.

#[path = "../../../examples/languages/javascript.rs"]
mod javascript_example;
#[path = "../../../examples/languages/json.rs"]
mod json_example;
pub mod tokens;

use std::io::{self, Read};

use bench_common::consume::{Contestant, StreamLexer, digest, mix};
use bench_common::{decoding_lexer, record_lexer};
use lexgen::Lexer;

use json_example::Token as Json;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// All the lexers of text in memory.
pub const CONTESTANT: Contestant = Contestant {
    name: "lexgen",
    lexers: LEXERS,
    email: record_lexer!(Email, Email::Address { user, domain, top } => [user, domain, top], digest),
    version: record_lexer!(Version, Version::Number { major, minor, patch } => [major, minor, patch], u64::from),
    decoding: &[decoding_lexer!(Json)],
};

#[derive(Lexer)]
#[lexer(skip r"[ \n]+")]
enum Email<'s> {
    #[regex(r"(?<user>[a-z0-9_.-]+)@(?<domain>[a-z0-9.-]+)\.(?<top>[a-z.]{2,6})")]
    Address {
        user: &'s str,
        domain: &'s str,
        top: &'s str,
    },
}

#[derive(Lexer)]
#[lexer(skip r"[ \n]+")]
enum Version {
    #[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)\.(?<patch>[0-9]+)")]
    Number { major: u32, minor: u32, patch: u32 },
}

macro_rules! stream_lexer {
    ($grammar:ident) => {{
        #[inline(never)]
        fn checksum(reader: &mut dyn Read) -> io::Result<u64> {
            let mut stream = $grammar::Token::stream(reader);
            let mut sum = 0;
            while let Some(item) = stream.next_token()? {
                let code = $grammar::item_code(item);
                sum = mix(sum, code, stream.span());
            }
            Ok(sum)
        }
        StreamLexer {
            grammar: stringify!($grammar),
            checksum,
        }
    }};
}

/// The lexers of streams.
pub const STREAMS: &[StreamLexer] = &[
    stream_lexer!(json),
    stream_lexer!(c),
    stream_lexer!(c_callbacks),
];
