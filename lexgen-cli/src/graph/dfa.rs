//! The minimal DFA as a picture.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::alphabet::IN_WORD;
use lexgen_core::dfa;
use lexgen_core::syntax::{Neighbour, SymbolSet};
use lexgen_core::{ClassId, RuleId, StateId};

use super::View;
use super::implied::Implied;
use super::label::Label;
use super::picture::{Edge, Line, Node, Picture, Shape, closure};

pub fn picture(view: &View) -> Picture {
    let (wanted, members) = (wanted(view), members(view));
    let implied = match view.is_full {
        true => Implied::default(),
        false => Implied::new(view.dfa(), &view.conditions, &wanted),
    };
    let mut picture = Picture::default();
    for &state in &wanted {
        let node = node(view, state, implied.defaults.get(&state).copied());
        picture.nodes.insert(state.index(), node);
        let base = implied.bases.get(&state);
        let else_as = base.map(|&base| remark(state, "else as", base));
        let steps = steps(view, state, &implied, &members);
        let steps = steps.filter(|step| wanted.contains(&StateId::new(step.to)));
        let ahead = look_aheads(view, state).map(|look_ahead| remark(state, "ahead", look_ahead));
        picture.edges.extend(else_as);
        picture.edges.extend(steps.chain(ahead));
    }
    add_entries(view, &wanted, &mut picture);
    add_rules_without_text(view, &mut picture);
    let defaults = implied.defaults.iter();
    picture.keep_reachable(defaults.map(|(user, default)| (user.index(), default.index())));
    let mut defaults = implied.defaults.iter();
    if let Some((_, &default)) =
        defaults.find(|(user, _)| picture.nodes.contains_key(&user.index()))
    {
        picture.legend = legend(view, default);
    }
    picture
}

/// An edge to each successor of `state`, on the symbols that are not implied.
fn steps(
    view: &View,
    state: StateId,
    implied: &Implied,
    members: &[Vec<(u32, u32)>],
) -> impl Iterator<Item = Edge> {
    let (dfa, template) = (view.dfa(), implied.template(state));
    let mut ranges: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
    for (index, &target) in dfa.row(state).iter().enumerate() {
        let is_implied =
            template.is_some_and(|template| dfa.next(template, ClassId::new(index)) == target);
        if target != StateId::DEAD && !is_implied && state != StateId::HOLDS {
            ranges.entry(target).or_default().extend(&members[index]);
        }
    }
    ranges.into_iter().map(move |(target, ranges)| Edge {
        from: state.index(),
        to: target.index(),
        label: Label::of(&SymbolSet::new(ranges), view.lexer.checked.grammar.unit),
        line: match implied.defaults.contains_key(&target) {
            true => Line::Dashed,
            false => Line::Solid,
        },
    })
}

/// An edge that takes no symbol.
fn remark(from: StateId, text: &'static str, to: StateId) -> Edge {
    Edge {
        from: from.index(),
        to: to.index(),
        label: Label::remark(text),
        line: Line::Dotted,
    }
}

fn legend(view: &View, default: StateId) -> Vec<String> {
    let (number, name) = (default.index(), captions(view, default).join(" or "));
    vec![
        format!("Partway along a dashed edge, the text is {name}."),
        format!(
            "There and at its end, a symbol with no edge leads where it would from state {number}."
        ),
    ]
}

/// The states from which a rule in view can match, and the look-ahead automata of those rules.
fn wanted(view: &View) -> BTreeSet<StateId> {
    let dfa = view.dfa();
    let links = |state| {
        dfa.successors(state)
            .into_iter()
            .map(move |next| (state, next))
    };
    let links: Vec<_> = dfa.states().flat_map(links).collect();
    let is_end = |&state: &StateId| view.candidates(state).any(|c| view.shows(c.rule));
    let ends = dfa.states().filter(is_end);
    let mut wanted = closure(ends, links.iter().map(|&(state, next)| (next, state)));
    let empty_matches = dfa.all_empty_matches().iter();
    let empty_matches =
        empty_matches.filter(|m| view.shows(m.rule) && m.look_ahead != StateId::HOLDS);
    let empty_look_aheads = empty_matches.map(|m| m.look_ahead);
    let look_aheads: Vec<_> = wanted
        .iter()
        .flat_map(|&state| look_aheads(view, state))
        .chain(empty_look_aheads)
        .collect();
    wanted.extend(closure(look_aheads, links));
    wanted
}

fn look_aheads(view: &View, state: StateId) -> impl Iterator<Item = StateId> {
    let shown = view.candidates(state).filter(|c| view.shows(c.rule));
    let look_aheads = shown.map(|candidate| candidate.look_ahead);
    look_aheads.filter(|&look_ahead| look_ahead != StateId::HOLDS)
}

