//! The published section: lexers from published crates, on lexgen-logos and on logos.
//!
//! Each lexer is the crate's own source file, unchanged, with its callbacks and wrappers. The rest
//! of the crate would take minutes to build, so a file in `benches/published` stands in for it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::cargo;
use crate::corpus::Corpus;
use crate::options::Options;
use crate::programs::{Program, Row, row, selected};
use crate::table::{self, geometric_mean, ratio};

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("wgsl-parse", "wgsl", Corpus::Wgsl, "wgsl-parse, on Bevy's shaders"),
    row("leo-parser-rowan", "leo", Corpus::Rust, "leo-parser-rowan, on Rust"),
    row("protox-parse", "protox", Corpus::Protobuf, "protox-parse, on Protocol Buffers"),
    row("wasm-wave", "wave", Corpus::Citm, "wasm-wave, on JSON"),
    row("lelwel", "lelwel", Corpus::Lelwel, "lelwel, on its own tests"),
];

/// What a lexer is built from.
struct Subject {
    /// The [`Row::job`], which is also the name of its file in `benches/published`.
    name: &'static str,
    /// For each file, the name and version of a crate, and a path in it.
    files: &'static [(&'static str, &'static str, &'static str)],
    /// The lines of `[dependencies]`, other than logos.
    dependencies: &'static str,
    /// The features of logos that the crate turns on.
    features: &'static [&'static str],
}

const SUBJECTS: &[Subject] = &[
    Subject {
        name: "wgsl",
        files: &[
            ("wgsl-parse", "0.4.0", "src/lexer.rs"),
            ("wgsl-types", "0.4.0", "src/idents.rs"),
        ],
        dependencies: "itertools = '0.14'\n\
            lexical = { version = '7', features = ['format', 'power-of-two'] }",
        features: &[],
    },
    Subject {
        name: "leo",
        files: &[
            ("leo-parser-rowan", "4.4.6", "src/lexer.rs"),
            ("leo-parser-rowan", "4.4.6", "src/syntax_kind.rs"),
        ],
        dependencies: "rowan = '0.16'",
        features: &[],
    },
    Subject {
        name: "protox",
        files: &[("protox-parse", "0.10.0", "src/lex/mod.rs")],
        dependencies: "",
        features: &[],
    },
    Subject {
        name: "wave",
        files: &[("wasm-wave", "0.264.0", "src/lex.rs")],
        dependencies: "",
        features: &["forbid_unsafe"],
    },
    Subject {
        name: "lelwel",
        files: &[("lelwel", "0.10.4", "src/frontend/lexer.rs")],
        dependencies: "codespan-reporting = '0.13'",
        features: &[],
    },
];

pub fn run(options: &Options) -> Result<()> {
    let (mut lines, mut ratios) = (Vec::new(), Vec::new());
    for row in selected(ROWS, &options.names) {
        let subject = SUBJECTS.iter().find(|subject| subject.name == row.job);
        let program = subject.context("a row has no subject")?.build()?;
        let speed = program.ratio(row.job, row.corpus, options.budget)?;
        lines.push(vec![row.description.to_owned(), ratio(speed)]);
        ratios.push(speed);
    }
    let mean = ratio(geometric_mean(ratios));
    lines.push(vec!["geometric mean".to_owned(), mean]);
    table::print(
        "Published lexers",
        "The speed on lexgen-logos over the speed on logos, callbacks and wrappers included.",
        &["lexer", "ratio"],
        &lines,
    );
    Ok(())
}

impl Subject {
    /// Writes a workspace for this lexer alone, so that no other lexer's features reach it, and
    /// builds its program.
    fn build(&self) -> Result<Program> {
        let (benches, name, features) = (cargo::benches_dir(), self.name, self.features);
        let dir = cargo::scratch_dir(&format!("published/{name}"))?;
        for (package, version, path) in self.files {
            copy(&cargo::crate_source(package, version)?.join(path), &dir)?;
        }
        for file in ["main", "jobs", name] {
            copy(&benches.join(format!("published/{file}.rs")), &dir)?;
        }
        let ours = benches.join("../lexgen-logos");
        let ours = format!("package = 'lexgen-logos', path = {ours:?}");
        for (side, logos) in [("ours", &*ours), ("theirs", "version = '0.16'")] {
            let manifest = format!(
                "[package]\nname = '{side}'\nedition = '2024'\n\
                 [lib]\npath = '../{name}.rs'\n\
                 [dependencies]\nlogos = {{ {logos}, features = {features:?} }}\n{}\n",
                self.dependencies
            );
            fs::create_dir_all(dir.join(side))?;
            write(&dir.join(side).join("Cargo.toml"), &manifest)?;
        }
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
             [[bin]]\nname = '{name}'\npath = 'main.rs'\n\
             [dependencies]\nours.path = 'ours'\ntheirs.path = 'theirs'\nbench-common.path = {:?}\n",
            benches.join("common")
        );
        write(&dir.join("Cargo.toml"), &manifest)?;
        // The lock file pins the version of logos that the other sections time.
        fs::copy(benches.join("Cargo.lock"), dir.join("Cargo.lock"))?;
        Program::build_in(&dir, name, "release")
    }
}

fn copy(file: &Path, dir: &Path) -> Result<()> {
    let text = fs::read_to_string(file).with_context(|| format!("cannot read {file:?}"))?;
    write(&dir.join(file.file_name().unwrap_or_default()), &text)
}

/// Leaves a file alone if it has this text already, so that Cargo does not build it again.
fn write(file: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(file).ok().as_deref() != Some(text) {
        fs::write(file, text).with_context(|| format!("cannot write {file:?}"))?;
    }
    Ok(())
}
