//! What a grammar means, from its automata alone. Nothing here reads the plan or runs the runtime.

use std::ops::Range;

use lexgen::ErrorKind;
use lexgen_codegen::Compiled;
use lexgen_codegen::model::{Change, Field, Holds, Rule};
use lexgen_core::dfa::Label;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::limits::Budget;
use lexgen_core::syntax::Unit;
use lexgen_core::tokenizer::Tokenizer;
use lexgen_core::value::{self, ValueAutomaton};
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A grammar, ready to say what its lexer must do.
pub struct Oracle {
    /// Rust that holds the enum.
    pub source: String,
    /// The generator's passes over it.
    pub compiled: Compiled,
    /// A value automaton for each rule with records, also where generated code does without.
    values: Vec<Option<ValueAutomaton>>,
}

/// A stretch of the input: a token, skipped text or an error.
#[derive(Clone, Debug)]
pub struct Piece {
    /// The mode in which it is lexed.
    pub mode: ModeId,
    /// The rule that matches it.
    pub rule: Option<RuleId>,
    /// Its bytes.
    pub span: Range<usize>,
    /// The error that a change of mode, or the lack of one, makes of it.
    pub fault: Option<ErrorKind>,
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
    /// The oracle of the first enum in `source`, with the faults that it may have.
    pub fn new(source: &str) -> Self {
        let compiled = Compiled::new(&find_enum(source)).expect("it is an enum");
        let grammar = &compiled.checked.grammar;
        let mut budget = Budget::new(grammar.max_states);
        let values = grammar.rules.iter().map(|rule| {
            let alphabet = &compiled.checked.lexer_dfa.alphabet;
            let build = || ValueAutomaton::new(&rule.regex, alphabet, &mut budget).ok();
            rule.regex.has_records().then(build).flatten()
        });
        Self {
            source: source.to_owned(),
            values: values.collect(),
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

    /// Every piece of `text`, by the plain tokenizer and a stack of modes. It stops after a match
    /// with a callback, which may move the cursor.
    pub fn pieces(&self, text: &[u8]) -> Vec<Piece> {
        let mut tokenizer = Tokenizer::new(self.lexer_dfa(), text);
        let (mut current, mut outer, mut pieces) = (ModeId::MAIN, Vec::new(), Vec::new());
        while let Some(token) = tokenizer.next(current) {
            let (mode, rule, span, mut fault) = (current, token.rule, token.span, None);
            match rule.and_then(|rule| self.change(rule)) {
                Some(Change::Push(inner)) => outer.push(std::mem::replace(&mut current, inner)),
                Some(Change::Switch(other)) => current = other,
                Some(Change::SwitchAndPush { switch, push }) => {
                    outer.push(switch);
                    current = push;
                }
                Some(Change::PopOrStay) => current = outer.pop().unwrap_or(current),
                Some(Change::Pop) => match outer.pop() {
                    Some(mode) => current = mode,
                    None => fault = Some(ErrorKind::NothingToPop),
                },
                None => {}
            }
            pieces.push(Piece {
                mode,
                rule,
                span,
                fault,
            });
            if rule.is_some_and(|rule| self.written(rule).callback.is_some()) {
                return pieces;
            }
        }
        pieces.extend(outer.first().map(|_| Piece {
            mode: current,
            rule: None,
            span: text.len()..text.len(),
            fault: Some(ErrorKind::UnclosedMode),
        }));
        pieces
    }

    /// The token for a match of `id` as `Debug` prints it, unless a field is not a span.
    pub fn printed(&self, id: RuleId, text: &Tokenizer, span: &Range<usize>) -> Option<String> {
        let variant = self.compiled.definition.variant(self.written(id))?;
        let is_span =
            |field: &Field| matches!(&field.item, syn::Type::Path(ty) if ty.path.is_ident("Span"));
        if !variant.fields.iter().all(is_span) {
            return None;
        }
        let Some(automaton) = &self.values[id.index()] else {
            return Some(match variant.fields[..] {
                [] => variant.ident.to_string(),
                _ => format!("{}({span:?})", variant.ident),
            });
        };
        let (before, symbols, after) = text.symbols(span);
        let records = automaton.records(before, symbols, span.end, after);
        let records = records.expect("the value automaton takes what its rule matches");
        let slots = value::slots(&self.compiled.checked.grammar.rules[id.index()].regex);
        let fields = variant.fields.iter().map(|field| {
            let name = field.name().expect("records fill named fields");
            let own = records.iter().filter(|r| *slots[r.0.index()] == name);
            let own: Vec<_> = own.map(|record| &record.1).collect();
            match (field.holds, &own[..]) {
                (Holds::One, [only]) => format!("{name}: {only:?}"),
                (Holds::Option, [] | [_]) => format!("{name}: {:?}", own.first()),
                _ => format!("{name}: {own:?}"),
            }
        });
        let fields: Vec<_> = fields.collect();
        Some(format!("{} {{ {} }}", variant.ident, fields.join(", ")))
    }

    /// The matches that `lex_whole` must find, or else the furthest offset that any matches reach.
    /// It lists every match at every place, and then chooses by the definition.
    pub fn whole(&self, text: &[u8]) -> Result<Vec<(RuleId, Range<usize>)>, usize> {
        let tokenizer = Tokenizer::new(self.lexer_dfa(), text);
        let (_, symbols, _) = tokenizer.symbols(&(0..text.len()));
        let mut matches = vec![Vec::new(); text.len() + 1];
        for (index, &(start, _)) in symbols.iter().enumerate() {
            let dfa = &self.lexer_dfa().dfa;
            let mut state = dfa.start(ModeId::MAIN, tokenizer.symbols(&(start..start)).0);
            let mut rest = &symbols[index..];
            while let (Some(&(_, class)), false) = (rest.first(), state == StateId::DEAD) {
                (state, rest) = (dfa.next(state, class), &rest[1..]);
                let mut candidates = dfa.label(state).candidates().iter();
                let end = rest.first().map_or(text.len(), |symbol| symbol.0);
                let winner = candidates.find(|candidate| self.holds(candidate.look_ahead, rest));
                matches[start].extend(winner.map(|candidate| (candidate.rule, start..end)));
            }
        }

        let skips_mark = matches[0].is_empty() && text.starts_with(BYTE_ORDER_MARK);
        let mut at = usize::from(skips_mark) * BYTE_ORDER_MARK.len();
        let mut furthest: Vec<_> = (0..=text.len()).collect();
        for start in (0..text.len()).rev() {
            let reached = matches[start].iter().map(|(_, span)| furthest[span.end]);
            furthest[start] = reached.max().unwrap_or(start);
        }
        let mut chosen = Vec::new();
        while at < text.len() {
            let mut longest_first = matches[at].iter().rev();
            let best = longest_first.find(|(_, span)| furthest[span.end] == text.len());
            let best = best.ok_or(furthest[at])?;
            at = best.1.end;
            chosen.push(best.clone());
        }
        Ok(chosen)
    }

    fn holds(&self, mut guard: StateId, rest: &[(usize, ClassId)]) -> bool {
        let dfa = &self.lexer_dfa().dfa;
        for &(_, class) in rest {
            if guard <= StateId::HOLDS {
                break;
            }
            guard = dfa.next(guard, class);
        }
        *dfa.label(guard) == Label::HoldsAtEnd
    }
}
