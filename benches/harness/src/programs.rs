//! Benchmarks that are programs of their own, because they need another profile or heavy
//! dependencies. See [`bench_common::race::main`] for their arguments.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::cargo;
use crate::corpus::Corpus;

/// One contest of a program, on one corpus.
pub struct Row {
    /// The name that selects it on the command line.
    pub name: &'static str,
    /// The name that the program knows.
    pub job: &'static str,
    pub corpus: Corpus,
    pub description: &'static str,
}

pub const fn row(
    name: &'static str,
    job: &'static str,
    corpus: Corpus,
    description: &'static str,
) -> Row {
    Row {
        name,
        job,
        corpus,
        description,
    }
}

/// The rows that `names` select, or all if they select none.
pub fn selected<'r>(rows: &'r [Row], names: &[String]) -> Vec<&'r Row> {
    let is_named = |row: &Row| names.iter().any(|name| name == row.name);
    let is_all = !rows.iter().any(is_named);
    rows.iter().filter(|row| is_all || is_named(row)).collect()
}

pub struct Program(PathBuf);

impl Program {
    /// Builds `package` in the Cargo profile `profile`.
    pub fn build(package: &str, profile: &str) -> Result<Self> {
        eprintln!("building {package} in the profile {profile}");
        let target = cargo::benches_dir().join("target");
        let mut command = cargo::command();
        command.current_dir(cargo::benches_dir());
        command.args(["build", "-p", package, "--profile", profile, "--target-dir"]);
        cargo::output(command.arg(&target))?;
        let folder = target.join(if profile == "dev" { "debug" } else { profile });
        Ok(Self(folder.join(format!("{package}{EXE_SUFFIX}"))))
    }

    /// lexgen's speed over the peer's.
    pub fn ratio(&self, job: &str, corpus: Corpus, budget: Duration) -> Result<f64> {
        let file = cargo::scratch_dir("corpora")?.join(format!("{corpus:?}"));
        fs::write(&file, corpus.text()?)?;
        let mut command = Command::new(&self.0);
        let millis = budget.as_millis().to_string();
        let output = cargo::output(command.arg(job).arg(file).arg(millis))?;
        let (ours, theirs) = output
            .trim()
            .split_once(' ')
            .context("expected two times")?;
        Ok(theirs.parse::<f64>()? / ours.parse::<f64>()?)
    }
}
