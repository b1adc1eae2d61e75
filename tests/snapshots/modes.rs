// Two modes that differ only at `}`, and one that has nothing in common with them.
#[derive(lexgen::Lexer)]
#[lexer(skip(" +", mode(Main, Interpolation)))]
pub enum Token {
    #[regex("[a-z]+", mode(Main, Interpolation))]
    Name,
    #[regex("[0-9]+", mode(Main, Interpolation))]
    Number,
    #[regex(r"[-+*/]", mode(Main, Interpolation))]
    Operator,
    #[token("\"", mode(Main, Interpolation), push = Str)]
    #[token("\"", mode = Str, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Str)]
    Text,
    #[token("{", mode = Str, push = Interpolation)]
    Open,
    #[token("}", mode = Interpolation, pop)]
    Close,
}
