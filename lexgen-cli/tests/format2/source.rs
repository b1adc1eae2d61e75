//! Lexers that between them call every part of `lexgen::__v2`. The paths are absolute, since the
//! tests also compile this with no prelude.

use ::core::option::Option::{self, Some};
use ::core::result::Result::{self, Err, Ok};
use ::lexgen::{self as runtime, Escapes, Filter, Lexer, Scanner, Span};
use ::std::borrow::Cow;
use ::std::vec::Vec;

/// Keywords, operators, long scans, every kind of field and every kind of callback.
#[derive(Lexer, ::core::fmt::Debug)]
#[lexer(extras = usize, kind = Kind, display)]
#[lexer(skip "[ \t]+", skip r"/\*(?s:.)*?\*/", skip("\n", |scanner| scanner.extras += 1))]
#[allow(missing_docs)]
pub enum Code<'s> {
    #[token("if")]
    #[lexer(group = keyword)]
    If,
    #[token("interface_adapter")]
    Long,
    #[token("while")]
    While,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexer(name = "identifier")]
    Ident(&'s str),
    #[regex("[0-9]+")]
    Number(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.| *[a-z]")]
    Float(f32),
    #[token("<")]
    Lt,
    #[token("<=")]
    Le,
    #[token("<<=")]
    ShlAssign,
    #[token("(*end*)")]
    End,
    #[token(".")]
    Dot,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex(r#""(?<text>([^"\\]|\\.)*)""#)]
    Str { text: &'s str },
    #[regex("@(?<key>[a-z]+)=(?<place>[a-z]+);")]
    Pair { key: &'s str, place: Span },
    #[regex("#(?<tags>[a-z]+)(,(?<tags>[a-z]+))*(!(?<level>[0-9]+))?")]
    Tags {
        tags: Vec<&'s str>,
        level: Option<u8>,
    },
    #[regex("0x(?<value>[0-9a-f]+)")]
    Hex {
        #[lexer(with = |text| u8::from_str_radix(text, 16))]
        value: u8,
    },
    #[regex("(?m:^)=+")]
    Heading,
    #[regex("~+", tildes)]
    Tildes(usize),
    #[regex(r"\?+", |scanner| scanner.slice().len() == 1)]
    Question,
    #[regex(r"\$+", |scanner| Some(Code::Halves(scanner.slice().len() / 2, scanner.slice().len() % 2)))]
    Halves(usize, usize),
    #[regex("%+", percents)]
    Percent,
}

fn tildes<'s>(scanner: &mut Scanner<'s, Code<'s>>) -> Filter<usize> {
    match scanner.slice().len() {
        1 => Filter::Skip,
        count => Filter::Emit(count),
    }
}

/// An error that cannot be printed.
struct Mute;

fn percents<'s>(scanner: &mut Scanner<'s, Code<'s>>) -> Result<(), Mute> {
    if scanner.slice() == "%" {
        Ok(())
    } else {
        Err(Mute)
    }
}

::lexgen::lexer! {
    /// Modes, keywords in either case, and an error type of its own.
    #[derive(::core::fmt::Debug)]
    #[lexer(modes = Mode, error = Fault, skip " ")]
    #[allow(missing_docs)]
    pub enum Template {
        #[token("select", ignore(case))]
        Select,
        Word = regex "[a-zA-Z]+",
        #[token("{", mode(Main, Inside), push = Inside)]
        Open,
        #[token("}", mode(Main, Inside, Raw), pop)]
        Close,
        #[token("!", mode = Inside, switch = Raw)]
        Bang,
        #[regex("[^}]+", mode = Raw)]
        Text,
        #[regex("[0-9]+", |_| Err::<(), _>(Fault(0..0)), mode = Inside)]
        Refused,
    }
}

/// The span of an error.
#[derive(::core::fmt::Debug)]
pub struct Fault(pub Span);

impl ::core::convert::From<::lexgen::Error> for Fault {
    fn from(error: ::lexgen::Error) -> Self {
        Self(error.span())
    }
}

/// Bytes, and a class too scattered for a vector test.
#[derive(Lexer, ::core::fmt::Debug)]
#[lexer(utf8 = false)]
#[allow(missing_docs)]
pub enum Binary<'s> {
    #[token(b"\xFF\x00")]
    Magic,
    #[regex(b"[\x01\x03\x05\x07\x09\x0B\x0D\x0F\x11\x13\x15\x17\x19\x1B]+")]
    Odd(&'s [u8]),
    #[regex("(?<head>a|ab)(?<tail>bc|c)")]
    Split { head: &'s [u8], tail: &'s str },
}

/// Bytes, with a word boundary that has to decode them; and the runtime under another name.
#[derive(Lexer, ::core::fmt::Debug)]
#[lexer(utf8 = false, crate = runtime)]
#[allow(missing_docs)]
pub enum Bounded {
    #[regex(r"a\b")]
    Last,
    #[regex("[aé ]")]
    Other,
}

::lexgen::lexer! {
    /// Plain tokens, which `Tokens` lexes with its batch kernel and can edit.
    #[derive(::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[lexer(display, skip r"[ \t\r\n]+", skip r"//[^\r\n]*")]
    #[allow(missing_docs)]
    pub enum Plain {
        #[lexer(group = keyword)] { If = "if", Else = "else", Return = "return" }
        Name = regex "[a-zA-Z_][a-zA-Z0-9_]*",
        Number = regex "[0-9]+",
        Str = regex r#""([^"\\\r\n]|\\.)*""#,
        Open = "(", Close = ")", Semi = ";", Assign = "=", Equal = "==", Plus = "+", Slash = "/",
    }
}

::lexgen::lexer! {
    /// Decoded fields, delimited text, reject rules, and a callback with a window of its own.
    #[derive(::core::fmt::Debug)]
    #[lexer(skip " ", skip("<!--", until = "-->", name = "comment"))]
    #[lexer(reject("[0-9]+[g-w]", "a number runs into a name"))]
    #[allow(missing_docs)]
    pub enum Literal<'s> {
        Str(#[lexer(escapes = Escapes::JSON)] Cow<'s, str>) = regex r#""(?<text>([^"\\]|\\.)*)""#,
        Int(#[lexer(with = ::lexgen::decode::number)] u16) = regex "[0-9][0-9a-fx_]*",
        Size(u8, u8) = regex r"(?<width>[0-9]+)\*(?<height>[0-9]+)",
        #[regex(r"\[(?<level>=*)\[", until = "]{level}]")] Long { body: &'s str },
        #[regex("<<(?<tag>[A-Z]+)(?<rest>[A-Z]?;)", until = ";{tag}")] Here { rest: &'s str },
        #[token("/*", until = "*/", nested = "/*")] Comment,
        #[token("!", |scanner| scanner.remainder().starts_with(' '), window = 1)] Bang,
    }
}

::lexgen::lexer! {
    /// A fallback, inheritance, every change of mode, and matches of no text.
    #[derive(::core::fmt::Debug)]
    #[lexer(mode Nested: Tag, skip(" ", mode(*, !Main)))]
    #[lexer(reject("", "unclosed tag", mode = Tag, followed_by = "\n", pop))]
    #[allow(missing_docs)]
    pub enum Page {
        #[lexer(fallback)] Text,
        #[token("{{", push = Tag)] #[token("{%", switch = Last, push = Tag)] Open,
        #[token("}}", mode(Main, Tag), pop = or_stay)] Close,
        #[lexer(mode = Tag)] { Name = regex "[a-z]+", #[token("(", push = Nested)] LParen }
        #[token(")", mode = Nested, pop)] RParen,
        #[regex("(?m)^$", mode = Last, switch = Main)] #[regex(r"\n", mode = Last)] Blank,
        #[regex(r"\z", mode(Main, Last))] End,
    }
}

::lexgen::lexer! {
    /// Layout, trivia, and rules that depend on the previous token.
    #[derive(::core::fmt::Debug)]
    #[lexer(skip " +")]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank = Blank, open = Open, close = Close))]
    #[allow(missing_docs)]
    pub enum Blocks {
        #[lexer(group = operand)] { Name = regex "[a-z]+", Close = ")" }
        Open = "(",
        #[token("-", after = operand)] Minus,
        #[token("-", not_after = operand)] Negate,
        #[token("@", |_| Blocks::Name)] At,
        #[lexer(trivia)] Comment = "#",
        Newline = "\n",
        Indent, Dedent, Blank,
    }
}
