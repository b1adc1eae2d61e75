//! Lexing straight from the automaton, with the runtime's stack of modes and its messages.

use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_codegen::model::Change;
use lexgen_core::syntax::Unit;
use lexgen_core::tokenizer::{Token, Tokenizer};
use lexgen_core::{ModeId, RuleId, StateId};

use crate::show;

/// The runtime's limit on pushed modes, with `alloc`.
const MAX_DEPTH: usize = 1_000_000;

/// A token, skipped text or an error.
pub struct Item {
    /// The mode that it was lexed in.
    pub mode: ModeId,
    /// The rule that matched, if any.
    pub rule: Option<RuleId>,
    pub span: Range<usize>,
    /// With a rule, this comes from its change of mode.
    pub fault: Option<Fault>,
}

#[derive(Clone, Copy)]
pub enum Fault {
    NoMatch,
    NothingToPop,
    TooDeep,
    /// The input ends in a mode that was pushed at this offset.
    Unclosed(usize),
}

/// The items of one text. No callback runs.
pub struct Scan<'a> {
    lexer: &'a Compiled,
    text: &'a [u8],
    tokenizer: Tokenizer<'a>,
    mode: ModeId,
    /// For each push, the mode to go back to and the offset of the token that left it.
    frames: Vec<(ModeId, usize)>,
    /// The rule that each state is on its way to. Only errors need it.
    attempts: Option<Vec<Option<RuleId>>>,
}

impl<'a> Scan<'a> {
    pub fn new(lexer: &'a Compiled, text: &'a [u8], mode: ModeId) -> Self {
        Self {
            lexer,
            text,
            tokenizer: Tokenizer::new(&lexer.checked.lexer_dfa, text),
            mode,
            frames: Vec::new(),
            attempts: None,
        }
    }

    /// The mode of the next item.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    pub fn tokenizer(&self) -> &Tokenizer<'a> {
        &self.tokenizer
    }

    fn change(&mut self, change: Change<ModeId>, offset: usize) -> Result<(), Fault> {
        self.mode = match change {
            Change::Switch(mode) => mode,
            Change::Push(_) | Change::SwitchAndPush { .. } if self.frames.len() == MAX_DEPTH => {
                return Err(Fault::TooDeep);
            }
            Change::Push(mode) => {
                self.frames.push((self.mode, offset));
                mode
            }
            Change::SwitchAndPush { switch, push } => {
                self.frames.push((switch, offset));
                push
            }
            Change::PopOrStay => self.frames.pop().map_or(self.mode, |frame| frame.0),
            Change::Pop => self.frames.pop().ok_or(Fault::NothingToPop)?.0,
        };
        Ok(())
    }

    /// What `lexgen::Error` prints for the fault of `item`.
    pub fn message(&mut self, item: &Item) -> Option<String> {
        Some(match item.fault? {
            Fault::NoMatch => self.no_match(item),
            Fault::NothingToPop => "there is no mode to pop".to_owned(),
            Fault::TooDeep => format!("modes nest deeper than the limit of {MAX_DEPTH}"),
            Fault::Unclosed(offset) => {
                let mode = show::mode(self.lexer, item.mode);
                format!("unterminated mode {mode}, opened at byte {offset}")
            }
        })
    }

    fn no_match(&mut self, item: &Item) -> String {
        let Compiled {
            definition,
            checked,
            ..
        } = self.lexer;
        let dfa = &checked.lexer_dfa.dfa;
        let (before, symbols, _) = self.tokenizer.symbols(&item.span);
        let (mut state, mut stop) = (dfa.start(item.mode, before), item.span.end);
        for &(offset, class) in symbols {
            match dfa.next(state, class) {
                StateId::DEAD => {
                    stop = offset;
                    break;
                }
                next => state = next,
            }
        }
        let attempt = self.attempts.get_or_insert_with(|| dfa.attempts())[state.index()];
        let Some(rule) = attempt.filter(|_| stop > item.span.start) else {
            return format!("unexpected {}", self.symbol(item.span.start));
        };
        let name = definition.name(checked.written(definition, rule));
        match self.text.get(stop) {
            None | Some(b'\n' | b'\r') => format!("unterminated {name}"),
            Some(_) => format!("unterminated {name}: unexpected {}", self.symbol(stop)),
        }
    }

    fn symbol(&self, offset: usize) -> String {
        let bytes = &self.text[offset..self.text.len().min(offset + 4)];
        let is_text = self.lexer.checked.grammar.unit == Unit::Char || bytes[0].is_ascii();
        match String::from_utf8_lossy(bytes).chars().next() {
            Some(c) if is_text => format!("character {c:?} (U+{:04X})", u32::from(c)),
            _ => format!("byte 0x{:02X}", bytes[0]),
        }
    }
}

impl Iterator for Scan<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let mode = self.mode;
        let Some(Token { rule, span }) = self.tokenizer.next(mode) else {
            let (_, opened) = std::mem::take(&mut self.frames).pop()?;
            let (span, fault) = (
                self.text.len()..self.text.len(),
                Some(Fault::Unclosed(opened)),
            );
            return Some(Item {
                mode,
                rule: None,
                span,
                fault,
            });
        };
        let fault = match rule.map(|rule| self.lexer.checked.rules[rule.index()].change) {
            None => Some(Fault::NoMatch),
            Some(change) => change.and_then(|change| self.change(change, span.start).err()),
        };
        Some(Item {
            mode,
            rule,
            span,
            fault,
        })
    }
}
