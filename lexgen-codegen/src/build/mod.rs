//! Generating lexers from a build script, for crates that do without the derive.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_codegen::build::Error> {
//!     lexgen_codegen::build::generate("src/token.rs", "token.rs")
//! }
//! ```
//!
//! The crate then has `include!(concat!(env!("OUT_DIR"), "/token.rs"));`, and depends on `lexgen-rs`
//! with its `derive` feature off.

mod cfg;
#[doc(hidden)]
pub mod encoding;
mod error;
mod expand;
mod find;
mod imports;
mod needs;
mod pretty;
mod source;
mod write;

#[doc(hidden)]
pub use cfg::Cfg;
pub use error::Error;
#[doc(hidden)]
pub use source::Source;
#[doc(hidden)]
pub use write::write;

use std::path::Path;

/// Writes the Rust file `source` to `output` in `OUT_DIR`, with each `#[derive(Lexer)]` and `lexer!`
/// replaced by its code, and tells Cargo to run the script again when `source` changes.
///
/// The file's other items, such as imports and callbacks, are copied. A `cfg` on a variant is decided
/// by the features and the target of this build.
///
/// # Errors
///
/// If a file cannot be read or written, if `source` holds no lexer or one with an error, or if Cargo did
/// not set `OUT_DIR`. `output` is then left as it was.
pub fn generate(source: impl AsRef<Path>, output: impl AsRef<Path>) -> Result<(), Error> {
    let source = source.as_ref();
    let Some(folder) = std::env::var_os("OUT_DIR") else {
        let message = "`OUT_DIR` is not set";
        let help = "call this from a build script, or use the command `lexgen generate`";
        return Err(Error::with_help(source, message, help));
    };
    println!("cargo::rerun-if-changed={}", source.display());
    let code = Source::read(source, Cfg::of_cargo())?.generate(None)?;
    write(&Path::new(&folder).join(output), &code, source)
}
