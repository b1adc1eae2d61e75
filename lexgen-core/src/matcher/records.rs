//! The records (named capture groups) of a match, in memory that hardly grows with its length.
//!
//! The match is run forward through its value automaton, and the steps are then undone from the last
//! to the first. Keeping every step would take many times the size of the match, so the forward run
//! keeps only the state at the start of each block of symbols. A block's steps are taken again when
//! they are needed: once from right to left, to learn the position in which each block ends, and
//! once from left to right, to give the records in order.
//!
//! For example, `(?<x>a)+` on 10,000 letters keeps three blocks, and the marks of one at a time.

use std::collections::VecDeque;
use std::ops::Range;

use super::Text;
use crate::ids::StateId;
use crate::value::{Mark, Origin, SlotId, ValueAutomaton};

/// A block ends after at least this many bytes.
const BLOCK_LENGTH: usize = 4096;

#[derive(Debug)]
struct Block {
    span: Range<usize>,
    start_state: StateId,
    /// The position of the value automaton's state after the block that the match goes through.
    end_position: usize,
}

/// The spans of some of the records of one match, outer ones first and then from left to right.
#[derive(Debug)]
pub struct Records<'a, F> {
    /// Says which slots are wanted. Only a wanted record inside another takes memory.
    is_wanted: F,
    automaton: &'a ValueAutomaton,
    text: Text<'a>,
    /// The blocks still to come, last first.
    blocks: Vec<Block>,
    /// How the match ends and where, until that has been read.
    finish: Option<(&'a Origin, usize)>,
    /// The marks of the current block with their offsets, last first.
    marks: Vec<(Mark, usize)>,
    /// The records that have opened and have not been given. The first waits for its end.
    queue: VecDeque<(SlotId, Range<usize>)>,
    /// The index in `queue` of each record that is still open, outermost first.
    open: Vec<usize>,
}

impl<'a, F: Fn(SlotId) -> bool> Records<'a, F> {
    /// The records of `span`, or `None` if the automaton does not match it.
    pub fn new(
        automaton: &'a ValueAutomaton,
        text: Text<'a>,
        span: Range<usize>,
        is_wanted: F,
    ) -> Option<Self> {
        let mut blocks = Vec::new();
        let (mut state, mut at) = (automaton.start(text.before(span.start)), span.start);
        while at < span.end {
            let (start_state, start) = (state, at);
            while at < span.end && at - start < BLOCK_LENGTH {
                let (class, end) = text.symbol(at)?;
                (state, at) = (automaton.step(state, class)?.target, end);
            }
            blocks.push(Block {
                span: start..at,
                start_state,
                end_position: 0,
            });
        }
        let finish = automaton.finishes[state.index()][text.after(at) as usize].as_ref()?;
        blocks.reverse();
        let mut position = finish.position;
        for block in &mut blocks {
            block.end_position = position;
            if block.span.start > span.start {
                position = block.undo(automaton, text, |_, _| {});
            }
        }
        Some(Self {
            is_wanted,
            automaton,
            text,
            blocks,
            finish: Some((finish, at)),
            marks: Vec::new(),
            queue: VecDeque::new(),
            open: Vec::new(),
        })
    }

    fn next_mark(&mut self) -> Option<(Mark, usize)> {
        while self.marks.is_empty() {
            let mut keep = |origin: &Origin, at| {
                let marks = origin.marks.iter().rev();
                self.marks.extend(marks.map(|&mark| (mark, at)));
            };
            match self.blocks.pop() {
                Some(block) => _ = block.undo(self.automaton, self.text, keep),
                None => {
                    let (origin, at) = self.finish.take()?;
                    keep(origin, at);
                }
            }
        }
        self.marks.pop()
    }
}

impl Block {
    /// Shows `visit` the origin and the offset of each step, last first. Returns the position in
    /// which the block starts.
    fn undo(
        &self,
        automaton: &ValueAutomaton,
        text: Text,
        mut visit: impl FnMut(&Origin, usize),
    ) -> usize {
        let (mut state, mut steps) = (self.start_state, Vec::new());
        let symbols = text.symbols(self.span.start);
        for (at, class) in symbols.take_while(|&(at, _)| at < self.span.end) {
            let step = automaton.step(state, class);
            let step = step.expect("the forward run took this step");
            steps.push((step, at));
            state = step.target;
        }
        let mut position = self.end_position;
        for (step, at) in steps.into_iter().rev() {
            visit(&step.origins[position], at);
            position = step.origins[position].position;
        }
        position
    }
}

impl<F: Fn(SlotId) -> bool> Iterator for Records<'_, F> {
    type Item = (SlotId, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        while self.queue.is_empty() || !self.open.is_empty() {
            match self.next_mark()? {
                (Mark::Open(slot) | Mark::Close(slot), _) if !(self.is_wanted)(slot) => {}
                (Mark::Open(slot), at) => {
                    self.open.push(self.queue.len());
                    self.queue.push_back((slot, at..at));
                }
                (Mark::Close(_), at) => {
                    let index = self.open.pop().expect("marks are balanced");
                    self.queue[index].1.end = at;
                }
            }
        }
        self.queue.pop_front()
    }
}
