use lexgen::Lexer;

#[derive(Lexer)]
enum Until<'s> {
    #[regex("a(?<hashes>#*)", until = "!{hash}")]
    Misspelt,
    #[token("${", until = "}")]
    Brace,
    #[token("b", until = "{tag}")]
    NoRecord,
    #[regex("c(?<hash>#)*", until = "!{hash}")]
    Repeated,
    #[regex("d(?<hash>#)?", until = "!{hash}")]
    Optional,
    #[regex("e(?<tag>[A-Z]*)", until = "{tag}")]
    MayBeEmpty,
    #[token("f", until = "")]
    Empty,
    #[regex("g(?<body>.)", until = "!")]
    OwnBody { body: &'s str },
    #[token("h", until = "h", nested = "h")]
    SameText,
    #[token("i", until = b"\xFF")]
    Bytes,
    #[token("j", until = "!")]
    OtherField { text: &'s str },
}

#[derive(Lexer)]
enum Keys {
    #[token("a", nested = "a")]
    NoCloser,
    #[token("b", until = '!')]
    NoString,
}

#[derive(Lexer)]
enum Fallbacks<'s> {
    #[lexer(fallback)]
    Text,
    #[lexer(fallback)]
    Other,
    #[token("<", push = Tag)]
    Open,
    #[lexer(fallback, mode = Tag)]
    Named { text: &'s str },
}

fn main() {
    Until::lexer("").next();
    Keys::lexer("").next();
    Fallbacks::lexer("").next();
}
