//! The decoded section: JSON with `escapes` and a float field, against hand-written callbacks.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use crate::Field;
use crate::corpus::Corpus;
use crate::measure::{agree, peak_heap, race};
use crate::table::{self, ratio, size, throughput};

const CASES: [(&str, Corpus); 3] = [
    ("twitter.json", Corpus::Twitter),
    ("citm_catalog.json", Corpus::Citm),
    ("canada.json", Corpus::Canada),
];

pub fn run(field: &Field, budget: Duration) -> Result<()> {
    let ([lexgen], [one_rule, two_rules]) = (field.lexgen.decoding, field.logos.decoding) else {
        bail!("expected one decoding lexer of lexgen and two of logos");
    };
    let mut rows = Vec::new();
    for (name, corpus) in CASES {
        let text = &corpus.text()?;
        let values = (lexgen.values)(text);
        ensure!(values.iter().all(Option::is_some), "{name} has an error");
        for logos in [one_rule, two_rules] {
            agree("lexgen", &values, &(logos.values)(text))
                .with_context(|| format!("in {name}"))?;
        }

        let lexers = [lexgen, one_rule, two_rules];
        let jobs = lexers.map(|lexer| move || (lexer.checksum)(black_box(text)));
        let [ours, one_rule, two_rules] = race(budget, jobs);
        let plain = without_escapes(text);
        let (_, heap) = peak_heap(|| (lexgen.checksum)(black_box(&plain)));
        rows.push(vec![
            name.to_owned(),
            ratio(one_rule / ours),
            ratio(two_rules / ours),
            throughput(text.len(), ours),
            size(heap),
        ]);
    }
    table::print(
        "JSON with decoded values",
        "lexgen's speed with `escapes` over logos's with a hand-written callback, where logos has one rule\n\
         for strings, or a second for those with no escape. The heap is the most that lexgen holds on the\n\
         same file with its escapes taken out.",
        &["case", "one rule", "two rules", "lexgen", "heap"],
        &rows,
    );
    Ok(())
}

fn without_escapes(json: &str) -> String {
    json.replace(r"\\", "")
        .replace("\\\"", "")
        .replace('\\', "")
}
