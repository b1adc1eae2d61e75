//! Alphabet compression: the equivalence classes of symbols that no rule distinguishes.
//!
//! The rules `if` and `[a-z]+` give four classes: `f`, `i`, the other lower-case letters, and
//! everything else. Automata step on classes, so `\p{XID_Continue}` costs as few transitions as
//! `[a-z]`. Classes are numbered by their lowest symbol, so those with an ASCII member come first.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ids::ClassId;
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Neighbour, Regex, SymbolSet, Unit};

/// In a byte grammar with a Unicode `\b`, this is added to each byte of a non-ASCII word character.
/// The assertion can then be decided from one symbol on each side, as it is for characters.
pub const IN_WORD: u32 = 0x80;

/// The work of sorting the bounds of one range, and of looking them up again.
const WORK_PER_RANGE: usize = 40;

/// A partition of all symbols into classes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    unit: Unit,
    /// The word characters, if bytes in them are raised by [`IN_WORD`].
    words: Option<SymbolSet>,
    /// The first symbol of each interval. An interval lies in one class.
    starts: Vec<u32>,
    class_of_interval: Vec<ClassId>,
    neighbours: Vec<Neighbour>,
    examples: Vec<u32>,
    members: FxHashMap<SymbolSet, Rc<[ClassId]>>,
}

