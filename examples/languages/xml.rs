//! A small XML: tags, attributes, comments and plain words.

lexgen::lexer! {
    /// A token of the XML.
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(skip r"[ \t\r\n]")]
    #[lexer(subpattern letter = "[A-Za-z]", subpattern other = "[0-9{}:]")]
    #[lexer(subpattern text = "((?&letter)|(?&other))*")]
    pub enum Token<'s> {
        Op = "<",
        Cl = ">",
        OpSl = "</",
        ClSl = "/>",
        Eq = "=",
        Name(&'s str) = regex "(?&letter)((?&letter)|[0-9])*",
        NonName(&'s str) = regex "(?&other)(?&text)",
        Str(&'s str) = regex r#""(?&text)""#,
        Comment(&'s str) = regex "<!--(?&text)-->",
    }
}
