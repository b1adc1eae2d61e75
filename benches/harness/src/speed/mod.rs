//! The speed section: real files through both consumers.

mod cases;
mod chart;
mod report;

use std::collections::hash_map::{Entry, HashMap};
use std::hint::black_box;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bench_common::consume::{ERROR, Lexer};

use self::cases::Group;
pub use self::cases::{CASES, Case};
use crate::measure::{agree, race, timed};
use crate::options::{Options, Repeat};
use crate::re2c::Re2c;
use crate::{Field, table};

#[derive(Clone, Copy)]
pub enum Consumer {
    Checksum,
    Dispatch,
}

impl Consumer {
    pub const ALL: [Self; 2] = [Self::Checksum, Self::Dispatch];

    pub fn name(self) -> &'static str {
        match self {
            Self::Checksum => "checksum",
            Self::Dispatch => "dispatch",
        }
    }

    /// Runs a new lexer over each text.
    fn run(self, lexer: &Lexer, texts: &[&str]) -> u64 {
        let consume = match self {
            Self::Checksum => lexer.checksum,
            Self::Dispatch => lexer.dispatch,
        };
        texts
            .iter()
            .fold(0, |sum, text| sum.wrapping_add(consume(black_box(text))))
    }
}

/// One case's best times, in seconds.
struct Outcome {
    case: &'static Case,
    bytes: usize,
    /// For each consumer, lexgen's and logos's.
    times: [[f64; 2]; 2],
    /// For a variant of C, lexgen's with the unchanged grammar and the checksum consumer.
    plain: Option<f64>,
    /// With the checksum consumer.
    re2c: Option<f64>,
}

impl Outcome {
    /// lexgen's speed over logos's.
    fn ratio(&self, consumer: Consumer) -> f64 {
        let [lexgen, logos] = self.times[consumer as usize];
        logos / lexgen
    }
}

pub fn run(field: &Field, options: &Options) -> Result<()> {
    let re2c = Re2c::find();
    let mut corpora = HashMap::new();
    let mut outcomes = Vec::new();
    for cases in options.cases.chunk_by(|a, b| a.group == b.group) {
        for &case in cases {
            let text = match corpora.entry(case.corpus) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(case.corpus.text()?),
            };
            let outcome = compare(field, re2c.as_ref().ok(), case, text, options.budget);
            outcomes.push(outcome.with_context(|| format!("in the case {}", case.name))?);
        }
        report::group(cases[0].group, &outcomes);
        if cases.iter().any(|case| re2c_runs(case)) {
            match &re2c {
                Ok(re2c) => report::re2c(re2c.version(), &outcomes),
                Err(reason) => println!("re2c is skipped: {reason}.\n"),
            }
        }
    }
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::svg(&outcomes))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn re2c_runs(case: &Case) -> bool {
    case.group == Group::Files && matches!(case.grammar, "json" | "c")
}

fn compare(
    field: &Field,
    re2c: Option<&Re2c>,
    case: &'static Case,
    text: &str,
    budget: Duration,
) -> Result<Outcome> {
    let lexers @ [lexgen, logos] = field
        .competitors()
        .map(|competitor| competitor.lexer(case.grammar));
    let texts = &texts(field, case, text);
    for text in texts {
        let checked = agree("lexgen", &(lexgen.items)(text), &(logos.items)(text));
        match case.group {
            Group::Lines => checked.with_context(|| format!("on the line {text:?}"))?,
            _ => checked?,
        }
    }
    for consumer in Consumer::ALL {
        let same = consumer.run(lexgen, texts) == consumer.run(logos, texts);
        ensure!(
            same,
            "the items agree, but the {} consumer's results differ",
            consumer.name()
        );
    }
    let job = |consumer: Consumer, lexer| move || consumer.run(lexer, texts);
    let (checksum, plain) = if case.group.varies_c() {
        let lexers = [lexgen, logos, field.lexgen.lexer("c")];
        let [ours, theirs, plain] =
            race(budget, lexers.map(|lexer| job(Consumer::Checksum, lexer)));
        ([ours, theirs], Some(plain))
    } else {
        (
            race(budget, lexers.map(|lexer| job(Consumer::Checksum, lexer))),
            None,
        )
    };
    let dispatch = race(budget, lexers.map(|lexer| job(Consumer::Dispatch, lexer)));
    let re2c = re2c.filter(|_| re2c_runs(case));
    Ok(Outcome {
        case,
        bytes: texts.iter().map(|text| text.len()).sum(),
        times: [checksum, dispatch],
        plain,
        re2c: re2c
            .map(|re2c| re2c.best_time(logos, text, budget / 2))
            .transpose()?,
    })
}

/// The pieces of a corpus that each get a lexer.
fn texts<'t>(field: &Field, case: &Case, text: &'t str) -> Vec<&'t str> {
    if case.group != Group::Lines {
        return vec![text];
    }
    // A line cut out of a comment or a string is often no valid input, and errors are not timed here.
    let items = field.logos.lexer(case.grammar).items;
    text.lines()
        .filter(|line| (20..=80).contains(&line.len()))
        .filter(|line| items(line).iter().all(|item| item.code != ERROR))
        .collect()
}

pub fn repeat(field: &Field, repeat: &Repeat) -> Result<()> {
    let Repeat {
        competitor,
        case,
        consumer,
        times,
    } = repeat;
    let found = field
        .competitors()
        .into_iter()
        .find(|known| known.name == competitor);
    let lexer = found
        .with_context(|| format!("no competitor is named `{competitor}`"))?
        .lexer(case.grammar);
    let text = case.corpus.text()?;
    let texts = texts(field, case, &text);
    let best = (0..*times)
        .map(|_| timed(|| consumer.run(lexer, &texts)).1)
        .reduce(f64::min);
    let best = best.context("the count must be at least 1")?;
    let bytes = texts.iter().map(|text| text.len()).sum();
    println!(
        "{} in {} at best: {}",
        table::size(bytes),
        table::time(best),
        table::throughput(bytes, best)
    );
    Ok(())
}
