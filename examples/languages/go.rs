//! Go, with its automatic semicolons.
//!
//! A line end is a `Semi` if the previous token can end a statement. `after` asks for that token,
//! and passes over comments because they are `trivia`.

lexgen::lexer! {
    /// A token of a Go file.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern hex = "[0-9a-fA-F](_?[0-9a-fA-F])*")]
    #[lexer(subpattern int = "(?&digits)|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hex)")]
    #[lexer(subpattern exponent = "[+-]?(?&digits)")]
    #[lexer(subpattern float = r"(?x)
          ((?&digits) \. (?&digits)? | \. (?&digits)) ([eE](?&exponent))?
        | (?&digits) [eE](?&exponent)
        | 0[xX] (_?(?&hex) (\.(?&hex)?)? | \.(?&hex)) [pP](?&exponent)")]
    #[lexer(subpattern open_string = r#""([^"\\\r\n]|\\[^\r\n])*"#)]
    #[lexer(subpattern open_rune = r"'([^'\\\r\n]|\\[^\r\n])*")]
    #[lexer(skip r"[ \t]+", skip(r"[\r\n][ \t\r\n]*", not_after = last))]
    #[lexer(reject("(?&open_string)", "unterminated string"))]
    #[lexer(reject("(?&open_rune)", "unterminated rune"))]
    pub enum Token {
        #[token(";")]
        #[regex(r"\r\n?|\n|\z", after = last)]
        // A comment that spans lines acts as a line end.
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/", except = r"[^\r\n]*", after = last)]
        #[lexer(name = "`;`")]
        Semi,
        #[regex(r"//[^\r\n]*")] #[token("/*", until = "*/")] #[lexer(trivia, name = "comment")]
        Comment,

        // The tokens that can be the last of a statement.
        #[lexer(group = last)] {
            Ident = regex r"[\p{L}_][\p{L}\p{Nd}_]*",
            Int = regex "(?&int)",
            Float = regex "(?&float)",
            Imaginary = regex "((?&int)|(?&float))i",
            Rune = regex "(?&open_rune)'",
            #[regex("(?&open_string)\"")] #[token("`", until = "`")] #[lexer(name = "string")]
            String,
            Increment = "++", Decrement = "--", RParen = ")", RBracket = "]", RBrace = "}",
        },
        #[lexer(group(keyword, last))] {
            Break = "break", Continue = "continue", Fallthrough = "fallthrough", Return = "return",
        },
        #[lexer(group = keyword)] {
            Case = "case", Chan = "chan", Const = "const", Default = "default", Defer = "defer",
            Else = "else", For = "for", Func = "func", Go = "go", Goto = "goto", If = "if",
            Import = "import", Interface = "interface", Map = "map", Package = "package",
            Range = "range", Select = "select", Struct = "struct", Switch = "switch",
            Type = "type", Var = "var",
        },

        LParen = "(", LBracket = "[", LBrace = "{", Comma = ",", Dot = ".", Ellipsis = "...",
        Colon = ":", Define = ":=", Assign = "=", Arrow = "<-", Tilde = "~", Not = "!",
        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Amp = "&", Pipe = "|",
        Caret = "^", Shl = "<<", Shr = ">>", AndNot = "&^", And = "&&", Or = "||",
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=",
        CompoundAssign = regex r"([-+*/%&|^]|<<|>>|&\^)=",
    }
}
