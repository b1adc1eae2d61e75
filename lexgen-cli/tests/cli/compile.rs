//! Generated files under the compiler, with a runtime that has no macro.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::support::{Folder, Ran, SMALL, repository};

const SOURCE: &str = include_str!("../format2/source.rs");

fn runtime() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("liblexgen_without_derive.rlib");
        let mut rustc = Command::new("rustc");
        rustc.args([
            "--edition=2024",
            "--crate-type=rlib",
            "--crate-name=lexgen",
            "--cap-lints=allow",
        ]);
        rustc.args(["--cfg=feature=\"std\"", "--cfg=feature=\"alloc\"", "-o"]);
        Ran::from(
            rustc
                .arg(&library)
                .arg(repository("src/lib.rs"))
                .output()
                .unwrap(),
        )
        .ok();
        library
    })
}

/// Compiles `root` as the crate `root.rs`.
fn compile(folder: &Folder, flags: &str, root: &str) -> Ran {
    folder.write("root.rs", root);
    let mut command = folder.command("rustc");
    command.args(flags.split(' ')).arg("root.rs");
    command.arg(format!("--extern=lexgen={}", runtime().display()));
    command
        .output()
        .unwrap_or_else(|error| panic!("rustc: {error}"))
        .into()
}

fn run_program(folder: &Folder, main: &str) -> String {
    compile(folder, "--edition=2021 -o program", main).ok();
    Ran::from(Command::new(folder.path("program")).output().unwrap()).ok()
}

/// The frozen file stands for those that users keep, so it is never generated again.
#[test]
fn a_frozen_file_of_format_1_still_compiles_and_lexes() {
    let folder = Folder::with("");
    folder.write("generated.rs", include_str!("../format1/generated.rs"));
    run_program(&folder, include_str!("../format1/driver.rs"));
}

#[test]
fn a_frozen_file_of_format_2_still_compiles_and_lexes() {
    let folder = Folder::with("");
    folder.write("generated.rs", include_str!("../format2/generated.rs"));
    run_program(&folder, include_str!("../format2/driver.rs"));
}

#[test]
fn a_fresh_file_lexes_as_the_frozen_one() {
    let folder = Folder::with(SOURCE);
    folder.run("generate token.rs -o generated.rs").ok();
    run_program(&folder, include_str!("../format2/driver.rs"));
}

#[test]
fn a_later_format_is_refused_with_the_fix() {
    let folder = Folder::with(SMALL);
    let code = folder.run("generate token.rs").ok();
    let later = code.replace("format!(2)", "format!(3)");
    let ran = compile(
        &folder,
        "--edition=2024 --crate-type=lib --emit=metadata",
        &later,
    );
    ran.fails(1, "generated in format 3, but this version of lexgen-rs reads only formats 1 and 2: update lexgen-rs");
    ran.fails(1, "due to 1 previous error");
}

#[test]
fn a_generated_file_needs_no_std() {
    let folder = Folder::with(SMALL);
    folder.run("generate token.rs -o generated.rs").ok();
    let root = "#![no_std] #![deny(warnings)] pub mod generated;";
    compile(
        &folder,
        "--edition=2024 --crate-type=lib --emit=metadata",
        root,
    )
    .ok();
}

#[test]
fn lexers_are_expanded_wherever_and_however_they_are_written() {
    let source = r####"#!/usr/bin/env run
        //! Inner documentation, which `include!` would refuse.
        #![allow(dead_code, non_camel_case_types, unused_macros)]

        use lexgen::{self as renamed, Lexer as Derive, lexer as declare};

        struct unused;
        macro_rules! unused { () => {}; }

        #[derive(Debug)]
        #[cfg_attr(all(), derive(Derive), lexer(crate = renamed))]
        enum lower {
            #[regex(r"a
b", |_| "two
            lines } #[x]".len())]
            Größe(usize),
            #[token("c", |_| {
                static NO_TABLE_THOUGH_ITS_LINE_IS_AS_LONG_AS_ONE: &str = "the product of two numbers, a*b";
            })]
            C,
            never,
        }

        #[cfg(any())]
        declare! { #[lexer(kind = Kind)] enum lower { Absent(Missing) = "a" } }

        mod inner {
            use lexgen::*;
            lexer!(#[derive(Debug)] pub enum Token { Quote = r###""#"###, });
        }

        fn local() -> String {
            #[derive(Debug, lexgen::Lexer)] enum Token { #[token("*b\"")] Star }
            format!("{:?}", Token::lexer("*b\"").next())
        }
    "####;
    let main = r##"#![deny(warnings)]
        include!("generated.rs");
        fn main() {
            print!("{:?} {:?} {}", lower::lexer("a\nb").next(), inner::Token::lexer("\"#").next(), local());
        }
    "##;
    let folder = Folder::with(source.replace('\n', "\r\n"));
    folder.run("generate token.rs -o generated.rs").ok();
    assert_eq!(
        run_program(&folder, main),
        "Some(Ok(Größe(28))) Some(Ok(Quote)) Some(Ok(Star))"
    );
}

#[test]
fn chosen_enums_of_one_file_compile_side_by_side() {
    let source = r#"
        use lexgen::{Lexer, Scanner};
        use std::fmt;

        #[derive(Lexer)]
        enum First { #[regex("a+", first)] A(Count) }
        fn first(scanner: &mut Scanner<First>) -> Count { Count(scanner.slice().len()) }
        struct Count(usize);
        impl fmt::Display for Count {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { self.0.fmt(f) }
        }

        #[derive(Lexer, Debug)]
        enum Second { #[token("b", second)] B }
        fn second(_: &mut Scanner<Second>) {}
        impl From<Second> for u8 { fn from(_: Second) -> u8 { 7 } }

        fn main() { First::lexer(""); Second::lexer(""); }
    "#;
    let main = r#"#![deny(warnings)]
        mod one {
            include!("first.rs");
            pub fn run() { let First::A(count) = First::lexer("aa").next().unwrap().unwrap(); print!("{count}"); }
        }
        include!("second.rs");
        fn main() { one::run(); print!("{}", u8::from(Second::lexer("b").next().unwrap().unwrap())); }
    "#;
    let folder = Folder::with(source);
    folder
        .run("generate token.rs --enum First -o first.rs")
        .ok();
    folder
        .run("generate token.rs --enum Second -o second.rs")
        .ok();
    assert_eq!(run_program(&folder, main), "27");
}

#[test]
fn a_chosen_enum_keeps_what_it_uses_without_spelling_its_name() {
    let source = r#"
        #[derive(lexgen::Lexer, Debug)]
        enum Token { #[regex("a+", padded)] A(String) }
        fn r#padded(scanner: &mut lexgen::Scanner<Token>) -> String {
            format!("{MARK}{:>WIDTH$}", scanner.slice().shout())
        }
        const MARK: char = '!';
        const WIDTH: usize = 3;
        trait Loud { fn shout(&self) -> String; }
        impl Loud for str { fn shout(&self) -> String { self.to_uppercase() } }

        trait Spare { fn whisper(&self) {} }
        impl Spare for str {}
    "#;
    let main = r#"#![deny(warnings)]
        include!("generated.rs");
        fn main() { let Token::A(text) = Token::lexer("aa").next().unwrap().unwrap(); print!("{text}"); }
    "#;
    let folder = Folder::with(source);
    folder
        .run("generate token.rs --enum Token -o generated.rs")
        .ok();
    assert_eq!(run_program(&folder, main), "! AA");
}
