//! The stack of modes.

use core::fmt::Debug;

use crate::automaton::Automaton;
use crate::error::Cause;
use crate::{Error, Lex, Modal, Scanner};

/// How many modes can be pushed.
pub(crate) const MAX_DEPTH: usize = if cfg!(feature = "alloc") && usize::BITS > 16 {
    1_000_000_u32 as usize
} else {
    32
};

/// Where a lexer keeps its mode.
pub trait Modes: Clone + Debug + Default {
    /// Whether the mode can change.
    const CHANGES: bool;

    /// The number of the mode in force.
    fn current(&self) -> u16;

    /// Goes back to the bottom of the stack. If modes were pushed, gives the innermost and where.
    fn unwind(&mut self) -> Option<(u16, usize)>;
}

/// The modes of a lexer that has one. It takes no room.
#[derive(Clone, Debug, Default)]
pub struct OneMode;

impl Modes for OneMode {
    const CHANGES: bool = false;

    #[inline]
    fn current(&self) -> u16 {
        0
    }

    #[inline]
    fn unwind(&mut self) -> Option<(u16, usize)> {
        None
    }
}

/// A push: the mode to go back to, and the offset of the token that left it.
#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    outer: u16,
    offset: usize,
}

/// The modes of a lexer that has several.
#[derive(Clone, Debug, Default)]
pub struct ModeStack {
    current: u16,
    frames: Frames,
}

#[cfg(feature = "alloc")]
type Frames = alloc::vec::Vec<Frame>;

#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug, Default)]
struct Frames {
    frames: [Frame; MAX_DEPTH],
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl Frames {
    fn len(&self) -> usize {
        self.len
    }

    fn push(&mut self, frame: Frame) {
        self.frames[self.len] = frame;
        self.len += 1;
    }

    fn pop(&mut self) -> Option<Frame> {
        self.len = self.len.checked_sub(1)?;
        Some(self.frames[self.len])
    }
}

impl Modes for ModeStack {
    const CHANGES: bool = true;

    #[inline]
    fn current(&self) -> u16 {
        self.current
    }

    fn unwind(&mut self) -> Option<(u16, usize)> {
        let innermost = self.frames.pop()?;
        let open = core::mem::replace(&mut self.current, innermost.outer);
        while let Some(frame) = self.frames.pop() {
            self.current = frame.outer;
        }
        Some((open, innermost.offset))
    }
}

/// A change of mode, by the mode's number.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// Enter it, and remember the mode in force.
    Push(u16),
    /// Go back to the mode remembered last.
    Pop,
    /// Put it in the place of the mode in force.
    Switch(u16),
}

impl ModeStack {
    /// Makes `change` for the token at `span`.
    #[inline]
    pub(crate) fn change(&mut self, change: Change, span: crate::Span) -> Result<(), Error> {
        self.current = match change {
            Change::Switch(mode) => mode,
            Change::Push(_) if self.frames.len() == MAX_DEPTH => {
                return Err(Error::new(span, Cause::TooDeep));
            }
            Change::Push(mode) => {
                let (outer, offset) = (self.current, span.start);
                self.frames.push(Frame { outer, offset });
                mode
            }
            Change::Pop => match self.frames.pop() {
                Some(frame) => frame.outer,
                None => return Err(Error::new(span, Cause::NothingToPop)),
            },
        };
        Ok(())
    }
}

/// The error for a mode left open at offset `end`, once.
#[inline]
pub(crate) fn unclosed<A: Automaton>(modes: &mut A::Modes, end: usize) -> Option<Error> {
    let (mode, offset) = modes.unwind()?;
    let cause = Cause::UnclosedMode(A::mode_name(mode), offset);
    Some(Error::new(end..end, cause))
}

/// Makes `item`, and then `change` whatever the item is. If that fails, its error stands in for a token.
#[inline]
pub fn then_change<'s, T>(
    scanner: &mut Scanner<'s, T>,
    item: impl FnOnce(&mut Scanner<'s, T>) -> Result<Option<T>, T::Error>,
    change: Change,
) -> Result<Option<T>, T::Error>
where
    T: Lex<'s, Automaton: Automaton<Modes = ModeStack>>,
{
    let item = item(scanner);
    let changed = scanner.modes.change(change, scanner.span());
    item.and_then(|token| changed.map(|()| token).map_err(Error::convert))
}

impl<'s, T: Modal<'s>> Scanner<'s, T> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.modes.current)]
    }

    /// Enters `mode`, until the matching pop.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep) past 1,000,000 modes, or 32 without `alloc`.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let push = Change::Push(T::__number(mode));
        self.modes.change(push, self.span())
    }

    /// Goes back to the mode in force at the last push.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NothingToPop`](crate::ErrorKind::NothingToPop) if there was none.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.modes.change(Change::Pop, self.span())
    }

    /// Puts `mode` in the place of the mode in force.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes.current = T::__number(mode);
    }
}
