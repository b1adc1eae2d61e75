//! What a grammar means, according to the simulator. Nothing here reads the plan or runs the runtime.

use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::model::{Change, Field, Holds, Role, Rule, VariantId};
use lexgen_codegen::simulate::{Call, Fields, Hook, Item, Lexeme, Messages, Simulator, Verdict};
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::matcher::Text;
use lexgen_core::syntax::Unit;
use lexgen_core::{ModeId, RuleId};

use crate::callbacks::{Callback, Lines};

/// A grammar, ready to say what its lexer must do.
pub struct Oracle {
    /// Rust that holds the enum.
    pub source: String,
    /// The result of the generator's passes over the enum.
    pub compiled: Compiled,
    pub(crate) messages: Messages,
    /// By `RuleId`.
    fields: Vec<Option<Fields>>,
    /// By `RuleId`: its callback, if that is one whose meaning is known.
    callbacks: Vec<Option<Callback>>,
}

/// The enum in `source` that has a lexer.
fn find_enum(source: &str) -> syn::DeriveInput {
    let items = syn::parse_file(source).expect("the source is Rust").items;
    let found = items.into_iter().find_map(|item| match item {
        syn::Item::Enum(item) => Some(item.into()),
        syn::Item::Macro(item) => syn::parse2(lexgen_codegen::declare(item.mac.tokens)).ok(),
        _ => None,
    });
    found.expect("the source holds an enum")
}

impl Oracle {
    /// The oracle of the first enum in `source`. The enum may have errors.
    pub fn new(source: &str) -> Self {
        let compiled = Compiled::new(&find_enum(source)).expect("it is an enum");
        // A value automaton past the limit fails only a test that asks for the rule's fields.
        let fields = compiled
            .checked
            .ids()
            .map(|id| Fields::new(&compiled, id).ok());
        let callbacks = compiled.checked.ids().map(|id| {
            let written = compiled.checked.written(&compiled.definition, id);
            Callback::of(written.callback.as_ref()?, &compiled.definition)
        });
        Self {
            callbacks: callbacks.collect(),
            source: source.to_owned(),
            fields: fields.collect(),
            messages: Messages::new(&compiled),
            compiled,
        }
    }

    /// The automaton.
    pub fn lexer_dfa(&self) -> &LexerDfa {
        &self.compiled.checked.lexer_dfa
    }

    /// Whether the source must be UTF-8.
    pub fn reads_text(&self) -> bool {
        self.compiled.checked.grammar.unit == Unit::Char
    }

    /// The rule `id` as it was written.
    pub fn written(&self, id: RuleId) -> &Rule {
        self.compiled.checked.written(&self.compiled.definition, id)
    }

    /// The change of mode after a match of `id`.
    pub fn change(&self, id: RuleId) -> Option<Change<ModeId>> {
        self.compiled.checked.rules[id.index()].change
    }

    /// `bytes` as the automaton reads them.
    pub fn text<'a>(&'a self, bytes: &'a [u8]) -> Text<'a> {
        Text::new(&self.lexer_dfa().alphabet, bytes)
    }

    /// The items of `text`, skipped text included, if every field parses.
    pub fn items(&self, text: &[u8]) -> Vec<Item> {
        self.simulator(text, |_| false).collect()
    }

    /// The simulator on `text`. The oracle cannot run a field's parser, so `is_refused` says at which
    /// spans one fails.
    pub fn simulator<'a>(
        &'a self,
        text: &'a [u8],
        is_refused: impl Fn(Range<usize>) -> bool,
    ) -> Simulator<'a, impl Hook> {
        let mut lines = Lines::default();
        let hook = move |call: &mut Call| match self.callbacks[call.lexeme.rule.index()] {
            Some(callback) => callback.simulate(call, &mut lines),
            None if self.parses_fields(call.lexeme.rule) && is_refused(call.span()) => {
                let message = String::new();
                Verdict::Refuse { message, at: None }
            }
            None => Verdict::Accept,
        };
        Simulator::with_hook(&self.compiled, text, hook)
    }

    /// Whether the simulator knows what becomes of a match of `rule`, apart from its fields.
    pub fn can_simulate(&self, rule: RuleId) -> bool {
        self.written(rule).callback.is_none() || self.callbacks[rule.index()].is_some()
    }

    /// Whether the lexer has `lex_whole`: it has no state but its offset, and no callback.
    pub fn has_lex_whole(&self) -> bool {
        let checked = &self.compiled.checked;
        let is_plain = |id: RuleId| {
            let rule = self.written(id);
            let has_context = rule.after.is_some() || rule.not_after.is_some();
            let takes_more = rule.until.is_some() || rule.callback.is_some();
            !has_context && !takes_more && rule.role != Role::Fallback && rule.change.is_none()
        };
        checked.ids().all(is_plain)
            && checked.layout.is_none()
            && self.lexer_dfa().dfa.all_empty_matches().is_empty()
    }

    /// Whether the variant of `rule` has a field that is not made of spans.
    pub fn parses_fields(&self, rule: RuleId) -> bool {
        let is_span =
            |field: &Field| matches!(&field.item, syn::Type::Path(ty) if ty.path.is_ident("Span"));
        let variant = self.compiled.definition.variant(self.written(rule));
        variant.is_some_and(|variant| !variant.fields.iter().all(is_span))
    }

    /// Whether `printed` is what `Debug` prints for the token of `variant` that is made from `lexeme`.
    /// The fields are compared only if they are all spans.
    pub fn is_token(
        &self,
        variant: VariantId,
        lexeme: Option<&Lexeme>,
        text: &[u8],
        printed: &str,
    ) -> bool {
        let expected = self.printed(variant, lexeme, text);
        match lexeme.is_some_and(|lexeme| self.parses_fields(lexeme.rule)) {
            true => printed.split(['(', ' ']).next() == Some(&expected),
            false => printed == expected,
        }
    }

    /// That token as `Debug` prints it, or just its name if it parses fields.
    pub fn printed(&self, variant: VariantId, lexeme: Option<&Lexeme>, text: &[u8]) -> String {
        let variant = &self.compiled.definition.variants[variant.0];
        let lexeme = lexeme.filter(|l| !variant.fields.is_empty() && !self.parses_fields(l.rule));
        let Some(lexeme) = lexeme else {
            return variant.ident.to_string();
        };
        let fields = self.fields[lexeme.rule.index()].as_ref();
        let fields = fields.expect("the records are within the limit on states");
        let printed = variant.fields.iter().enumerate().map(|(index, field)| {
            let spans = Vec::from_iter(fields.spans(index, self.text(text), lexeme));
            let label = field.name().map_or(String::new(), |name| name + ": ");
            match (field.holds, &spans[..]) {
                (Holds::One, [only]) => format!("{label}{only:?}"),
                (Holds::Option, [] | [_]) => format!("{label}{:?}", spans.first()),
                _ => format!("{label}{spans:?}"),
            }
        });
        let printed = Vec::from_iter(printed).join(", ");
        match variant.fields[0].name() {
            Some(_) => format!("{} {{ {printed} }}", variant.ident),
            None => format!("{}({printed})", variant.ident),
        }
    }
}
