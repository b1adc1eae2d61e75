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
