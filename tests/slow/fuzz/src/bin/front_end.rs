//! Any text as a token enum. The generator must not panic, must print Rust, and must print the same
//! each time. If it finds no fault, its fast path must agree with its automaton.

#![no_main]

use lexgen_oracle::{Oracle, Texts, check};
use proc_macro2::TokenStream;

/// A low limit, so that the time goes to many grammars and not to a few large ones.
const LIMIT: &str = "#[lexer(max_states = 200)]";
/// Checking the output takes several times as long as generating it, so it is checked for only about
/// one input in this many.
const THOROUGH_EVERY: usize = 8;

/// An enum with a rule for each line, since few mutations of a pattern leave a string literal whole.
/// A line is a pattern, and then after tabs its keys and its variant's fields.
fn enum_of(settings: &str, lines: &str) -> String {
    let variants = lines.lines().enumerate().map(|(index, line)| {
        let mut parts = line.split('\t');
        let [pattern, keys, fields] = [(); 3].map(|()| parts.next().unwrap_or_default());
        format!("#[regex({pattern:?}, {keys})] V{index}{fields},\n")
    });
    let variants: String = variants.collect();
    format!("{LIMIT} {settings} enum Token {{ {variants} }}")
}

/// The item that `lexer!` hands to the derive.
fn declared(text: &str) -> Option<String> {
    Some(lexgen_codegen::declare(format!("{LIMIT} {text}").parse().ok()?).to_string())
}

fn derive(source: &str) {
    let Ok(input) = source.parse::<TokenStream>() else {
        return;
    };
    let output = lexgen_codegen::derive(input.clone());
    if !source.len().is_multiple_of(THOROUGH_EVERY) {
        return;
    }
    let printed = output.to_string();
    assert_eq!(printed, lexgen_codegen::derive(input.clone()).to_string());
    if printed.contains("compile_error") {
        return;
    }
    if let Err(error) = syn::parse2::<syn::File>(output) {
        panic!("{error} in the code for {source}");
    }
    if syn::parse2::<syn::ItemEnum>(input).is_ok() {
        let oracle = Oracle::new(source);
        let mut texts = Texts::new(&oracle, 0);
        for _ in 0..4 {
            check::plan(&oracle, &texts.any(8));
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = match text.split_at_checked(1) {
        Some(("D", rest)) => Some(format!("{LIMIT} {rest}")),
        Some(("M", rest)) => declared(rest),
        Some(("B", rest)) => Some(enum_of("#[lexer(utf8 = false)]", rest)),
        _ => Some(enum_of("", text)),
    };
    if let Some(source) = source {
        derive(&source);
    }
});
