//! The shapes of code and tables that a batch must hold, so that no path is left untested by chance.
//!
//! This is the only file of these tests that reads the layout of a plan.

use std::collections::BTreeMap;

use lexgen_codegen::Compiled;
use lexgen_codegen::automata::Records;
use lexgen_codegen::plan::fast::{
    Block, DirectDfa, FastPath, Identifiers, Jump, Lookup, Miss, Node, Step,
};
use lexgen_codegen::plan::{Action, NonAscii, Transitions};
use lexgen_core::syntax::{Regex, Unit};
use lexgen_oracle::Oracle;

/// How many grammars have each shape.
#[derive(Default)]
pub struct Census(BTreeMap<&'static str, usize>);

impl Census {
    pub fn count(&mut self, oracle: &Oracle) {
        let compiled = &oracle.compiled;
        let paths = compiled.plan.fast.families.iter().flat_map(|family| {
            let exceptions = family.exceptions.iter().map(|exception| &exception.path);
            exceptions.chain([&family.shared]).flat_map(of_fast_path)
        });
        for (shape, occurs) in paths.chain(of_lexer(compiled)) {
            *self.0.entry(shape).or_default() += usize::from(occurs);
        }
    }

    pub fn assert_complete(&self) {
        println!("{:#?}", self.0);
        let missing: Vec<_> = self.0.iter().filter(|(_, count)| **count == 0).collect();
        assert!(missing.is_empty(), "no grammar has {missing:?}");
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
        ("a dispatch that is not inlined", plan.fast.families.iter().any(|family| !family.is_inlined)),
        ("modes that share a dispatch", plan.fast.families.iter().any(|family| !family.exceptions.is_empty())),
        ("modes that override an action", plan.fast.families.iter().any(|family| !family.overrides.modes.is_empty())),
        ("modes", checked.modes.len() > 1),
        ("records by cuts", checked.rules.iter().flat_map(|rule| &rule.records).any(cuts)),
        ("records by injection", !plan.records.is_empty()),
        ("records with assertions", plan.records.iter().any(|(_, tables)| tables.looks_around)),
    ]
}
