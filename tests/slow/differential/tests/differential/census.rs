//! What the random grammars and their inputs must hold, so that no path is left untested by chance:
//! shapes of code and tables, kinds of item, and ways out of the batch kernel.
//!
//! This is the only file of these tests that reads the layout of a plan.

use std::collections::BTreeMap;

use lexgen::__private::Census as KernelCounts;
use lexgen_codegen::Compiled;
use lexgen_codegen::automata::Records;
use lexgen_codegen::model::{Change, Role, Rule};
use lexgen_codegen::plan::batch::{Batch, LineComment};
use lexgen_codegen::plan::fast::{
    Block, DirectDfa, FastPath, Identifiers, Jump, Lookup, Miss, Node, Step,
};
use lexgen_codegen::plan::{Action, NonAscii, Transitions};
use lexgen_codegen::simulate::{Error, Item, Outcome};
use lexgen_core::syntax::{Regex, Unit};
use lexgen_oracle::Oracle;

use crate::batch;

/// How often each shape has occurred.
#[derive(Default)]
pub struct Census(BTreeMap<&'static str, usize>);

impl Census {
    fn add(&mut self, shapes: impl IntoIterator<Item = (&'static str, bool)>) {
        for (shape, occurs) in shapes {
            *self.0.entry(shape).or_default() += usize::from(occurs);
        }
    }

    pub fn count_items(&mut self, oracle: &Oracle, items: &[Item]) {
        for pair in items.windows(2) {
            self.add(of_item(oracle, &pair[0], &pair[1]));
        }
    }

    pub fn count_kernel(&mut self, oracle: &Oracle, counts: KernelCounts) {
        self.add(of_kernel(&oracle.compiled, counts));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn assert_complete(&self) {
        println!("{:#?}", self.0);
        let missing: Vec<_> = self.0.iter().filter(|(_, count)| **count == 0).collect();
        assert!(missing.is_empty(), "never seen: {missing:?}");
    }
}

type Shapes = Vec<(&'static str, bool)>;

fn size(blocks: &[Block]) -> usize {
    let nested_size = |block: &Block| 1 + block.body.as_deref().map_or(0, size);
    blocks.iter().map(nested_size).sum()
}

#[rustfmt::skip]
fn of_fast_path(path: &FastPath) -> Shapes {
    let identifiers = |test: fn(&Identifiers) -> bool| path.identifiers.iter().any(test);
    let direct_dfas = |test: fn(&DirectDfa) -> bool| path.direct_dfas.iter().any(test);
    let nodes = |test: fn(&Node) -> bool| path.direct_dfas.iter().flat_map(|g| g.nodes.values()).any(test);
    let operators = path.operators.as_ref();
    let is_cut_short = |node: &Node| match &node.step {
        Step::Branch { branches, .. } => branches.iter().any(|b| b.1 == Jump::Slow(Miss::Size)),
        Step::Text(..) => false,
    };
    vec![
        ("spaces", !path.spaces.is_empty()),
        ("a short run with keywords", path.short_runs.iter().any(|s| matches!(s.lookup, Lookup::Identifiers(_)))),
        ("a short run without keywords", path.short_runs.iter().any(|s| matches!(s.lookup, Lookup::Fixed(_)))),
        ("keywords with no identifier, exact", path.short_runs.iter().any(|s| matches!(&s.lookup, Lookup::Keywords(table) if !table.folded))),
        ("keywords with no identifier, folded", path.short_runs.iter().any(|s| matches!(&s.lookup, Lookup::Keywords(table) if table.folded))),
        ("a direct-coded DFA after a prefix", path.identifiers.iter().any(|w| path.direct_dfas.iter().any(|g| !(g.first() & w.first).is_empty()))),
        ("a short run for white space", path.short_runs.iter().any(|s| s.members.contains(b' '))),
        ("a short run with a continuation", path.short_runs.iter().any(|s| !s.continuation.is_empty())),
        ("spaces with a look-behind", !path.spaces.is_empty() && !path.look_behind.first.is_empty()),
        ("identifiers, exact", identifiers(|w| !w.keyword_table.folded)),
        ("identifiers, folded", identifiers(|w| w.keyword_table.folded)),
        ("identifiers, memoised", identifiers(|w| w.memoised)),
        ("identifiers with a continuation", identifiers(|w| !w.continuation.nodes.is_empty())),
        ("keywords left to the tables", identifiers(|w| w.keyword_table.keywords().any(|k| k.action == Action::SLOW))),
        ("keywords that are prefixes", identifiers(|w| w.keyword_table.keywords().any(|k| k.is_prefix))),
        ("keywords that share eight bytes", identifiers(|w| w.keyword_table.hash.mix != 0)),
        ("keywords with displacements", identifiers(|w| w.keyword_table.hash.displacements.is_some())),
        ("operators, all finished", operators.is_some_and(|o| o.unfinished.is_empty())),
        ("operators, some unfinished", operators.is_some_and(|o| !o.unfinished.is_empty())),
        ("a scan", nodes(|n| n.run.is_some())),
        ("a pair scan", nodes(|n| n.run.as_ref().is_some_and(|run| run.pairs.is_some()))),
        ("a text", nodes(|n| matches!(n.step, Step::Text(..)))),
        ("a memoised node", nodes(|n| n.memoised)),
        ("an irreducible loop", direct_dfas(|g| size(&g.blocks) > g.nodes.len())),
        ("more states than get code", nodes(is_cut_short)),
        ("a first byte with a look-behind", !path.look_behind.first.is_empty()),
        ("a non-ASCII first byte", path.to_tables.iter().any(|left| left.1 == Miss::NonAscii)),
    ]
}

#[rustfmt::skip]
fn of_lexer(Compiled { checked, plan, .. }: &Compiled) -> Shapes {
    let tables = &plan.tables;
    let cuts = |records: &Records| matches!(records, Records::Cuts(_));
    vec![
        ("dense rows", matches!(tables.transitions, Transitions::Dense(_))),
        ("sparse rows", matches!(tables.transitions, Transitions::Sparse { .. })),
        ("non-ASCII characters, all alike", matches!(tables.non_ascii, NonAscii::Same(_))),
        ("non-ASCII characters by search", matches!(tables.non_ascii, NonAscii::Ranges(_))),
        ("non-ASCII characters by trie", matches!(tables.non_ascii, NonAscii::Trie { .. })),
        ("bytes", checked.grammar.unit == Unit::Byte),
        ("bytes in word characters", tables.words.is_some()),
        ("look-ahead", tables.candidates.is_some()),
        ("assertions", tables.neighbours.is_some()),
        ("memoised states", tables.memoised > 0),
        ("a lazy rule", checked.grammar.regexes().any(Regex::is_lazy)),
        ("modes that share a dispatch", plan.fast.families.iter().any(|family| !family.exceptions.is_empty())),
        ("modes that override an action", plan.fast.families.iter().any(|family| !family.overrides.modes.is_empty())),
        ("modes", checked.modes.len() > 1),
        ("records by cuts", checked.rules.iter().flat_map(|rule| &rule.records).any(cuts)),
        ("records by injection", !plan.records.is_empty()),
        ("records with assertions", plan.records.iter().any(|(_, tables)| tables.looks_around)),
    ]
}

#[rustfmt::skip]
fn of_batch(Batch { conditions, sets, .. }: &Batch) -> Shapes {
    let comment = |test: fn(&LineComment) -> bool| sets.line_comment.as_ref().is_some_and(test);
    vec![
        ("a kernel for several modes", conditions.len() > 1),
        ("a kernel with no identifier", !sets.has_identifier),
        ("a kernel with sigils", !sets.sigils.is_empty()),
        ("a kernel with signs", !sets.signs.is_empty()),
        ("a kernel with fractions", sets.fractions),
        ("a kernel that marks a leading zero", sets.marks_leading_zero),
        ("a kernel with joined pairs", !sets.joined_pairs.is_empty()),
        ("a kernel with white space as tokens", !sets.blanks.0.is_empty()),
        ("a kernel with two quotes", sets.quotes.len() == 2),
        ("a kernel with marked pairs", !sets.marked_pairs.is_empty()),
        ("a kernel that skips comments", comment(|it| it.action == Action::SKIP)),
        ("a kernel with comments as tokens", comment(|it| it.action != Action::SKIP)),
    ]
}

#[rustfmt::skip]
fn of_item(oracle: &Oracle, before: &Item, item: &Item) -> Shapes {
    let checked = &oracle.compiled.checked;
    let rule = |test: fn(&Rule) -> bool| item.rule().is_some_and(|rule| test(oracle.written(rule)));
    let error = |test: fn(&Error) -> bool| matches!(&item.outcome, Outcome::Error(error) if test(error));
    let change = item.rule().and_then(|rule| oracle.change(rule));
    let is_token = matches!(item.outcome, Outcome::Token(_));
    let is_empty_match = item.span.is_empty() && item.lexeme.is_some();
    let layout = checked.layout.as_ref();
    let gives = |item: &Item, variant: Option<_>| variant.is_some_and(|v| item.outcome == Outcome::Token(v));
    let is_newline_rule = layout.is_some_and(|l| item.rule().is_some_and(|r| oracle.written(r).variant == Some(l.newline)));
    let [indent, dedent, newline] = [layout.map(|l| l.indent), layout.map(|l| l.dedent), layout.map(|l| l.newline)];
    let records = item.rule().and_then(|rule| checked.rules[rule.index()].delimiters.as_ref()?.records().next());
    vec![
        ("rejected text", error(|e| *e == Error::Rejected)),
        ("a delimited token", is_token && rule(|r| r.until.is_some())),
        ("a delimited token that can nest", is_token && rule(|r| r.nested.is_some())),
        ("a closer with a record", is_token && records.is_some()),
        ("delimited text that is skipped", item.outcome == Outcome::Skipped && rule(|r| r.until.is_some())),
        ("a missing closer", error(|e| matches!(e, Error::NoCloser(_)))),
        ("a missing closer with a change of mode", error(|e| matches!(e, Error::NoCloser(_))) && change.is_some()),
        ("a fallback", rule(|r| r.role == Role::Fallback)),
        ("a fallback before an empty match", is_empty_match && before.rule().is_some_and(|r| oracle.written(r).role == Role::Fallback)),
        ("an empty token", is_empty_match && is_token),
        ("an empty error", is_empty_match && error(|_| true)),
        ("an empty match that pushes", is_empty_match && matches!(change, Some(Change::Push(_)))),
        ("an empty match that pops twice", is_empty_match && before.lexeme == item.lexeme),
        ("an empty match after an unclosed mode", matches!(before.outcome, Outcome::Error(Error::UnclosedMode { .. }))),
        ("nothing to pop", error(|e| *e == Error::NothingToPop)),
        ("a pop or stay", change == Some(Change::PopOrStay)),
        ("a switch and push", matches!(change, Some(Change::SwitchAndPush { .. }))),
        ("an inherited rule", item.rule().is_some_and(|r| checked.grammar.rules[r.index()].tier(item.condition) == 1)),
        ("a rule with `after`", rule(|r| r.after.is_some())),
        ("a rule with `not_after`", rule(|r| r.not_after.is_some())),
        ("a start condition that an indent changes", gives(before, indent) && before.condition != item.condition),
        ("two dedents", gives(before, dedent) && gives(item, dedent)),
        ("an error after an indent", gives(before, indent) && error(|_| true)),
        ("a callback after an indent", gives(before, indent) && rule(|r| r.callback.is_some())),
        ("a newline at the end", gives(item, newline) && item.lexeme.is_none()),
        ("a newline that is dropped", is_newline_rule && item.outcome == Outcome::Skipped),
        ("a blank line", gives(item, layout.and_then(|l| l.blank))),
        ("an unmatched dedent", error(|e| *e == Error::UnmatchedDedent)),
        ("inconsistent tabs", error(|e| *e == Error::InconsistentTabs)),
        ("a bump", item.lexeme.as_ref().is_some_and(|l| l.span.end < item.span.end) && is_token),
        ("a truncation", item.lexeme.as_ref().is_some_and(|l| l.span.end > item.span.end)),
        ("a callback that refuses", error(|e| matches!(e, Error::InvalidValue { .. }))),
    ]
}

#[rustfmt::skip]
fn of_kernel(Compiled { checked, definition, .. }: &Compiled, counts: KernelCounts) -> Shapes {
    let rules = |test: fn(&Rule) -> bool| definition.rules.iter().any(test);
    vec![
        ("the kernel", counts.blocks > 0),
        ("a mark, at which the fast path matches", counts.marks > 0),
        ("a segment with no action, which the fast path matches", counts.unknown > 0),
        ("a line comment", counts.comments > 0),
        ("an action that does more than name a variant", counts.performed > 0),
        ("a segment at which the scanner takes over", counts.breaks > 0),
        ("a segment that a token of the scanner covers", counts.dropped > 0),
        ("the kernel with modes", checked.modes.len() > 1),
        ("the kernel on bytes", checked.grammar.unit == Unit::Byte),
        ("the kernel with a callback", rules(|r| r.callback.is_some())),
        ("the kernel with `until`", rules(|r| r.until.is_some())),
    ]
}

#[test]
fn the_batch_has_every_shape_of_code_and_tables() {
    let mut census = Census::default();
    for subject in batch::all() {
        let compiled = &Oracle::new(subject.source).compiled;
        for family in &compiled.plan.fast.families {
            let exceptions = family.exceptions.iter().map(|exception| &exception.path);
            census.add(exceptions.chain([&family.shared]).flat_map(of_fast_path));
        }
        census.add(of_lexer(compiled));
        census.add(compiled.plan.batch.iter().flat_map(of_batch));
    }
    census.assert_complete();
}
