//! The callbacks of the random grammars, and what each means to the simulator.
//!
//! Each decides by the length of its match or by the text around it, so that every outcome is common.
//! None reads more than [`WINDOW`] bytes past its match.

use std::cell::RefCell;

use lexgen::{Filter, Lex, Scanner, Span};
use lexgen_codegen::model::{Definition, VariantId};
use lexgen_codegen::simulate::{Call, Verdict};
use syn::Expr;

use crate::FromBytes;

/// Two characters, and one byte more, so that no bump reaches the end of a stream's window.
pub const WINDOW: usize = 9;

thread_local! {
    /// The span of the match of each call on this thread.
    static CALLS: RefCell<Vec<Span>> = const { RefCell::new(Vec::new()) };
}

/// Takes the list of the matches for which a callback has run.
pub(crate) fn take_calls() -> Vec<Span> {
    CALLS.take()
}

/// Notes a call, and returns whether its match has an odd length.
fn called(span: Span) -> bool {
    let is_odd = span.len() % 2 == 1;
    CALLS.with_borrow_mut(|calls| calls.push(span));
    is_odd
}

/// The length of the first two characters of `rest`, or of as many as come before a `b`.
fn bump_length(rest: &[u8]) -> usize {
    let length = |at: usize| match rest.get(at) {
        None | Some(b'b') => 0,
        Some(lead) => (lead.leading_ones() as usize).clamp(1, 4),
    };
    rest.len().min(length(0) + length(length(0)))
}

/// Takes up to two more characters.
pub fn bump<'s, T: Lex<'s, Source: FromBytes>>(scanner: &mut Scanner<'s, T>) {
    called(scanner.span());
    scanner.bump(bump_length(scanner.remainder().as_ref()));
}

/// What is left of a short `text` without its last character, if anything is. Shortening long matches
/// would take quadratic time.
fn shortened(text: &[u8]) -> Option<usize> {
    let last = text.iter().rposition(|byte| !matches!(byte, 0x80..0xC0))?;
    (1..8).contains(&last).then_some(last)
}

/// Gives the last character of a short match back.
pub fn shorten<'s, T: Lex<'s, Source: FromBytes>>(scanner: &mut Scanner<'s, T>) {
    called(scanner.span());
    if let Some(length) = shortened(scanner.slice().as_ref()) {
        scanner.truncate(length);
    }
}

/// Refuses a match on an even line, so that it depends on all the text before it.
pub fn refuse_even_line<'s, T: Lex<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    called(scanner.span());
    scanner.location().line % 2 == 1
}

/// Skips the match if a space comes next.
pub fn skip_before_space<'s, T: Lex<'s, Source: FromBytes>>(
    scanner: &mut Scanner<'s, T>,
) -> Filter<()> {
    called(scanner.span());
    match scanner.remainder().as_ref() {
        [b' ', ..] => Filter::Skip,
        _ => Filter::Emit(()),
    }
}

/// Refuses a match of odd length.
pub fn refuse_odd<'s, T: Lex<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    !called(scanner.span())
}

/// Gives `odd` for a match of odd length, and `even` for any other.
pub fn by_length<'s, T: Lex<'s>>(odd: T, even: T) -> impl FnOnce(&mut Scanner<'s, T>) -> T {
    move |scanner| if called(scanner.span()) { odd } else { even }
}

/// One of the callbacks above.
#[derive(Clone, Copy)]
pub(crate) enum Callback {
    Bump,
    SkipBeforeSpace,
    Shorten,
    RefuseOdd,
    RefuseEvenLine,
    ByLength { odd: VariantId, even: VariantId },
}

impl Callback {
    /// The callback that `written` names, if it is one of this module's.
    pub fn of(written: &Expr, definition: &Definition) -> Option<Self> {
        let name = |expression: &Expr| match expression {
            Expr::Path(path) => Some(path.path.segments.last()?.ident.to_string()),
            _ => None,
        };
        let variant = |expression| {
            let name = name(expression)?;
            let index = definition.variants.iter().position(|v| v.ident == name);
            index.map(VariantId)
        };
        if let Expr::Call(call) = written {
            let (odd, even) = (variant(call.args.first()?)?, variant(call.args.last()?)?);
            return (name(&call.func)? == "by_length").then_some(Self::ByLength { odd, even });
        }
        match &*name(written)? {
            "bump" => Some(Self::Bump),
            "skip_before_space" => Some(Self::SkipBeforeSpace),
            "shorten" => Some(Self::Shorten),
            "refuse_even_line" => Some(Self::RefuseEvenLine),
            "refuse_odd" => Some(Self::RefuseOdd),
            _ => None,
        }
    }

    /// Does to `call` what the callback does to a scanner.
    pub fn simulate(self, call: &mut Call, lines: &mut Lines) -> Verdict {
        let (is_odd, text) = (call.span().len() % 2 == 1, call.text.bytes());
        let refusal = Verdict::Refuse {
            message: String::new(),
            at: None,
        };
        match self {
            Self::Bump => call.bump(bump_length(call.remainder())),
            Self::Shorten => {
                if let Some(length) = shortened(&text[call.span()]) {
                    call.truncate(length);
                }
            }
            Self::SkipBeforeSpace if call.remainder().starts_with(b" ") => return Verdict::Skip,
            Self::RefuseOdd if is_odd => return refusal,
            Self::RefuseEvenLine if lines.before(text, call.span().start) % 2 == 1 => {
                return refusal;
            }
            Self::ByLength { odd, even } => {
                return Verdict::Replace(if is_odd { odd } else { even });
            }
            Self::SkipBeforeSpace | Self::RefuseOdd | Self::RefuseEvenLine => {}
        }
        Verdict::Accept
    }
}

/// Counts the line ends of one text.
#[derive(Default)]
pub(crate) struct Lines {
    offset: usize,
    count: usize,
}

impl Lines {
    /// How many lines end before `offset`. Offsets come in order.
    fn before(&mut self, text: &[u8], offset: usize) -> usize {
        let ends_line = |&at: &usize| {
            text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        self.count += (self.offset..offset).filter(ends_line).count();
        self.offset = offset;
        self.count
    }
}
