//! Brzozowski derivatives, computed for all classes of symbols at once.
//!
//! The derivative of `r` by `c` matches `s` exactly if `r` matches `cs`. The derivatives of
//! `ab|ac|d` form the row `[(a, b|c), (d, ε)]`. Classes whose derivative matches nothing are left
//! out, so a keyword costs one entry however large the alphabet is.

use std::rc::Rc;

use super::{Node, TermId, Terms, UNBOUNDED, sorting};
use crate::ids::ClassId;
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Look, Neighbour};

/// The derivatives of a term that are not `VOID`, by ascending class.
pub(crate) type Row = Rc<[(ClassId, TermId)]>;

/// An unsorted row in which a class may occur many times, once for each of its alternatives.
type Parts = Vec<(ClassId, TermId)>;

impl Terms<'_> {
    /// The derivatives of `term`, where the symbol before it is `before`.
    pub fn der(
        &mut self,
        term: TermId,
        before: Neighbour,
        budget: &mut Budget,
    ) -> Result<Row, TooLarge> {
        if let Some(row) = &self.terms[term.index()].row {
            return Ok(row.clone());
        }
        if !self.looks_behind(term) {
            let row = self.derive(term, before, budget)?;
            self.terms[term.index()].row = Some(row.clone());
            return Ok(row);
        }
        if let Some(row) = self.rows_after.get(&(term, before)) {
            return Ok(row.clone());
        }
        let row = self.derive(term, before, budget)?;
        self.rows_after.insert((term, before), row.clone());
        Ok(row)
    }

    fn derive(
        &mut self,
        term: TermId,
        before: Neighbour,
        budget: &mut Budget,
    ) -> Result<Row, TooLarge> {
        let mut parts = Parts::new();
        match self.node(term).clone() {
            Node::Look(_) => {}
            Node::Set(classes) => parts.extend(classes.iter().map(|&c| (c, TermId::EPSILON))),
            Node::Seq(..) => {
                // The neighbours between which all the factors so far are nullable. A sequence may
                // be very long, so this is a loop and not a recursion.
                let mut reached = Look::ALWAYS;
                let mut rest = term;
                while rest != TermId::EPSILON && reached != Look::NEVER {
                    let (head, tail) = self.split(rest);
                    let row = self.der(head, before, budget)?;
                    self.append(&row, reached, tail, &mut parts);
                    self.charge(budget)?;
                    reached = reached & self.nullable(head).given(before);
                    rest = tail;
                }
            }
            Node::Repeat(body, min, max) => {
                let row = self.der(body, before, budget)?;
                let max = if max == UNBOUNDED { max } else { max - 1 };
                // Where the body is nullable, all the required iterations can match the empty
                // string here, so none is left to require.
                let empty = self.nullable(body).given(before);
                for (context, required) in [(empty, 0), (!empty, min.saturating_sub(1))] {
                    if context != Look::NEVER {
                        let rest = self.repeat(body, required, max);
                        self.append(&row, context, rest, &mut parts);
                    }
                }
            }
            Node::Alt(members) => {
                for &member in members.iter() {
                    let row = self.der(member, before, budget)?;
                    budget.spend(1 + row.len())?;
                    parts.extend_from_slice(&row);
                }
            }
            Node::And(members) => {
                parts.extend(self.alphabet.classes().map(|c| (c, TermId::ALL)));
                for &member in members.iter() {
                    let row = self.der(member, before, budget)?;
                    self.work += 4 * parts.len();
                    for (class, so_far) in &mut parts {
                        *so_far = self.and(&[*so_far, entry(&row, *class)]);
                    }
                    parts.retain(|part| part.1 != TermId::VOID);
                }
            }
            Node::Not(inner) => {
                let row = self.der(inner, before, budget)?;
                let classes = self.alphabet.classes();
                parts.extend(classes.map(|c| (c, self.not(entry(&row, c)))));
            }
        }
        self.join(parts, budget)
    }

    /// Adds `d · tail` for each alternative `d` in `row`, but only for the classes before which the
    /// assertion `context` holds.
    fn append(&mut self, row: &Row, context: Look, tail: TermId, parts: &mut Parts) {
        let mut last = TermId::VOID;
        let mut products = Vec::new();
        for &(class, derivative) in row.iter() {
            if !context.holds(Neighbour::Other, self.alphabet.neighbour(class)) {
                continue;
            }
            if derivative != last {
                last = derivative;
                products = match self.node(derivative) {
                    Node::Alt(members) => members.to_vec(),
                    _ => vec![derivative],
                };
                for product in &mut products {
                    *product = self.seq(*product, tail);
                }
            }
            self.work += 1 + products.len();
            for &product in &products {
                parts.push((class, product));
            }
        }
    }

    /// Turns `parts` into a row, by joining the alternatives of each class.
    fn join(&mut self, mut parts: Parts, budget: &mut Budget) -> Result<Row, TooLarge> {
        budget.spend(sorting(parts.len()) + 20)?;
        parts.sort_by_key(|part| part.0.index());
        let mut row = Vec::new();
        let mut members = Vec::new();
        for group in parts.chunk_by(|a, b| a.0 == b.0) {
            members.clear();
            members.extend(group.iter().map(|part| part.1));
            let derivative = self.alt(&members);
            self.charge(budget)?;
            if derivative != TermId::VOID {
                row.push((group[0].0, derivative));
            }
        }
        Ok(row.into())
    }

    fn charge(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        budget.spend(std::mem::take(&mut self.work))
    }
}

fn entry(row: &Row, class: ClassId) -> TermId {
    let found = row.binary_search_by_key(&class, |entry| entry.0);
    found.map_or(TermId::VOID, |index| row[index].1)
}
