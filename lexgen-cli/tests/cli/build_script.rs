//! `lexgen_codegen::build::generate`, in the environment that Cargo gives a build script.
//!
//! A test may not change its own environment, so it runs itself again as the script.

use std::env;

use crate::support::{Folder, Ran, SMALL, declared};

/// Set in the process that plays the script.
const AS_SCRIPT: &str = "LEXGEN_TEST_AS_SCRIPT";

fn script(folder: &Folder, variables: &[(&str, &str)]) -> Ran {
    let mut command = folder.command(env::current_exe().unwrap().to_str().unwrap());
    command.args(["build_script::a_script_writes", "--nocapture"]);
    command
        .env_remove("OUT_DIR")
        .env(AS_SCRIPT, "")
        .envs(variables.iter().copied());
    command.output().unwrap().into()
}

#[test]
fn a_script_writes_what_the_command_does_and_asks_to_be_rerun() {
    if env::var_os(AS_SCRIPT).is_some() {
        return lexgen_codegen::build::generate("token.rs", "lexer.rs").unwrap();
    }
    let folder = Folder::with(SMALL);
    let printed = script(&folder, &[("OUT_DIR", "out")]).ok();
    assert!(
        printed.contains("cargo::rerun-if-changed=token.rs\n"),
        "{printed}"
    );
    assert_eq!(
        folder.read("out/lexer.rs"),
        folder.run("generate token.rs").ok()
    );
}

#[test]
fn a_script_reports_every_error_with_file_line_and_column() {
    let folder = Folder::with(
        SMALL
            .replace("[0-9]+", "[0-9")
            .replace("\"if\"", "\"if\", oops = 1"),
    );
    let ran = script(&folder, &[("OUT_DIR", "out")]);
    ran.fails(101, "token.rs:6:19: unknown key `oops`");
    ran.fails(101, "\ntoken.rs:10:13: bad regex");
    assert!(!folder.path("out/lexer.rs").exists());
    script(&folder, &[]).fails(101, "`OUT_DIR` is not set");
}

#[test]
fn cfg_follows_the_features_and_the_target_of_the_build() {
    let cargo = [
        ("OUT_DIR", "out"),
        ("CARGO_CFG_FEATURE", "default,two-words"),
        ("CARGO_CFG_TARGET_OS", "linux"),
        ("CARGO_CFG_UNIX", ""),
        ("CARGO_CFG_CUSTOM", ""),
        ("CARGO_CFG_PANIC", "unwind"),
    ];
    for (predicate, expected) in [
        (r#"feature = "two-words""#, Some(true)),
        (r#"feature = "two_words""#, Some(false)),
        (
            r#"all(unix, target_os = "linux", not(windows),)"#,
            Some(true),
        ),
        (r#"target_env = "msvc""#, Some(false)),
        ("custom", Some(true)),
        ("any(test, unix)", Some(true)),
        ("all(test, windows)", Some(false)),
        ("test", None),
        ("not(debug_assertions)", None),
        (r#"panic = "abort""#, None),
    ] {
        let folder = Folder::with(declared(&format!(
            r#"A = "a", #[cfg({predicate})] Maybe = "b""#
        )));
        let ran = script(&folder, &cargo);
        match expected {
            None => ran.fails(101, "which is not known here"),
            Some(is_on) => assert_eq!(
                folder.read("out/lexer.rs").contains("Maybe"),
                is_on,
                "{predicate}"
            ),
        }
    }
}
