//! Gets the corpora, checks and times the competitors, and prints the tables.
//!
//! The competitors come as tables of functions, so a change to lexgen does not rebuild this crate.

mod backtracking;
mod build;
mod cargo;
pub mod corpus;
mod decoded;
mod fields;
mod measure;
mod options;
mod peers;
mod programs;
mod published;
mod re2c;
mod speed;
mod stream;
mod table;
mod tokens;
mod uses;

use anyhow::Result;
use bench_common::arrays::TokensContestant;
use bench_common::consume::{Contestant, StreamLexer};

use crate::options::{Command, Section};

/// The lexers to time.
pub struct Field {
    /// lexgen's lexers.
    pub lexgen: Contestant,
    /// logos's lexers, the baseline of every ratio.
    pub logos: Contestant,
    /// lexgen's lexers of streams.
    pub streams: &'static [StreamLexer],
    /// lexgen's `Tokens`.
    pub tokens: TokensContestant,
}

impl Field {
    fn competitors(&self) -> [&Contestant; 2] {
        [&self.lexgen, &self.logos]
    }
}

/// Does what the command line asks.
///
/// # Errors
/// On a bad argument, a corpus that cannot be fetched, or competitors that disagree.
pub fn run(field: &Field) -> Result<()> {
    match options::parse(lexopt::Parser::from_env())? {
        Command::Help => print!("{}", options::usage()),
        Command::Repeat(repeat) => speed::repeat(field, &repeat)?,
        Command::Compare(options) => {
            for section in &options.sections {
                match section {
                    Section::Speed => speed::run(field, &options)?,
                    Section::Uses => uses::run(&options)?,
                    Section::Peers => peers::run(&options)?,
                    Section::Tokens => tokens::run(field, &options)?,
                    Section::Published => published::run(&options)?,
                    Section::Fields => fields::run(field, options.budget)?,
                    Section::Decoded => decoded::run(field, options.budget)?,
                    Section::Stream => stream::run(field)?,
                    Section::Backtracking => backtracking::run(field, options.budget)?,
                    Section::Build => build::run()?,
                }
            }
        }
    }
    Ok(())
}
