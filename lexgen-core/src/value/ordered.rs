//! Leftmost-first matching, as in the `regex` crate, for rules with a lazy repeat.
//!
//! The regex is compiled to a program for a Pike VM, and a state is the VM's list of threads,
//! highest priority first. When a thread reaches the end of the program, the threads after it are
//! dropped, so the longest match of the automaton is the match that the regex prefers. For `<.*?>`
//! on `<a><b>`, the thread that leaves the loop matches at the first `>` and drops the thread that
//! stays in it.
//!
//! Repeats are compiled exactly as that crate compiles them, because the layout decides what an
//! empty iteration does.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Context, Mark, Origin, Policy, SlotId};
use crate::alphabet::Alphabet;
use crate::ids::{ClassId, id};
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Greed, Look, Regex};

id!(pub(super) Address);

enum Instruction {
    End,
    Consume(Rc<[ClassId]>, Address),
    Look(Look, Address),
    Mark(Mark, Address),
    /// Continues at each address, highest priority first.
    Fork(Vec<Address>),
}

/// The threads that wait for a symbol, highest priority first, and how each was reached.
type Waiting = Vec<(Address, Origin)>;

pub(super) struct Ordered {
    program: Vec<Instruction>,
    entry: Address,
}

impl Ordered {
    pub fn new(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut assembler = Assembler {
            alphabet,
            budget,
            program: vec![Instruction::End],
        };
        let entry = assembler.regex(regex, SlotId::new(0), Address::new(0))?;
        let program = assembler.program;
        Ok(Self { program, entry })
    }

    /// The ε-closure of `state`. Returns the threads that wait for a symbol, and how the end of the
    /// program was reached if it was. Reaching the end drops all later threads.
    fn close(
        &self,
        state: &[Address],
        context: Context,
        budget: &mut Budget,
    ) -> Result<(Waiting, Option<Origin>), TooLarge> {
        let mut waiting = Vec::new();
        let mut seen = FxHashSet::default();
        for (position, &address) in state.iter().enumerate() {
            let mut stack = vec![(address, Vec::new())];
            while let Some((address, mut marks)) = stack.pop() {
                budget.spend(15 + marks.len() / 8)?;
                if !seen.insert(address) {
                    continue;
                }
                match self.program[address.index()] {
                    Instruction::End => return Ok((waiting, Some(Origin { position, marks }))),
                    Instruction::Consume(..) => waiting.push((address, Origin { position, marks })),
                    Instruction::Look(look, next) if context.satisfies(look) => {
                        stack.push((next, marks));
                    }
                    Instruction::Look(..) => {}
                    Instruction::Mark(mark, next) => {
                        marks.push(mark);
                        stack.push((next, marks));
                    }
                    Instruction::Fork(ref ways) => {
                        stack.extend(ways.iter().rev().map(|&way| (way, marks.clone())));
                    }
                }
            }
        }
        Ok((waiting, None))
    }
}

impl Policy for Ordered {
    type State = Vec<Address>;

    fn start(&self) -> Vec<Address> {
        vec![self.entry]
    }

    fn step(
        &self,
        state: &Vec<Address>,
        context: Context,
        class: ClassId,
        budget: &mut Budget,
    ) -> Result<(Vec<Address>, Vec<Origin>), TooLarge> {
        let (waiting, _) = self.close(state, context, budget)?;
        let mut seen = FxHashSet::default();
        let take = |(address, origin): (Address, Origin)| match self.program[address.index()] {
            Instruction::Consume(ref classes, next) if classes.binary_search(&class).is_ok() => {
                seen.insert(next).then_some((next, origin))
            }
            _ => None,
        };
        Ok(waiting.into_iter().filter_map(take).unzip())
    }

    fn finish(
        &self,
        state: &Vec<Address>,
        context: Context,
        budget: &mut Budget,
    ) -> Result<Option<Origin>, TooLarge> {
        Ok(self.close(state, context, budget)?.1)
    }
}

/// Compiles a regex from its end to its start, so that each instruction knows its successor.
struct Assembler<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    program: Vec<Instruction>,
}

type Assembled = Result<Address, TooLarge>;

impl Assembler<'_> {
    fn add(&mut self, instruction: Instruction) -> Assembled {
        self.budget.spend(20)?;
        self.program.push(instruction);
        Ok(Address::new(self.program.len() - 1))
    }

    /// Compiles `regex`, whose first slot is `slot`, to continue at `next`. Returns its entry.
    fn regex(&mut self, regex: &Regex, slot: SlotId, next: Address) -> Assembled {
        self.budget.spend(regex.size())?;
        match *regex {
            Regex::Empty => Ok(next),
            Regex::Set(ref set) => self.add(Instruction::Consume(
                self.alphabet.members(set).clone(),
                next,
            )),
            Regex::Look(look) => self.add(Instruction::Look(look, next)),
            Regex::Concat(ref parts) => {
                let mut parts = with_slots(parts, slot).into_iter().rev();
                parts.try_fold(next, |next, (part, slot)| self.regex(part, slot, next))
            }
            Regex::Alt(ref parts) => {
                let parts = with_slots(parts, slot).into_iter();
                let ways = parts.map(|(part, slot)| self.regex(part, slot, next));
                let ways = ways.collect::<Result<_, _>>()?;
                self.add(Instruction::Fork(ways))
            }
            Regex::Record { ref body, .. } => {
                let close = self.add(Instruction::Mark(Mark::Close(slot), next))?;
                let body = self.regex(body, SlotId::new(slot.index() + 1), close)?;
                self.add(Instruction::Mark(Mark::Open(slot), body))
            }
            Regex::Repeat {
                ref body,
                min,
                max,
                greed,
            } => self.repeat(body, (min, max), greed, slot, next),
        }
    }

    fn repeat(
        &mut self,
        body: &Regex,
        (mut min, mut max): (u32, Option<u32>),
        greed: Greed,
        slot: SlotId,
        next: Address,
    ) -> Assembled {
        if !body.consumes() {
            (min, max) = (min.min(1), Some(max.unwrap_or(1).min(1)));
        }
        let choice = |iteration| match greed {
            Greed::Greedy => Instruction::Fork(vec![iteration, next]),
            Greed::Lazy => Instruction::Fork(vec![next, iteration]),
        };
        let mut entry = next;
        if let Some(max) = max {
            for _ in min..max {
                let iteration = self.regex(body, slot, entry)?;
                entry = self.add(choice(iteration))?;
            }
        } else {
            let again = self.add(Instruction::End)?;
            let iteration = self.regex(body, slot, again)?;
            self.program[again.index()] = choice(iteration);
            entry = match min {
                // A star with a nullable body is compiled as `(r+)?`, so that it can take one empty
                // iteration.
                0 if can_be_empty(body) => self.add(choice(iteration))?,
                0 => again,
                _ => iteration,
            };
            min = min.saturating_sub(1);
        }
        (0..min).try_fold(entry, |entry, _| self.regex(body, slot, entry))
    }
}

/// Each of `parts` with its first slot.
fn with_slots(parts: &[Regex], mut slot: SlotId) -> Vec<(&Regex, SlotId)> {
    let number = |part| {
        let next = SlotId::new(slot.index() + super::slots(part).len());
        (part, std::mem::replace(&mut slot, next))
    };
    parts.iter().map(number).collect()
}

fn can_be_empty(regex: &Regex) -> bool {
    match regex {
        Regex::Set(_) => false,
        Regex::Repeat { min: 0, .. } => true,
        Regex::Alt(parts) => parts.iter().any(can_be_empty),
        _ => regex.children().iter().all(can_be_empty),
    }
}
