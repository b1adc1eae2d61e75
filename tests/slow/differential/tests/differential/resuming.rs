//! `state`, `resume` and `examined`.

use lexgen_oracle::{check, examples};

use crate::{batch, for_each, rounds};

#[test]
fn resuming_after_any_item_gives_the_remaining_items() {
    let plain = batch::plain().into_iter().step_by(5);
    let all = plain.chain(batch::with_features()).chain(examples::all());
    for_each(all, |_, subject, texts| {
        for _ in 0..rounds(6) {
            let piece = texts.rng.usize(1..12);
            check::resume(subject, &texts.any(12), piece);
        }
    });
}

#[test]
fn no_change_past_examined_alters_an_item_and_examined_is_close() {
    let mut changes = 0;
    for_each(
        batch::all().chain(examples::all()),
        |oracle, subject, texts| {
            for round in 0..rounds(4) {
                let text = match round % 4 {
                    0 => texts.backtracking(),
                    _ => texts.any(8),
                };
                changes += check::examined(oracle, subject, &text, texts);
            }
        },
    );
    assert!(changes > 10 * batch::all().count(), "{changes}");
}
