use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Empty {
    #[regex("-?[0-9]*")]
    Num,
    #[regex("a*?")]
    Lazy,
    #[token("")]
    Nothing,
    #[regex("^")]
    Start,
    #[regex("c*$", until = "d")]
    Opener,
    #[regex("[a&&b]")]
    NoClass,
    #[regex("b+", except = "b*")]
    Contradiction,
    #[token("c", followed_by = "d", not_followed_by = "[a-z]")]
    NoContext,
}

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Hidden {
    #[regex("[a-z]+")]
    Word,
    #[regex("while")]
    While,
    #[regex(r"\n")]
    Newline,
    #[regex("[0-9]", priority = 2)]
    Digit,
    #[token("0")]
    Zero,
    #[token("+")]
    Plus,
    #[token("-")]
    #[token("+")]
    Sign,
    #[regex("[-+1]")]
    BySeveral,
}

#[derive(Lexer)]
enum Modes {
    #[token("\"", push = Strng)]
    Open,
    #[regex(".", mode = String)]
    Text,
    #[token("<", switch = Tag)]
    Tag,
    #[token("#", mode = Directive)]
    Hash,
}

#[derive(Lexer)]
enum Limits {
    #[regex("a{10001}")]
    Count,
    #[regex("[01]*1[01]{24}")]
    Bits,
    #[regex("[a-z]+")]
    Word,
}

#[derive(Lexer)]
#[lexer(max_states = 10)]
#[lexer(subpattern ten = "a++++++++++")]
#[lexer(subpattern deep = "(?&ten)++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++")]
enum OwnLimit {
    #[regex("b{20}")]
    Long,
    #[regex("(?&deep)++++++++++++++++++++++++++++++++++++++++++++++++++")]
    Deep,
}

fn main() {
    Empty::lexer("").next();
    Hidden::lexer("").next();
    Modes::lexer("").next();
    Limits::lexer("").next();
    OwnLimit::lexer("").next();
}
