//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use lexopt::{Arg, Parser, ValueExt};

use crate::programs::Row;
use crate::speed::{CASES, Case, Consumer};
use crate::{peers, published, tokens, uses};

pub enum Command {
    Help,
    Compare(Options),
    Repeat(Repeat),
}

pub struct Options {
    pub sections: Vec<Section>,
    /// The rows of the speed section.
    pub cases: Vec<&'static Case>,
    /// The names on the command line, which may select rows of other sections.
    pub names: Vec<String>,
    /// The time spent on measuring one figure.
    pub budget: Duration,
    pub chart: Option<PathBuf>,
}

/// One competitor's work on one case, repeated for a profiler.
pub struct Repeat {
    pub competitor: String,
    pub case: &'static Case,
    pub consumer: Consumer,
    pub times: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Speed,
    Uses,
    Peers,
    Tokens,
    Published,
    Fields,
    Decoded,
    Stream,
    Backtracking,
    Build,
}

const SECTIONS: [(&str, Section); 10] = [
    ("speed", Section::Speed),
    ("uses", Section::Uses),
    ("peers", Section::Peers),
    ("tokens", Section::Tokens),
    ("published", Section::Published),
    ("fields", Section::Fields),
    ("decoded", Section::Decoded),
    ("stream", Section::Stream),
    ("backtracking", Section::Backtracking),
    ("build", Section::Build),
];

/// The names that select rows or columns of the sections other than speed.
fn row_names() -> [(&'static str, Vec<&'static str>); 4] {
    let names = |rows: &'static [Row]| rows.iter().map(|row| row.name);
    let profiles = uses::PROFILES.map(|(name, _)| name);
    [
        (
            "uses",
            names(uses::ROWS)
                .chain(profiles)
                .chain([uses::WASM])
                .collect(),
        ),
        ("peers", names(peers::ROWS).collect()),
        ("tokens", tokens::names().collect()),
        ("published", names(published::ROWS).collect()),
    ]
}

pub fn usage() -> String {
    let mut text = String::from(
        "usage: cargo bench -- [SECTION | GROUP | CASE]... [--millis N] [--chart PATH]\n\n\
         With no names, all but wasm runs. A group or a case selects rows of the speed section.\n\n\
         sections: speed uses peers tokens published fields decoded stream backtracking build\n",
    );
    for cases in CASES.chunk_by(|a, b| a.group == b.group) {
        let names: Vec<_> = cases.iter().map(|case| case.name).collect();
        text += &format!("group {}: {}\n", cases[0].group.name(), names.join(" "));
    }
    for (section, names) in row_names() {
        text += &format!("in {section}: {}\n", names.join(" "));
    }
    text + "\n\
        --millis N     time spent on each figure, 200 unless given\n\
        --chart PATH   also draw the speed ratios, as SVG\n\
        --repeat lexgen|logos CASE checksum|dispatch N\n               \
        run one consumer N times and nothing else, for a profiler\n"
}

pub fn parse(mut parser: Parser) -> Result<Command> {
    let mut names = Vec::new();
    let mut budget = Duration::from_millis(200);
    let mut chart = None;
    while let Some(arg) = parser.next()? {
        match arg {
            // `cargo bench` passes this to every benchmark.
            Arg::Long("bench") => {}
            Arg::Long("help") | Arg::Short('h') => return Ok(Command::Help),
            Arg::Long("repeat") => return repeat(&mut parser).map(Command::Repeat),
            Arg::Long("millis") => budget = Duration::from_millis(parser.value()?.parse()?),
            Arg::Long("chart") => chart = Some(parser.value()?.into()),
            Arg::Value(name) => names.push(name.string()?),
            _ => bail!("{}\n\n{}", arg.unexpected(), usage()),
        }
    }

    let selects = |name: &String, case: &Case| name == case.name || name == case.group.name();
    let known = |name: &String| {
        SECTIONS.iter().any(|(section, _)| name == section)
            || CASES.iter().any(|case| selects(name, case))
            || row_names().iter().any(|(_, rows)| rows.contains(&&**name))
    };
    if let Some(name) = names.iter().find(|name| !known(name)) {
        bail!("no section, group or case is named `{name}`\n\n{}", usage());
    }

    let mut cases: Vec<_> = CASES
        .iter()
        .filter(|case| names.iter().any(|name| selects(name, case)))
        .collect();
    if chart.is_some() || !cases.is_empty() {
        names.push("speed".to_owned());
    }
    for (section, rows) in row_names() {
        if names.iter().any(|name| rows.contains(&&**name)) {
            names.push(section.to_owned());
        }
    }
    if cases.is_empty() {
        cases = CASES.iter().collect();
    }
    let sections = SECTIONS
        .into_iter()
        .filter(|(section, _)| names.is_empty() || names.iter().any(|name| name == section))
        .map(|(_, section)| section)
        .collect();
    Ok(Command::Compare(Options {
        sections,
        cases,
        names,
        budget,
        chart,
    }))
}

fn repeat(parser: &mut Parser) -> Result<Repeat> {
    let mut word = || anyhow::Ok(parser.value()?.string()?);
    let (competitor, case, consumer, times) = (word()?, word()?, word()?, word()?);
    Ok(Repeat {
        competitor,
        case: CASES
            .iter()
            .find(|known| known.name == case)
            .with_context(|| format!("no case is named `{case}`"))?,
        consumer: Consumer::ALL
            .into_iter()
            .find(|known| known.name() == consumer)
            .with_context(|| format!("no consumer is named `{consumer}`"))?,
        times: times
            .parse()
            .with_context(|| format!("`{times}` is not a count"))?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str) -> Result<Command> {
        parse(Parser::from_args(line.split_whitespace()))
    }

    #[test]
    fn names_select_sections_and_cases() {
        use Section::*;
        let rows: [(&str, &[Section], usize); 6] = [
            (
                "--bench",
                &[
                    Speed,
                    Uses,
                    Peers,
                    Tokens,
                    Published,
                    Fields,
                    Decoded,
                    Stream,
                    Backtracking,
                    Build,
                ],
                CASES.len(),
            ),
            ("build fields", &[Fields, Build], CASES.len()),
            ("ruff html debug", &[Uses, Peers], CASES.len()),
            ("c sql", &[Speed], 2),
            ("values js stream", &[Speed, Stream], 3),
            ("--chart speed.svg", &[Speed], CASES.len()),
        ];
        for (line, sections, cases) in rows {
            let Ok(Command::Compare(options)) = parsed(line) else {
                panic!("`{line}` is refused")
            };
            assert_eq!(
                (&*options.sections, options.cases.len()),
                (sections, cases),
                "{line}"
            );
        }
    }

    #[test]
    fn a_bad_argument_is_named() {
        let rows = [
            ("sped", "`sped`"),
            ("--fast", "--fast"),
            ("--millis soon", "soon"),
            ("--repeat logos cobol checksum 1", "`cobol`"),
            ("--repeat logos c parse 1", "`parse`"),
        ];
        for (line, words) in rows {
            let error = parsed(line).err().expect(line).to_string();
            assert!(error.contains(words), "{line}: {error}");
        }
    }
}
