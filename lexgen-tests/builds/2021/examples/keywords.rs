//! Names that a later edition reserves stay names, though the macro is of that edition.

#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(kind = Kind, modes = Mode)]
#[allow(non_camel_case_types)]
enum gen {
    #[regex("(?<gen>a)", mode(Main, gen))]
    gen { gen: char },
}

fn main() {
    assert!(gen::lexer("a").eq([Ok(gen::gen { gen: 'a' })]));
}
