//! Checks the `rust_lang` example's lexer against rustc's on the Rust corpus: literals, comments,
//! identifiers and lifetimes must have the same spans.

#[path = "../../../examples/languages/rust.rs"]
mod rust;

use std::ops::Range;

use anyhow::{Context, Result, bail};
use bench_harness::corpus::Corpus;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, strip_shebang, tokenize};

use crate::rust::Token;

/// The tokens that are compared. rustc's lexer leaves operators in pieces, so they are not.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Literal,
    Comment,
    Identifier,
    Lifetime,
}

type Spans = Vec<(Class, Range<usize>)>;

/// Forms that the corpus has seldom or never.
const RARE_FORMS: [&str; 7] = [
    "#!/usr/bin/env run 'x\nfn main() {}",
    "#![no_std] #!\n[a]",
    "/* a /* b */ c */ /**/ /***/ /** d */ /*! e */ /*/ */ //// f\n/// g\n//! h",
    "1..2 1.foo() 1._x 1. 1.0.1 1e3 1e-3f32 1.5E+_7 0x1e+3 0b1_u8 0o7 1f64 2.",
    r"'a 'r#b 'static 'c' '\'' '\u{1_F600}' b'\xff' 'é'x",
    r###"r"\" r#"a"b"# br##"a"#b"## cr"c"x c"\"" b"" "a"suffix r#type"###,
    "größe _ _x 変数",
];

fn main() -> Result<()> {
    let files = Corpus::Rust.files()?;
    let mut count = 0;
    for (path, text) in &files {
        count += compare(text).with_context(|| format!("in {}", path.display()))?;
    }
    for text in RARE_FORMS {
        compare(text).with_context(|| format!("in {text:?}"))?;
    }
    println!(
        "{count} spans in {} files are the same as rustc's",
        files.len()
    );
    Ok(())
}

/// How many spans there are, if they are all the same.
fn compare(text: &str) -> Result<usize> {
    let (ours, theirs) = (ours(text)?, rustc(text));
    if let Some(at) = (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        let show = |spans: &Spans| match spans.get(at) {
            Some((class, span)) => format!("{class:?} {:?} at {span:?}", &text[span.clone()]),
            None => "nothing more".to_owned(),
        };
        bail!(
            "lexgen gives {}, rustc gives {}",
            show(&ours),
            show(&theirs)
        );
    }
    Ok(ours.len())
}

fn ours(text: &str) -> Result<Spans> {
    let mut spans = Spans::new();
    let mut comment_start = 0;
    for (token, mut span) in Token::lexer(text).spanned() {
        let class = match token.with_context(|| format!("at {span:?}"))? {
            Token::BlockCommentStart | Token::OuterBlockDocStart | Token::InnerBlockDocStart => {
                comment_start = span.start;
                continue;
            }
            Token::BlockCommentEnd => {
                span.start = comment_start;
                Class::Comment
            }
            Token::Shebang | Token::LineComment | Token::OuterLineDoc | Token::InnerLineDoc => {
                Class::Comment
            }
            Token::Int
            | Token::Float
            | Token::Char
            | Token::Byte
            | Token::Str
            | Token::ByteStr
            | Token::CStr
            | Token::RawStr
            | Token::RawByteStr
            | Token::RawCStr => Class::Literal,
            Token::Lifetime => Class::Lifetime,
            Token::Ident | Token::RawIdent | Token::Underscore => Class::Identifier,
            // To rustc's lexer a keyword is an identifier.
            _ if text.as_bytes()[span.start].is_ascii_alphabetic() => Class::Identifier,
            _ => continue,
        };
        spans.push((class, span));
    }
    Ok(spans)
}

fn rustc(text: &str) -> Spans {
    let shebang = strip_shebang(text);
    let mut spans = Spans::from_iter(shebang.map(|end| (Class::Comment, 0..end)));
    let mut end = shebang.unwrap_or(0);
    for token in tokenize(&text[end..], FrontmatterAllowed::No) {
        let start = end;
        end += token.len as usize;
        let class = match token.kind {
            TokenKind::Literal { .. } => Class::Literal,
            TokenKind::LineComment { .. } | TokenKind::BlockComment { .. } => Class::Comment,
            // An unknown prefix is an identifier right before a quote or a `#`.
            TokenKind::Ident | TokenKind::RawIdent | TokenKind::UnknownPrefix => Class::Identifier,
            TokenKind::Lifetime { .. } | TokenKind::RawLifetime => Class::Lifetime,
            _ => continue,
        };
        spans.push((class, start..end));
    }
    spans
}
