//! Benchmarks that are programs of their own, because they need another profile or heavy
//! dependencies. See [`bench_common::race::main`] for their arguments.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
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

pub enum Program {
    Native(PathBuf),
    /// A module that node runs, through `benches/wasm/race.mjs`.
    Wasm(PathBuf),
}

impl Program {
    /// Builds `package` in the Cargo profile `profile`.
    pub fn build(package: &str, profile: &str) -> Result<Self> {
        Self::build_in(cargo::benches_dir(), package, profile)
    }

    /// The same for a package of another `workspace`.
    pub fn build_in(workspace: &Path, package: &str, profile: &str) -> Result<Self> {
        eprintln!("building {package} in the profile {profile}");
        let target = cargo::benches_dir().join("target");
        let mut command = cargo::command();
        command.current_dir(workspace);
        command.args(["build", "-p", package, "--profile", profile, "--target-dir"]);
        cargo::output(command.arg(&target))?;
        let folder = target.join(if profile == "dev" { "debug" } else { profile });
        Ok(Self::Native(folder.join(format!("{package}{EXE_SUFFIX}"))))
    }

    /// Builds the uses for WebAssembly with simd128, in the release profile.
    pub fn build_wasm() -> Result<Self> {
        const TARGET: &str = "wasm32-unknown-unknown";
        eprintln!("building bench-wasm for {TARGET}");
        let target = cargo::benches_dir().join("target/wasm");
        let mut command = cargo::command();
        command.current_dir(cargo::benches_dir());
        command.env("RUSTFLAGS", "-C target-feature=+simd128");
        command.args(["build", "-p", "bench-wasm", "--release", "--target", TARGET]);
        cargo::output(command.arg("--target-dir").arg(&target))?;
        Ok(Self::Wasm(
            target.join(TARGET).join("release/bench_wasm.wasm"),
        ))
    }

    fn command(&self) -> Command {
        match self {
            Self::Native(path) => Command::new(path),
            Self::Wasm(path) => {
                // Without the flag, node starts with a compiler that does not optimise.
                let mut node = Command::new("node");
                node.arg("--no-liftoff");
                node.arg(cargo::benches_dir().join("wasm/race.mjs"))
                    .arg(path);
                node
            }
        }
    }

    /// lexgen's speed over the peer's.
    pub fn ratio(&self, job: &str, corpus: Corpus, budget: Duration) -> Result<f64> {
        let file = cargo::scratch_dir("corpora")?.join(format!("{corpus:?}"));
        fs::write(&file, corpus.text()?)?;
        let mut command = self.command();
        let millis = budget.as_millis().to_string();
        let output = cargo::output(command.arg(job).arg(file).arg(millis))?;
        let (ours, theirs) = output
            .trim()
            .split_once(' ')
            .context("expected two times")?;
        Ok(theirs.parse::<f64>()? / ours.parse::<f64>()?)
    }
}
