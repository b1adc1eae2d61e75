//! The tokens. `display` gives each the name that error messages use.

lexgen::lexer! {
    /// A token of an expression.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(display, skip r"\s+")]
    pub enum Token {
        Number(#[lexer(with = lexgen::decode::number)] i64) = regex "[0-9][0-9a-zA-Z_]*",
        #[lexer(group = additive)] { Plus = "+", Minus = "-" },
        #[lexer(group = multiplicative)] { Star = "*", Slash = "/", Percent = "%" },
        Caret = "^", LParen = "(", RParen = ")",
        EndOfInput = regex r"\z",
    }
}
