//! Generates the files that `lints.rs` checks.

use lexgen_codegen::build::{Error, generate};

fn main() -> Result<(), Error> {
    generate(
        "../../../lexgen-cli/tests/format2/source.rs",
        "generated.rs",
    )?;
    generate("small.rs", "small.rs")
}
