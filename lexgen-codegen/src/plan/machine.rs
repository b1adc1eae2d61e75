//! Plans what the runtime's state machine asks of a lexer: the role of each token, the rules that
//! apply where none takes text, and what a stream has to read before it runs an action.

use std::collections::BTreeMap;

use lexgen_core::bytes::ByteSet;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::syntax::{Neighbour, Unit};
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

use super::{Action, Actions, Tables};
use crate::automata::Checked;
use crate::check::{StartId, TokenClass};
use crate::model::{Change, Definition, VariantId};

/// The most actions, apart from unit actions, that are inlined whatever the optimiser thinks of them.
const MOST_INLINED_ACTIONS: usize = 16;

/// The state machine's part of a plan.
pub struct Machine {
    /// With `after` or `layout`, the role of each variant and of each action.
    pub roles: Option<Roles>,
    /// Each distinct list of empty rules, with the start conditions and preceding symbols that have it.
    pub empty_rules: BTreeMap<Vec<EmptyRule>, Vec<(StartId, Neighbour)>>,
    /// The fallback of each mode that has one.
    pub fallbacks: Vec<(ModeId, Fallback)>,
    /// The start conditions in which a fallback looks for the next match, by the bytes at which one
    /// can begin.
    pub possible_matches: Vec<(ByteSet, Vec<StartId>)>,
    /// The actions that do not simply need the stream's window, by what they need.
    pub needs: BTreeMap<Needs, Vec<Action>>,
    /// Whether every action is inlined into each caller of `next`, which keeps the scanner in registers.
    /// That pays with `after`, unless the actions are large. With layout there are too few registers.
    pub inlines_actions: bool,
}

/// What each item means to `after` and `layout`.
pub struct Roles {
    /// By [`VariantId`].
    pub of_variant: Vec<Role>,
    /// By action, each with whether it runs a callback.
    pub of_action: Vec<(Role, bool)>,
}

/// What an item means to `after` and `layout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Trivia or skipped text.
    Trivia,
    /// The match of a `reject` rule.
    Error,
    /// An ordinary token.
    Token(TokenClass),
    /// Layout's `newline`.
    Newline(TokenClass),
    /// One of layout's `open`.
    Opening(TokenClass),
    /// One of layout's `close`.
    Closing(TokenClass),
}

/// A rule that can match no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EmptyRule {
    /// Its number among the empty rules.
    pub number: usize,
    /// The start state of its look-ahead automaton, as the tables number it.
    pub look_ahead: usize,
    /// Its action.
    pub action: Action,
    /// Whether it pops a mode.
    pub pops: bool,
}

/// The fallback of a mode.
#[derive(Clone, Copy, Debug)]
pub struct Fallback {
    /// Its action.
    pub action: Action,
    /// The start condition after its token. Trivia has none, since it leaves the condition as it is.
    pub next_condition: Option<StartId>,
}

/// What a stream has to have read before it runs an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Needs {
    /// Whether the rule has `until`.
    pub closer: bool,
    /// How many bytes after the token the action reads. `None` stands for the stream's window.
    pub window: Option<u32>,
}

impl Machine {
    pub(super) fn new(
        definition: &Definition,
        checked: &Checked,
        actions: &Actions,
        tables: &Tables,
    ) -> Self {
        let tracks_tokens = checked.starts.classes() > 1 || checked.layout.is_some();
        let fallbacks = fallbacks(definition, checked, actions);
        let is_small = |&(_, id): &(Action, RuleId)| {
            let rule = checked.written(definition, id);
            rule.callback.is_none()
                && definition
                    .variant(rule)
                    .is_none_or(|it| it.fields.is_empty())
        };
        Self {
            inlines_actions: tracks_tokens
                && checked.layout.is_none()
                && actions.others.len() <= MOST_INLINED_ACTIONS
                && actions.others.iter().all(is_small),
            roles: tracks_tokens.then(|| Roles::new(definition, checked, actions)),
            empty_rules: empty_rules(checked, actions, tables),
            possible_matches: possible_matches(checked, &fallbacks),
            fallbacks,
            needs: needs(definition, checked, actions),
        }
    }
}

impl Roles {
    fn new(definition: &Definition, checked: &Checked, actions: &Actions) -> Self {
        let role = |id| match (checked.starts.class_of(id), &checked.layout) {
            (None, _) => Role::Trivia,
            (Some(class), Some(layout)) if layout.newline == id => Role::Newline(class),
            (Some(class), Some(layout)) if layout.open.contains(&id) => Role::Opening(class),
            (Some(class), Some(layout)) if layout.close.contains(&id) => Role::Closing(class),
            (Some(class), _) => Role::Token(class),
        };
        let of_variant = (0..definition.variants.len()).map(VariantId).map(role);
        let units = actions.units.iter().map(|&id| (role(id), false));
        let others = actions.others.iter().map(|&(_, id)| {
            let rule = checked.written(definition, id);
            let without_variant = if rule.is_reject() {
                Role::Error
            } else {
                Role::Trivia
            };
            (
                rule.variant.map_or(without_variant, role),
                rule.callback.is_some(),
            )
        });
        Self {
            of_variant: of_variant.collect(),
            of_action: units.chain(others).collect(),
        }
    }
}

