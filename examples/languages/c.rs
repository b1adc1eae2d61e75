//! C11, before preprocessing.

lexgen::lexer! {
    /// A token of a C file.
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(subpattern splice = r"\\(\r\n?|\n)", skip r"([ \t\r\n\f\v]|(?&splice))+")]
    #[lexer(skip r"/\*(?s:.)*?\*/", skip r"//([^\r\n]|(?&splice))*")]
    #[lexer(subpattern exponent = "[+-]?[0-9]+", subpattern hex = "[0-9a-fA-F]")]
    #[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
    pub enum Token<'s> {
        Auto = "auto", Break = "break", Case = "case", Char = "char", Const = "const",
        Continue = "continue", Default = "default", Do = "do", Double = "double", Else = "else",
        Enum = "enum", Extern = "extern", Float = "float", For = "for", Goto = "goto", If = "if",
        Inline = "inline", Int = "int", Long = "long", Register = "register",
        Restrict = "restrict", Return = "return", Short = "short", Signed = "signed",
        Sizeof = "sizeof", Static = "static", Struct = "struct", Switch = "switch",
        Typedef = "typedef", Union = "union", Unsigned = "unsigned", Void = "void",
        Volatile = "volatile", While = "while", Alignas = "_Alignas", Alignof = "_Alignof",
        Atomic = "_Atomic", Bool = "_Bool", Complex = "_Complex", Generic = "_Generic",
        Imaginary = "_Imaginary", Noreturn = "_Noreturn", StaticAssert = "_Static_assert",
        ThreadLocal = "_Thread_local",

        Ident(&'s str) = regex "[A-Za-z_][A-Za-z0-9_]*",
        Integer(&'s str) = regex "(0[xX](?&hex)+|[0-9]+)[uUlL]*",
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE](?&exponent))?[fFlL]?")]
        #[regex(r"[0-9]+[eE](?&exponent)[fFlL]?")]
        #[regex(r"0[xX]((?&hex)+\.?|(?&hex)*\.(?&hex)+)[pP](?&exponent)[fFlL]?")]
        Real(&'s str),
        Character(&'s str) = regex r"[LuU]?'([^'\\\r\n]|(?&escape))+'",
        Str(&'s str) = regex r#"(u8|[LuU])?"([^"\\\r\n]|(?&escape))*""#,

        LBracket = "[", RBracket = "]", LParen = "(", RParen = ")", LBrace = "{", RBrace = "}",
        Dot = ".", Ellipsis = "...", Arrow = "->", Increment = "++", Decrement = "--", Amp = "&",
        Star = "*", Plus = "+", Minus = "-", Tilde = "~", Bang = "!", Slash = "/", Percent = "%",
        Shl = "<<", Shr = ">>", Lt = "<", Gt = ">", Le = "<=", Ge = ">=", Eq = "==", Ne = "!=",
        Caret = "^", Pipe = "|", And = "&&", Or = "||", Question = "?", Colon = ":", Semi = ";",
        Assign = "=", Comma = ",", Hash = "#", Paste = "##",
        CompoundAssign(&'s str) = regex r"([-+*/%&^|]|<<|>>)=",
    }
}
