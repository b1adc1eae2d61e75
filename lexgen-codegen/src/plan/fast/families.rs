//! Groups modes with nearly the same rules into *families*, which share one fast path.
//!
//! Two modes agree on a first byte if it leads both to the same state of the minimal DFA. Every
//! token that starts with that byte is then the same in both, so its code need not know the mode.
//! They also agree if the tokens differ only in a few short ones, which [`overrides`](super::overrides)
//! catches afterwards. The other first bytes are the family's *exceptions*, and test the mode.
//!
//! For example, in JavaScript `/` starts an operator after an operand and a regex literal anywhere
//! else, and `}` pops only inside braces. All these modes form one family, with two exceptions for
//! `/`, and an override for `}`.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::ModeId;
use lexgen_core::bytes::ByteSet;
use lexgen_core::syntax::Neighbour;

use super::overrides::{Comparison, Overrides};
use super::strategies::spaces;
use super::support::byte_dfa::{Branches, ByteDfa};
use super::{FastPath, Jump, LookBehind, Miss};
use crate::plan::Action;

/// The number of families whose dispatch is inlined whatever its size.
const ALWAYS_INLINED: usize = 2;

/// Later families are inlined while all the inlined ones have no more arms than this. C has three.
const MOST_INLINED_ARMS: usize = 9;

/// An exception costs a call, and most tokens start with a lower-case letter. Modes that disagree
/// on more of those than this are faster apart.
const MOST_EXCEPTIONAL_LETTERS: usize = 6;

/// Modes that share a fast path.
pub struct Family {
    /// The modes, in ascending order.
    pub modes: Vec<ModeId>,
    /// Whether the inline dispatch is copied into each caller of `next`.
    pub is_inlined: bool,
    /// The fast path for the first bytes on which all the modes agree.
    pub shared: FastPath,
    /// The fast paths for the other first bytes.
    pub exceptions: Vec<Exception>,
    /// The results of the shared path that do not hold in every mode.
    pub overrides: Overrides,
}

/// The tokens that start with certain bytes in only some modes of a family.
pub struct Exception {
    /// Their first bytes.
    pub first: ByteSet,
    /// The modes that agree on those bytes.
    pub modes: Vec<ModeId>,
    /// Their fast path. It has no spaces and no look-behind, which the shared path handles.
    pub path: FastPath,
}

pub(super) fn plan(byte_dfa: &ByteDfa) -> Vec<Family> {
    let mut groups: Vec<Group> = Vec::new();
    let comparison = LazyCell::new(|| Comparison::new(byte_dfa));
    for mode in byte_dfa.dfa.modes() {
        let mut member = Member::new(byte_dfa, mode);
        let joined = groups.iter_mut().find_map(|group| {
            member.compare(&group.members[0], &comparison);
            Some((group.common_with(&member)?, group))
        });
        match joined {
            Some((common, group)) => {
                group.common = common;
                group.members.push(member);
            }
            None => groups.push(Group::new(member)),
        }
    }
    let mut families: Vec<_> = groups.into_iter().map(|it| it.plan(byte_dfa)).collect();
    let mut arms = 0;
    for (index, family) in families.iter_mut().enumerate() {
        let path = &family.shared;
        let others = [!path.spaces.is_empty(), path.operators.is_some()];
        arms += (path.short_runs.len() + others.map(usize::from).iter().sum::<usize>()).max(1);
        family.is_inlined = index < ALWAYS_INLINED || arms <= MOST_INLINED_ARMS;
    }
    families
}

/// How the tokens of one mode start.
struct Member {
    mode: ModeId,
    first: Branches,
    look_behind: LookBehind,
    spaces: ByteSet,
    /// The ASCII bytes that can start a match.
    used: ByteSet,
    /// The first bytes on which it can run the code of its group's first mode, each with the actions
    /// that it must then override.
    shared: Vec<(ByteSet, BTreeSet<Action>)>,
}

impl Member {
    fn new(byte_dfa: &ByteDfa, mode: ModeId) -> Self {
        let first = byte_dfa.branches(byte_dfa.dfa.start(mode, Neighbour::Other));
        Self {
            mode,
            look_behind: LookBehind::new(byte_dfa, mode, &first),
            spaces: spaces::find(byte_dfa, mode, &first),
            used: first.bytes(|jump| jump != Jump::Slow(Miss::Backtrack)) & ByteSet::ASCII,
            first,
            shared: Vec::new(),
        }
    }

