use lexgen::{Lexer, Scanner};

struct Opaque;

fn takes_text(_: &str) -> u32 {
    0
}

fn gives_text<'s>(lex: &mut Scanner<'s, Callbacks>) -> &'s str {
    lex.slice()
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 'x'))]
enum Callbacks {
    #[token("a", gives_text)]
    WrongField(u32),
    #[token("b", |lex| lex.slice().len())]
    NoField,
    #[token("c", |_| ('a', 'b'))]
    NoToken(char, char),
    #[token("d", takes_text)]
    WrongArgument(u32),
    #[token("e", missing)]
    Missing,
}

#[derive(Lexer)]
enum Fields {
    #[token("a")]
    Whole(Opaque),
    #[regex("b(?<x>.)*")]
    Inside { x: Vec<Opaque> },
    #[token("c")]
    With(#[lexer(with = takes_text)] String),
    #[token("d")]
    NotSingle(#[lexer(with = |text| text.as_bytes().to_vec())] Vec<u8>),
}

#[derive(Lexer)]
#[lexer(error = Opaque)]
enum Error {
    #[token("a")]
    A(char),
}

#[derive(Lexer)]
#[lexer(extras = Opaque)]
enum Extras {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Borrowing {
    #[token("a")]
    A,
}

mod own {
    pub struct Vec<T>(T);
}

#[derive(Lexer)]
enum OwnVec {
    #[regex("(?<x>a)+")]
    A { x: own::Vec<char> },
}

fn main() {
    Borrowing::stream(std::io::empty());
    Callbacks::lexer("").next();
    Fields::lexer("").next();
    Error::lexer("").next();
    Extras::lexer("").next();
}
