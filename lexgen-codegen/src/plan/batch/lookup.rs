//! Builds the table that gives each segment its action.
//!
//! Each first byte has one action for the segment that is just this byte, and a default for all the
//! longer ones. The exceptions to the default go in a perfect hash, by a key of eight bytes.
//!
//! For example, in C the default of `i` is the identifier, with the exceptions `if`, `inline` and
//! `int`. The default of `<` is the scanner, with the exceptions `<=`, `<<` and `<<=`.

use std::collections::{BTreeSet, VecDeque};

use lexgen_core::bytes::ByteSet;

use super::proof::{NodeId, Outcome, Proof};
use crate::plan::Action;
use crate::plan::fast::PerfectHash;
use crate::plan::fast::support::keyword_table::{is_pattern, spellings};
use crate::plan::fast::support::predicate::FOLD;

/// The bytes of a segment that a key holds.
const KEY: usize = 8;
/// The most exceptions under one first byte.
const MOST_EXCEPTIONS: usize = 256;

/// The action of every segment.
pub struct Lookup {
    /// Whether segments of two bytes or more have the bit `0x20` set in each byte first.
    pub folded: bool,
    /// By the low byte of a key: 128 actions of one-byte segments, then 128 defaults.
    pub defaults: Vec<Action>,
    /// The slot of each exception.
    pub hash: PerfectHash,
    /// The key and the action of the exception in each slot.
    pub slots: Vec<Option<(u64, Action)>>,
}

/// The key of a segment of two bytes or more, as the runtime computes it. `text` is the first
/// eight bytes at most, and `is_longer` says that more follow.
fn key(text: &[u8], is_longer: bool) -> u64 {
    let mut bytes = [0xFF; KEY];
    bytes[..text.len()].copy_from_slice(text);
    bytes[0] |= 0x80;
    bytes[1] |= 0x80 * u8::from(is_longer);
    u64::from_le_bytes(bytes)
}

impl Lookup {
    /// Also returns the first bytes of the segments that get an action other than the scanner.
    pub(super) fn new(proof: &Proof, folded: bool) -> (Self, ByteSet) {
        let fold = FOLD * u8::from(folded);
        let single = |byte| proof.outcome(proof.first(byte), |node| node.here).action();
        let mut defaults: Vec<_> = (0..0x80).map(single).collect();
        defaults.resize(0x100, Action::SLOW);
        let mut proved: ByteSet = (0..0x80).filter(|&b| single(b) != Action::SLOW).collect();
        let mut exceptions = Vec::new();
        for byte in (0..0x80).filter(|byte| byte | fold == *byte) {
            let bytes = spellings(byte, fold);
            let nodes: Vec<_> = bytes.iter().flat_map(|b| proof.first(b)).copied().collect();
            let default = usual_action(proof, &nodes);
            let Some(found) = exceptions_to(default, proof, byte, nodes, fold) else {
                continue;
            };
            if default != Action::SLOW || !found.is_empty() {
                proved = proved | bytes;
            }
            defaults[usize::from(byte | 0x80)] = default;
            exceptions.extend(found);
        }
        let keys: Vec<_> = exceptions.iter().map(|&(key, _)| [key, 0]).collect();
        let hash = PerfectHash::compact(&keys);
        let mut slots = vec![None; 1 << hash.bits];
        for (key, action) in exceptions {
            slots[hash.slot([key, 0])] = Some((key, action));
        }
        let lookup = Self {
            folded,
            defaults,
            hash,
            slots,
        };
        (lookup, proved)
    }
}

/// The action of the nearest loop that has only one, such as the identifier's.
fn usual_action(proof: &Proof, nodes: &[NodeId]) -> Action {
    let mut seen = BTreeSet::from_iter(nodes.iter().copied());
    let mut queue = VecDeque::from_iter(nodes.iter().copied());
    while let Some(id) = queue.pop_front() {
        let node = proof.node(id);
        let action = node.onward.action();
        if action != Action::SLOW && node.edges.iter().any(|edge| edge.1 == id) {
            return action;
        }
        let targets = node.edges.iter().map(|edge| edge.1);
        queue.extend(targets.filter(|&target| seen.insert(target)));
    }
    Action::SLOW
}

/// The keys of the longer segments that start with `first` and must not get `default`. Returns
/// `None` if they cannot be listed.
fn exceptions_to(
    default: Action,
    proof: &Proof,
    first: u8,
    nodes: Vec<NodeId>,
    fold: u8,
) -> Option<Vec<(u64, Action)>> {
    let (mut found, mut seen, mut texts) = (Vec::new(), BTreeSet::new(), 0);
    let mut has_non_ascii = false;
    let mut stack = vec![(vec![first], nodes)];
    while let Some((text, nodes)) = stack.pop() {
        seen.extend(nodes.iter().copied());
        texts += 1;
        if is_pattern(texts, seen.len()) || found.len() > MOST_EXCEPTIONS {
            return None;
        }
        let mut add = |outcome: Outcome, is_longer| {
            if !outcome.allows(default) && outcome.action() != default {
                found.push((key(&text, is_longer), outcome.action()));
            }
        };
        if text.len() > 1 {
            add(proof.outcome(&nodes, |node| node.here), false);
        }
        let (mut special, mut longer) = (ByteSet::EMPTY, Outcome::Impossible);
        for &(bytes, target) in nodes.iter().flat_map(|&id| &proof.node(id).edges) {
            let onward = proof.node(target).onward;
            has_non_ascii |= bytes.contains(0x80);
            longer = longer.or(onward);
            if !onward.allows(default) {
                special = special | bytes;
            }
        }
        if text.len() == KEY {
            add(longer, true);
            continue;
        }
        if special.contains(0x80) {
            return None;
        }
        let special: ByteSet = special.iter().map(|byte| byte | fold).collect();
        for byte in special.iter() {
            let targets = proof.successors(&nodes, spellings(byte, fold));
            stack.push(([&text[..], &[byte]].concat(), targets));
        }
    }
    // A non-ASCII byte can look like a key's padding or flag. Then a hit must not be trusted.
    if has_non_ascii {
        found.iter_mut().for_each(|entry| entry.1 = Action::SLOW);
    }
    Some(found)
}
