//! Translates each example's tokens into the terms of its reference tokenizer.
//!
//! Each difference that `docs/languages.md` lists is removed here and counted. Any other remains.

#[path = "../../../../examples/languages/go.rs"]
mod go;
#[path = "../../../../examples/languages/javascript.rs"]
mod javascript;
#[path = "../../../../examples/languages/lua.rs"]
mod lua;
#[path = "../../../../examples/languages/python.rs"]
mod python;
#[path = "../../../../examples/languages/rust.rs"]
mod rust;

use std::fmt::Debug;

use lexgen::{Error, Lex, Scanner, Span};

use crate::{Differences, Lexeme};

/// The example's tokens and the reference's, ready to compare, or `None` if the example needs UTF-8
/// and the source is not.
type Aligned = Option<[Vec<Lexeme>; 2]>;

/// A variant's name or an error's message, and its span.
pub type Item = (Result<String, String>, Span);

pub struct Language {
    /// The stem of the example's file.
    pub name: &'static str,
    pub align: fn(source: &[u8], reference: Vec<Lexeme>, &mut Differences) -> Aligned,
    pub items: fn(&str) -> Vec<Item>,
}

#[rustfmt::skip]
pub const LANGUAGES: [Language; 5] = [
    Language { name: "go", align: align_go, items: |text| items(go::Token::lexer(text)) },
    Language { name: "javascript", align: align_javascript, items: |text| items(javascript::Token::lexer(text)) },
    Language { name: "lua", align: align_lua, items: |text| items(lua::Token::lexer(text.as_bytes())) },
    Language { name: "python", align: align_python, items: |text| items(python::Token::lexer(text)) },
    Language { name: "rust", align: align_rust, items: |text| items(rust::Token::lexer(text)) },
];

fn items<'s, T: Lex<'s, Error = Error> + Debug>(scanner: Scanner<'s, T>) -> Vec<Item> {
    let variant = |token: T| {
        format!("{token:?}")
            .chars()
            .take_while(char::is_ascii_alphanumeric)
            .collect()
    };
    scanner
        .spanned()
        .map(|(item, span)| (item.map(variant).map_err(|error| error.to_string()), span))
        .collect()
}

fn lexemes<'s, T: Lex<'s, Error = Error>, C: Into<String>>(
    scanner: Scanner<'s, T>,
    mut class: impl FnMut(T) -> C,
) -> Vec<Lexeme> {
    let lexeme = |(item, span): (Result<T, Error>, Span)| match item {
        Ok(token) => Lexeme {
            span,
            class: class(token).into(),
        },
        Err(error) => Lexeme {
            span,
            class: format!("error: {error}"),
        },
    };
    scanner.spanned().map(lexeme).collect()
}

fn align_python(source: &[u8], mut theirs: Vec<Lexeme>, known: &mut Differences) -> Aligned {
    use python::Token::*;
    let ours = lexemes(
        python::Token::lexer(str::from_utf8(source).ok()?),
        |token| match token {
            Newline => "NEWLINE",
            Nl => "NL",
            Indent => "INDENT",
            Dedent => "DEDENT",
            End => "ENDMARKER",
            Comment => "COMMENT",
            Name => "NAME",
            String => "STRING",
            FStringStart => "FSTRING_START",
            FStringEnd => "FSTRING_END",
            FStringText | FormatSpec => "FSTRING_MIDDLE",
            FStringEscape => {
                known.count("an escape in an f-string is a token");
                "FSTRING_MIDDLE"
            }
            _ if token.is_number() => "NUMBER",
            _ if token.is_keyword() => "KEYWORD",
            _ => "OP",
        },
    );
    theirs.retain_mut(|lexeme| {
        match &*lexeme.class {
            "INDENT" => {
                known.count("`Indent` has an empty span");
                lexeme.span.start = lexeme.span.end;
                return true;
            }
            "FSTRING_MIDDLE" if lexeme.span.is_empty() => known.count("no empty f-string part"),
            "NL" if lexeme.span.is_empty() => known.count("no empty `Nl` at the end of the input"),
            _ => return true,
        }
        false
    });
    Some([ours, theirs].map(|lexemes| join_f_string_text(lexemes, source)))
}

/// Joins adjacent pieces of f-string text. `tokenize` leaves the second half of a doubled brace
/// out of every span, so a piece is extended over it.
fn join_f_string_text(mut lexemes: Vec<Lexeme>, source: &[u8]) -> Vec<Lexeme> {
    lexemes.dedup_by(|next, last| {
        if last.class != "FSTRING_MIDDLE" {
            return false;
        }
        if next.span.start == last.span.end + 1 && b"{}".contains(&source[last.span.end]) {
            last.span.end += 1;
        }
        let is_joined = next.class == last.class && next.span.start == last.span.end;
        if is_joined {
            last.span.end = next.span.end;
        }
        is_joined
    });
    lexemes
}

