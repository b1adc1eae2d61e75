//! What `lexgen tokens` can do for a rule without running the user's code.

use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_codegen::model::Field;
use lexgen_codegen::simulate::{Call, Fields, Verdict};
use lexgen_core::RuleId;
use lexgen_core::matcher::Text;
use syn::spanned::Spanned;

use super::parsers::{Parser, parser};
use crate::show;

pub struct RuleInfo<'a> {
    fields: &'a [Field],
    values: Fields,
    /// For each field, its name in a message, and the function that finds its errors if there is one.
    parsers: Vec<(String, Option<Parser>)>,
    /// The user's code that would have run, as written: the callback, `with` functions and escapes.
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
        let unparsed = fields.iter().filter(|field| parser(field).is_none());
        let conversions = unparsed.flat_map(|field| field.with.iter().chain(&field.escapes));
        let functions = written.callback.iter().chain(conversions);
        let name = |field| lexer.definition.value_name(written, Some(field));
        Ok(Self {
            parsers: fields.iter().map(|f| (name(f), parser(f))).collect(),
            callbacks: functions.map(as_written).collect(),
            fields,
            values,
        })
    }

    /// Each field of the match at `span`, with the text of each of its values.
    pub fn field_texts<'t>(
        &'t self,
        text: Text<'t>,
        span: Range<usize>,
    ) -> impl Iterator<Item = (&'t Field, impl Iterator<Item = &'t [u8]>)> {
        self.fields.iter().enumerate().map(move |(index, field)| {
            let spans = self.values.spans(index, text, span.clone());
            (field, spans.map(move |span| &text.bytes()[span]))
        })
    }

    /// Refuses the match, with the runtime's message, if one of its fields does not parse.
    pub fn parse_fields(&self, call: &Call) -> Verdict {
        for (index, (name, parser)) in self.parsers.iter().enumerate() {
            let Some(parser) = parser else { continue };
            let mut spans = self.values.spans(index, call.text, call.span());
            if let Some(cause) = spans.find_map(|span| parser(&call.text.bytes()[span])) {
                return Verdict::Refuse(format!("invalid value for {name}: {cause}"));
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
