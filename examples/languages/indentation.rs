//! Python's layout. The rules find margins and line ends, and [`Layout`] turns them into `Indent`,
//! `Dedent` and `Newline`: a rule cannot, since one margin may close several blocks.

use std::collections::VecDeque;

use lexgen::{Lexer, Location, Scanner};

/// A token of a language like Python.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(subpattern eol = r"\r\n|\n|\r")]
#[lexer(skip r"[ \t]+", skip r"#[^\r\n]*", skip r"\\(?&eol)[ \t]*")]
pub enum Token<'s> {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number(u64),
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*"|'([^'\\\r\n]|\\[^\r\n])*'"#)]
    Str(&'s str),
    #[regex("[-+*/%<>=]=?|!=|[:,.]")]
    Op(&'s str),
    #[regex(r"[(\[{]")]
    Open(char),
    #[regex(r"[)\]}]")]
    Close(char),
    /// [`Layout`] passes on only those that end a statement.
    #[regex("(?&eol)")]
    Newline,
    /// The blanks that start a line, which [`Layout`] keeps. Its priority beats the skip rule.
    #[regex(r"(?mR)^[ \t]+", priority = 1)]
    Margin(&'s str),
    Indent,
    Dedent,
}

/// A token or a fault, and its place.
pub type Item<'s> = (Location, Result<Token<'s>, String>);

/// The tokens of a source, with its blocks made explicit. Each `Indent` gets its `Dedent`.
pub struct Layout<'s> {
    /// `None` once the source is used up.
    scanner: Option<Scanner<'s, Token<'s>>>,
    /// The margins of the open blocks. Each extends the one before, so a tab needs no width.
    blocks: Vec<&'s str>,
    brackets: Vec<(Location, char)>,
    margin: &'s str,
    in_statement: bool,
    ready: VecDeque<Item<'s>>,
}

impl<'s> Layout<'s> {
    /// The layout of `source`.
    pub fn new(source: &'s str) -> Self {
        Self {
            scanner: Some(Token::lexer(source)),
            blocks: Vec::new(),
            brackets: Vec::new(),
            margin: "",
            in_statement: false,
            ready: VecDeque::new(),
        }
    }

    fn take(&mut self, at: Location, item: Result<Token<'s>, lexgen::Error>) {
        match item {
            Ok(Token::Margin(margin)) => self.margin = margin,
            Ok(Token::Newline) if self.brackets.is_empty() => self.end_line(at),
            Ok(Token::Newline) => {}
            _ => {
                // Only a token makes a margin count, so blank lines and comments have none.
                if !std::mem::replace(&mut self.in_statement, true) {
                    self.align(at);
                }
                let item = item.map_err(|error| error.to_string());
                let item = item.and_then(|token| self.balance(at, token));
                self.ready.push_back((at, item));
            }
        }
    }

    fn end_line(&mut self, at: Location) {
        self.margin = "";
        if std::mem::take(&mut self.in_statement) {
            self.ready.push_back((at, Ok(Token::Newline)));
        }
    }

    /// Opens or closes blocks until the innermost has this line's margin.
    fn align(&mut self, at: Location) {
        let (margin, depth) = (self.margin, self.blocks.len());
        while self
            .blocks
            .pop_if(|block| !margin.starts_with(*block))
            .is_some()
        {
            self.ready.push_back((at, Ok(Token::Dedent)));
        }
        if margin == self.blocks.last().copied().unwrap_or("") {
            return;
        }
        if self.blocks.len() < depth {
            let fault = "the indentation matches no outer block".to_owned();
            self.ready.push_back((at, Err(fault)));
        }
        self.blocks.push(margin);
        self.ready.push_back((at, Ok(Token::Indent)));
    }

    fn balance(&mut self, at: Location, token: Token<'s>) -> Result<Token<'s>, String> {
        match token {
            Token::Open(open) => self.brackets.push((at, open)),
            Token::Close(close) => match (self.brackets.pop(), close) {
                (Some((_, '(')), ')') | (Some((_, '[')), ']') | (Some((_, '{')), '}') => {}
                (Some((from, open)), _) => {
                    return Err(format!("`{close}` does not close the `{open}` at {from}"));
                }
                (None, _) => return Err(format!("`{close}` closes nothing")),
            },
            _ => {}
        }
        Ok(token)
    }

    fn end(&mut self, at: Location) {
        self.scanner = None;
        if let Some((from, open)) = self.brackets.pop() {
            let fault = format!("`{open}` is never closed");
            self.ready.push_back((from, Err(fault)));
        }
        self.end_line(at);
        self.align(at);
    }
}

impl<'s> Iterator for Layout<'s> {
    type Item = Item<'s>;

    fn next(&mut self) -> Option<Item<'s>> {
        while self.ready.is_empty() {
            let scanner = self.scanner.as_mut()?;
            match (scanner.next(), scanner.location()) {
                (Some(item), at) => self.take(at, item),
                (None, at) => self.end(at),
            }
        }
        self.ready.pop_front()
    }
}