fn align_go(source: &[u8], mut theirs: Vec<Lexeme>, known: &mut Differences) -> Aligned {
    use go::Token::*;
    let ours = lexemes(
        go::Token::lexer(str::from_utf8(source).ok()?),
        |token| match token {
            Semi => ";",
            Comment => "COMMENT",
            Ident => "IDENT",
            Int => "INT",
            Float => "FLOAT",
            Imaginary => "IMAG",
            Rune => "CHAR",
            String => "STRING",
            _ if token.is_keyword() => "KEYWORD",
            _ => "OP",
        },
    );
    theirs.dedup_by(|next, last| {
        let is_inside = next.class == ";" && next.span.start < last.span.end;
        if is_inside {
            known.count("a comment that ends a statement is the `Semi`");
            last.class = ";".to_owned();
        }
        is_inside
    });
    for Lexeme { span, class } in &mut theirs {
        if class == ";" && source[..span.end].ends_with(b"\r\n") && span.len() == 1 {
            known.count("a `Semi` covers both bytes of a CRLF");
            span.start -= 1;
        }
    }
    Some([ours, theirs])
}

fn align_javascript(source: &[u8], mut theirs: Vec<Lexeme>, known: &mut Differences) -> Aligned {
    use javascript::Token::*;
    // A misread `/` can derail what follows. It is overwritten, so that the rest is still compared.
    let mut source = source.to_vec();
    let mut previous = 0..0;
    for Lexeme { span, class } in theirs.iter_mut().filter(|lexeme| lexeme.class != "comment") {
        let previous = std::mem::replace(&mut previous, span.clone());
        match (source.get(previous)?, &**class, source.get(span.clone())?) {
            (b")", "regex", _) => {
                known.count("a regex after `)` is read as a division");
                source[span.clone()].fill(b'_');
                [source[span.start], source[span.end - 1]] = [b'"'; 2];
                *class = "string".to_owned();
            }
            (b"}", "operator", [b'/', ..]) => {
                known.count("a division after `}` can be read as a regex");
                source[span.start] = b'%';
            }
            _ => {}
        }
    }
    let ours = lexemes(
        javascript::Token::lexer(str::from_utf8(&source).ok()?),
        |token| match token {
            Comment => "comment",
            Name => "name",
            PrivateName => "private",
            Number => "number",
            BigInt => "bigint",
            String => "string",
            Regex => "regex",
            Template | TemplateHead | TemplateMiddle | TemplateTail => "template",
            _ if token.is_keyword() => "keyword",
            _ => "operator",
        },
    );
    Some([ours, theirs])
}

fn align_lua(source: &[u8], theirs: Vec<Lexeme>, known: &mut Differences) -> Aligned {
    use lua::Token;
    let string = |bytes: &[u8]| {
        bytes.iter().fold("string ".to_owned(), |all, byte| {
            all + &format!("{byte:02x}")
        })
    };
    let mut ours = lexemes(Token::lexer(source), |token| match token {
        Token::Name(_) => "name".to_owned(),
        Token::Integer(value) => format!("integer {value}"),
        Token::HexInteger(bits) => format!("integer {}", bits.cast_signed()),
        Token::Float(value) | Token::HexFloat(value) => format!("float {:x}", value.to_bits()),
        Token::String(bytes) => string(&bytes),
        Token::LongString { body } if body.contains(&b'\r') => {
            known.count("a long string keeps its line ends as written");
            string(&with_line_feeds(body))
        }
        Token::LongString { body } => string(body),
        _ if token.is_keyword() => "keyword".to_owned(),
        _ => "operator".to_owned(),
    });
    // llex.c keeps only the end of a token.
    ours.iter_mut()
        .for_each(|lexeme| lexeme.span.start = lexeme.span.end);
    Some([ours, theirs])
}

/// `text` with each of Lua's four line ends replaced by LF.
fn with_line_feeds(mut text: &[u8]) -> Vec<u8> {
    let mut result = Vec::new();
    loop {
        let (byte, rest) = match text {
            [] => return result,
            [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r', rest @ ..] => {
                (b'\n', rest)
            }
            [byte, rest @ ..] => (*byte, rest),
        };
        result.push(byte);
        text = rest;
    }
}

fn align_rust(source: &[u8], mut theirs: Vec<Lexeme>, known: &mut Differences) -> Aligned {
    use rust::Token::*;
    let whole = lexemes(
        rust::Token::lexer(str::from_utf8(source).ok()?),
        |token| match token {
            _ if token.is_keyword() => "Ident".to_owned(),
            _ if token.is_trivia() || token.is_literal() => format!("{token:?}"),
            Ident | RawIdent | Lifetime => format!("{token:?}"),
            _ => "Punct".to_owned(),
        },
    );
    let mut ours = Vec::new();
    for lexeme in whole {
        if lexeme.class == "Punct" && lexeme.span.len() > 1 {
            known.count("an operator of several characters is one token");
            ours.extend(lexeme.span.map(|at| Lexeme {
                span: at..at + 1,
                class: "Punct".to_owned(),
            }));
        } else {
            ours.push(lexeme);
        }
    }
    for Lexeme { span, class } in &mut theirs {
        if class == "RawSuffix" {
            known.count("the suffix of a raw string is an identifier");
            *class = "Ident".to_owned();
        } else if source[span.end - 1] == b'\r' {
            known.count("a line comment ends before the CR of a CRLF");
            span.end -= 1;
        }
    }
    Some([ours, theirs])
}
