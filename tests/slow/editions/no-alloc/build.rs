//! Generates the lexers in the cases of `tests/derive/features`, for `features.rs` to include.

use lexgen_codegen::build::{Error, generate};

fn main() -> Result<(), Error> {
    for name in [
        "delimited",
        "empty",
        "fallback",
        "inheritance",
        "layout",
        "messages",
        "previous",
        "values",
    ] {
        generate(
            format!("../../../derive/features/{name}.rs"),
            format!("{name}.rs"),
        )?;
    }
    Ok(())
}
