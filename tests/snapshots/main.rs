//! The generated code of a few small lexers, so that a change to the emitter shows as a diff.
//!
//! Each `NAME.rs` in this folder generates `NAME.expanded`. To accept a change, run
//! `UPDATE_SNAPSHOTS=1 cargo test -p lexgen-tests --test snapshots`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lexgen_codegen::build::{Cfg, Source};

const LEXERS: [&str; 3] = ["arithmetic", "fields", "modes"];

fn path(name: &str, extension: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    folder.join(name).with_extension(extension)
}

fn expand(name: &str) -> String {
    let source = Source::read(&path(name, "rs"), Cfg::default()).unwrap();
    source.generate(None).unwrap()
}

#[test]
fn each_lexer_generates_its_snapshot() {
    for name in LEXERS {
        let (code, snapshot) = (expand(name), path(name, "expanded"));
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&snapshot, &code).unwrap();
        }
        let expected = fs::read_to_string(&snapshot).unwrap();
        let same = code.lines().zip(expected.lines());
        let same = same.take_while(|(new, old)| new == old).count();
        assert_eq!(
            code.lines().nth(same),
            expected.lines().nth(same),
            "{}:{}: to accept the change, run this test with UPDATE_SNAPSHOTS=1",
            snapshot.display(),
            same + 1,
        );
    }
}

/// Seven modes that differ in one rule each generate little more than one mode does.
#[test]
fn modes_with_nearly_the_same_rules_share_their_code() {
    let lines = |modes: usize| {
        let names: Vec<_> = (1..modes).map(|n| format!(", M{n}")).collect();
        let all = format!("mode(Main{})", names.concat());
        let closer = |n| format!(r#"#[token("}}", mode = M{n}, pop)] Close{n},"#);
        let closers: String = (1..modes).map(closer).collect();
        let text = format!(
            r#"#[derive(Lexer)] #[lexer(modes = Mode, skip(" +", {all}))] enum Token {{
                #[token("if", {all})] If,
                #[regex("[a-z]+", {all})] Name,
                #[regex(r"[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?", {all})] Number,
                #[regex(r"'([^'\\]|\\.)*'", {all})] Str,
                {closers}
            }}"#
        );
        let source = Source::new(Path::new("token.rs"), text.into(), Cfg::default());
        let code = source.unwrap().generate(None).unwrap();
        assert_eq!(code.matches("_out_of_line_padded(").count(), 2, "{code}");
        code.lines().count()
    };
    assert!(lines(7) < lines(1) * 3 / 2);
}
