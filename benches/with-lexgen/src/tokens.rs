//! `Tokens` behind the harness's interface.

use bench_common::arrays::{Arrays, Editor, Entry, TokensContestant, entry};
use lexgen::{Error, Lex, Span, Storable, Tokens};

use crate::{c, javascript_example};

/// All that the benchmark of `Tokens` calls.
pub const CONTESTANT: TokensContestant = TokensContestant {
    lexers: crate::TOKENS,
    c_editor: |text| Box::new(Relexed(Tokens::<c::Token>::new(text))),
    plain_javascript,
};

struct Relexed<T: Storable>(Tokens<T>);

/// An empty `Tokens`.
pub(crate) fn boxed<T>() -> Box<dyn Arrays>
where
    T: Lex<'static, Source = str, Error = Error, Extras = ()> + Storable<Error = Error> + 'static,
{
    Box::new(Relexed::<T>(Tokens::new("")))
}

impl<T> Arrays for Relexed<T>
where
    T: Lex<'static, Source = str, Error = Error, Extras = ()> + Storable<Error = Error>,
{
    fn fill(&mut self, text: &'static str) -> u64 {
        self.0.relex(text);
        self.0.len() as u64
    }

    fn entries(&self) -> Vec<Entry> {
        let tokens = self.0.tokens().iter().enumerate();
        tokens
            .map(|(index, token)| entry(token, self.0.span(index)))
            .collect()
    }
}

impl Editor for Relexed<c::Token> {
    fn edit(&mut self, text: &str, replaced: Span, inserted: usize) -> u64 {
        self.0.edit(text, replaced, inserted).len() as u64
    }
}

fn plain_javascript(text: &str) -> String {
    use javascript_example::Token::{
        self, Regex, Template, TemplateHead, TemplateMiddle, TemplateTail,
    };
    let mut copy = text.to_owned();
    for (item, span) in Token::lexer(text).spanned() {
        if let Ok(Regex | Template | TemplateHead | TemplateMiddle | TemplateTail) = item {
            let string = format!("'{}'", "x".repeat(span.len() - 2));
            copy.replace_range(span, &string);
        }
    }
    copy
}
