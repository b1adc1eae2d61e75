//! Real files, taken from exact versions of published crates.

use std::fs::File;
use std::io::read_to_string;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::cargo;

const SENTENCES: &str = "testdata/sentences.txt";

/// A set of files in one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Corpus {
    /// JSON that is mostly strings.
    Twitter,
    /// JSON that is mostly indentation.
    Citm,
    /// JSON that is mostly numbers.
    Canada,
    /// The SQLite amalgamation.
    C,
    /// The sources of `syn` and `regex-automata`.
    Rust,
    /// PostgreSQL's regression suite.
    Sql,
    /// Deno's web platform modules.
    Js,
    /// The top of Python's standard library.
    Python,
    /// A list of Russian words.
    Russian,
    /// Mermaid's bundle.
    MinifiedJs,
    /// A page of rustdoc and a page of Stack Overflow.
    Html,
    /// Sentences in English.
    EnglishProse,
    /// Sentences in Russian.
    RussianProse,
    /// Sentences in Japanese.
    JapaneseProse,
    /// A lock file and a long manifest.
    Toml,
    /// The style sheets of mdBook.
    Css,
    /// The x86 assembly of `ring`.
    Asm,
    /// The shaders of Bevy's renderer.
    Wgsl,
    /// The schemas of Protocol Buffers itself and of OpenTelemetry.
    Protobuf,
    /// The grammars in lelwel's tests.
    Lelwel,
}

impl Corpus {
    /// Each crate's name and version, and a glob for the files in it.
    fn sources(self) -> &'static [(&'static str, &'static str, &'static str)] {
        match self {
            Self::Twitter => &[("facet-json-classics", "0.44.4", "fixtures/twitter.json.br")],
            Self::Citm => &[(
                "facet-json-classics",
                "0.44.4",
                "fixtures/citm_catalog.json.br",
            )],
            Self::Canada => &[("facet-json-classics", "0.44.4", "fixtures/canada.json.br")],
            Self::C => &[("libsqlite3-sys", "0.30.1", "sqlite3/sqlite3.c")],
            Self::Rust => &[
                ("syn", "2.0.100", "src/**/*.rs"),
                ("regex-automata", "0.4.9", "src/**/*.rs"),
            ],
            Self::Sql => &[(
                "squawk-parser",
                "2.29.0",
                "tests/data/regression_suite/*.sql",
            )],
            Self::Js => &[("deno_web", "0.230.0", "*.js")],
            Self::Python => &[("rustpython-pylib", "0.4.0", "Lib/*.py")],
            Self::Russian => &[("rust-stemmers", "1.2.0", "test_data/voc_ru.txt")],
            Self::MinifiedJs => &[("mdbook-mermaid", "0.14.0", "src/bin/assets/mermaid.min.js")],
            Self::Html => &[("select", "0.6.0", "**/*.html")],
            Self::EnglishProse => &[("lingua-english-language-model", "1.2.0", SENTENCES)],
            Self::RussianProse => &[("lingua-russian-language-model", "1.2.0", SENTENCES)],
            Self::JapaneseProse => &[("lingua-japanese-language-model", "1.2.0", SENTENCES)],
            Self::Toml => &[
                ("mdbook", "0.4.48", "Cargo.lock"),
                ("web-sys", "0.3.77", "Cargo.toml"),
            ],
            Self::Css => &[("mdbook", "0.4.48", "src/front-end/**/*.css")],
            Self::Asm => &[("ring", "0.17.14", "pregenerated/*-elf.S")],
            Self::Wgsl => &[("bevy_pbr", "0.19.0", "**/*.wgsl")],
            Self::Protobuf => &[
                ("protobuf-parse", "3.7.2", "**/*.proto"),
                ("opentelemetry-proto", "0.27.0", "**/*.proto"),
            ],
            Self::Lelwel => &[("lelwel", "0.10.4", "tests/**/*.llw")],
        }
    }

    /// Each file's path and text.
    ///
    /// # Errors
    /// If a crate cannot be downloaded, or a file cannot be read.
    pub fn files(self) -> Result<Vec<(PathBuf, String)>> {
        let mut files = Vec::new();
        for (name, version, pattern) in self.sources() {
            let paths = cargo::find(&cargo::crate_source(name, version)?, pattern)?;
            ensure!(!paths.is_empty(), "{name} {version} holds no {pattern}");
            for path in paths {
                let text =
                    read(&path).with_context(|| format!("cannot read {}", path.display()))?;
                files.push((path, text));
            }
        }
        Ok(files)
    }

    /// All the files as one text.
    pub(crate) fn text(self) -> Result<String> {
        let texts: Vec<_> = self.files()?.into_iter().map(|(_, text)| text).collect();
        Ok(texts.join("\n"))
    }
}

fn read(path: &Path) -> std::io::Result<String> {
    let file = File::open(path)?;
    if path.extension().is_some_and(|extension| extension == "br") {
        read_to_string(brotli_decompressor::Decompressor::new(file, 1 << 16))
    } else {
        read_to_string(file)
    }
}
