use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "(?<space> )")]
enum Token<'s> {
    #[regex("a(?<x>.)?")]
    MayBeAbsent { x: &'s str },
    #[regex("b(?<x>.)+")]
    MayRepeat { x: Option<u32> },
    #[regex("c(?<x>.)")]
    #[token("c")]
    AbsentInOneRule { x: char },
    #[regex("d(?<x>.)")]
    NoRecord { x: char, y: char },
    #[regex("e(?<x>.)(?<rest>.)*")]
    NoField { x: char },
    #[regex("f(?<mayor>.)")]
    Misspelt { major: u32 },
    #[regex("g(?<x>.)")]
    Unnamed(&'s str),
    #[regex("h(.)(.)")]
    Several(char, char),
    #[regex("i.")]
    Bytes(Vec<u8>),
    #[token("k")]
    Static(&'static str),
    #[regex("l(?<x>.)*")]
    StaticCow { x: Vec<std::borrow::Cow<'static, str>> },
    #[regex("j.", |_| 1)]
    NeverCalled(#[lexer(with = str::len)] usize),
}

fn main() {
    Token::lexer("").next();
}
