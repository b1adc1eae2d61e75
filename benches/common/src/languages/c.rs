//! C, and variants of it. Each variant adds one feature that real grammars have.

use super::{BLOCK_COMMENT, LINE_COMMENT};
use crate::grammar::{Grammar, Pattern, Payload, Role};

const SPACE: &str = r"(?:[ \t\r\n\f]|\\\n)+";
const KEYWORDS: &str = "auto break case char const continue default do double else enum extern
    float for goto if inline int long register restrict return short signed sizeof static struct
    switch typedef union unsigned void volatile while";

/// C before preprocessing.
pub fn c() -> Grammar {
    Grammar::new("c", &[SPACE, BLOCK_COMMENT, LINE_COMMENT])
        .keywords(KEYWORDS, Pattern::Literal)
        .regex("Ident", Role::Name, "[A-Za-z_][A-Za-z0-9_]*")
        .regex("Int", Role::Number, "(?:0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")
        .regex(
            "Float",
            Role::Number,
            r"(?:(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?",
        )
        .regex("Char", Role::Quoted, r"'(?:[^'\\\n]|\\[^\n])+'")
        .regex("Str", Role::Quoted, r#""(?:[^"\\\n]|\\[^\n]|\\\n)*""#)
        .punctuation(
            "[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... =
             *= /= %= += -= <<= >>= &= ^= |= , # ##",
        )
}

pub(super) fn variants() -> [Grammar; 7] {
    [
        with_payloads("c_fields", Payload::Text, Payload::Text),
        with_payloads(
            "c_callbacks",
            Payload::Callback("symbol"),
            Payload::Callback("leading_digits"),
        ),
        line_ends(),
        trivia(),
        prefixed_strings(),
        one_operator(),
        one_keyword(),
    ]
}

fn named(name: &'static str) -> Grammar {
    Grammar { name, ..c() }
}

fn with_payloads(name: &'static str, identifiers: Payload, numbers: Payload) -> Grammar {
    let mut grammar = named(name);
    for rule in &mut grammar.rules {
        match rule.role {
            Role::Name => rule.payload = identifiers,
            Role::Number => rule.payload = numbers,
            _ => {}
        }
    }
    grammar
}

fn line_ends() -> Grammar {
    let mut grammar = named("c_line_ends");
    grammar.skips = vec![r"(?:[ \t\f]|\\\n)+", BLOCK_COMMENT, LINE_COMMENT];
    grammar.regex("LineEnd", Role::Separator, r"\r?\n")
}

fn trivia() -> Grammar {
    let mut grammar = named("c_trivia");
    grammar.skips.clear();
    grammar
        .regex("Space", Role::Trivia, SPACE)
        .regex("BlockComment", Role::Trivia, BLOCK_COMMENT)
        .regex("LineComment", Role::Trivia, LINE_COMMENT)
}

fn prefixed_strings() -> Grammar {
    let mut grammar = named("c_prefixed_strings");
    for rule in &mut grammar.rules {
        if let (Role::Quoted, Pattern::Regex(regex)) = (rule.role, &mut rule.pattern) {
            regex.insert_str(0, "(?:u8|[uUL])?");
        }
    }
    grammar
}

fn one_operator() -> Grammar {
    let mut grammar = named("c_one_operator");
    grammar.rules.retain(|rule| rule.role != Role::Operator);
    grammar.regex(
        "Operator",
        Role::Operator,
        r"(?:[-+*/%&|^!=<>]|<<|>>)=?|->|\+\+|--|&&|\|\||\.\.\.|##|[.~?:#]",
    )
}

fn one_keyword() -> Grammar {
    let mut grammar = named("c_one_keyword");
    grammar.rules.retain(|rule| rule.role != Role::Keyword);
    let words: Vec<_> = KEYWORDS.split_whitespace().collect();
    grammar = grammar.regex("Keyword", Role::Keyword, &words.join("|"));
    // Between regexes the first wins, so the keywords must come before the identifier.
    grammar.rules.rotate_right(1);
    grammar
}
