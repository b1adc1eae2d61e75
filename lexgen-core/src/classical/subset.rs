//! The subset construction: a state of the DFA is the set of states that the NFA may be in.
//!
//! For `ab|ac`, reading `a` leads to the one DFA state that holds both the NFA state before `b` and
//! the NFA state before `c`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Nfa, NodeId};
use crate::alphabet::Alphabet;
use crate::dfa::{Candidate, Dfa, Label};
use crate::ids::StateId;
use crate::limits::{Budget, TooLarge};

impl Nfa {
    /// The DFA of the subsets, each labelled with the rule that wins in it.
    pub(super) fn determinize(
        &self,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Dfa, TooLarge> {
        let mut dfa = Dfa::new(alphabet.count());
        let mut subsets = Subsets {
            nfa: self,
            members: vec![Rc::from([]); dfa.count()],
            ids: FxHashMap::from_iter([(Rc::from([]), StateId::DEAD)]),
            closures: FxHashMap::default(),
        };
        for &start in &self.starts {
            dfa.starts.push([subsets.closure(vec![start], budget)?; 6]);
        }
        while let Some(subset) = subsets.members.get(dfa.count()).cloned() {
            budget.allow_states(subsets.members.len())?;
            let look_ahead = StateId::HOLDS;
            let winner = self
                .winner(&subset)
                .map(|rule| Candidate { rule, look_ahead });
            dfa.labels.push(Label::of(winner));
            for targets in self.moves(&subset, alphabet, budget)? {
                dfa.next.push(subsets.closure(targets, budget)?);
            }
        }
        Ok(dfa)
    }

    /// For each class, the states that an edge on it leads to from `subset`.
    fn moves(
        &self,
        subset: &[NodeId],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<NodeId>>, TooLarge> {
        budget.spend(alphabet.count())?;
        let mut moves = vec![Vec::new(); alphabet.count()];
        for edge in self.edges(subset) {
            let Some(set) = &edge.on else { continue };
            let classes = alphabet.members(set);
            budget.spend(5 + classes.len())?;
            for class in classes.iter() {
                moves[class.index()].push(edge.target);
            }
        }
        Ok(moves)
    }
}

/// The subsets found so far.
struct Subsets<'n> {
    nfa: &'n Nfa,
    /// The members of each subset that consume a symbol or accept. The other members have no
    /// effect.
    members: Vec<Rc<[NodeId]>>,
    ids: FxHashMap<Rc<[NodeId]>, StateId>,
    /// Many transitions have the same targets, whose closure is then taken once.
    closures: FxHashMap<Vec<NodeId>, StateId>,
}

impl Subsets<'_> {
    /// The state that stands for the ε-closure of `targets`.
    fn closure(&mut self, targets: Vec<NodeId>, budget: &mut Budget) -> Result<StateId, TooLarge> {
        if targets.is_empty() {
            return Ok(StateId::DEAD);
        }
        if let Some(&known) = self.closures.get(&targets) {
            return Ok(known);
        }
        let mut subset = self.nfa.closure(targets.iter().copied());
        budget.spend(20 + 10 * subset.len())?;
        subset.retain(|&id| {
            let node = self.nfa.node(id);
            node.accepts.is_some() || node.edges.iter().any(|edge| edge.on.is_some())
        });
        let id = *self.ids.entry(subset.into()).or_insert_with_key(|subset| {
            self.members.push(subset.clone());
            StateId::new(self.members.len() - 1)
        });
        self.closures.insert(targets, id);
        Ok(id)
    }
}
