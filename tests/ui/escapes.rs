use lexgen::{Escapes, Lexer, decode};

#[derive(Lexer)]
#[lexer(escapes = Escapes::C)]
enum Spelling<'s> {
    #[regex("a.")]
    Number(#[lexer(escapes = Escapes::C)] u32),
    #[regex("b.")]
    Borrowed(#[lexer(escapes = Escapes::C)] &'s str),
    #[regex("c.")]
    Both(#[lexer(escapes = Escapes::C, with = str::len)] usize),
    #[regex("d.")]
    Single(#[lexer(escapes = Escapes::C, single)] Vec<u8>),
    #[regex("f.", escapes = Escapes::C)]
    OnRule(String),
    #[regex("g.")]
    #[lexer(escapes = Escapes::C)]
    OnVariant(String),
    #[regex("h.")]
    NoTable(#[lexer(escapes)] String),
}

struct Opaque;

#[derive(Lexer)]
enum Types {
    #[regex("a.")]
    Field(#[lexer(escapes = Escapes::C)] Opaque),
    #[regex("b.")]
    Table(#[lexer(escapes = "json")] String),
    #[regex("c.")]
    Number(#[lexer(with = decode::number)] Opaque),
    #[regex("e.", |_| 'e')]
    Unused(#[lexer(escapes = Escapes::C)] char),
}

fn main() {
    Spelling::lexer("").next();
    Types::lexer("").next();
}
