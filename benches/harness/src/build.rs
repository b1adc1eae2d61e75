//! The build section: what a program with one lexer costs to compile, and how large it is.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use bench_common::emit::{Dialect, token_enum};
use bench_common::grammar::Grammar;
use bench_common::languages::{c, json, rust, sql};
use object::{Object, ObjectSegment};

use crate::cargo;
use crate::measure::timed;
use crate::table::{self, geometric_mean, ratio, size, time};

const PROFILES: [Profile; 2] = [Profile::Debug, Profile::Release];

#[derive(Clone, Copy)]
enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

pub fn run() -> Result<()> {
    eprintln!("building programs with lexgen and with logos, which takes minutes");
    let packages = [
        Package::new(Dialect::Lexgen)?,
        Package::new(Dialect::Logos)?,
    ];
    let both = |job: &dyn Fn(&Package) -> Result<f64>| {
        anyhow::Ok([job(&packages[0])?, job(&packages[1])?])
    };

    let dependencies = both(&|package| package.build(None, Profile::Debug))?;
    both(&|package| package.build(None, Profile::Release))?;
    let empty = both(&Package::release_size)?;

    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for grammar in [json(), c(), rust(), sql()] {
        for profile in PROFILES {
            let seconds = both(&|package| package.build(Some(&grammar), profile))?;
            // Starting Cargo and linking are most of JSON's time, which says little of a generator.
            if grammar.name != "json" {
                times.push((format!("{}, {}", grammar.name, profile.name()), seconds));
            }
        }
        let [ours, theirs] = both(&Package::release_size)?;
        sizes.push((
            grammar.name.to_owned(),
            [ours - empty[0], theirs - empty[1]],
        ));
    }

    let columns = ["case", "ratio", "lexgen", "logos"];
    let mut time_rows = rows(&times, time);
    time_rows.push(row("dependencies, clean debug", dependencies, time));
    table::print(
        "Build time",
        "lexgen's time over logos's, so less is better: one build of a program with one lexer, not\n\
         incremental, with the dependencies already built.",
        &columns,
        &time_rows,
    );
    table::print(
        "Code and tables",
        "lexgen's size over logos's, so less is better: what one lexer adds to a release program.",
        &columns,
        &rows(&sizes, |bytes| size(bytes as usize)),
    );
    Ok(())
}

fn rows(figures: &[(String, [f64; 2])], show: fn(f64) -> String) -> Vec<Vec<String>> {
    let mean = geometric_mean(figures.iter().map(|(_, [ours, theirs])| ours / theirs));
    let rows = figures.iter().map(|(name, pair)| row(name, *pair, show));
    rows.chain([vec!["geometric mean".to_owned(), ratio(mean)]])
        .collect()
}

fn row(name: &str, [ours, theirs]: [f64; 2], show: fn(f64) -> String) -> Vec<String> {
    vec![
        name.to_owned(),
        ratio(ours / theirs),
        show(ours),
        show(theirs),
    ]
}

/// A throw-away package whose only dependency is one generator.
struct Package {
    dialect: Dialect,
    dir: PathBuf,
}

impl Package {
    /// A package with its dependencies downloaded and nothing built.
    fn new(dialect: Dialect) -> Result<Self> {
        let (name, dependency) = match dialect {
            Dialect::Lexgen => (
                "lexgen",
                format!("lexgen-rs.path = {:?}", cargo::benches_dir().join("..")),
            ),
            Dialect::Logos => ("logos", "logos = \"0.16\"".to_owned()),
        };
        let dir = cargo::scratch_dir(&format!("build-{name}"))?;
        fs::remove_dir_all(&dir)?;
        fs::create_dir_all(dir.join("src"))?;
        let manifest =
            "[package]\nname = \"program\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]";
        fs::write(
            dir.join("Cargo.toml"),
            format!("{manifest}\n{dependency}\n"),
        )?;
        // The lock file pins the versions that the other sections time.
        fs::copy(
            cargo::benches_dir().join("Cargo.lock"),
            dir.join("Cargo.lock"),
        )?;
        fs::write(dir.join("src/main.rs"), program(None, dialect))?;
        let package = Self { dialect, dir };
        cargo::output(package.cargo().arg("fetch"))?;
        Ok(package)
    }

    fn cargo(&self) -> Command {
        let mut command = cargo::command();
        command
            .current_dir(&self.dir)
            .env("CARGO_TARGET_DIR", self.dir.join("target"));
        // An empty wrapper turns off a compiler cache that the user may have set up.
        command
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTC_WRAPPER", "");
        command
    }

    /// Builds the program with this lexer or with none, and returns the seconds it took.
    fn build(&self, grammar: Option<&Grammar>, profile: Profile) -> Result<f64> {
        fs::write(self.dir.join("src/main.rs"), program(grammar, self.dialect))?;
        let mut command = self.cargo();
        command.args(["build", "--offline"]);
        if let Profile::Release = profile {
            command.arg("--release");
        }
        let (result, seconds) = timed(|| cargo::output(&mut command));
        result.map(|_| seconds)
    }

    /// The bytes that the last release build loads from its file, which leaves out symbols.
    fn release_size(&self) -> Result<f64> {
        let bytes = fs::read(self.dir.join(format!("target/release/program{EXE_SUFFIX}")))?;
        let file = object::File::parse(&*bytes)?;
        Ok(file
            .segments()
            .map(|segment| segment.file_range().1)
            .sum::<u64>() as f64)
    }
}

/// A program that prints a sum over its input's tokens or, with no grammar, the input's length.
fn program(grammar: Option<&Grammar>, dialect: Dialect) -> String {
    let (lexer, sum) = match grammar {
        Some(grammar) => (token_enum(grammar, dialect), SUM_OF_TOKENS),
        None => (String::new(), "let sum = text.len();"),
    };
    format!(
        "{lexer}\nfn main() {{\n    \
         let text = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
         {sum}\n    println!(\"{{sum}}\");\n}}\n"
    )
}

const SUM_OF_TOKENS: &str = "let mut lexer = Token::lexer(&text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        sum += item.map_or(0, |token| token as usize) ^ lexer.span().start ^ lexer.span().end;
    }";
