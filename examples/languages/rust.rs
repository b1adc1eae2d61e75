//! Rust's tokens, comments included.
//!
//! Block comments nest, which the modes `Comment` and `Nested` follow. Look-ahead tells the float
//! `1.` from `1..2` and `1.foo()`. Only raw strings need a callback, to count their hashes.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern ident = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern suffix = "(?&ident)?")]
#[lexer(subpattern decimal = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&decimal)")]
#[lexer(subpattern char = r"'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
#[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*""#)]
#[lexer(skip r"\p{Pattern_White_Space}+")]
// Inside a block comment all is dropped but the `*/` that ends the outermost one.
#[lexer(skip(r"[^*/]+|[*/]", mode(Comment, Nested)))]
#[lexer(skip(r"/\*", mode(Comment, Nested), push = Nested))]
#[lexer(skip(r"\*/", mode = Nested, pop))]
#[rustfmt::skip]
pub enum Token {
    // A first line that starts with `#!`, unless a `[` comes next and makes it an attribute. Unlike
    // rustc, this does not look for the `[` behind comments: they nest, and look-ahead is regular.
    #[regex(r"\A#![ \t]*[^\[\s][^\r\n]*")]
    #[regex(r"\A#!", not_followed_by = r"\s*\[")]
    Shebang,

    #[regex(r"///([^/\r\n][^\r\n]*)?")] OuterLineDoc,
    #[regex(r"//![^\r\n]*")] InnerLineDoc,
    #[regex(r"//[^\r\n]*")] LineComment,
    #[token("/**", not_followed_by = "[*/]", push = Comment)] OuterBlockDocStart,
    #[token("/*!", push = Comment)] InnerBlockDocStart,
    #[token("/*", push = Comment)] BlockCommentStart,
    #[token("*/", mode = Comment, pop)] BlockCommentEnd,

    #[regex("(?&ident)")] Ident,
    #[regex("r#(?&ident)")] RawIdent,
    #[regex("'(r#)?(?&ident)")] Lifetime,

    // Floats stand first, since `1e3` is also an integer with the suffix `e3`.
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&suffix)")]
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex("((?&decimal)|0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+)(?&suffix)")] Int,
    #[regex("(?&char)(?&suffix)")] Char,
    #[regex("b(?&char)(?&suffix)")] Byte,
    #[regex("(?&string)(?&suffix)")] Str,
    #[regex("b(?&string)(?&suffix)")] ByteStr,
    #[regex("c(?&string)(?&suffix)")] CStr,
    #[regex(r#"r#*""#, raw_string)] RawStr,
    #[regex(r#"br#*""#, raw_string)] RawByteStr,
    #[regex(r#"cr#*""#, raw_string)] RawCStr,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("_")] Underscore,
    #[regex("abstract|become|box|do|final|gen|macro|override|priv", priority = 1)]
    #[regex("try|typeof|unsized|virtual|yield", priority = 1)]
    Reserved,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Not,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,
    #[token("&=")] AndEq,
    #[token("|=")] OrEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("!=")] Ne,
    #[token(">")] Gt,
    #[token("<")] Lt,
    #[token(">=")] Ge,
    #[token("<=")] Le,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] DotDotDot,
    #[token("..=")] DotDotEq,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] PathSep,
    #[token("->")] RArrow,
    #[token("=>")] FatArrow,
    #[token("<-")] LArrow,
    #[token("#")] Pound,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
}

/// Takes the rest of a raw string: up to a quote with as many hashes as the opening one, and a
/// suffix. One that never closes is an error that reaches to the end of the input.
fn raw_string(scanner: &mut Scanner<'_, Token>) -> bool {
    let closer = format!("\"{}", scanner.slice().trim_matches(|c| c != '#'));
    let rest = scanner.remainder();
    let Some((_, mut after)) = rest.split_once(&closer) else {
        scanner.bump(rest.len());
        return false;
    };
    if after.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        after = after.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    }
    scanner.bump(rest.len() - after.len());
    true
}
