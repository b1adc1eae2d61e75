use lexgen::{Lexer, Scanner, TokenKind, lexer};

#[derive(Lexer)]
#[lexer(skip " " extras = u32)]
enum NoComma {
    #[token("a" push = Inner)]
    A,
    #[token("b", mode = Inner, pop)]
    B,
}

#[derive(Lexer)]
#[lexer(extras = Vec<, error = , modes = Mode)]
enum NoType {
    #[token("a", |scanner| scanner.extras.push(1))]
    A,
    #[token("b", |scanner| scanner.)]
    B(u32),
    #[regex(, push = Inner)]
    C,
}

#[derive(Lexer)]
#[lexer(extra = u32, dispaly, kinds = Sort)]
enum Misspelt {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(display, kind = Kind, modes = Place)]
enum Derived<'s> {
    #[lexer(group = letter)]
    #[token("a", push = Inner)]
    A
    #[token("b")]
    B(&'s str),
}

#[derive(Lexer)]
enum BadField {
    #[token("a")]
    A { value: },
}

lexer! {
    #[derive(Debug)]
    #[lexer(extras = u32)]
    enum Declared { A = "a" B(u32) = regex, #[lexer(group = letter)] { C = "c" } }
}

#[derive(logos::Logos)]
enum ForLogos {
    #[token("a")]
    A
    #[token("b")]
    B,
}

fn main() {
    NoComma::lexer("").extras += 1;
    NoType::lexer("").extras.push(1);
    NoType::lexer("").switch_mode(Mode::Inner);
    Misspelt::lexer("").extras += Misspelt::A.to_string().len() as u32 + Sort::A as u32;

    let mut scanner: Scanner<Derived> = Derived::lexer("");
    scanner.switch_mode(Place::Inner);
    for token in scanner.flatten() {
        println!("{token} {} {}", token.is_letter(), token.kind().name() == Kind::B.name());
    }
    BadField::lexer("").next();
    let mut scanner = Declared::lexer("");
    scanner.extras += 1;
    println!("{:?}", [Declared::B(1), Declared::C].map(|token| token.is_letter()));
    <ForLogos as logos::Logos>::lexer("").next();
}
