//! The stack of modes.

use core::hash::{Hash, Hasher};

use super::feature::Value;
use super::stack::{INLINE_DEPTH, Stack};
use crate::automaton::Automaton;
use crate::error::{Cause, Snippet};
use crate::source::Sealed;
use crate::{Error, Lex, Modal, Scanner, Span, cold_path};

/// How many modes can be pushed.
const MAX_DEPTH: usize = match cfg!(feature = "alloc") && usize::BITS > 16 {
    true => 1_000_000_u32 as usize,
    false => INLINE_DEPTH,
};

/// Where a lexer keeps its mode: [`OneMode`] or [`ModeStack`].
pub trait Modes: Value {
    /// Whether the mode can change.
    const CHANGES: bool;

    /// The number of the current mode.
    fn current(&self) -> u16;

    /// How many modes are pushed.
    fn depth(&self) -> usize;

    /// Where the token lies that pushed each mode, from the outermost on.
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "only `Tokens` asks")
    )]
    fn openers(&self) -> impl Iterator<Item = Span>;

    /// The stack, if there is one.
    fn stack_mut(&mut self) -> Option<&mut ModeStack>;
}

/// The modes of a lexer that has one. It takes no room.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct OneMode;

impl Modes for OneMode {
    const CHANGES: bool = false;

    #[inline(always)]
    fn current(&self) -> u16 {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    fn openers(&self) -> impl Iterator<Item = Span> {
        core::iter::empty()
    }

    #[inline(always)]
    fn stack_mut(&mut self) -> Option<&mut ModeStack> {
        None
    }
}

/// The modes of a lexer that has several.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ModeStack {
    current: u16,
    frames: Stack<Frame>,
}

impl Modes for ModeStack {
    const CHANGES: bool = true;

    #[inline(always)]
    fn current(&self) -> u16 {
        self.current
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.frames.len()
    }

    fn openers(&self) -> impl Iterator<Item = Span> {
        self.frames.entries().iter().map(Frame::opener)
    }

    #[inline(always)]
    fn stack_mut(&mut self) -> Option<&mut ModeStack> {
        Some(self)
    }
}

/// A push: the mode to return to, and the token that made it (the opener).
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    return_to: u16,
    /// The opener's index for [`Automaton::rule_name`], or [`UNNAMED`].
    name: u16,
    length: u32,
    start: usize,
}

/// The name of an opener whose push came from code, or from a file of format 1.
const UNNAMED: u16 = u16::MAX;

/// Where the opener lies does not count, so that an edit before it leaves later states equal.
impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        (self.return_to, self.name) == (other.return_to, other.name)
    }
}

impl Eq for Frame {}

impl Hash for Frame {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.return_to, self.name).hash(hasher);
    }
}

impl Frame {
    #[inline]
    fn opener(&self) -> Span {
        self.start..self.start.saturating_add(self.length as usize)
    }

    #[inline]
    fn set_opener(&mut self, span: Span) {
        self.start = span.start;
        self.length = u32::try_from(span.len()).unwrap_or(u32::MAX);
    }
}

/// A change of mode. Modes are given by number.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Change {
    /// Enters this mode, and remembers the current one.
    Push(u16),
    /// A push by a rule, which has a name for the error if the mode is never left.
    Enter {
        /// The mode to enter.
        mode: u16,
        /// The mode that the matching pop returns to, if that is not the current one.
        return_to: Option<u16>,
        /// The rule's index for [`Automaton::rule_name`].
        name: u16,
    },
    /// Returns to the mode that was remembered last.
    Pop,
    /// As `Pop`, but does nothing if no mode is pushed.
    PopOrStay,
    /// Replaces the current mode with this one.
    Switch(u16),
}