fn empty_rules(
    checked: &Checked,
    actions: &Actions,
    tables: &Tables,
) -> BTreeMap<Vec<EmptyRule>, Vec<(StartId, Neighbour)>> {
    let dfa = &checked.lexer_dfa.dfa;
    let mut numbered: Vec<RuleId> = dfa.all_empty_matches().iter().map(|it| it.rule).collect();
    numbered.sort_unstable();
    numbered.dedup();
    let mut lists = BTreeMap::<_, Vec<_>>::new();
    for matches in
        (dfa.all_empty_matches()).chunk_by(|a, b| (a.mode, a.before) == (b.mode, b.before))
    {
        let rules = matches.iter().map(|empty| EmptyRule {
            number: numbered.partition_point(|&rule| rule < empty.rule),
            look_ahead: tables.numbers[empty.look_ahead.index()],
            action: actions.of(empty.rule),
            pops: matches!(
                checked.rules[empty.rule.index()].change,
                Some(Change::Pop | Change::PopOrStay)
            ),
        });
        lists
            .entry(rules.collect())
            .or_default()
            .push((matches[0].mode, matches[0].before));
    }
    lists
}

fn fallbacks(
    definition: &Definition,
    checked: &Checked,
    actions: &Actions,
) -> Vec<(ModeId, Fallback)> {
    let starts = &checked.starts;
    let of_mode = |mode| {
        let rule = starts.fallback(starts.of(mode, TokenClass(0)))?;
        let class = starts.class_of(checked.written(definition, rule).variant?);
        let fallback = Fallback {
            action: actions.of(rule),
            next_condition: class.map(|class| starts.of(mode, class)),
        };
        Some((mode, fallback))
    };
    (0..checked.modes.len())
        .map(ModeId::new)
        .filter_map(of_mode)
        .collect()
}

fn possible_matches(
    checked: &Checked,
    fallbacks: &[(ModeId, Fallback)],
) -> Vec<(ByteSet, Vec<StartId>)> {
    let starts = &checked.starts;
    let mut conditions = Vec::new();
    for &(mode, fallback) in fallbacks {
        let of_class = |class| starts.of(mode, TokenClass(class as u8));
        match fallback.next_condition {
            Some(condition) => conditions.push(condition),
            None => conditions.extend((0..starts.classes()).map(of_class)),
        }
    }
    conditions.sort_unstable();
    conditions.dedup();
    let mut groups: Vec<(ByteSet, Vec<StartId>)> = Vec::new();
    for condition in conditions {
        let bytes = first_bytes(&checked.lexer_dfa, condition);
        match groups.iter_mut().find(|group| group.0 == bytes) {
            Some(group) => group.1.push(condition),
            None => groups.push((bytes, vec![condition])),
        }
    }
    groups
}

/// The bytes at which a rule of `condition` may match, with text or without.
fn first_bytes(LexerDfa { dfa, alphabet, .. }: &LexerDfa, condition: StartId) -> ByteSet {
    let mut states = Vec::new();
    for before in Neighbour::ALL {
        states.push(dfa.start(condition, before));
        states.extend(
            dfa.empty_matches(condition, before)
                .iter()
                .map(|it| it.look_ahead),
        );
    }
    let is_live = |class: ClassId| {
        let goes_on =
            |&state: &StateId| state == StateId::HOLDS || dfa.next(state, class) != StateId::DEAD;
        states.iter().any(goes_on)
    };
    let mut non_ascii = alphabet.intervals().filter(|((_, last), _)| *last >= 0x80);
    let is_non_ascii_live = non_ascii.any(|(_, class)| is_live(class));
    ByteSet::from_fn(|byte| match (alphabet.unit(), alphabet.words()) {
        _ if byte.is_ascii() => is_live(alphabet.class_of(byte.into())),
        (Unit::Byte, None) => is_live(alphabet.class_of(byte.into())),
        (Unit::Byte, Some(_)) => is_non_ascii_live,
        // The scan must not stop inside a character.
        (Unit::Char, _) => is_non_ascii_live && byte >= 0xC0,
    })
}

fn needs(
    definition: &Definition,
    checked: &Checked,
    actions: &Actions,
) -> BTreeMap<Needs, Vec<Action>> {
    // An assertion reads one symbol. A stream of text holds only whole characters, but the class of a
    // byte may depend on the three after it.
    let alphabet = &checked.lexer_dfa.alphabet;
    let symbol = if alphabet.unit() == Unit::Byte && alphabet.words().is_some() {
        4
    } else {
        1
    };
    let mut by_needs = BTreeMap::<_, Vec<_>>::new();
    for &(action, id) in actions
        .others
        .iter()
        .filter(|it| it.0 >= actions.first_reader)
    {
        let rule = checked.written(definition, id);
        let closer = rule.until.is_some();
        let for_callback = if rule.callback.is_some() {
            rule.window
        } else {
            Some(0)
        };
        let for_records = if checked.records_look_around(id) && !closer {
            symbol
        } else {
            0
        };
        let window = for_callback.map(|window| window.max(for_records));
        if closer || window.is_some() {
            by_needs
                .entry(Needs { closer, window })
                .or_default()
                .push(action);
        }
    }
    by_needs
}
