//! JavaScript (ECMAScript 2025).
//!
//! The previous token tells a regex literal from a division. After `)` and `}` only a parser can
//! know, so this lexer takes the likelier one: a division after `)`, and a regex after `}`.
//!
//! Inside a template's `${...}` the rules are those of `Main`, except that braces nest and the
//! last `}` continues the template. Two modes inherit those rules and override the braces.

lexgen::lexer! {
    /// A token of a JavaScript file.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(mode Braces: Main, mode Substitution: Braces)]
    #[lexer(subpattern eol = r"[\r\n\u2028\u2029]", subpattern any = "[^(?&eol)]")]
    #[lexer(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
    #[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\u200C\u200D]|(?&escape))*")]
    #[lexer(subpattern digits = "[0-9](_?[0-9])*")]
    #[lexer(subpattern int = "(?&digits)|0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX][0-9a-fA-F](_?[0-9a-fA-F])*")]
    #[lexer(subpattern open_single = r"'([^'\\\r\n]|\\(\r\n|(?s:.)))*")]
    #[lexer(subpattern open_double = r#""([^"\\\r\n]|\\(\r\n|(?s:.)))*"#)]
    #[lexer(subpattern text = r"(\$*\\(?s:.)|[^`\\$]|\$+[^`\\${])*\$*")]
    #[lexer(subpattern atom = r"[^/\\\[(?&eol)]|\\(?&any)|\[([^\]\\(?&eol)]|\\(?&any))*\]")]
    #[lexer(skip r"[\t\v\f\uFEFF\p{Zs}(?&eol)]+")]
    #[lexer(reject("(?&open_single)|(?&open_double)", "unterminated string"))]
    #[lexer(reject("`(?&text)", "unterminated template"))]
    #[lexer(reject(r"\}(?&text)", "unterminated template", mode = Substitution, pop))]
    #[lexer(reject(r"[0-9][0-9A-Za-z_$]*", "invalid number"))]
    pub enum Token {
        #[regex(r"(//|\A#!)(?&any)*")] #[token("/*", until = "*/")] #[lexer(trivia, name = "comment")]
        Comment,

        // The tokens that can end an operand. A `/` after one of them is a division.
        #[lexer(group = operand)] {
            // After a dot, a keyword is the name of a property.
            #[regex("(?&name)", after = Dot | QuestionDot, priority = 1)] #[regex("(?&name)")]
            Name,
            PrivateName = regex "#(?&name)",
            Number = regex r"(?&int)|((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
            BigInt = regex "(?&int)n",
            String = regex r#"(?&open_single)'|(?&open_double)""#,
            #[regex(r"/(?&atom)+/[a-z]*", except = r"/\*.*", not_after = operand)]
            Regex,
            Template = regex "`(?&text)`",
            #[regex(r"\}(?&text)`", mode = Substitution, pop)]
            TemplateTail,
            RParen = ")", RBracket = "]", Increment = "++", Decrement = "--",
        },
        #[regex(r"`(?&text)\$\{", push = Substitution)]
        TemplateHead,
        #[regex(r"\}(?&text)\$\{", mode = Substitution)]
        TemplateMiddle,
        #[token("{")] #[token("{", mode = Braces, push = Braces)]
        LBrace,
        #[token("}", mode(Main, !Substitution))] #[token("}", mode(Braces, !Substitution), pop)]
        RBrace,

        #[lexer(group(keyword, operand))] {
            False = "false", Null = "null", Super = "super", This = "this", True = "true",
        },
        #[lexer(group = keyword)] {
            Await = "await", Break = "break", Case = "case", Catch = "catch", Class = "class",
            Const = "const", Continue = "continue", Debugger = "debugger", Default = "default",
            Delete = "delete", Do = "do", Else = "else", Enum = "enum", Export = "export",
            Extends = "extends", Finally = "finally", For = "for", Function = "function", If = "if",
            Import = "import", In = "in", Instanceof = "instanceof", New = "new", Return = "return",
            Switch = "switch", Throw = "throw", Try = "try", Typeof = "typeof", Var = "var",
            Void = "void", While = "while", With = "with", Yield = "yield",
        },

        // `a?.5:b` is a conditional.
        #[token("?.", not_followed_by = "[0-9]")]
        QuestionDot,
        LParen = "(", LBracket = "[", Dot = ".", Ellipsis = "...", Semi = ";", Comma = ",",
        Question = "?", Colon = ":", Arrow = "=>", Assign = "=", Not = "!", Tilde = "~",
        Plus = "+", Minus = "-", Star = "*", Power = "**", Slash = "/", Percent = "%",
        Amp = "&", Pipe = "|", Caret = "^", Shl = "<<", Shr = ">>", UnsignedShr = ">>>",
        And = "&&", Or = "||", Nullish = "??", Lt = "<", Le = "<=", Gt = ">", Ge = ">=",
        Eq = "==", Ne = "!=", StrictEq = "===", StrictNe = "!==",
        CompoundAssign = regex r"([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=",
    }
}
