//! The texts that a token's fields are made from.

use std::ops::Range;
use std::rc::Rc;

use lexgen_codegen::Compiled;
use lexgen_codegen::automata::Records;
use lexgen_codegen::check::Constructor;
use lexgen_codegen::model::{self, Holds};
use lexgen_core::RuleId;
use lexgen_core::limits::Budget;
use lexgen_core::tokenizer::Tokenizer;
use lexgen_core::value::{self, ValueAutomaton};
use syn::spanned::Spanned;

use crate::failure::Failure;
use crate::show;

/// A field, with the text of each occurrence of its record.
pub struct Field<'a> {
    /// An unnamed field has none, and gets the whole match.
    pub name: Option<String>,
    pub holds: Holds,
    pub texts: Vec<&'a [u8]>,
}

/// Makes the tokens of one rule, as far as that goes without running the user's code.
pub struct Maker<'a> {
    /// The variant. A skip rule has none.
    name: Option<String>,
    /// The fields that come from the text.
    fields: &'a [model::Field],
    /// The automaton of the records, and the name of each slot.
    records: Option<(ValueAutomaton, Vec<Rc<str>>)>,
    /// The callback and the `with` functions, as written.
    pub callbacks: Vec<String>,
}

impl<'a> Maker<'a> {
    pub fn of_each_rule(lexer: &'a Compiled) -> Result<Vec<Self>, Failure> {
        lexer.checked.ids().map(|id| Self::new(lexer, id)).collect()
    }

    fn new(lexer: &'a Compiled, id: RuleId) -> Result<Self, Failure> {
        let Compiled {
            definition,
            checked,
            ..
        } = lexer;
        let (rule, written) = (&checked.rules[id.index()], checked.written(definition, id));
        let regex = &checked.grammar.rules[id.index()].regex;
        let automaton = match &rule.records {
            None => None,
            Some(Records::Automaton(automaton)) => Some(automaton.clone()),
            // Generated code needs no automaton for these, so their size has not been checked.
            Some(Records::Cuts(_)) => {
                let mut budget = Budget::new(checked.grammar.max_states);
                let built = ValueAutomaton::new(regex, &checked.lexer_dfa.alphabet, &mut budget);
                Some(built.map_err(|_| {
                    Failure::usage(format!(
                        "the records of {} are too large to find without compiling",
                        show::described(lexer, id)
                    ))
                    .with_help("raise the limit with `#[lexer(max_states = ...)]`")
                })?)
            }
        };
        let fields = match (rule.constructor, definition.variant(written)) {
            (Constructor::WholeMatch | Constructor::Records, Some(variant)) => &variant.fields[..],
            _ => &[],
        };
        let functions = written
            .callback
            .iter()
            .chain(fields.iter().flat_map(|field| &field.with));
        Ok(Self {
            name: written.variant.map(|_| definition.name(written)),
            fields,
            records: automaton.map(|automaton| (automaton, value::slots(regex))),
            callbacks: functions.map(as_written).collect(),
        })
    }

    /// The variant and fields of the match at `span`, or the runtime's message for a field that does
    /// not parse. `None` for a skip rule.
    pub fn make<'t>(
        &self,
        tokenizer: &Tokenizer,
        text: &'t [u8],
        span: &Range<usize>,
    ) -> Option<Result<(&str, Vec<Field<'t>>), String>> {
        let variant = self.name.as_deref()?;
        let mut found = Vec::new();
        if let Some((automaton, slots)) = &self.records {
            let (before, symbols, after) = tokenizer.symbols(span);
            let records = automaton
                .records(before, symbols, span.end, after)
                .into_iter()
                .flatten();
            found.extend(records.map(|(slot, span)| (&*slots[slot.index()], &text[span])));
        }
        let fields = self.fields.iter().map(|field| {
            let name = field.name();
            let texts = match &name {
                Some(name) => found.iter().filter(|r| r.0 == name).map(|r| r.1).collect(),
                None => vec![&text[span.clone()]],
            };
            match texts.iter().find_map(|text| refusal(field, text)) {
                None => Ok(Field {
                    name,
                    holds: field.holds,
                    texts,
                }),
                Some(cause) => {
                    let member = name.map(|name| format!(".{name}")).unwrap_or_default();
                    Err(format!("invalid value for {variant}{member}: {cause}"))
                }
            }
        });
        Some(
            fields
                .collect::<Result<_, _>>()
                .map(|fields| (variant, fields)),
        )
    }
}

/// Why `text` is no value of `field`. Only a type that is spelt as one of Rust's own can be tried.
fn refusal(field: &model::Field, text: &[u8]) -> Option<String> {
    let ty = match &field.item {
        _ if field.with.is_some() => return None,
        syn::Type::Reference(reference) => &reference.elem,
        ty => ty,
    };
    let syn::Type::Path(syn::TypePath { path, .. }) = ty else {
        return None;
    };
    let name = path.get_ident()?.to_string();
    macro_rules! parsers {
        ($($ty:ident)*) => {
            match name.as_str() {
                $(stringify!($ty) => |text| text.parse::<$ty>().err().map(|error| error.to_string()),)*
                "str" | "String" => |_| None,
                _ => return None,
            }
        };
    }
    let parse: fn(&str) -> Option<String> =
        parsers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char);
    str::from_utf8(text).map_or_else(|error| Some(error.to_string()), parse)
}

/// `function` on one line, shortened if it is long.
fn as_written(function: &syn::Expr) -> String {
    const LONGEST: usize = 48;
    let text = function.span().source_text().unwrap_or_default();
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}...", &line[..cut]),
        None => line,
    }
}
