//! Hopcroft's DFA minimisation.
//!
//! States start in one block for each label. A block is split whenever some of its states have a
//! transition into another block and the rest do not, and each final block becomes one state. For
//! `ab|cb`, the states after `a` and after `c` are never split, so they merge. Transitions to the
//! dead state are not stored, which keeps the work proportional to the live transitions.

use rustc_hash::FxHashMap;

use super::{Candidate, Dfa, EmptyMatch, Label};
use crate::ids::StateId;

impl Dfa {
    /// Returns the minimal DFA, numbered breadth first, and for each state of `self` whether it can
    /// reach an accepting state.
    ///
    /// Labels name look-ahead states, so merging those states can make two labels equal. The pass
    /// therefore repeats until nothing changes.
    pub(crate) fn minimize(&self) -> (Self, Vec<bool>) {
        let (mut dfa, live) = self.merge_equals();
        let has_look_ahead = |c: &Candidate| c.look_ahead != StateId::HOLDS;
        let mut again = self
            .labels
            .iter()
            .flat_map(Label::candidates)
            .any(has_look_ahead);
        while again {
            let (smaller, _) = dfa.merge_equals();
            again = smaller != dfa;
            dfa = smaller;
        }
        (dfa, live)
    }

    fn merge_equals(&self) -> (Self, Vec<bool>) {
        let incoming = Incoming::new(self);
        let live = incoming.live(self);
        let mut partition = Partition::by_label(self, &live);
        partition.refine(&incoming, self.classes);
        (self.quotient(&partition.block_of), live)
    }

    /// The DFA with one state for each block that is reachable from a start state.
    fn quotient(&self, block_of: &[usize]) -> Self {
        let mut ids: Vec<Option<StateId>> = vec![None; self.count()];
        let mut members = Vec::new();
        let mut id = |state: StateId, members: &mut Vec<StateId>| {
            let known = &mut ids[block_of[state.index()]];
            if let Some(id) = *known {
                return id;
            }
            members.push(state);
            *known.insert(StateId::new(members.len() - 1))
        };
        id(StateId::DEAD, &mut members);
        id(StateId::HOLDS, &mut members);
        let mut dfa = Self::new(self.classes);
        for starts in &self.starts {
            dfa.starts.push(starts.map(|start| id(start, &mut members)));
        }
        for &empty in &self.empty_matches {
            let look_ahead = id(empty.look_ahead, &mut members);
            if look_ahead != StateId::DEAD {
                dfa.empty_matches.push(EmptyMatch {
                    look_ahead,
                    ..empty
                });
            }
        }
        while let Some(&state) = members.get(dfa.count()) {
            for &target in self.row(state) {
                dfa.next.push(id(target, &mut members));
            }
            dfa.labels.push(match self.label(state) {
                Label::Accept(candidates) => Label::of(candidates.iter().map(|c| Candidate {
                    rule: c.rule,
                    look_ahead: id(c.look_ahead, &mut members),
                })),
                other => other.clone(),
            });
        }
        dfa
    }
}

/// The transitions into each state but the dead one, as source and class.
struct Incoming(Vec<Vec<(u32, u32)>>);

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut edges = vec![Vec::new(); dfa.count()];
        for source in dfa.states() {
            for (class, target) in dfa.row(source).iter().enumerate() {
                if target.index() != StateId::DEAD.index() {
                    edges[target.index()].push((source.index() as u32, class as u32));
                }
            }
        }
        Self(edges)
    }

    /// For each state, whether it can reach a state that has a label.
    fn live(&self, dfa: &Dfa) -> Vec<bool> {
        let mut live: Vec<_> = dfa.labels.iter().map(|l| *l != Label::None).collect();
        let mut stack: Vec<_> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = stack.pop() {
            for &(source, _) in &self.0[state] {
                if !std::mem::replace(&mut live[source as usize], true) {
                    stack.push(source as usize);
                }
            }
        }
        live
    }
}

/// A range of [`Partition::states`]. Its first `marked` states are about to be split off.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// The states, in blocks whose members are not yet distinguished. Block 0 holds the dead states.
struct Partition {
    states: Vec<usize>,
    position_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_label(dfa: &Dfa, live: &[bool]) -> Self {
        let mut groups = vec![Vec::new()];
        let mut group_of = FxHashMap::default();
        for (state, label) in dfa.labels.iter().enumerate() {
            let mut group = 0;
            if live[state] {
                group = *group_of.entry(label).or_insert(groups.len());
                groups.resize(groups.len().max(group + 1), Vec::new());
            }
            groups[group].push(state);
        }
        let mut partition = Self {
            states: Vec::new(),
            position_of: vec![0; live.len()],
            block_of: vec![0; live.len()],
            blocks: Vec::new(),
        };
        for (block, group) in groups.into_iter().enumerate() {
            let start = partition.states.len();
            for state in group {
                partition.position_of[state] = partition.states.len();
                partition.block_of[state] = block;
                partition.states.push(state);
            }
            partition.blocks.push(Block {
                start,
                end: partition.states.len(),
                marked: 0,
            });
        }
        partition
    }

    /// Uses each block in turn as the splitter. A split appends the smaller part as a new block, so
    /// the blocks after the current one are Hopcroft's worklist.
    fn refine(&mut self, incoming: &Incoming, classes: usize) {
        let mut sources = vec![Vec::new(); classes];
        let mut used_classes = Vec::new();
        let mut touched = Vec::new();
        let mut splitter = 1;
        while let Some(block) = self.blocks.get(splitter) {
            for &state in &self.states[block.start..block.end] {
                for &(source, class) in &incoming.0[state] {
                    let on_class = &mut sources[class as usize];
                    if on_class.is_empty() {
                        used_classes.push(class as usize);
                    }
                    on_class.push(source as usize);
                }
            }
            while let Some(class) = used_classes.pop() {
                for &source in &sources[class] {
                    self.mark(source, &mut touched);
                }
                sources[class].clear();
                while let Some(block) = touched.pop() {
                    self.split(block);
                }
            }
            splitter += 1;
        }
    }

    #[inline(always)]
    fn mark(&mut self, state: usize, touched: &mut Vec<usize>) {
        let index = self.block_of[state];
        let block = &mut self.blocks[index];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            touched.push(index);
        }
        let (from, to) = (self.position_of[state], block.start + block.marked);
        block.marked += 1;
        let other = self.states[to];
        (self.states[from], self.position_of[other]) = (other, from);
        (self.states[to], self.position_of[state]) = (state, to);
    }

    fn split(&mut self, index: usize) {
        let block = &mut self.blocks[index];
        let middle = block.start + std::mem::take(&mut block.marked);
        if middle == block.end {
            return;
        }
        let (start, end) = if middle - block.start <= block.end - middle {
            (std::mem::replace(&mut block.start, middle), middle)
        } else {
            (middle, std::mem::replace(&mut block.end, middle))
        };
        for &state in &self.states[start..end] {
            self.block_of[state] = self.blocks.len();
        }
        self.blocks.push(Block {
            start,
            end,
            marked: 0,
        });
    }
}
