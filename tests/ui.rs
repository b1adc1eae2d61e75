//! Each compile error, as rustc prints it. `TRYBUILD=overwrite` rewrites the expected text.
//!
//! Every file uses its lexers as well, so that an error which drags others after it shows.

#[test]
fn each_mistake_gives_its_error_and_no_other() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