impl ModeStack {
    /// Makes `change` for the token at `span`. `text` gives the token's bytes, for an error message.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn change<'t>(
        &mut self,
        change: Change,
        span: Span,
        text: impl FnOnce() -> &'t [u8],
    ) -> Result<(), Error> {
        match change {
            Change::Switch(mode) => self.switch(mode),
            Change::Push(mode) => return self.push(mode, self.current, UNNAMED, span),
            Change::Enter {
                mode,
                return_to,
                name,
            } => return self.push(mode, return_to.unwrap_or(self.current), name, span),
            Change::Pop | Change::PopOrStay => match (self.frames.pop(), change) {
                (Some(frame), _) => self.switch(frame.return_to),
                (None, Change::PopOrStay) => {}
                (None, _) => return Err(Error::new(span, Cause::Unmatched(Snippet::of(text())))),
            },
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn switch(&mut self, mode: u16) {
        self.current = mode;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, mode: u16, return_to: u16, name: u16, opener: Span) -> Result<(), Error> {
        if self.frames.len() == MAX_DEPTH {
            return Err(Error::new(opener, Cause::TooDeep(MAX_DEPTH)));
        }
        let mut frame = Frame {
            return_to,
            name,
            ..Frame::default()
        };
        frame.set_opener(opener);
        self.frames.push(frame);
        self.current = mode;
        Ok(())
    }

    /// Drops every pushed mode, and makes `mode` the current one.
    #[inline]
    pub(super) fn reset(&mut self, mode: u16) {
        self.frames.clear();
        self.current = mode;
    }

    /// If a mode is still pushed where the input ends, at offset `end`, returns to the bottom of the
    /// stack and gives the error for the innermost opener.
    #[inline]
    pub(super) fn unwind<A: Automaton>(&mut self, end: usize) -> Option<Error> {
        let (bottom, innermost) = (*self.frames.entries().first()?, self.frames.top()?);
        self.reset(bottom.return_to);
        let cause = Cause::NeverClosed {
            name: match innermost.name {
                UNNAMED => "",
                name => A::rule_name(name.into()),
            },
            start: innermost.start,
            length: innermost.length,
        };
        Some(Error::new(end..end, cause))
    }

    /// Moves each opener to where `locate` says.
    #[cfg(feature = "alloc")]
    pub(crate) fn move_openers(&mut self, locate: impl Fn(Span) -> Span) {
        for frame in self.frames.entries_mut() {
            frame.set_opener(locate(frame.opener()));
        }
    }
}

/// Makes `item`, and then `change` whatever the item is. If the change fails, its error replaces a
/// token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn then_change<'s, T>(
    scanner: &mut Scanner<'s, T>,
    item: impl FnOnce(&mut Scanner<'s, T>) -> Result<Option<T>, T::Error>,
    change: Change,
) -> Result<Option<T>, T::Error>
where
    T: Lex<'s, Automaton: Automaton<Modes = ModeStack>>,
{
    let item = item(scanner);
    if let Change::Switch(mode) = change {
        scanner.machine.modes.switch(mode);
    } else if let Err(error) = scanner.change_mode(change) {
        cold_path();
        return item.and_then(|_| Err(error.convert()));
    }
    item
}

impl<'s, T: Lex<'s, Automaton: Automaton<Modes = ModeStack>>> Scanner<'s, T> {
    #[inline(always)]
    fn change_mode(&mut self, change: Change) -> Result<(), Error> {
        let (bytes, token) = (self.source.raw(), self.cursor.start..self.cursor.end);
        let text = || bytes.get(token).unwrap_or_default();
        self.machine.modes.change(change, self.cursor.span(), text)
    }
}

impl<'s, T: Modal<'s>> Scanner<'s, T> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.machine.modes.current)]
    }

    /// Enters `mode`, until the matching pop.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep) past 1,000,000 modes, or 32 without `alloc`.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.change_mode(Change::Push(T::__number(mode)))
    }

    /// Returns to the mode that was current at the last push.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NothingToPop`](crate::ErrorKind::NothingToPop) if there was none.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(Change::Pop)
    }

    /// Replaces the current mode with `mode`.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.machine.modes.switch(T::__number(mode));
    }
}
