use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(kind = Kind)]
#[lexer(skip r"[ \r\n]+")]
pub enum Token<'s> {
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number(u8),
}
