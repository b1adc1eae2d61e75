// Spaces, operators, keywords and a direct-coded DFA.
lexgen::lexer! {
    #[lexer(skip r"[ \t\r\n]+", skip r"/\*(?s:.)*?\*/")]
    pub enum Token {
        Let = "let",
        Print = "print",
        Name = regex "[a-z]+",
        Number = regex r"[0-9]+(\.[0-9]+)?",
        Assign = "=",
        Equal = "==",
        Plus = "+",
        Slash = "/",
    }
}
