//! Drives the hand-written lexers of rustc, oxc and ruff.

use std::ops::Range;

use bench_common::consume::mix;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind as RustKind, tokenize};
use ruff_python_ast::token::TokenKind as PythonKind;
use ruff_python_parser::Mode;

/// Hashes the span of each of rustc's tokens but white space and comments, and whether it is a name.
#[inline(never)]
pub fn rustc(text: &str) -> u64 {
    let (mut sum, mut end) = (0, 0);
    for token in tokenize(text, FrontmatterAllowed::No) {
        let span = end..end + token.len as usize;
        end = span.end;
        match token.kind {
            RustKind::Whitespace | RustKind::LineComment { .. } | RustKind::BlockComment { .. } => {
            }
            kind => sum = mix(sum, u64::from(kind == RustKind::Ident), span),
        }
    }
    sum
}

/// Gives `each` the kind and span of each of oxc's tokens. Returns how many errors there were.
#[inline(always)]
fn oxc_tokens(text: &str, mut each: impl FnMut(Kind, Range<usize>)) -> usize {
    let arena = Allocator::default();
    let mut lexer = Lexer::new_for_benchmarks(&arena, text, SourceType::mjs(), NoTokensLexerConfig);
    let mut token = lexer.first_token();
    while token.kind() != Kind::Eof {
        each(token.kind(), token.start() as usize..token.end() as usize);
        token = lexer.next_token_for_benchmarks();
    }
    lexer.errors().len()
}

/// Hashes the kind and span of each of oxc's tokens.
#[inline(never)]
pub fn oxc(text: &str) -> u64 {
    let mut sum = 0;
    oxc_tokens(text, |kind, span| sum = mix(sum, kind as u64, span));
    sum
}

/// Where oxc's tokens start, unless it finds an error.
pub fn oxc_starts(text: &str) -> Option<Vec<usize>> {
    let mut starts = Vec::new();
    (oxc_tokens(text, |_, span| starts.push(span.start)) == 0).then_some(starts)
}

#[inline(always)]
fn ruff_tokens(text: &str, mut each: impl FnMut(PythonKind)) {
    let mut lexer = ruff_python_parser::lexer::lex(text, Mode::Module);
    loop {
        match lexer.next_token() {
            PythonKind::EndOfFile => break,
            kind => each(kind),
        }
    }
}

/// Hashes the kind of each of ruff's tokens. Its lexer does not show their spans.
#[inline(never)]
pub fn ruff(text: &str) -> u64 {
    let mut sum = 0;
    ruff_tokens(text, |kind| sum = mix(sum, kind as u64, 0..0));
    sum
}

/// How many logical lines, indents and dedents ruff finds.
pub fn ruff_layout(text: &str) -> [usize; 3] {
    [PythonKind::Newline, PythonKind::Indent, PythonKind::Dedent].map(|wanted| {
        let mut count = 0;
        ruff_tokens(text, |kind| count += usize::from(kind == wanted));
        count
    })
}
