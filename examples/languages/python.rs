//! Python 3.12, with its indentation and f-strings.
//!
//! `layout` produces `Indent` and `Dedent`, and tells the `Newline` that ends a statement from the
//! `Nl` that does not. An f-string is lexed in modes:
//!
//! ```text
//! f"sum {add(a, b):>10} cents"
//!   ^^^^^              ^^^^^^^  Double: text. Each kind of quote has a mode, and a raw one
//!        ^^^^     ^             Field: code in which `:` starts the format specification
//!            ^^^^^              Nested: code in brackets, in which `:` is ordinary
//!                  ^^^^         Spec
//! ```

lexgen::lexer! {
    /// A token of a Python file.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(layout(newline = Newline, blank = Nl, indent = Indent, dedent = Dedent, open = open, close = close))]
    #[lexer(mode Nested: Main, mode Field: Nested)]
    #[lexer(mode RawSingle: Text, mode RawDouble: Text, mode RawSingle3: Text, mode RawDouble3: Text)]
    #[lexer(mode Single: RawSingle, mode Double: RawDouble, mode Single3: RawSingle3, mode Double3: RawDouble3)]
    #[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
    #[lexer(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
    #[lexer(subpattern prefix = "(?i:[rub]|br|rb)?", subpattern raw_f = "(?i:fr|rf)")]
    #[lexer(subpattern escape = r"\\(\r\n|(?s:.))", subpattern named = r"\\N\{[-0-9A-Za-z ]+\}")]
    #[lexer(subpattern single = r"'([^'\\\r\n]|(?&escape))*", subpattern double = r#""([^"\\\r\n]|(?&escape))*"#)]
    #[lexer(subpattern single3 = r"'''('{0,2}([^'\\]|(?&escape)))*")]
    #[lexer(subpattern double3 = r#""""("{0,2}([^"\\]|(?&escape)))*"#)]
    #[lexer(skip r"[ \t\f]+", skip r"\\(\r\n?|\n)")]
    #[lexer(reject("(?&prefix)((?&single)|(?&double))", "unterminated string"))]
    #[lexer(reject(r#"(?&prefix)((?&single3)'{0,2}|(?&double3)"{0,2})"#, "unterminated triple-quoted string"))]
    #[lexer(reject("", "unterminated f-string", mode(RawSingle, RawDouble, Spec), followed_by = r"[\r\n]|\z", pop))]
    #[lexer(reject(r"\}", "a single `}` is not allowed in an f-string", mode = Text))]
    // The string that starts in the field of `f"{x"` was meant to end the f-string.
    #[lexer(reject("(?&single)|(?&double)", "`{` is never closed", mode = Field, pop))]
    pub enum Token {
        Newline = regex r"\r\n?|\n", Nl, Indent, Dedent, End = regex r"\z",
        #[lexer(trivia)]
        Comment = regex r"#[^\r\n]*",

        Name = regex r"[\p{XID_Start}_]\p{XID_Continue}*",
        #[lexer(group = number)] {
            Int = regex "(?&digits)|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+",
            Float = regex "(?&float)",
            Imaginary = regex "((?&digits)|(?&float))[jJ]",
        },
        String = regex r#"(?&prefix)((?&single)'|(?&double)"|(?&single3)'''|(?&double3)""")"#,

        #[regex("[fF]'", push = Single)] #[regex("(?&raw_f)'", push = RawSingle)]
        #[regex("[fF]\"", push = Double)] #[regex("(?&raw_f)\"", push = RawDouble)]
        #[regex("[fF]'{3}", push = Single3)] #[regex("(?&raw_f)'{3}", push = RawSingle3)]
        #[regex("[fF]\"{3}", push = Double3)] #[regex("(?&raw_f)\"{3}", push = RawDouble3)]
        #[lexer(name = "f-string")]
        FStringStart,
        #[token("'", mode = RawSingle, pop)] #[token("'''", mode = RawSingle3, pop)]
        #[token("\"", mode = RawDouble, pop)] #[token("\"\"\"", mode = RawDouble3, pop)]
        FStringEnd,
        #[lexer(fallback, mode = Text)]
        FStringText,
        #[regex(r"\{\{|\}\}|\\(\r\n|[^{}])", mode = Text)]
        #[regex("(?&named)", mode(Single, Double, Single3, Double3))]
        FStringEscape,
        #[token("{", mode(Text, Spec), push = Field)]
        FieldStart,
        #[token("}", mode(Field, Spec), pop)]
        FieldEnd,
        #[regex(r"([^{}\r\n]|(?&named))+", mode = Spec)]
        #[regex(r#"[^{}'"]+"#, mode = Spec, after = Colon | FieldEnd, followed_by = "[{}]")]
        FormatSpec,

        #[lexer(group = open)] {
            #[token("(")] #[token("(", mode = Nested, push = Nested)] LParen,
            #[token("[")] #[token("[", mode = Nested, push = Nested)] LBracket,
            #[token("{")] #[token("{", mode = Nested, push = Nested)] LBrace,
        },
        #[lexer(group = close)] {
            #[token(")")] #[token(")", mode(Nested, !Field), pop)] RParen,
            #[token("]")] #[token("]", mode(Nested, !Field), pop)] RBracket,
            #[token("}")] #[token("}", mode = Nested, pop)] RBrace,
        },
        #[token(":")] #[token(":", mode = Field, switch = Spec)]
        Colon,
        #[token(":=", mode(Main, !Field))]
        Walrus,

        #[lexer(group = keyword)] {
            False = "False", None = "None", True = "True", And = "and", As = "as",
            Assert = "assert", Async = "async", Await = "await", Break = "break", Class = "class",
            Continue = "continue", Def = "def", Del = "del", Elif = "elif", Else = "else",
            Except = "except", Finally = "finally", For = "for", From = "from", Global = "global",
            If = "if", Import = "import", In = "in", Is = "is", Lambda = "lambda",
            Nonlocal = "nonlocal", Not = "not", Or = "or", Pass = "pass", Raise = "raise",
            Return = "return", Try = "try", While = "while", With = "with", Yield = "yield",
        },

        Comma = ",", Semi = ";", Dot = ".", Ellipsis = "...", Arrow = "->", Assign = "=", At = "@",
        Plus = "+", Minus = "-", Star = "*", Power = "**", Slash = "/", FloorDivide = "//",
        Percent = "%", Amp = "&", Pipe = "|", Caret = "^", Tilde = "~", Shl = "<<", Shr = ">>",
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=", Bang = "!",
        CompoundAssign = regex r"([-+*/%&|^@]|\*\*|//|<<|>>)=",
    }
}
