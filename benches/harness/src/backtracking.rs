//! The backtracking section: comments that never close, on which plain longest match is quadratic.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::Field;
use crate::measure::{peak_heap, race};
use crate::table::{self, size, time};

const OPENER: &str = "/* ";
const COUNTS: [usize; 4] = [2_000, 20_000, 200_000, 2_000_000];

/// A competitor stops once a size takes longer than this, since the next may take 100 times as long.
const PATIENCE_SECONDS: f64 = 0.1;

pub fn run(field: &Field, budget: Duration) -> Result<()> {
    let [ours, theirs] = field.competitors().map(|competitor| competitor.lexer("c"));
    let sample = OPENER.repeat(COUNTS[0]);
    ensure!(
        (ours.items)(&sample) == (theirs.items)(&sample),
        "lexgen and logos backtrack to different tokens"
    );

    let mut rows = Vec::new();
    for competitor in field.competitors() {
        let checksum = competitor.lexer("c").checksum;
        let mut previous = None;
        for count in COUNTS {
            let text = OPENER.repeat(count);
            let job = || checksum(black_box(&text));
            let (_, heap) = peak_heap(job);
            let [seconds] = race(budget, [job]);
            let growth = previous.map_or(String::new(), |previous| {
                format!("{:.1}", seconds / previous)
            });
            rows.push(vec![
                competitor.name.to_owned(),
                size(text.len()),
                time(seconds),
                growth,
                size(heap),
            ]);
            previous = Some(seconds);
            if seconds > PATIENCE_SECONDS {
                break;
            }
        }
    }
    table::print(
        "Backtracking",
        "The C grammar on `/* /* /* ...`. Each size is 10 times the last, so a growth of 10 is linear and\n\
         one of 100 is quadratic. A lexer stops after the first size that takes it over 0.1 s.",
        &["lexer", "size", "time", "growth", "peak heap"],
        &rows,
    );
    Ok(())
}
