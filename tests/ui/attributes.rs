use lexgen::{Lexer, lexer};

#[derive(Lexer)]
struct NoEnum;

#[derive(Lexer)]
enum NoRule {
    A,
}

#[derive(Lexer)]
#[lexer(skp " ", colour = true)]
#[lexer(extra = std::collections::HashMap<u8, u8>)]
#[lexer(skip = " ")]
#[lexer(skip "_", priority = 1)]
#[lexer(ignore(case))]
#[lexer(utf8 = no)]
#[lexer(kind = Kind, kind = Sort)]
#[lexer(max_states = -1)]
#[lexer(subpattern a = "a", subpattern a = "b", subpattern b = 1)]
#[regex(" ")]
enum Settings {
    #[regex("(?&a)(?&b)")]
    #[lexer(priority = 1)]
    A,
    #[token("b")]
    B(#[regex("b")] char),
    #[token("c")]
    C(#[lexer(single, width = f)] String),
    #[token("d")]
    D(#[lexer(single)] String),
}

#[derive(Lexer)]
#[lexer(modes = Mode)]
enum Keys {
    #[token]
    #[token()]
    #[token = "a"]
    #[token('a')]
    #[regex(PATTERN)]
    Patterns,
    #[token("b", priorty = 1)]
    #[token("c", weight = 1)]
    #[token("d", priority = high)]
    #[token("e", priority(1))]
    #[token("f", priority = 1, priority = 2)]
    #[token("g", ignore(ascii_case))]
    #[token("h", priority = 1, lexgen::skip)]
    #[token("i", lexgen::skip, callback = lexgen::skip)]
    #[token("j" priority = 1)]
    Keys,
    #[token("k", push = Inner, pop)]
    #[token("l", pop = Inner)]
    #[token("m", mode())]
    #[token("n", modes(Main, Inner))]
    #[token("o", mode = "Inner")]
    Modes,
    #[token("p", with = str::parse)]
    #[token("q", window = 0)]
    #[token("r", lexgen::skip, window = all)]
    Misplaced,
    #[regex("(", except = 1)]
    KeyAndRegex,
}

lexer! {
    enum Declared { A = regex [a-z] }
}

lexer! {
    struct NoEnumEither;
}

fn main() {
    NoRule::lexer("").next();
    Settings::lexer(b"").flatten().map(|token| token.kind() == Kind::A).count();
    Keys::lexer("").switch_mode(Mode::Inner);
    Declared::lexer("").next();
}