impl Alphabet {
    /// The coarsest classes that every set and assertion of `regexes` respects.
    pub fn new<'r>(unit: Unit, regexes: impl IntoIterator<Item = &'r Regex>) -> Self {
        Self::within(unit, regexes, &mut Budget::new(usize::MAX)).expect("the budget has no end")
    }

    /// Like [`Self::new`], but spends from `budget`. Many sets that each cover most classes take
    /// quadratic work.
    pub fn within<'r>(
        unit: Unit,
        regexes: impl IntoIterator<Item = &'r Regex>,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let mut sets = FxHashSet::default();
        let mut looks = FxHashSet::default();
        for regex in regexes {
            regex.walk(&mut |node| match node {
                Regex::Set(set) => _ = sets.insert(set),
                Regex::Look(look) => _ = looks.insert(*look),
                _ => {}
            });
        }
        let mut distinguished: Vec<_> = Neighbour::ALL
            .into_iter()
            .filter(|&side| looks.iter().any(|look| look.distinguishes(side)))
            .map(|side| (side, side.chars()))
            .collect();
        let mut words = None;
        if let (Unit::Byte, Some((Neighbour::Word, chars))) = (unit, distinguished.last_mut()) {
            let raised = SymbolSet::new([(0x80 + IN_WORD, 0xFF + IN_WORD)]);
            words = Some(std::mem::replace(chars, raised));
        }

        let mut alphabet = Self {
            unit,
            words,
            starts: Vec::new(),
            class_of_interval: Vec::new(),
            neighbours: Vec::new(),
            examples: Vec::new(),
            members: FxHashMap::default(),
        };
        let symbols: Vec<_> = sets.iter().map(|set| alphabet.symbols_of(set)).collect();
        let sides = distinguished.iter().map(|(_, set)| set);
        alphabet.partition(&symbols.iter().chain(sides).collect::<Vec<_>>(), budget)?;
        for (set, symbols) in sets.into_iter().zip(&symbols) {
            let members = alphabet.classes_in(symbols);
            alphabet.members.insert(set.clone(), members);
        }
        let side_of = |&symbol: &u32| {
            let side = distinguished.iter().find(|(_, set)| set.contains(symbol));
            side.map_or(Neighbour::Other, |(side, _)| *side)
        };
        alphabet.neighbours = alphabet.examples.iter().map(side_of).collect();
        Ok(alphabet)
    }

    /// The symbols that `set` stands for: its members, and their copies raised by [`IN_WORD`].
    fn symbols_of(&self, set: &SymbolSet) -> SymbolSet {
        let ranges = set.ranges().iter().copied();
        if self.words.is_some() {
            let high = ranges.clone().filter(|range| range.1 >= 0x80);
            let raised = high.map(|(low, high)| (low.max(0x80) + IN_WORD, high + IN_WORD));
            return SymbolSet::new(ranges.chain(raised));
        }
        // Surrogates never occur in the input. They join the class of U+D7FF, so that they do not
        // form a class of their own.
        let real = ranges.map(|(low, high)| (low, if high == 0xD7FF { 0xDFFF } else { high }));
        SymbolSet::new(real)
    }

    fn max_symbol(&self) -> u32 {
        self.unit.max_symbol() + self.words.as_ref().map_or(0, |_| IN_WORD)
    }

    fn partition(&mut self, sets: &[&SymbolSet], budget: &mut Budget) -> Result<(), TooLarge> {
        let ranges = sets.iter().flat_map(|set| set.ranges());
        budget.spend(WORK_PER_RANGE * ranges.clone().count())?;
        let mut starts: Vec<u32> = ranges
            .clone()
            .flat_map(|&(low, high)| [low, high + 1])
            .collect();
        starts.push(0);
        starts.retain(|&start| start <= self.max_symbol());
        starts.sort_unstable();
        starts.dedup();
        self.starts = starts;
        for &range in ranges {
            budget.spend(2 * self.intervals_in(range).len())?;
        }

        // Partition refinement: each set moves the intervals that it covers out of their group and
        // into a new one. `splits[group]` holds the last set that split `group`, and the new group.
        let mut groups = vec![0; self.starts.len()];
        let mut splits: Vec<Option<(usize, usize)>> = vec![None];
        for (set_index, set) in sets.iter().enumerate() {
            for interval in set.ranges().iter().flat_map(|&r| self.intervals_in(r)) {
                let group = groups[interval];
                groups[interval] = match splits[group] {
                    Some((split_by, new_group)) if split_by == set_index => new_group,
                    _ => {
                        splits[group] = Some((set_index, splits.len()));
                        splits.push(None);
                        splits.len() - 1
                    }
                };
            }
        }

        let mut class_of_group = vec![None; splits.len()];
        for (interval, group) in groups.into_iter().enumerate() {
            let example = example(self.bounds(interval));
            let class = *class_of_group[group].get_or_insert_with(|| {
                self.examples.push(example);
                ClassId::new(self.examples.len() - 1)
            });
            let best = &mut self.examples[class.index()];
            *best = std::cmp::min_by_key(*best, example, |&symbol| unreadability(symbol));
            self.class_of_interval.push(class);
        }
        Ok(())
    }

    fn interval_of(&self, symbol: u32) -> usize {
        self.starts.partition_point(|&start| start <= symbol) - 1
    }

    fn intervals_in(&self, (low, high): (u32, u32)) -> Range<usize> {
        self.interval_of(low)..self.interval_of(high) + 1
    }

    fn bounds(&self, interval: usize) -> (u32, u32) {
        let next = self.starts.get(interval + 1);
        let last = next.map_or(self.max_symbol(), |next| next - 1);
        (self.starts[interval], last)
    }

    fn classes_in(&self, set: &SymbolSet) -> Rc<[ClassId]> {
        let intervals = set.ranges().iter().flat_map(|&r| self.intervals_in(r));
        let mut classes: Vec<_> = intervals.map(|i| self.class_of_interval[i]).collect();
        classes.sort_unstable();
        classes.dedup();
        classes.into()
    }

    /// Whether a symbol is a character or a byte.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The word characters, if bytes that lie in one are raised by [`IN_WORD`].
    pub fn words(&self) -> Option<&SymbolSet> {
        self.words.as_ref()
    }

    /// How many classes there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.examples.len()
    }

    /// Every class.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count()).map(ClassId::new)
    }

    /// The class of `symbol`.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.class_of_interval[self.interval_of(symbol)]
    }

    /// The sorted classes that make up `set`, which must be from the regexes given to `new`.
    pub fn members(&self, set: &SymbolSet) -> &Rc<[ClassId]> {
        &self.members[set]
    }

    /// All symbols, as inclusive ranges in order, each with its class.
    pub fn intervals(&self) -> impl Iterator<Item = ((u32, u32), ClassId)> {
        (0..self.starts.len()).map(|i| (self.bounds(i), self.class_of_interval[i]))
    }

    /// The kind of neighbour that the symbols of `class` are to an assertion.
    #[inline(always)]
    pub fn neighbour(&self, class: ClassId) -> Neighbour {
        self.neighbours[class.index()]
    }

    /// A readable text that has one symbol from each of `classes`.
    pub fn example(&self, classes: impl IntoIterator<Item = ClassId>) -> Vec<u8> {
        let symbols = classes.into_iter().map(|c| self.examples[c.index()]);
        self.unit.text(symbols.map(|symbol| match self.words {
            Some(_) if symbol > 0xFF => symbol - IN_WORD,
            _ => symbol,
        }))
    }
}

/// The member of a range that reads best in a message.
fn example((low, high): (u32, u32)) -> u32 {
    let preferred = b"aA0! ".map(|symbol| u32::from(symbol).clamp(low, high));
    let best = preferred
        .into_iter()
        .min_by_key(|&symbol| unreadability(symbol));
    best.unwrap_or(low)
}

fn unreadability(symbol: u32) -> u8 {
    match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('A'..='Z' | '0'..='9') => 1,
        Some('!'..='~') => 2,
        Some(' ') => 3,
        Some(c) if c.is_alphanumeric() => 4,
        Some(_) => 5,
        None => 6,
    }
}
