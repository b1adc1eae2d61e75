//! The tokens. `display` gives each the name that error messages use.

use crate::diagnostic::Diagnostic;

lexgen::lexer! {
    /// A token of a While program.
    #[derive(Clone, Copy, Debug)]
    #[lexer(display, skip r"[ \t\r\n]+", skip r"//[^\r\n]*", error = Diagnostic)]
    pub enum Token<'s> {
        #[lexer(name = "identifier")]
        Name(&'s str) = regex "[A-Za-z][A-Za-z0-9_]*",
        Number(i64) = regex "[0-9]+",
        String(&'s str) = regex r#""(?<text>[^"\r\n]*)""#,

        Skip = "skip", Read = "read", Write = "write",
        If = "if", Then = "then", Else = "else", While = "while", Do = "do",

        Plus = "+", Minus = "-", Star = "*", Slash = "/", Percent = "%",
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=", And = "&&", Or = "||",
        Assign = ":=", Semi = ";", LParen = "(", RParen = ")", LBrace = "{", RBrace = "}",
    }
}
