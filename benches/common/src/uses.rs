//! The parts of the ways of using a lexer that read the same for either generator.

use crate::emit::{Dialect, token_enum};
use crate::grammar::{Grammar, Pattern, Role};
use crate::languages;

/// A module for each grammar whose tokens have no fields, and `large`, whose tokens own heap data.
pub fn modules(dialect: Dialect) -> String {
    let plain = [languages::c(), words(), digits()].map(|grammar| {
        let items = token_enum(&grammar, dialect);
        format!("mod {} {{\n{items}}}\n", grammar.name)
    });
    format!("{}mod large {{\n{}}}\n", plain.concat(), large(dialect))
}

/// A language with Unicode identifiers and a few keywords, in which every character is a token.
fn words() -> Grammar {
    Grammar::new("words", &[r"\s+"])
        .keywords("if else for while and or not in", Pattern::Literal)
        .regex("Ident", Role::Name, r"[\p{XID_Start}_]\p{XID_Continue}*")
        .regex("Number", Role::Number, "[0-9]+")
        .regex("Sign", Role::Operator, r"[^\p{XID_Start}_0-9\s]")
}

/// A calculator, to which nearly every character of prose is an error.
fn digits() -> Grammar {
    Grammar::new("digits", &[r"[ \n]+"])
        .regex("Number", Role::Number, "[0-9]+")
        .punctuation("+ - * / ( )")
}

/// C with the enum of a real compiler. A callback copies each identifier and each string to the heap,
/// so a token is 32 bytes and has a destructor.
fn large(dialect: Dialect) -> String {
    let owned = |name: &str, value: &str, ty: &str| {
        let variant = format!(", callback = |lex| {value})] {name}({ty}),");
        (format!(")] {name},"), variant)
    };
    let changes = [
        owned("Ident", "lex.slice().to_owned()", "String"),
        owned("Str", "lex.slice().as_bytes().to_vec()", "Vec<u8>"),
        owned(
            "Int",
            "bench_common::consume::leading_digits(lex.slice())",
            "u64",
        ),
    ];
    let plain = token_enum(&languages::c(), dialect);
    (changes.iter()).fold(plain, |text, (old, new)| text.replace(old, new))
}

/// Defines `USES`, each use's name and job, and the jobs that need only `lexer`, `next` and `span`.
/// The caller defines `peeking`, `location`, `html` and the enum `Json`, and `$scanner` is its
/// iterator's type.
#[macro_export]
macro_rules! uses {
    ($scanner:ident) => {
        /// Each use's name and job.
        pub const USES: &[(&str, $crate::race::Job)] = &[
            ("loop", plain_loop),
            ("parser", parser),
            ("collect", collect),
            ("peeking", peeking),
            ("location", location),
            ("json", json),
            ("html", html),
            ("words", words),
            ("errors", errors),
            ("large", large),
        ];

        $crate::checksum!(plain_loop, c::Token);
        $crate::checksum!(words, words::Token);
        $crate::checksum!(errors, digits::Token);

        struct Parser<'s> {
            scanner: $scanner<'s, c::Token>,
            kind: Option<u64>,
            span: std::ops::Range<usize>,
        }

        impl Parser<'_> {
            #[inline(never)]
            fn advance(&mut self) {
                self.kind = match self.scanner.next() {
                    Some(item) => Some($crate::kind!(item)),
                    None => None,
                };
                self.span = self.scanner.span();
            }
        }

        #[inline(never)]
        fn parser(text: &str) -> u64 {
            let (scanner, kind, span) = (c::Token::lexer(text), None, 0..0);
            let mut parser = Parser {
                scanner,
                kind,
                span,
            };
            let mut sum = 0;
            loop {
                parser.advance();
                let Some(kind) = parser.kind else { return sum };
                sum = $crate::consume::mix(sum, kind, parser.span.start..parser.span.end);
            }
        }

        #[inline(never)]
        fn collect(text: &str) -> u64 {
            let items = c::Token::lexer(text).spanned();
            let items: Vec<_> = items.map(|(item, span)| (item.ok(), span)).collect();
            let sample = std::hint::black_box(items).into_iter().step_by(101);
            sample.fold(0, |sum, (token, span)| {
                $crate::consume::mix(sum, token.map_or(0, |token| token as u64), span)
            })
        }

        #[inline(never)]
        fn json(text: &str) -> u64 {
            let mut scanner = Json::lexer(text);
            let mut sum = 0;
            while let Some(item) = scanner.next() {
                let code = match item {
                    Ok(Json::Str(text)) => text.len() as u64,
                    Ok(Json::Number(value)) => value.to_bits(),
                    Ok(_) => 1,
                    Err(_) => $crate::consume::ERROR,
                };
                sum = $crate::consume::mix(sum, code, scanner.span());
            }
            sum
        }

        #[inline(never)]
        fn large(text: &str) -> u64 {
            let mut scanner = large::Token::lexer(text);
            let mut sum = 0;
            while let Some(item) = scanner.next() {
                let code = match std::hint::black_box(&item) {
                    Ok(large::Token::Ident(name)) => name.len() as u64,
                    Ok(large::Token::Str(bytes)) => bytes.len() as u64,
                    Ok(large::Token::Int(value)) => *value,
                    Ok(_) => 1,
                    Err(_) => $crate::consume::ERROR,
                };
                sum = $crate::consume::mix(sum, code, scanner.span());
            }
            sum
        }
    };
}

/// The number of an item's variant, or [`ERROR`](crate::consume::ERROR).
#[macro_export]
macro_rules! kind {
    ($item:expr) => {
        match $item {
            Ok(token) => token as u64,
            Err(_) => $crate::consume::ERROR,
        }
    };
}

/// Defines the job `$name`, which hashes the kind and the span of each item of `$token`.
#[macro_export]
macro_rules! checksum {
    ($name:ident, $token:ty) => {
        #[inline(never)]
        fn $name(text: &str) -> u64 {
            let mut scanner = <$token>::lexer(text);
            let mut sum = 0;
            while let Some(item) = scanner.next() {
                sum = $crate::consume::mix(sum, $crate::kind!(item), scanner.span());
            }
            sum
        }
    };
}