/// The symbols of each class.
fn members(view: &View) -> Vec<Vec<(u32, u32)>> {
    let alphabet = &view.lexer.checked.lexer_dfa.alphabet;
    let mut members = vec![Vec::new(); alphabet.count()];
    for ((low, high), class) in alphabet.intervals() {
        let members = &mut members[class.index()];
        if alphabet.words().is_none() || high <= 0xFF {
            members.push((low, high));
        } else {
            members.extend((low <= 0xFF).then_some((low, 0xFF)));
            members.push((low.max(0x100) - IN_WORD, high - IN_WORD));
        }
    }
    members
}

fn captions(view: &View, state: StateId) -> Vec<String> {
    let candidates = view.candidates(state);
    candidates
        .map(|c| caption(view, c.rule, c.look_ahead))
        .collect()
}

fn caption(view: &View, rule: RuleId, look_ahead: StateId) -> String {
    match look_ahead {
        StateId::HOLDS => view.caption(rule),
        _ => format!("{} if {} holds", view.caption(rule), look_ahead.index()),
    }
}

fn node(view: &View, state: StateId, template: Option<StateId>) -> Node {
    let dfa = view.dfa();
    let number = state.index();
    let (lines, shape) = match dfa.label(state) {
        _ if state == StateId::HOLDS => (vec!["holds".to_owned()], Shape::Accepting),
        dfa::Label::None => (vec![number.to_string()], Shape::Plain),
        dfa::Label::HoldsAtEnd => (
            vec![format!("{number}: holds at the end")],
            Shape::Accepting,
        ),
        label if template.is_some_and(|template| dfa.label(template) == label) => {
            (vec![number.to_string()], Shape::Prefix)
        }
        dfa::Label::Accept(_) => {
            let mut lines = captions(view, state);
            lines[0] = format!("{number}: {}", lines[0]);
            (lines, Shape::Accepting)
        }
    };
    Node { lines, shape }
}

/// Adds an entry for each start state of each start condition.
fn add_entries(view: &View, wanted: &BTreeSet<StateId>, picture: &mut Picture) {
    let dfa = view.dfa();
    let mut id = dfa.count();
    for &condition in &view.conditions {
        let mut starts: BTreeMap<StateId, Vec<String>> = BTreeMap::new();
        for before in Neighbour::ALL {
            starts
                .entry(dfa.start(condition, before))
                .or_default()
                .push(place(before).to_owned());
        }
        let looks_behind = starts.len() > 1;
        for (start, places) in starts
            .into_iter()
            .filter(|(start, _)| wanted.contains(start))
        {
            let places = places.into_iter().filter(|_| looks_behind);
            let caption = [view.condition_name(condition)].into_iter().chain(places);
            picture.add_entry(id, caption.collect(), start.index());
            id += 1;
        }
    }
}

/// Adds the empty matches and the fallback of each start condition. They lie outside the DFA, so
/// each has an entry of its own.
fn add_rules_without_text(view: &View, picture: &mut Picture) {
    let dfa = view.dfa();
    for &condition in &view.conditions {
        let mut empty_matches: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for m in Neighbour::ALL
            .iter()
            .flat_map(|&before| dfa.empty_matches(condition, before))
        {
            let places = empty_matches.entry((m.rule, m.look_ahead)).or_default();
            places.push(place(m.before));
        }
        let empty_matches = empty_matches
            .into_iter()
            .map(|((rule, look_ahead), mut places)| {
                if places.len() == Neighbour::ALL.len() {
                    places.clear();
                }
                (rule, look_ahead, [vec!["with no text"], places].concat())
            });
        let fallback = view.lexer.checked.starts.fallback(condition);
        let fallback = fallback.map(|rule| (rule, StateId::HOLDS, vec!["where no rule matches"]));
        for (rule, look_ahead, when) in empty_matches.chain(fallback) {
            if !view.shows(rule) {
                continue;
            }
            let last = picture.nodes.keys().next_back();
            let id = last.map_or(0, |last| last + 1).max(dfa.count());
            let (lines, shape) = (vec![caption(view, rule, look_ahead)], Shape::Accepting);
            picture.nodes.insert(id, Node { lines, shape });
            let name = [view.condition_name(condition)].into_iter();
            let name = name.chain(when.into_iter().map(str::to_owned));
            picture.add_entry(id + 1, name.collect(), id);
            if look_ahead != StateId::HOLDS {
                (picture.edges).push(remark(StateId::new(id), "ahead", look_ahead));
            }
        }
    }
}

fn place(before: Neighbour) -> &'static str {
    match before {
        Neighbour::Edge => "at the start",
        Neighbour::Lf => "after \\n",
        Neighbour::Cr => "after \\r",
        Neighbour::AsciiWord => "after [0-9A-Za-z_]",
        Neighbour::Word => "after \\w above ASCII",
        Neighbour::Other => "after anything else",
    }
}
