//! Prints the tokens that rustc_lexer finds, in the format that `scripts/check-languages` describes.

use std::io::{self, BufWriter, Write};

use ra_ap_rustc_lexer::{
    DocStyle, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize,
};

fn main() -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    for path in io::stdin().lines() {
        let is_valid = match String::from_utf8(std::fs::read(path?)?) {
            Ok(text) => print_tokens(&text, &mut out)?,
            Err(_) => false,
        };
        writeln!(out, "{}", if is_valid { "accepted" } else { "refused" })?;
    }
    out.flush()
}

/// Returns whether every token is valid.
fn print_tokens(text: &str, out: &mut impl Write) -> io::Result<bool> {
    // rustc removes a byte order mark and a shebang before it calls its lexer.
    let mut end = if text.starts_with('\u{FEFF}') { 3 } else { 0 };
    if let Some(length) = strip_shebang(&text[end..]) {
        writeln!(out, "{end} {} Shebang", end + length)?;
        end += length;
    }
    for token in tokenize(&text[end..], FrontmatterAllowed::No) {
        let start = end;
        end += token.len as usize;
        match (token.kind, class(token.kind)) {
            (TokenKind::Whitespace, _) => {}
            (_, None) => return Ok(false),
            (TokenKind::Literal { suffix_start, .. }, Some(class))
                if class.starts_with("Raw") && suffix_start < token.len =>
            {
                let middle = start + suffix_start as usize;
                writeln!(out, "{start} {middle} {class}\n{middle} {end} RawSuffix")?;
            }
            (_, Some(class)) => writeln!(out, "{start} {end} {class}")?,
        }
    }
    Ok(true)
}

/// The name of the example's variant for `kind`, or `None` for an invalid token.
fn class(kind: TokenKind) -> Option<&'static str> {
    Some(match kind {
        TokenKind::LineComment { doc_style } => match doc_style {
            None => "LineComment",
            Some(DocStyle::Outer) => "OuterLineDoc",
            Some(DocStyle::Inner) => "InnerLineDoc",
        },
        TokenKind::BlockComment {
            doc_style,
            terminated,
        } => match terminated.then_some(doc_style)? {
            None => "BlockComment",
            Some(DocStyle::Outer) => "OuterBlockDoc",
            Some(DocStyle::Inner) => "InnerBlockDoc",
        },
        // An unknown prefix is an identifier right before a quote or a `#`, as edition 2018 allows.
        TokenKind::Ident | TokenKind::UnknownPrefix => "Ident",
        TokenKind::RawIdent => "RawIdent",
        TokenKind::Lifetime {
            starts_with_number: false,
        }
        | TokenKind::RawLifetime => "Lifetime",
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int {
                empty_int: false, ..
            } => "Int",
            LiteralKind::Float {
                empty_exponent: false,
                ..
            } => "Float",
            LiteralKind::Char { terminated: true } => "Char",
            LiteralKind::Byte { terminated: true } => "Byte",
            LiteralKind::Str { terminated: true } => "Str",
            LiteralKind::ByteStr { terminated: true } => "ByteStr",
            LiteralKind::CStr { terminated: true } => "CStr",
            LiteralKind::RawStr { n_hashes: Some(_) } => "RawStr",
            LiteralKind::RawByteStr { n_hashes: Some(_) } => "RawByteStr",
            LiteralKind::RawCStr { n_hashes: Some(_) } => "RawCStr",
            _ => return None,
        },
        TokenKind::Unknown
        | TokenKind::InvalidIdent
        | TokenKind::Lifetime { .. }
        | TokenKind::UnknownPrefixLifetime
        | TokenKind::GuardedStrPrefix => return None,
        _ => "Punct",
    })
}
