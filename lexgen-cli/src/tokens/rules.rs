//! What `lexgen tokens` can do for a rule without running the user's code.

use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::FileDiagnostic;
use lexgen_codegen::model::Field;
use lexgen_codegen::simulate::{Call, Fields, Verdict};
use lexgen_core::RuleId;
use lexgen_core::matcher::Text;
use syn::spanned::Spanned;

use crate::show;

pub struct RuleInfo<'a> {
    /// The name of the rule's variant.
    name: String,
    fields: &'a [Field],
    values: Fields,
    /// For each field, the function that finds its errors, if it has one.
    parsers: Vec<Option<Parser>>,
    /// The callback and the `with` functions, as written.
    pub callbacks: Vec<String>,
}

/// Returns the message of the error that a field's type gives for a text, if there is one.
type Parser = fn(&str) -> Option<String>;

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
        let with_functions = fields.iter().flat_map(|field| &field.with);
        let functions = written.callback.iter().chain(with_functions);
        Ok(Self {
            name: show::rule(lexer, id),
            parsers: fields.iter().map(parser).collect(),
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
        for (index, field) in self.fields.iter().enumerate() {
            let Some(parser) = self.parsers[index] else {
                continue;
            };
            let error = |span| match str::from_utf8(&call.text.bytes()[span]) {
                Ok(text) => parser(text),
                Err(error) => Some(error.to_string()),
            };
            let mut spans = self.values.spans(index, call.text, call.span());
            if let Some(cause) = spans.find_map(error) {
                let member = field.name().map(|name| format!(".{name}"));
                let (name, member) = (&self.name, member.unwrap_or_default());
                return Verdict::Refuse(format!("invalid value for {name}{member}: {cause}"));
            }
        }
        Verdict::Accept
    }
}

/// The parser of `field`. There is one only if its type is spelt as one of Rust's own.
fn parser(field: &Field) -> Option<Parser> {
    let ty = match &field.item {
        _ if field.with.is_some() => return None,
        syn::Type::Reference(reference) => &reference.elem,
        ty => ty,
    };
    let syn::Type::Path(syn::TypePath { path, .. }) = ty else {
        return None;
    };
    macro_rules! parsers {
        ($($ty:ident)*) => {
            match path.get_ident()?.to_string().as_str() {
                $(stringify!($ty) => Some(|text| Some(text.parse::<$ty>().err()?.to_string())),)*
                "str" | "String" => Some(|_| None),
                _ => None,
            }
        };
    }
    parsers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char)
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
