//! Generated code compiles clean under the strictest settings, whatever the user's names are.
//! Each edition's package builds this file.

#![no_implicit_prelude]
#![forbid(unsafe_code, unreachable_pub, unused_must_use, clippy::unwrap_used)]
#![deny(warnings, missing_docs, future_incompatible, rust_2018_idioms, unused)]
#![deny(unused_qualifications, unused_results, trivial_casts)]
#![deny(clippy::pedantic, clippy::nursery)]

/// Declares lexers that use every part of the emitter, among whatever names are in scope.
macro_rules! every_feature {
    () => {
        /// Text.
        #[derive(::lexgen::Lexer)]
        #[lexer(kind = Kind, modes = Mode, extras = ::core::primitive::usize)]
        #[lexer(skip r"[ \t\n]+", skip("#.*", |scanner_| scanner_.extras += 1))]
        #[lexer(skip(r"/\*(?s:.)*?\*/", mode(Main, Inner)))]
        pub enum Text<'s> {
            /// Keywords.
            #[token("if")]
            #[token("else")]
            #[token("while")]
            #[token("select", ignore(case))]
            Keyword,
            /// Operators.
            #[regex("[-+<>]=?|<<=")]
            Operator,
            /// A word.
            #[regex(r"\b\p{XID_Start}\p{XID_Continue}*")]
            Word(&'s ::core::primitive::str),
            /// A callback's value.
            #[regex("[0-9]+", |scanner_| scanner_.slice().parse(), not_followed_by = r"\.+x")]
            Number(::core::primitive::u8),
            /// A callback's token.
            #[token("!", |_| Text::Pair((), ()))]
            Pair((), ()),
            /// Records at delimiters.
            #[regex("@(?<a>[a-z]*):(?<b>[0-9]+)", |_| true, push = Inner)]
            Cut {
                /// A span.
                a: ::lexgen::Span,
                /// A conversion.
                #[lexer(with = ::core::primitive::str::len)]
                b: ::core::primitive::usize,
            },
            /// Records by injection.
            #[regex(r"^(?<a>a|ab)*(?<b>b)?;\b", mode = Inner, pop)]
            Injected {
                /// Many.
                a: ::std::vec::Vec<::std::string::String>,
                /// One or none.
                b: ::core::option::Option<::core::primitive::char>,
            },
        }

        ::lexgen::lexer! {
            /// Bytes.
            #[lexer(utf8 = false, error = ())]
            pub enum Bytes {
                /// A word.
                Word = regex r"\w+\b",
                /// A signature.
                Magic = b"\xCA\xFE",
            }
        }

        /// Uses the methods that the derive adds.
        #[must_use]
        pub fn used() -> impl ::core::marker::Sized {
            let stream_ = Text::stream(::std::io::empty());
            (
                Text::lexer(""),
                Bytes::lex_whole(b""),
                stream_,
                Text::Keyword.kind(),
            )
        }
    };
}

/// Nothing else is in scope.
pub mod alone {
    every_feature!();
}

/// The names of the prelude, of primitives, of crates and of the runtime are taken.
#[allow(dead_code, non_camel_case_types, unused_macros)]
pub mod shadowed {
    macro_rules! taken {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    taken!(Option Some None Result Ok Err Vec String Box Default Clone Copy Debug Sized From Into);
    taken!(Iterator Fn FnOnce Send bool char str u8 u16 u32 u64 usize core std alloc lexgen);
    taken!(Lexer Lex Scanner Span Error Source Extras Automaton Stream Read Token Skip Field R S T);

    // As patterns, these would match in place of binding.
    taken!(rt source reader bytes at start end action mode state class span value text result scanner);

    macro_rules! refused {
        ($($name:ident)*) => { $(macro_rules! $name { (never) => {}; })* };
    }
    refused!(matches unreachable panic assert vec concat stringify write);

    /// Methods that every type has.
    trait Greedy: ::core::marker::Sized {
        fn map(self) {}
        fn flatten(self) {}
        fn transpose(self) {}
        fn into(self) {}
        fn default() {}
        fn read(self) {}
        fn pick(self) {}
        fn made(self) {}
        fn lex_whole(self) {}
    }
    impl<Any> Greedy for Any {}

    every_feature!();
}

/// Variants, fields, modes and parameters have the names of what the derive implements.
#[allow(missing_docs, non_camel_case_types, clippy::use_self)]
pub mod members {
    use ::core::primitive::str;

    ::lexgen::lexer! {
        #[lexer(kind = Error, modes = Source)]
        pub enum Token<'b> {
            Error = "a",
            Source(&'b str) = "b",
            Extras { r#type: &'b str, source: char } = regex "(?<type>c)(?<source>.)",
            #[token("d", |_| 1)]
            Automaton(u8),
            #[token("e", push = Mode)]
            Mode,
            #[token("f", mode = Mode, switch = Error)]
            Token,
            #[token("g", mode = Error, switch = r#loop)]
            None,
            #[token("h", mode = r#loop)]
            Some,
            r#match = "i",
            lexer = "j",
            stream = "k",
            kind = "l",
            #[deprecated]
            Old = "m",
            Größe = "n",
        }
    }

    ::lexgen::lexer! {
        #[lexer(display, kind = Formatter)]
        pub enum TokenKind {
            #[lexer(group = r#type)] { ALL = "a", name = "b", index = "c", #[deprecated] Old = "d" }
            #[lexer(fallback)] from_index,
        }
    }

    ::lexgen::lexer! {
        pub enum r#enum<'source, 'any, R: ::core::str::FromStr, const N: usize> {
            Text(&'source str) = "a",
            Value(R) = "b",
            Marker(&'any [(); N]),
        }
    }

    ::lexgen::lexer! {
        pub enum Automaton<Error: ::core::str::FromStr, Source: ::core::str::FromStr> {
            Both { error: Error, source: Source } = regex "(?<error>a)(?<source>b)",
        }
    }
}

/// Callbacks, constants and types have the names that generated code might use for its own.
#[allow(missing_docs, non_upper_case_globals)]
pub mod callbacks {
    use ::lexgen::{Lexer, Scanner};

    pub struct Error;

    impl ::core::convert::From<::lexgen::Error> for Error {
        fn from(_: ::lexgen::Error) -> Self {
            Self
        }
    }

    macro_rules! functions {
        ($($name:ident)*) => { $(const fn $name(_: &mut Scanner<'_, Token>) -> usize { SKIP + at })* };
    }
    functions!(call lex lexer scanner action text fast r#fn);

    const SKIP: usize = 1;
    const at: usize = 2;

    #[derive(Lexer)]
    #[lexer(error = Error)]
    pub enum Token {
        #[token("a", call)]
        #[token("b", lex)]
        #[token("c", lexer)]
        #[token("d", scanner)]
        #[token("e", action)]
        #[token("f", text)]
        #[token("g", fast)]
        #[token("h", r#fn)]
        #[token("i", |_| SKIP + at)]
        Value(usize),
    }
}

/// A private lexer raises no warning for the parts that its crate does not use.
#[must_use]
pub fn private() -> usize {
    #[derive(::lexgen::Lexer)]
    #[lexer(kind = Kind, modes = Mode)]
    enum Token {
        #[token("a")]
        A,
    }
    ::core::iter::Iterator::count(Token::lexer("a"))
}