    /// Fills `shared`, for a group whose first mode is `base`.
    fn compare(&mut self, base: &Self, comparison: &Comparison) {
        self.shared.clear();
        for &(bytes, jump) in &self.first.0 {
            for &(base_bytes, base_jump) in &base.first.0 {
                let bytes = bytes & base_bytes;
                if !bytes.is_empty()
                    && let Some(actions) = comparison.overridden(base_jump, jump)
                {
                    self.shared.push((bytes, actions));
                }
            }
        }
    }

    /// The first bytes among `shared` whose overridden actions pass `test`.
    fn shared_bytes(&self, test: impl Fn(&BTreeSet<Action>) -> bool) -> ByteSet {
        let passing = self.shared.iter().filter(|(_, actions)| test(actions));
        passing.fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes)
    }
}

/// What the members of a group have in common.
#[derive(Clone, Copy)]
struct Common {
    /// The bytes that are spaces in every member. Any subset of a mode's spaces can be skipped
    /// ahead of the dispatch, since a run of spaces is skipped text from wherever it is entered.
    spaces: ByteSet,
    /// The first bytes on which all members agree.
    agreed: ByteSet,
    /// The ASCII bytes that can start a match in any member.
    used: ByteSet,
}

impl Common {
    fn exceptional(self) -> ByteSet {
        !(self.agreed | self.spaces)
    }
}

/// A family that is still taking members.
struct Group {
    members: Vec<Member>,
    common: Common,
}

impl Group {
    fn new(mut member: Member) -> Self {
        member.shared.clear();
        Self {
            common: Common {
                spaces: member.spaces,
                agreed: !ByteSet::EMPTY,
                used: member.used,
            },
            members: vec![member],
        }
    }

    /// What the group would have in common with `member`, if that is enough for it to join.
    fn common_with(&self, member: &Member) -> Option<Common> {
        let common = Common {
            spaces: self.common.spaces & member.spaces,
            agreed: self.common.agreed & member.shared_bytes(|_| true),
            used: self.common.used | member.used,
        };
        let exceptional = common.exceptional() & common.used;
        let letters = exceptional.iter().filter(u8::is_ascii_lowercase);
        // A letter with overrides only has a keyword fewer, and keywords are rare among words.
        let is_letter = ByteSet::from_fn(|byte| byte.is_ascii_alphabetic());
        let overridden = member.shared_bytes(|actions| !actions.is_empty()) & !is_letter;
        let is_close = 3 * (exceptional | overridden).len() <= common.used.len()
            && !exceptional.contains(b' ')
            && letters.count() <= MOST_EXCEPTIONAL_LETTERS;
        is_close.then_some(common)
    }

    fn plan(self, byte_dfa: &ByteDfa) -> Family {
        let look_behinds = self.members.iter().map(|member| member.look_behind);
        let look_behind = look_behinds.fold(LookBehind::default(), |all, one| LookBehind {
            before: all.before | one.before,
            first: all.first | one.first,
        });
        let Common { spaces, agreed, .. } = self.common;
        let shared = FastPath::new(byte_dfa, self.members[0].first.only(agreed & !spaces));
        let mut overrides = Overrides::default();
        for member in &self.members {
            let shared = member.shared.iter();
            let used = shared.filter(|(bytes, _)| !(*bytes & agreed & !spaces).is_empty());
            for &action in used.flat_map(|(_, actions)| actions) {
                overrides.add(member.mode, action);
            }
        }
        Family {
            overrides,
            modes: self.members.iter().map(|member| member.mode).collect(),
            is_inlined: false,
            shared: FastPath {
                look_behind,
                spaces,
                ..shared
            },
            exceptions: self.exceptions(byte_dfa),
        }
    }

    /// One exception for each set of members that agree with each other, and with no other member,
    /// on some first bytes.
    fn exceptions(&self, byte_dfa: &ByteDfa) -> Vec<Exception> {
        let mut first_bytes: BTreeMap<Vec<usize>, ByteSet> = BTreeMap::new();
        for byte in self.common.exceptional().iter() {
            let mut by_jump: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            for (index, member) in self.members.iter().enumerate() {
                let jump = member.first.on(byte);
                by_jump.entry(jump).or_default().push(index);
            }
            for members in by_jump.into_values() {
                first_bytes.entry(members).or_default().insert(byte);
            }
        }
        let exception = |(members, first): (Vec<usize>, ByteSet)| Exception {
            first,
            modes: members.iter().map(|&i| self.members[i].mode).collect(),
            path: FastPath::new(byte_dfa, self.members[members[0]].first.only(first)),
        };
        first_bytes.into_iter().map(exception).collect()
    }
}
