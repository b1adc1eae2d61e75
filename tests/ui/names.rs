use lexgen::{Lexer, TokenKind, lexer};

#[derive(Lexer)]
#[lexer(name = "token", trivia, display = true)]
#[lexer(reject "a", reject("b"), reject("c", pop))]
enum Keys {
    #[lexer(name = identifier)]
    #[lexer(name = "")]
    #[lexer(name = "a", name = "b")]
    #[token("a")]
    Name,
    #[lexer(group = "keyword", group(), group = a | b)]
    #[lexer(trivia = true, grup = keyword)]
    #[token("b")]
    Group,
    #[lexer(skip, with = f, kind = Kind)]
    #[token("c", name = "c")]
    #[token("d", group = keyword)]
    Misplaced,
}

#[derive(Lexer)]
#[lexer(reject("[a-z]", "too short"), reject("[", "unclosed"))]
enum Rejects {
    #[regex("[a-z]+")]
    Word,
}

lexer! {
    enum Clash { #[lexer(group = keyword)] If = "if" }
}

impl Clash {
    fn is_keyword(&self) {}
}

lexer! {
    enum WithField { Number(u32) = regex "[0-9]+" }
}

fn count<K: TokenKind>() -> usize {
    K::ALL.len()
}

fn main() {
    Keys::lexer("").next();
    Rejects::lexer("").next();
    count::<WithField>();
}
