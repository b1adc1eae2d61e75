//! Prints a grammar as Rust, for either derive.

use crate::grammar::{Grammar, Pattern, Payload, Role, Rule};
use crate::languages;

/// The derive to print for.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// `#[derive(lexgen::Lexer)]`.
    Lexgen,
    /// `#[derive(logos::Logos)]`.
    Logos,
}

impl Dialect {
    /// The keys that make logos break ties as lexgen does, and accept rules like `//[^\n]*`.
    fn regex_keys(self, place: usize) -> String {
        match self {
            Self::Lexgen => String::new(),
            Self::Logos => format!(
                ", priority = {}, allow_greedy = true",
                LITERAL_PRIORITY - 1 - place
            ),
        }
    }

    fn literal_keys(self) -> String {
        match self {
            Self::Lexgen => String::new(),
            Self::Logos => format!(", priority = {LITERAL_PRIORITY}"),
        }
    }
}

/// A priority above the rule count of every grammar.
const LITERAL_PRIORITY: usize = 10_000;

/// A module for each grammar, with its consumers, and `LEXERS`, the list of them.
pub fn library(dialect: Dialect) -> String {
    let mut modules = String::new();
    let mut list = String::new();
    // logos takes a minute to expand the SQL grammar, and Clippy has nothing to find in the result.
    let is_wanted = |grammar: &Grammar| !cfg!(clippy) || grammar.name != "sql";
    for grammar in languages::all()
        .into_iter()
        .filter(|it| matches!(dialect, Dialect::Lexgen) || is_wanted(it))
    {
        let name = grammar.name;
        let items = [
            token_enum(&grammar, dialect),
            code(&grammar),
            route(&grammar),
        ]
        .concat();
        modules += &format!("mod {name} {{\n{items}bench_common::consumers!({name:?});\n}}\n");
        list += &format!("{name}::LEXER, ");
    }
    format!("{modules}const LEXERS: &[bench_common::consume::Lexer] = &[{list}];\n")
}

/// `TOKENS`, the list of each grammar's `Tokens`, for lexgen's library.
pub fn tokens_list() -> String {
    let entry = |Grammar { name, .. }| format!("({name:?}, tokens::boxed::<{name}::Token>), ");
    let list: String = languages::all().into_iter().map(entry).collect();
    format!("const TOKENS: &[bench_common::arrays::TokensLexer] = &[{list}];\n")
}

/// The enum `Token`, such that `Token::lexer` can be called.
pub fn token_enum(grammar: &Grammar, dialect: Dialect) -> String {
    let (head, attribute) = match dialect {
        Dialect::Lexgen => ("#[derive(lexgen::Lexer)]", "lexer"),
        Dialect::Logos => ("use logos::Logos;\n#[derive(Logos)]", "logos"),
    };
    let mut out = format!("{head}\n#[allow(non_camel_case_types)]\n");
    for (place, skip) in grammar.skips.iter().enumerate() {
        out += &format!(
            "#[{attribute}(skip({skip:?}{}))]\n",
            dialect.regex_keys(place)
        );
    }
    let borrows = grammar
        .rules
        .iter()
        .any(|rule| rule.payload == Payload::Text);
    out += if borrows {
        "pub enum Token<'s> {\n"
    } else {
        "pub enum Token {\n"
    };
    for (place, rule) in (grammar.skips.len()..).zip(&grammar.rules) {
        out += &variant(rule, place, dialect);
    }
    out + "}\n"
}

fn variant(rule: &Rule, place: usize, dialect: Dialect) -> String {
    let pattern = match &rule.pattern {
        Pattern::Literal(text) => format!("token({text:?}{}", dialect.literal_keys()),
        // logos takes no key after `ignore(case)`.
        Pattern::Caseless(text) => {
            format!("token({text:?}{}, ignore(case)", dialect.literal_keys())
        }
        Pattern::Regex(regex) => format!("regex({regex:?}{}", dialect.regex_keys(place)),
    };
    let name = &rule.name;
    match rule.payload {
        Payload::Unit => format!("    #[{pattern})] {name},\n"),
        Payload::Text => format!("    #[{pattern})] {name}(&'s str),\n"),
        Payload::Callback(function) => format!(
            "    #[{pattern}, callback = |lex| bench_common::consume::{function}(lex.slice()))] {name}(u64),\n"
        ),
    }
}

/// `code`, which turns a token into a number: its kind in the low bits, and its value above them.
fn code(grammar: &Grammar) -> String {
    let body = if grammar
        .rules
        .iter()
        .all(|rule| rule.payload == Payload::Unit)
    {
        "token as u64".to_owned()
    } else {
        // An arm for each kind would compile to a jump table, and the checksum must not branch.
        let (mut kinds, mut values) = (String::new(), String::new());
        for (kind, rule) in grammar.rules.iter().enumerate() {
            let name = &rule.name;
            let fields = if rule.payload == Payload::Unit {
                ""
            } else {
                "(_)"
            };
            kinds += &format!("Token::{name}{fields} => {kind},\n");
            values += &match rule.payload {
                Payload::Unit => String::new(),
                Payload::Text => {
                    format!("Token::{name}(text) => bench_common::consume::digest(text),\n")
                }
                Payload::Callback(_) => format!("Token::{name}(value) => value,\n"),
            };
        }
        format!(
            "let kind = match token {{\n{kinds}}};\nlet value = match token {{\n{values}_ => 0 }};\nkind | (value << 16)"
        )
    };
    format!("#[inline(always)]\nfn code(token: Token) -> u64 {{\n{body}\n}}\n")
}

/// `route`, which hands a token to the parser's method for its role.
fn route(grammar: &Grammar) -> String {
    let mut arms = String::new();
    for rule in &grammar.rules {
        let (name, method) = (&rule.name, method(rule.role));
        let (fields, value) = match rule.payload {
            Payload::Unit => ("", "0"),
            Payload::Text => ("(text)", "bench_common::consume::digest(text)"),
            Payload::Callback(_) => ("(value)", "value"),
        };
        arms += &format!("Token::{name}{fields} => parser.{method}({value}, span),\n");
    }
    format!(
        "#[inline(always)]\n\
         fn route(parser: &mut bench_common::consume::Parser, token: Token, span: std::ops::Range<usize>) {{\n\
         match token {{\n{arms}}}\n}}\n"
    )
}

fn method(role: Role) -> String {
    format!("{role:?}").to_lowercase()
}
