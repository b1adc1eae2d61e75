//! Running Cargo and other programs, and the directory for their files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The Cargo that started the benchmark, or else the one on the path.
pub fn command() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The directory of the benchmark's manifest.
pub fn benches_dir() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("the harness is inside the benchmark")
}

/// A directory for generated files, made if it is missing.
pub fn scratch_dir(name: &str) -> Result<PathBuf> {
    let dir = benches_dir().join("target/scratch").join(name);
    fs::create_dir_all(&dir).with_context(|| format!("cannot create {}", dir.display()))?;
    Ok(dir)
}

/// Runs a program and returns its output. If it fails, the error holds its messages.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// The unpacked source of a published crate, downloaded if need be.
pub fn crate_source(name: &str, version: &str) -> Result<PathBuf> {
    if let Some(dir) = unpacked(name, version)? {
        return Ok(dir);
    }
    // Unlike `cargo fetch`, this gets the one crate and none of its dependencies.
    eprintln!("downloading {name} {version}");
    output(command().args(["info", &format!("{name}@{version}")]))?;
    unpacked(name, version)?
        .with_context(|| format!("Cargo did not unpack {name} {version} in its home"))
}

fn unpacked(name: &str, version: &str) -> Result<Option<PathBuf>> {
    // Cargo writes this marker last, so a crate that has it is complete.
    let mut markers = find(
        &home::cargo_home()?,
        &format!("registry/src/*/{name}-{version}/.cargo-ok"),
    )?;
    Ok(markers
        .pop()
        .and_then(|marker| marker.parent().map(Path::to_owned)))
}

/// The paths under `dir` that match a glob, in alphabetical order.
pub fn find(dir: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    let dir = glob::Pattern::escape(&dir.to_string_lossy());
    Ok(glob::glob(&format!("{dir}/{pattern}"))?.collect::<Result<_, _>>()?)
}
