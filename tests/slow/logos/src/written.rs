//! Grammars with what the random ones lack: callbacks, extras, errors, Unicode classes and bytes.

use crate::Case;

pub const CASES: &[Case] = &[
    case!(language, text, "language"),
    case!(callbacks, text, "callbacks"),
    case!(binary, bytes, "binary"),
];

pub const PIECES: &[&str] = &[
    "if", "in", "int", "SELECT", "ſelect", "x", "_", "é", "λ", "你", "🦀", "0", "7", "300", "0x",
    "f", ".", "..", "e", "-", ">", "=", "<", "\"", "\\", "'", "/", "*", "/*", "*/", "//", "#", "!",
    "?", "@", "(", ")", " ", "\t", "\n", "\r\n", "\u{A0}",
];

twice! {
    language {}
    #[logos(skip r"\s+")]
    #[logos(skip(r"//.*", allow_greedy = true))]
    #[logos(subpattern digits = "[0-9][0-9_]*", subpattern letter = r"\p{XID_Start}")]
    pub enum Token<'a> {
        #[token("if")] If,
        #[token("in")] In,
        #[token("int")] Int,
        #[token("select", ignore(case))] Select,
        #[regex(r"((?&letter)|_)\p{XID_Continue}*")] Name(&'a str),
        #[regex("(?&digits)")] #[regex("0x[0-9a-f]+")] Integer(&'a str),
        #[regex(r"(?&digits)\.(?&digits)(e-?(?&digits))?")] Real,
        #[regex(r#""([^"\\\n]|\\.)*""#)] Str,
        #[regex(r"'[^']'")] Char,
        #[regex(r"'[(?&letter)_]+")] Label,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex(r"#.*?!")] Lazy,
        #[token(".")] Dot,
        #[token("...")] Ellipsis,
        #[token("->")] Arrow,
        #[regex("[-<>=*/]=?")] Operator,
        #[token("<<=")] ShiftAssign,
    }
}

twice! {
    callbacks {
        #[derive(Clone, Debug, Default, PartialEq)]
        pub enum Fault {
            #[default]
            Never,
            At(usize),
            Number(String),
        }

        impl From<std::num::ParseIntError> for Fault {
            fn from(error: std::num::ParseIntError) -> Self {
                Self::Number(error.to_string())
            }
        }

        fn group<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
            lex.bump(lex.remainder().find(')')? + 1);
            Some(lex.slice())
        }

        fn odd<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<usize, Fault> {
            match lex.slice().len() {
                1 => FilterResult::Skip,
                2 => FilterResult::Error(Fault::Never),
                length => FilterResult::Emit(length),
            }
        }

        fn tab<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<Skip, Fault> {
            (lex.extras != 1).then_some(Skip).ok_or(Fault::Never)
        }
    }
    #[logos(extras = usize)]
    #[logos(error(Fault, callback = |lex| Fault::At(lex.span().end)))]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip("\t", tab))]
    pub enum Token<'s> {
        #[token(" ", skip)] Space,
        #[regex("[0-9]+", |lex| lex.slice().parse())] Byte(u8),
        #[regex("[a-z]+", |lex| lex.slice().len() < 4)] Short,
        #[token("(", group)] Group(&'s str),
        #[regex(r"\.+", odd)] Dots(usize),
        #[token("?", |lex| if lex.extras > 0 { Filter::Emit(()) } else { Filter::Skip })] Late,
        #[token("!", |_| Token::Byte(0))] Replaced,
        #[token("@", |lex| { lex.next(); })] Nested,
    }
}

twice! {
    binary {}
    #[logos(utf8 = false)]
    pub enum Token<'s> {
        #[token(b"\xC3\xA9")] Acute,
        #[regex(b"[\xE0-\xFF][\x80-\xBF]")] Cut(&'s [u8]),
        #[regex(r"\p{Greek}+")] Greek,
        #[regex(b"\"[^\"]*\"")] Str,
        #[regex(br"\w+", ignore(case))] Word,
        #[regex(r"(?-u)\\.")] Escape,
    }
}
