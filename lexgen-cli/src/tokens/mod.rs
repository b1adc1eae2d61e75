//! `lexgen tokens`: the items of a text, from the simulator.
//!
//! Rows are made and printed one at a time, and borrow their text, so the memory needed is little
//! more than the input's.

mod json;
mod lines;
mod parsers;
mod rules;
mod table;

pub use json::write_json;
pub use table::write_table;

use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_codegen::model::Field;
use lexgen_codegen::simulate::{Call, Item, Lexeme, Messages, Outcome, Report, Simulator};
use lexgen_core::ModeId;
use lexgen_core::matcher::Text;
use syn::ext::IdentExt;

use lines::Lines;
use rules::RuleInfo;

/// A lexer that is ready to be simulated.
pub struct Tokenizer<'a> {
    lexer: &'a Compiled,
    /// By `RuleId`.
    rules: Vec<RuleInfo<'a>>,
    /// By `VariantId`.
    variants: Vec<String>,
    messages: Messages,
}

/// A token, skipped text or an error.
pub struct Row<'a> {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The column in which it starts, from 1.
    pub column: usize,
    /// Its bytes.
    pub span: Range<usize>,
    /// The mode in which it was lexed.
    pub mode: ModeId,
    /// What it is.
    pub kind: RowKind<'a>,
    source: Text<'a>,
    matched: Option<(&'a RuleInfo<'a>, Lexeme)>,
}

/// What a [`Row`] is.
pub enum RowKind<'a> {
    /// A token of the variant with this name.
    Token(&'a str),
    /// Text that gives no item.
    Skipped,
    /// An error.
    Error {
        /// What it says.
        message: String,
        /// The part of the text that the message is about.
        at: Range<usize>,
    },
}

impl<'a> Tokenizer<'a> {
    /// It fails if a rule's records cannot be found within the lexer's limit on states.
    pub fn new(lexer: &'a Compiled) -> Result<Self, FileDiagnostic> {
        let rules = lexer.checked.ids().map(|id| RuleInfo::new(lexer, id));
        let variants = lexer.definition.variants.iter();
        Ok(Self {
            lexer,
            rules: rules.collect::<Result<_, _>>()?,
            variants: variants.map(|v| v.ident.unraw().to_string()).collect(),
            messages: Messages::new(lexer),
        })
    }

    /// The rows of `text`, which must be UTF-8 if the lexer reads characters.
    pub fn rows(&'a self, text: &'a [u8]) -> impl Iterator<Item = Row<'a>> {
        let parse_fields =
            |call: &mut Call| self.rules[call.lexeme.rule.index()].parse_fields(call);
        let items = Simulator::with_hook(self.lexer, text, parse_fields);
        let (source, mut lines) = (items.text(), Lines::new(text));
        items.map(move |item| {
            let (line, column) = lines.locate(item.span.start);
            Row {
                line,
                column,
                kind: self.kind(text, &item),
                span: item.span,
                mode: item.mode,
                source,
                matched: (item.lexeme).map(|lexeme| (&self.rules[lexeme.rule.index()], lexeme)),
            }
        })
    }

    fn kind(&'a self, text: &[u8], item: &Item) -> RowKind<'a> {
        match &item.outcome {
            Outcome::Token(variant) => RowKind::Token(&self.variants[variant.0]),
            Outcome::Skipped => RowKind::Skipped,
            Outcome::Error(error) => {
                let Report { message, at } = self.messages.of(self.lexer, text, item, error);
                RowKind::Error { message, at }
            }
        }
    }
}

impl<'a> Row<'a> {
    /// Its text.
    pub fn text(&self) -> &'a [u8] {
        &self.source.bytes()[self.span.clone()]
    }

    /// Whether it is an error.
    pub fn is_error(&self) -> bool {
        matches!(self.kind, RowKind::Error { .. })
    }

    /// Whether it is skipped text for which none of the user's code would run.
    pub fn is_plain_skip(&self) -> bool {
        matches!(self.kind, RowKind::Skipped) && self.callbacks().is_empty()
    }

    /// The user's code that would have run, as it was written.
    pub fn callbacks(&self) -> &'a [String] {
        self.called_rule().map_or(&[], |rule| &rule.callbacks)
    }

    /// If a callback would have run here, a sentence that says that the output may differ from here on.
    pub fn caveat(&self) -> Option<String> {
        let rule = self.called_rule()?;
        let callback = rule.written.callback.as_ref().and(rule.callbacks.first())?;
        let (line, column, offset) = (self.line, self.column, self.span.start);
        Some(format!(
            "from {line}:{column} (byte {offset}) on, the output may differ from the compiled \
             lexer's: the callback `{callback}` was not run, and it may take more text, change the \
             mode or give another token"
        ))
    }

    /// The fields of a token that come from its text, each with the text of each of its values.
    pub fn fields(&self) -> impl Iterator<Item = (&'a Field, impl Iterator<Item = &'a [u8]>)> {
        let is_token = matches!(self.kind, RowKind::Token(_));
        let matched = self.matched.iter().filter(move |_| is_token);
        matched.flat_map(|(rule, lexeme)| rule.field_texts(self.source, lexeme.clone()))
    }

    /// Whether its one field is all of its text.
    pub fn has_whole_match(&self) -> bool {
        (self.matched.iter()).any(|(rule, _)| rule.values.is_whole_match())
    }

    /// Its rule, unless that found no closer, so that none of the user's code would run.
    fn called_rule(&self) -> Option<&'a RuleInfo<'a>> {
        let (rule, lexeme) = self.matched.as_ref()?;
        (rule.written.until.is_none() || lexeme.body.is_some()).then_some(rule)
    }
}
