//! The arguments that name a lexer.

use std::path::PathBuf;

use lexgen_codegen::Compiled;
use lexgen_codegen::build::{Cfg, Source};

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct File {
    /// A Rust file that holds a `#[derive(Lexer)]` or a `lexer!`
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// Which of the file's enums, as `Name` or `module::Name`
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    /// Decide a `cfg` inside the enum: `feature="x"`, `unix`, or `not(...)` of either
    #[arg(long, value_name = "FACT")]
    cfg: Vec<String>,
}

impl File {
    pub fn read(&self) -> Result<Source, Failure> {
        let mut cfg = Cfg::default();
        for fact in &self.cfg {
            cfg.state(fact).map_err(|_| {
                Failure::usage(format!(
                    "`--cfg {fact}` is not `name`, `name=\"value\"` or `not(...)` of either"
                ))
                .with_help("keep the shell off the quotes, as in `--cfg 'feature=\"x\"'`")
            })?;
        }
        Ok(Source::read(&self.path, cfg)?)
    }

    /// The enum that was named, or else the only one.
    pub fn compile(&self) -> Result<Compiled, Failure> {
        Ok(self.read()?.compile(self.name.as_deref())?)
    }
}
