//! The comparisons for what a lexer says of itself: `state`, `resume` and `examined`.

use lexgen_codegen::simulate::Outcome;

use super::{fail, same_items};
use crate::subject::Checkpoint;
use crate::{Oracle, Run, Subject, Texts};

/// The most that a scanner may count as examined beyond what the simulator has read: a character
/// after the match, and the rest of one that a byte lies in.
const SLACK: usize = 8;

fn saved_run(subject: &Subject, text: &[u8]) -> (Run<'static>, Vec<Checkpoint>) {
    let mut run = Run::saving();
    (subject.scanner)(text, &mut run);
    let checkpoints = run.checkpoints.take().unwrap_or_default();
    (run, checkpoints)
}

/// After each item, a scanner that resumes from the saved state gives the remaining items. So does a
/// stream, which gets pieces of `piece` bytes, and whose own states equal the scanner's.
pub fn resume(subject: &Subject, text: &[u8], piece: usize) {
    let (Run { items, .. }, checkpoints) = saved_run(subject, text);
    for (index, checkpoint) in checkpoints.iter().enumerate() {
        let (before, after) = text.split_at(checkpoint.offset);
        let resumed = || Run {
            from: Some((checkpoint, before)),
            ..Run::default()
        };
        let (mut run, remaining) = (resumed(), &items[index + 1..]);
        (subject.scanner)(text, &mut run);
        let how = ("a scanner resumed after item", index);
        same_items(subject, text, &how, remaining, &run.items);
        if let Some(push) = subject.push_stream {
            let mut run = resumed();
            push(&mut after.chunks(piece), &mut run);
            let how = (
                "a stream resumed after item",
                index,
                "with pieces of",
                piece,
            );
            same_items(subject, text, &how, remaining, &run.items);
        }
    }
    if let Some(push) = subject.push_stream {
        let mut run = Run::saving();
        push(&mut text.chunks(piece), &mut run);
        let mut pairs = checkpoints.iter().zip(run.checkpoints.iter().flatten());
        if let Some((expected, found)) = pairs.find(|(a, b)| !a.state.equals(&*b.state)) {
            fail(subject.source, text, expected, &(found, "pieces of", piece));
        }
    }
}

/// No change from `examined` on alters the items so far, and `examined` is not far past what the
/// simulator has had to read. Returns how many changes were tried.
pub fn examined(oracle: &Oracle, subject: &Subject, text: &[u8], texts: &mut Texts) -> usize {
    let (Run { items, .. }, checkpoints) = saved_run(subject, text);
    let limits = Vec::from_iter(checkpoints.iter().flat_map(|it| it.examined));
    let mut changes = 0;
    for (index, &limit) in limits.iter().enumerate() {
        // The next item gives a stronger test if its limit is the same.
        if limit > text.len() || limits.get(index + 1) == Some(&limit) {
            continue;
        }
        for changed in texts.with_other_endings(text, limit) {
            let mut found = subject.scan(&changed, 0);
            found.truncate(index + 1);
            let how = (
                "examined",
                limit,
                "changed to",
                changed.escape_ascii().to_string(),
            );
            same_items(subject, text, &how, &items[..=index], &found);
            changes += 1;
        }
    }
    is_close(oracle, text, limits);
    changes
}

fn is_close(oracle: &Oracle, text: &[u8], limits: Vec<usize>) {
    // The simulator does not know what a callback reads, or which fields fail to parse.
    let is_opaque = |rule| oracle.written(rule).callback.is_some() || oracle.parses_fields(rule);
    if oracle.compiled.checked.ids().any(is_opaque) {
        return;
    }
    let mut simulator = oracle.simulator(text, |_| false);
    for limit in limits {
        let item = simulator.find(|item| item.outcome != Outcome::Skipped);
        let needed = simulator.furthest_read();
        if limit > needed + SLACK {
            fail(
                &oracle.source,
                text,
                &("examined near", needed, item),
                &limit,
            );
        }
    }
}
