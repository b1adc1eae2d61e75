//! re2c's C output as a competitor. It runs as a child process that times itself.

mod rules;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bench_common::consume::{ERROR, Item, Lexer, MULTIPLIER};
use bench_common::languages;

use crate::cargo::{output, scratch_dir};
use crate::measure::agree;

/// An installed re2c, with a C compiler.
pub struct Re2c {
    version: String,
    compiler_version: String,
}

impl Re2c {
    pub fn find() -> Result<Self> {
        let version = |program| output(Command::new(program).arg("--version"));
        Ok(Self {
            version: version("re2c").context("`re2c` is not installed (`pip install re2c`)")?,
            compiler_version: version("cc").context("there is no C compiler named `cc`")?,
        })
    }

    pub fn version(&self) -> &str {
        self.version.trim()
    }

    /// The checksum consumer's best time in seconds, after checking that its items equal logos's.
    pub fn best_time(&self, logos: &Lexer, text: &str, budget: Duration) -> Result<f64> {
        let dir = scratch_dir("re2c")?;
        let program = self.compile(logos.grammar, &dir)?;
        let input = dir.join("input");
        fs::write(&input, text)?;

        let listing = output(Command::new(&program).arg(&input))?;
        let items: Option<Vec<_>> = listing.lines().map(item).collect();
        agree(
            "re2c",
            &items.context("cannot read re2c's items")?,
            &(logos.items)(text),
        )?;

        let answer = output(
            Command::new(&program)
                .arg(&input)
                .arg(budget.as_secs_f64().to_string()),
        )?;
        let (sum, seconds) = answer
            .trim()
            .split_once(' ')
            .context("cannot read re2c's time")?;
        ensure!(
            sum.parse::<u64>()? == (logos.checksum)(text),
            "re2c's checksum differs from logos's"
        );
        Ok(seconds.parse()?)
    }

    /// The program for a grammar, built unless it is there already from the same source and tools.
    fn compile(&self, name: &str, dir: &Path) -> Result<PathBuf> {
        let grammar = languages::all()
            .into_iter()
            .find(|grammar| grammar.name == name);
        let rules = rules::print(&grammar.with_context(|| format!("no grammar is named {name}"))?)?;
        let source = format!(
            "#define ERROR {ERROR}\n#define MULTIPLIER {MULTIPLIER}u\n{}",
            include_str!("driver.re").replace("@RULES@", &rules)
        );
        let stamp = format!(
            "{}{}{RE2C_FLAGS:?}{CC_FLAGS:?}{source}",
            self.version, self.compiler_version
        );

        let program = dir.join(name);
        let [re, c, built] =
            ["re", "c", "stamp"].map(|extension| program.with_extension(extension));
        if !fs::read_to_string(&built).is_ok_and(|old| old == stamp) {
            fs::write(&re, source)?;
            output(
                Command::new("re2c")
                    .args(RE2C_FLAGS)
                    .arg(&re)
                    .arg("-o")
                    .arg(&c),
            )?;
            output(
                Command::new("cc")
                    .args(CC_FLAGS)
                    .arg(&c)
                    .arg("-o")
                    .arg(&program),
            )?;
            fs::write(&built, stamp)?;
        }
        Ok(program)
    }
}

const RE2C_FLAGS: &[&str] = &["--bit-vectors"];
const CC_FLAGS: &[&str] = &["-O3"];

fn item(line: &str) -> Option<Item> {
    let mut numbers = line.split(' ').map(|number| number.parse::<usize>().ok());
    Some(Item {
        code: numbers.next()?? as u64,
        span: numbers.next()??..numbers.next()??,
    })
}
