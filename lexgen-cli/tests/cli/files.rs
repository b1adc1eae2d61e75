//! What all commands share: finding the lexer, encodings, pipes and exit codes.

use std::io::Read;
use std::process::Stdio;

use crate::support::{Folder, Ran, SMALL, declared};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn source_and_input_may_have_crlf_a_byte_order_mark_or_utf16() {
    let forms: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
    ];
    for form in forms {
        let ran = Folder::with(form(SMALL)).feed("tokens token.rs --json", form("if\n café 7"));
        let brief = |t: &serde_json::Value| format!("{}:{} {}", t["line"], t["column"], t["text"]);
        let tokens: Vec<_> = ran.json().iter().map(brief).collect();
        assert_eq!(tokens, [r#"1:1 "if""#, r#"2:2 "café""#, r#"2:7 "7""#]);
    }
}

#[test]
fn utf16_with_no_mark_is_told_from_utf8_in_other_alphabets_too() {
    let folder = Folder::with(declared(r#"All = regex "(?s).+""#));
    for text in ["привет, мир\n", "γεια σου\n", "שלום עולם", "a\x01b\x01"] {
        let mut forms = vec![text.into()];
        if !text.is_ascii() {
            forms.extend([u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(text, order)));
        }
        for bytes in forms {
            let tokens = folder.feed("tokens token.rs --json", bytes).json();
            assert_eq!(tokens[0]["text"], text);
        }
    }
}

#[test]
fn any_other_encoding_is_refused_with_its_cause() {
    for (bytes, cause) in [
        (
            &b"if\ncaf\xE9 x"[..],
            "(byte 0xE9 at line 2, column 4): it may be in a legacy encoding",
        ),
        (b"caf\xC3", "cut off inside a character"),
        (b"\x89PNG\0", "binary file"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (b"\0\0\0a\0\0\0b", "UTF-32"),
        (
            b"\xFF\xFEa\0\0\xD8a\0",
            "lone surrogate 0xD800 at line 1, column 2",
        ),
        (b"\xFF\xFEa\0b", "not valid UTF-16: it is cut off"),
    ] {
        Folder::with(bytes).run("check token.rs").fails(2, cause);
        Folder::with(SMALL)
            .feed("tokens token.rs", bytes)
            .fails(2, cause);
    }
}

#[test]
fn a_file_with_no_usable_lexer_says_why() {
    let deep = format!("const A: () = {}{};", "(".repeat(5000), ")".repeat(5000));
    for (source, code, message) in [
        ("", 2, "token.rs: it holds no lexer"),
        ("#[derive(Debug)] enum A {}", 2, "it holds no lexer"),
        ("\nenum A {", 1, "token.rs:2:8"),
        (&deep, 1, "brackets nest deeper than the limit of 128"),
        ("enum A", 1, "unexpected end of input"),
        ("#[derive(Lexer)] struct A;", 1, "only for an enum"),
        ("lexer! { enum }\n\n", 1, "token.rs:1:15"),
        (
            "lexer! { enum A { #[cfg(one(x))] B } }",
            1,
            "expected `all(...)`",
        ),
    ] {
        for command in ["generate", "check", "tokens", "graph", "samples"] {
            Folder::with(source)
                .run(&format!("{command} token.rs"))
                .fails(code, message);
        }
    }
    Folder::with(SMALL)
        .run("check absent.rs")
        .fails(2, "absent.rs: cannot read it");
    Folder::with(SMALL)
        .run("tokens token.rs absent")
        .fails(2, "absent: cannot read it");
}

#[test]
fn enum_chooses_among_several_lexers() {
    let (a, b) = (declared(r#"A = "x""#), declared(r#"B = "x""#));
    let folder = Folder::with(format!(
        "mod a {{ {a} }} mod b {{ {b} }} lexer! {{ enum Other {{ C = \"x\" }} }}"
    ));
    for (name, token) in [("a::Token", "A"), ("b::Token", "B"), ("Other", "C")] {
        let ran = folder.feed(&format!("tokens token.rs --json --enum {name}"), "x");
        assert_eq!(ran.json()[0]["token"], token);
    }
    let all = "`a::Token`, `b::Token` and `Other`";
    for choice in ["", " --enum Token", " --enum Absent"] {
        folder.run(&format!("graph token.rs{choice}")).fails(2, all);
    }
    assert_eq!(
        folder.run("check token.rs").ok().matches("1 rule,").count(),
        3
    );
}

#[test]
fn a_lexer_that_cfg_switches_off_is_said_to_be() {
    for source in [
        r#"#[cfg(x)] #[derive(Lexer)] enum Token { #[token("a")] A }"#,
        r#"#[cfg_attr(x, derive(Lexer))] enum Token { #[cfg_attr(x, token("a"))] A }"#,
    ] {
        let folder = Folder::with(source);
        let run = |args| folder.run(&format!("{args} token.rs --cfg not(x)"));
        run("graph").fails(2, "`cfg` switches off `Token`");
        run("graph --enum Token").fails(2, "`cfg` switches off `Token`");
        run("check").fails(0, "none was checked");
        folder.run("graph token.rs --cfg x").ok();
    }
}

#[test]
fn lexers_of_one_name_are_told_apart_by_cfg() {
    let (a, b) = (declared(r#"A = "x""#), declared(r#"B = "x""#));
    let folder = Folder::with(format!("#[cfg(x)] {a} #[cfg(not(x))] {b}"));
    for choice in ["", " --enum Token"] {
        folder
            .run(&format!("samples token.rs{choice}"))
            .fails(2, "choose one with `--cfg`");
    }
    assert_eq!(folder.run("samples token.rs --cfg x").ok(), "A\t\"x\"\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with(SMALL);
    folder.write("input", "if ".repeat(50_000));
    let mut command = folder.lexgen("tokens token.rs input");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    Ran::from(child.wait_with_output().unwrap()).ok();
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let folder = Folder::with(SMALL);
    let ran = Ran::from(
        folder
            .lexgen("check token.rs")
            .stdout(full)
            .output()
            .unwrap(),
    );
    ran.fails(2, "cannot write the output");
}
