//! A lexer with every feature of the state machine, which the tests both compile and give to the
//! command.

#[derive(lexgen::Lexer, Debug)]
#[lexer(mode Hole: Main)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close))]
#[lexer(skip r"[ \t]+", skip(r"/\*", until = "*/", nested = "/*", name = "comment"))]
#[lexer(reject("1+a", "a number runs into a name"))]
#[lexer(reject("", "unterminated string", mode = Str, followed_by = r"\n", pop))]
#[allow(dead_code)]
pub enum Token<'s> {
    #[lexer(group = operand)]
    #[regex("a+")]
    Name,
    #[lexer(group = operand)]
    #[regex("1+")]
    Number(u8),
    #[regex("/(?<text>a+)/", not_after = operand)]
    Regex(&'s str),
    #[token("/")]
    Slash,
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    Raw {
        body: &'s str,
    },
    #[token("\"", push = Str)]
    #[token("\"", mode = Str, pop)]
    Quote,
    #[lexer(fallback, mode = Str)]
    Text(&'s str),
    #[token("{", mode = Str, push = Hole)]
    HoleStart,
    #[token("}", pop = or_stay)]
    HoleEnd,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("&&")]
    And,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    #[regex(r"\z")]
    End,
}
