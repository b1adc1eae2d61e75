//! Compares a lexer of `examples/languages` with a reference tokenizer, whose output is on standard
//! input, and with `lexgen tokens`. `scripts/check-languages` runs this and describes the format.

mod command;
mod languages;

use std::collections::BTreeMap;
use std::io::{self, BufRead};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use lexgen::Span;

use crate::languages::{LANGUAGES, Language};

/// A token in the terms of the reference tokenizer.
#[derive(Clone, Debug, PartialEq)]
struct Lexeme {
    span: Span,
    class: String,
}

/// How often each of the differences that `docs/languages.md` lists was met.
#[derive(Default)]
struct Differences(BTreeMap<&'static str, usize>);

impl Differences {
    fn count(&mut self, name: &'static str) {
        *self.0.entry(name).or_default() += 1;
    }
}

fn main() -> Result<()> {
    let [_, name, list] = &env::args().collect::<Vec<_>>()[..] else {
        bail!("usage: compare-tokens LANGUAGE LIST-OF-FILES < REFERENCE-TOKENS");
    };
    let language = LANGUAGES.iter().find(|language| language.name == name);
    let language = language.with_context(|| format!("unknown language {name}"))?;
    let list = fs::read_to_string(list)?;
    let paths: Vec<_> = list.lines().collect();

    let differing = compare_with_reference(language, &paths)?;
    let (items, errors) = command::compare(language, &paths)?;
    println!("  `lexgen tokens` gives the same {items} items, of which {errors} are errors");
    ensure!(
        differing == 0,
        "{differing} files differ in ways that the manual does not list"
    );
    Ok(())
}

/// Prints the first difference in each file and a summary. Returns the number of files that differ.
fn compare_with_reference(language: &Language, paths: &[&str]) -> Result<usize> {
    let mut input = io::stdin().lock();
    let mut known = Differences::default();
    let (mut agreeing, mut differing, mut refused, mut tokens) = (0, 0, 0, 0);
    for path in paths {
        let source = fs::read(path).with_context(|| path.to_string())?;
        let reference = read_reference(&mut input).with_context(|| path.to_string())?;
        let Some([ours, theirs]) =
            reference.and_then(|theirs| (language.align)(&source, theirs, &mut known))
        else {
            refused += 1;
            continue;
        };
        let Some(index) = first_difference(&ours, &theirs) else {
            agreeing += 1;
            tokens += ours.len();
            continue;
        };
        differing += 1;
        let [ours, theirs] = [ours, theirs].map(|all| describe(all.get(index), &source));
        println!("{path}\n  example:   {ours}\n  reference: {theirs}");
    }
    ensure!(agreeing + differing > 0, "no file was compared");
    let name = language.name;
    println!(
        "{name}: {agreeing} files with {tokens} tokens agree, {differing} differ, {refused} are not valid"
    );
    for (name, count) in known.0 {
        println!("  known difference, {count} times: {name}");
    }
    Ok(differing)
}

fn first_difference<T: PartialEq>(left: &[T], right: &[T]) -> Option<usize> {
    (0..left.len().max(right.len())).find(|&index| left.get(index) != right.get(index))
}

/// The reference's tokens for the next file, or `None` if it refused the file.
fn read_reference(input: &mut impl BufRead) -> Result<Option<Vec<Lexeme>>> {
    let mut lexemes = Vec::new();
    for line in input.lines() {
        match line?.splitn(3, ' ').collect::<Vec<_>>()[..] {
            ["accepted"] => return Ok(Some(lexemes)),
            ["refused"] => return Ok(None),
            [start, end, class] => lexemes.push(Lexeme {
                span: start.parse()?..end.parse()?,
                class: class.to_owned(),
            }),
            ref words => bail!("the reference printed {words:?}"),
        }
    }
    bail!("the reference stopped early")
}

fn describe(lexeme: Option<&Lexeme>, source: &[u8]) -> String {
    let Some(Lexeme { span, class }) = lexeme else {
        return "no more tokens".to_owned();
    };
    let line = source[..span.start].split(|&byte| byte == b'\n').count();
    let text = String::from_utf8_lossy(&source[span.start..span.end.min(span.start + 60)]);
    format!("{class:.80} {text:?} at {span:?}, line {line}")
}
