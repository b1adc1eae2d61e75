use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ ")]
enum Syntax {
    #[regex("é(a|b")]
    Unclosed,
    #[regex("+")]
    Operator,
    #[regex("[z-a]")]
    Range,
    #[regex(r"\p{Leter}")]
    Property,
    #[regex("a\n\\y")]
    Escape,
    #[regex("a+", except = "a)")]
    InKey,
}

#[derive(Lexer)]
enum Habits {
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[regex("<!--((?!-->).)*-->")]
    UpToDelimiter,
    #[regex("(?<=a)b")]
    Behind,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex("(?>a)")]
    Atomic,
    #[regex(r"a\Z")]
    End,
    #[regex("{DIGIT}+")]
    Flex,
    #[regex(r"a\bb")]
    Assertion,
    #[regex(r#"".*?""#, followed_by = ":")]
    Lazy,
    #[regex("a+", except = "a+?")]
    LazyKey,
    #[regex(r"(?-u)\xFF")]
    #[regex(b"[^a]")]
    Bytes,
}

#[derive(Lexer)]
#[lexer(subpattern digits = "[0-9]+", subpattern broken = "[0-9")]
#[lexer(subpattern list = "(?&item),", subpattern item = r"a|\((?&list)\)")]
enum Subpatterns {
    #[regex("(?&digit)")]
    Misspelt,
    #[regex("(?&name)")]
    Unknown,
    #[regex("#[^(?&digits)]*")]
    InAClass,
    #[regex("a(?&broken)")]
    #[regex("(?&list)")]
    UsesFaulty,
}

fn main() {
    Syntax::lexer("").next();
    Habits::lexer("").next();
    Subpatterns::lexer("").next();
}
