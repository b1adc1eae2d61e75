// Fields from the whole match, from cuts, from a value automaton and from a callback.
#[derive(lexgen::Lexer)]
#[lexer(skip " ")]
pub enum Token<'s> {
    #[regex("[0-9]+")]
    Number(u32),
    #[regex("<(?<key>[a-z]+)=(?<value>[a-z]*)")]
    Setting { key: &'s str, value: &'s str },
    #[regex("@(?<parts>a|ab)*")]
    Parts { parts: Vec<&'s str> },
    #[token("#", offset)]
    #[token("%", offset)]
    Offset(usize),
}

fn offset<'s>(scanner: &mut lexgen::Scanner<'s, Token<'s>>) -> usize {
    scanner.span().start
}
