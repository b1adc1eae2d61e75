//! The command line. The comments on its items are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

/// Generate, check, try out and draw the lexer of a Rust token enum.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = EXIT_CODES)]
pub enum Command {
    /// Write the lexer as Rust that needs no macro
    Generate(Generate),
    /// Report the derive's errors; or warnings, the states, the overlaps and what misses the fast path
    Check(LexerFile),
    /// Lex a file or standard input, without compiling anything
    Tokens(Tokens),
    /// Show how a regex matches a text: derivatives forward, values back, and the records
    Explain(Explain),
    /// Draw the automaton as DOT or Mermaid
    Graph(Graph),
    /// Print short inputs that reach every rule and transition
    Samples(Samples),
}

const EXIT_CODES: &str = "\
Exit codes:
  0  all is well
  1  the lexer has errors, the input does not lex or match, or the output is out of date
  2  the arguments are wrong, or a file cannot be read, decoded or written";

#[derive(Args)]
pub struct LexerFile {
    /// A Rust file that holds a `#[derive(Lexer)]` or a `lexer!`
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// Which of the file's enums, as `Name` or `module::Name`
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    /// Decide a `cfg` inside the enum: `feature="x"`, `unix`, or `not(...)` of either
    #[arg(long, value_name = "FACT")]
    pub cfg: Vec<String>,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub file: LexerFile,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 unless OUT is up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub file: LexerFile,
    /// The text to lex [default: standard input]
    pub input: Option<PathBuf>,
    /// Print a JSON array, with an object for each token or error
    #[arg(long)]
    pub json: bool,
    /// Also print what the skip rules drop
    #[arg(long)]
    pub skipped: bool,
}

#[derive(Args)]
pub struct Explain {
    /// A regex. Its named groups are the records
    #[arg(allow_hyphen_values = true)]
    pub regex: String,
    /// The text, all of which has to match
    #[arg(allow_hyphen_values = true)]
    pub text: String,
    /// Do not simplify the derivatives
    #[arg(long)]
    pub no_simplify: bool,
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub file: LexerFile,
    /// Draw Thompson's NFA in place of the minimal DFA
    #[arg(long)]
    pub nfa: bool,
    /// The language to print
    #[arg(long, value_enum, default_value = "dot")]
    pub format: Format,
    /// Short for `--format mermaid`
    #[arg(long, conflicts_with = "format")]
    pub mermaid: bool,
    /// Draw every state and transition, with nothing joined or left implied
    #[arg(long)]
    pub full: bool,
    /// Draw only the paths to these variants
    #[arg(long, value_name = "VARIANT", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Draw only these modes
    #[arg(long, value_name = "MODE", value_delimiter = ',')]
    pub mode: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
}

#[derive(Args)]
pub struct Samples {
    #[command(flatten)]
    pub file: LexerFile,
    /// Print a JSON array, with an object for each input
    #[arg(long)]
    pub json: bool,
    /// Take each transition once for every class of characters on it
    #[arg(long)]
    pub every_class: bool,
}
