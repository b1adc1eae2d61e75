//! Generated files satisfy clippy and rustfmt. `build.rs` writes them to `OUT_DIR`.

use std::path::Path;
use std::process::Command;

/// A crate that denies many lints, and uses the generated file in both of the supported ways.
const STRICT_CRATE: &str = r#"//! Strict.
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, rust_2024_compatibility, unreachable_pub)]
#![deny(trivial_casts, trivial_numeric_casts, unused_results, unused_qualifications)]
#![deny(missing_debug_implementations, clippy::pedantic)]
// These are about the callbacks, which are copied as they were written.
#![allow(clippy::unnecessary_wraps)]

/// As a module.
pub mod generated;

/// Included.
pub mod included {
    ::core::include!("generated.rs");
}
"#;

/// Runs `command` in `OUT_DIR`, and asserts that it succeeds and prints nothing.
#[track_caller]
fn assert_silent(command: &mut Command) {
    let output = command.current_dir(env!("OUT_DIR")).output();
    let output = output.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(
        output.status.success() && printed.is_empty(),
        "{command:?}\n{printed}"
    );
}

#[test]
fn a_generated_file_raises_no_lint_as_a_module_or_included_in_any_edition() {
    const LIBRARY: [&str; 2] = ["--crate-type=lib", "--emit=metadata"];
    assert_silent(
        Command::new("rustc")
            .args(LIBRARY)
            .args(["--edition=2024", "--crate-name=lexgen", "--cap-lints=allow"])
            .args([r#"--cfg=feature="std""#, r#"--cfg=feature="alloc""#])
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../src/lib.rs")),
    );
    std::fs::write(Path::new(env!("OUT_DIR")).join("strict.rs"), STRICT_CRATE).unwrap();
    for edition in ["2018", "2021", "2024"] {
        assert_silent(Command::new("clippy-driver").args(LIBRARY).args([
            "--edition",
            edition,
            "--extern=lexgen=liblexgen.rmeta",
            "strict.rs",
        ]));
    }
}

#[test]
fn rustfmt_leaves_a_generated_file_as_it_is() {
    assert_silent(Command::new("rustfmt").args(["--edition=2024", "--check", "small.rs"]));
}
