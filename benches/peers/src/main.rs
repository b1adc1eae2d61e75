//! Times lexgen beside one hand-written lexer. A name is a language, and then `-plain` for the
//! grammar of the speed section or `-example` for the complete lexer in `examples/languages`.

#[path = "../../../examples/languages/javascript.rs"]
mod javascript;
#[path = "../../../examples/languages/python.rs"]
mod python;
#[path = "../../../examples/languages/rust.rs"]
mod rust;

mod plain {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

use std::process::ExitCode;

use bench_common::consume::mix;
use bench_common::race::{self, Contest, Job};
use bench_common::{checksum, kind};
use bench_hand_written::{oxc, oxc_starts, ruff, ruff_layout, rustc};

checksum!(rust_plain, plain::rust::Token);
checksum!(rust_example, rust::Token);
checksum!(javascript_plain, plain::js::Token);
checksum!(javascript_example, javascript::Token);

/// Defines the job `$name`, which hashes only the kinds, as the job for ruff's lexer has to.
macro_rules! kinds {
    ($name:ident, $token:ty) => {
        #[inline(never)]
        fn $name(text: &str) -> u64 {
            let mut sum = 0;
            for item in <$token>::lexer(text) {
                sum = mix(sum, kind!(item), 0..0);
            }
            sum
        }
    };
}

kinds!(python_plain, plain::python::Token);
kinds!(python_example, python::Token);

/// oxc's lexer needs its parser for regex literals and templates, so both lexers get a text in
/// which a string of the same length replaces each. Every token must then start where one of oxc's
/// does. oxc has more, since it leaves `>=` and `>>` in pieces.
fn javascript_text(text: &str) -> Result<String, String> {
    use javascript::Token::{Comment, Regex, Template, TemplateHead, TemplateMiddle, TemplateTail};
    let mut copy = text.to_owned();
    for (item, span) in javascript::Token::lexer(text).spanned() {
        if let Ok(Regex | Template | TemplateHead | TemplateMiddle | TemplateTail) = item {
            let string = format!("'{}'", "x".repeat(span.len() - 2));
            copy.replace_range(span, &string);
        }
    }
    let starts = oxc_starts(&copy).ok_or("oxc finds an error")?;
    for (item, span) in javascript::Token::lexer(&copy).spanned() {
        if item != Ok(Comment) && starts.binary_search(&span.start).is_err() {
            return Err(format!("oxc has no token at {span:?}"));
        }
    }
    Ok(copy)
}

/// Both lexers must find as many logical lines, indents and dedents.
fn check_python(text: &str) -> Result<(), String> {
    use python::Token::{Dedent, Indent, Newline};
    let count = |wanted| {
        python::Token::lexer(text)
            .filter(|it| *it == Ok(wanted))
            .count()
    };
    match ([Newline, Indent, Dedent].map(count), ruff_layout(text)) {
        (ours, theirs) if ours == theirs => Ok(()),
        (ours, theirs) => Err(format!("the layout is {ours:?}, and ruff's is {theirs:?}")),
    }
}

fn prepare(name: &str, mut text: String) -> Result<Contest, String> {
    let jobs: [Job; 2] = match name {
        // `scripts/check-languages` checks the example against rustc.
        "rust-plain" => [rust_plain, rustc],
        "rust-example" => [rust_example, rustc],
        "javascript-plain" => [javascript_plain, oxc],
        "javascript-example" => [javascript_example, oxc],
        "python-plain" => [python_plain, ruff],
        "python-example" => [python_example, ruff],
        _ => return Err(format!("no lexer is named `{name}`")),
    };
    if name.starts_with("javascript") {
        text = javascript_text(&text)?;
    } else if name.starts_with("python") {
        check_python(&text)?;
    }
    Ok((text, jobs))
}

fn main() -> ExitCode {
    race::main(prepare)
}
