//! What `lexgen tokens` can do for a rule without running the user's code.

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_codegen::model::{Field, Rule};
use lexgen_codegen::simulate::{Call, Fields, Lexeme, Verdict};
use lexgen_core::RuleId;
use lexgen_core::matcher::Text;
use syn::spanned::Spanned;

use super::parsers::{ParseError, Parser, parser};
use crate::show;

pub struct RuleInfo<'a> {
    lexer: &'a Compiled,
    pub written: &'a Rule,
    fields: &'a [Field],
    pub values: Fields,
    /// For each field, the function that finds its errors, if it has one.
    parsers: Vec<Option<Parser>>,
    /// The code that the command cannot run, as written: the callback, and then the `with` functions
    /// and the tables of escapes that it does not know.
    pub callbacks: Vec<String>,
}

impl<'a> RuleInfo<'a> {
    pub fn new(lexer: &'a Compiled, id: RuleId) -> Result<Self, FileDiagnostic> {
        let fields = Fields::filled_by(lexer, id);
        let values = Fields::new(lexer, id).map_err(|_| {
            let rule = show::described(lexer, id);
            let message = format!("the records of {rule} are too large to find without compiling");
            FileDiagnostic::from(message)
                .with_help("raise the limit with `#[lexer(max_states = ...)]`")
        })?;
        let written = lexer.checked.written(&lexer.definition, id);
        let parsers = Vec::from_iter(fields.iter().map(parser));
        let unknown = fields.iter().zip(&parsers).filter(|(_, p)| p.is_none());
        let conversions = unknown.flat_map(|(field, _)| field.with.iter().chain(&field.escapes));
        let code = written.callback.iter().chain(conversions);
        Ok(Self {
            callbacks: code.map(as_written).collect(),
            lexer,
            written,
            parsers,
            fields,
            values,
        })
    }

    /// Each field of `lexeme`, with the text of each of its values.
    pub fn field_texts<'t>(
        &'t self,
        text: Text<'t>,
        lexeme: Lexeme,
    ) -> impl Iterator<Item = (&'t Field, impl Iterator<Item = &'t [u8]>)> {
        self.fields.iter().enumerate().map(move |(index, field)| {
            let spans = self.values.spans(index, text, &lexeme);
            (field, spans.map(move |span| &text.bytes()[span]))
        })
    }

    /// Refuses the match, with the runtime's message, if one of its fields does not parse.
    pub fn parse_fields(&self, call: &Call) -> Verdict {
        for (index, field) in self.fields.iter().enumerate() {
            let Some(parser) = &self.parsers[index] else {
                continue;
            };
            for span in self.values.spans(index, call.text, call.lexeme) {
                let start = span.start;
                if let Some(ParseError { message, at }) = parser(&call.text.bytes()[span]) {
                    let name = self.lexer.definition.value_name(self.written, Some(field));
                    return Verdict::Refuse {
                        message: format!("invalid value for {name}: {message}"),
                        at: Some(start + at.start..start + at.end),
                    };
                }
            }
        }
        Verdict::Accept
    }
}

/// `function` on one line, shortened if it is long.
fn as_written(function: &syn::Expr) -> String {
    const MAX_LENGTH: usize = 48;
    let text = function.span().source_text().unwrap_or_default();
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MAX_LENGTH) {
        Some((cut, _)) => format!("{}...", &line[..cut]),
        None => line,
    }
}
