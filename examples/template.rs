//! Prints the tokens of expressions with nested template strings, such as `` `a ${f(`b ${c}`)}` ``.
//! Two modes track the nesting, so the lexer has no callback.
//!
//! `cargo run --example template [FILE]`

mod common;

use lexgen::Lexer;

/// A token of an expression, or of a template in it.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Ident(&'s str),
    #[regex("[0-9]+")]
    Number(u64),
    #[regex("[-+*/(),.:]")]
    Punct(char),
    /// A plain `{` pushes too, so that its `}` does not end the enclosing interpolation.
    #[token("{", push = Main)]
    LBrace,
    /// Ends a `{` or a `${`.
    #[token("}", pop)]
    RBrace,

    #[token("`", push = Template)]
    #[lexer(name = "template")]
    TemplateStart,
    /// A `$` is text where the longer `${` does not match.
    #[regex(r"[^`$\\]+|\$", mode = Template)]
    Text(&'s str),
    #[regex(r"\\(?<escaped>(?s:.))", mode = Template)]
    Escape { escaped: char },
    #[token("${", mode = Template, push = Main)]
    Interpolation,
    #[token("`", mode = Template, pop)]
    TemplateEnd,
}

const SAMPLE: &str = r"`Dear ${f({n: `no. ${7}`})}, pay $5\n`
";

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print(Token::lexer(source), out)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(source: &str) -> String {
        let mut out = Vec::new();
        common::print(Token::lexer(source), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn templates_and_braces_nest() {
        let expected = r#"1:1      TemplateStart
1:2      Text("Dear ")
1:7      Interpolation
1:9      Ident("f")
1:10     Punct('(')
1:11     LBrace
1:12     Ident("n")
1:13     Punct(':')
1:15     TemplateStart
1:16     Text("no. ")
1:20     Interpolation
1:22     Number(7)
1:23     RBrace
1:24     TemplateEnd
1:25     RBrace
1:26     Punct(')')
1:27     RBrace
1:28     Text(", pay ")
1:34     Text("$")
1:35     Text("5")
1:36     Escape { escaped: 'n' }
1:38     TemplateEnd
"#;
        assert_eq!(printed(SAMPLE), expected);
    }

    #[test]
    fn what_does_not_balance_is_an_error() {
        for (source, cause) in [
            ("x `a", "template is never closed"),
            ("`a${b", "`${` is never closed"),
            ("a }", "unmatched `}`"),
        ] {
            let printed = printed(source);
            assert!(printed.ends_with(&format!("error: {cause}\n")), "{printed}");
        }
    }
}
