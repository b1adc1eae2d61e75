//! Applies edits to a text as an editor does, and prints the tokens that each one changed.
//!
//! `cargo run --example edits`

#[path = "common/output.rs"]
mod output;

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Span, Tokens};

lexgen::lexer! {
    /// `edit` needs tokens that borrow nothing, so their text is taken from the source by span.
    #[lexer(display, skip r"\s+")]
    enum Token {
        Let = "let",
        Name = regex "[a-z]+",
        Number = regex "[0-9]+",
        Dot = ".",
        Ellipsis = "...",
        Symbol = regex "[(),;=/*]",
        #[token("/*", until = "*/")]
        #[lexer(name = "comment")]
        Comment,
    }
}

/// A text, and tokens that are kept up to date with it.
struct Document {
    text: String,
    tokens: Tokens<Token>,
}

impl Document {
    fn new(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            tokens: Tokens::<Token>::new(text),
        }
    }

    /// Replaces a range of the text, and prints the text, the new tokens and all the errors.
    fn replace(&mut self, range: Span, with: &str, out: &mut dyn Write) -> io::Result<()> {
        self.text.replace_range(range.clone(), with);
        let new = self.tokens.edit(&self.text, range, with.len());
        writeln!(out, "{}", self.text)?;
        for index in new {
            let (token, span) = (&self.tokens.tokens()[index], self.tokens.span(index));
            writeln!(out, "  token {index}: {token} {:?}", &self.text[span])?;
        }
        for (error, span) in self.tokens.errors() {
            writeln!(out, "  error at {span:?}: {error}")?;
        }
        Ok(())
    }
}

fn show(out: &mut dyn Write) -> io::Result<bool> {
    let mut document = Document::new("let x = f(..a, 12);");
    writeln!(out, "{}", document.text)?;
    // The third dot changes tokens before it, and the comment's opener changes all those after it.
    for (range, with) in [(12..12, "."), (3..4, ""), (14..14, "/*"), (19..19, "*/")] {
        document.replace(range, with, out)?;
    }
    Ok(true)
}

fn main() -> ExitCode {
    output::finish(show)
}
