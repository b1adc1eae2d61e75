//! Rust, comments included.
//!
//! `until` counts the hashes of a raw string, and `nested` makes a nested comment one token.
//! Look-ahead tells the float `1.` from `1..2` and `1.foo()`.

lexgen::lexer! {
    /// A token of a Rust file.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(subpattern ident = r"[\p{XID_Start}_]\p{XID_Continue}*", subpattern suffix = "(?&ident)?")]
    #[lexer(subpattern decimal = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?_*(?&decimal)")]
    #[lexer(subpattern char = r"'([^'\\\r\n]|\\([^\r\n]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
    #[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*""#)]
    #[lexer(skip r"\p{Pattern_White_Space}+")]
    // A string may span lines, so this wins only if no later line closes it.
    #[lexer(reject(r#"[bc]?"([^"\\\r\n]|\\[^\r\n])*"#, "unterminated string"))]
    pub enum Token {
        #[lexer(trivia)] {
            // `#![` starts an attribute.
            #[regex(r"\A#![ \t]*[^\[\s][^\r\n]*")] #[regex(r"\A#!", not_followed_by = r"\s*\[")]
            Shebang,
            OuterLineDoc = regex r"///([^/\r\n][^\r\n]*)?",
            InnerLineDoc = regex r"//![^\r\n]*",
            LineComment = regex r"//[^\r\n]*",
            #[token("/**", not_followed_by = "[*/]", until = "*/", nested = "/*")]
            #[lexer(name = "doc comment")] OuterBlockDoc,
            #[token("/*!", until = "*/", nested = "/*")]
            #[lexer(name = "inner doc comment")] InnerBlockDoc,
            #[token("/*", until = "*/", nested = "/*")]
            #[lexer(name = "block comment")] BlockComment,
        },

        Ident = regex "(?&ident)",
        RawIdent = regex "r#(?&ident)",
        Lifetime = regex "'(r#)?(?&ident)",

        #[lexer(group = literal)] {
            // Floats come first, since `1e3` is also an integer with the suffix `e3`.
            #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&suffix)")]
            #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
            Float,
            Int = regex "((?&decimal)|0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+)(?&suffix)",
            Char = regex "(?&char)(?&suffix)",
            Byte = regex "b(?&char)(?&suffix)",
            Str = regex "(?&string)(?&suffix)",
            ByteStr = regex "b(?&string)(?&suffix)",
            CStr = regex "c(?&string)(?&suffix)",
        },
        #[lexer(group = literal, name = "raw string")] {
            #[regex(r#"r(?<hashes>#*)""#, until = "\"{hashes}")] RawStr,
            #[regex(r#"br(?<hashes>#*)""#, until = "\"{hashes}")] RawByteStr,
            #[regex(r#"cr(?<hashes>#*)""#, until = "\"{hashes}")] RawCStr,
        },

        #[lexer(group = keyword)] {
            As = "as", Async = "async", Await = "await", Break = "break", Const = "const",
            Continue = "continue", Crate = "crate", Dyn = "dyn", Else = "else", Enum = "enum",
            Extern = "extern", False = "false", Fn = "fn", For = "for", If = "if", Impl = "impl",
            In = "in", Let = "let", Loop = "loop", Match = "match", Mod = "mod", Move = "move",
            Mut = "mut", Pub = "pub", Ref = "ref", Return = "return", SelfValue = "self",
            SelfType = "Self", Static = "static", Struct = "struct", Super = "super",
            Trait = "trait", True = "true", Type = "type", Unsafe = "unsafe", Use = "use",
            Where = "where", While = "while", Underscore = "_",
            #[regex("abstract|become|box|do|final|gen|macro|override|priv", priority = 1)]
            #[regex("try|typeof|unsized|virtual|yield", priority = 1)]
            Reserved,
        },

        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%", Caret = "^", Not = "!",
        And = "&", Or = "|", AndAnd = "&&", OrOr = "||", Shl = "<<", Shr = ">>", PlusEq = "+=",
        MinusEq = "-=", StarEq = "*=", SlashEq = "/=", PercentEq = "%=", CaretEq = "^=",
        AndEq = "&=", OrEq = "|=", ShlEq = "<<=", ShrEq = ">>=", Eq = "=", EqEq = "==", Ne = "!=",
        Gt = ">", Lt = "<", Ge = ">=", Le = "<=", At = "@", Dot = ".", DotDot = "..",
        DotDotDot = "...", DotDotEq = "..=", Comma = ",", Semi = ";", Colon = ":", PathSep = "::",
        RArrow = "->", FatArrow = "=>", LArrow = "<-", Pound = "#", Dollar = "$", Question = "?",
        Tilde = "~", OpenBrace = "{", CloseBrace = "}", OpenBracket = "[", CloseBracket = "]",
        OpenParen = "(", CloseParen = ")",
    }
}
