//! Generates the files that `lints.rs` checks.

use lexgen_codegen::build::{Error, generate};

fn main() -> Result<(), Error> {
    generate(
        "../../../lexgen-cli/tests/format1/source.rs",
        "generated.rs",
    )?;
    generate("small.rs", "small.rs")
}
