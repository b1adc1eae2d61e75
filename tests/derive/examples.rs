//! The example programs, run as a user runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

const PROGRAMS: [(&str, &str); 10] = [
    ("template", "a\n\n`${b}`\n"),
    ("while_lang", "x := 1;\n// note\ny := 2\n"),
    ("xml", "<a>\n\n<b/>\n"),
    ("json", "[1,\n\n2]\n"),
    (
        "c_lang",
        "#define A \\\n// note\nint b; // spliced \\\n c\n",
    ),
    ("rust_lang", "fn a\n// note\n() {}\n"),
    ("lua", "a = 1\n-- note\nb = 2\n"),
    ("javascript", "a\n// note\nb\n"),
    ("go", "a;\n// note\nb;\n"),
    ("python", "if a:\n  b # note\nc\n"),
];

/// The exit code, the output and the errors of the example `name`.
fn run(name: &str, file: Option<&Path>) -> (i32, String, String) {
    static BUILD: Once = Once::new();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    BUILD.call_once(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--quiet",
            "-p",
            "lexgen-rs",
            "--examples",
            "--target-dir",
        ]);
        assert!(cargo.arg(target).status().unwrap().success());
    });
    let program = target.join("debug/examples").join(name);
    let output = Command::new(program).args(file).output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, errors)
}

fn file(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path
}

#[test]
fn each_example_lexes_its_own_sample_without_an_error() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let paths = [root.join("languages/bin"), root]
        .into_iter()
        .flat_map(|folder| folder.read_dir().unwrap())
        .map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths
        .filter(|path| path.extension() == Some("rs".as_ref()))
        .collect();
    assert!(programs.len() >= PROGRAMS.len());
    for path in programs {
        let (code, out, errors) = run(path.file_stem().unwrap().to_str().unwrap(), None);
        assert_eq!((code, &*errors), (0, ""), "{path:?}: {out}");
        assert!(!out.is_empty(), "{path:?}");
    }
}

#[test]
fn tokens_and_errors_are_printed_with_their_locations() {
    let (code, out, _) = run("while_lang", Some(&file("faulty", "if\n é \"x")));
    let expected = "1:1      Keyword(\"if\")\n\
                    2:2      error: unexpected character 'é' (U+00E9)\n\
                    2:4      error: unterminated str\n";
    assert_eq!((code, &*out), (1, expected));
}

#[test]
fn the_edits_example_prints_only_the_tokens_that_changed() {
    let expected = r#"let x = f(..a, 12);
let x = f(...a, 12);
  token 5: `...` "..."
letx = f(...a, 12);
  token 0: name "letx"
letx = f(...a,/* 12);
  error at 14..21: unterminated comment
letx = f(...a,/* 12*/);
  token 7: comment "/* 12*/"
  token 8: symbol ")"
  token 9: symbol ";"
"#;
    assert_eq!(run("edits", None).1, expected);
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for (name, source) in PROGRAMS {
        let plain = run(name, Some(&file("plain", source)));
        assert!(
            plain.0 == 0 && plain.1.contains("\n3:1 "),
            "{name}: {plain:?}"
        );
        let windows = format!("\u{FEFF}{}", source.replace('\n', "\r\n"));
        for other in [windows, source.replace('\n', "\r")] {
            let (code, out, errors) = run(name, Some(&file("other", other)));
            // Python prints the text of its `Newline` tokens.
            let out = out
                .replace(r#""\r\n""#, r#""\n""#)
                .replace(r#""\r""#, r#""\n""#);
            assert_eq!((code, out, errors), plain, "{name}");
        }
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named_with_the_cause() {
    let missing = Path::new(env!("CARGO_TARGET_TMPDIR")).join("missing");
    let cause = std::fs::read(&missing).unwrap_err().to_string();
    let rows = [
        (missing, &*cause),
        (
            file("latin1", b"a\nb\r\nc\rcaf\xE9"),
            "it is not UTF-8: byte 0xE9 on line 4",
        ),
        (file("utf16", b"\xFF\xFEa\0"), "it is UTF-16, not UTF-8"),
        (file("utf32", b"a\0\0\0"), "it is UTF-32, not UTF-8"),
    ];
    for (name, _) in PROGRAMS {
        for (path, cause) in &rows {
            let message = format!("error: {}: {cause}\n", path.display());
            assert_eq!(run(name, Some(path)), (2, String::new(), message), "{name}");
        }
    }
}

#[test]
fn a_log_in_utf16_is_refused_with_the_cause() {
    for content in [&b"\xFF\xFE0\x009\0"[..], b"\x000\x009"] {
        let path = file("wide.log", content);
        let message = format!("error: {}: it is UTF-16, not UTF-8\n", path.display());
        assert_eq!(run("logs", Some(&path)), (2, String::new(), message));
    }
}
