//! Generates random grammars, and checks that both derives refuse the same ones. The rest are written
//! out for the program to run. `SEED` picks other grammars, and `GRAMMARS` sets how many.

use std::{env, fs, path::Path};

use fastrand::Rng;

const LITERALS: &[&str] = &[
    "a", "b", "c", "A", "k", "é", "è", "€", " ", "0", "-", "ab", "abc",
];
const CLASSES: &[&str] = &[
    "[ab]", "[a-c]", "[^a]", "[^ é]", "[é€]", "[0-9]", ".", "(?s:.)", r"\n", r"\s", "(?i:k)",
    "(?&part)",
];
const REPEATS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"];
const ASSERTIONS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];

fn pick(rng: &mut Rng, items: &[&str]) -> String {
    items[rng.usize(..items.len())].to_owned()
}

/// A regex that takes at least one character first, as logos demands.
fn regex(rng: &mut Rng) -> String {
    let first = leaf(rng) + &pick(rng, &["", "", "+"]);
    let rest: String = (0..rng.usize(..3)).map(|_| part(rng, 2)).collect();
    first + &rest
}

fn leaf(rng: &mut Rng) -> String {
    let kind = if rng.bool() { LITERALS } else { CLASSES };
    pick(rng, kind)
}

fn part(rng: &mut Rng, depth: usize) -> String {
    match if depth == 0 { 0 } else { rng.u8(..16) } {
        0..5 => leaf(rng),
        5..9 => format!("({}){}", part(rng, depth - 1), pick(rng, REPEATS)),
        9..12 => format!("(?:{}|{})", part(rng, depth - 1), part(rng, depth - 1)),
        12..14 => part(rng, depth - 1) + &part(rng, depth - 1),
        14 => format!("(?<n{}>{})", rng.u32(..), part(rng, depth - 1)),
        _ => pick(rng, ASSERTIONS),
    }
}

fn keys(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 | 1 => format!(", priority = {}", rng.u8(..9)),
        2 => ", ignore(case)".to_owned(),
        _ => String::new(),
    }
}

fn grammar(rng: &mut Rng, is_text: bool) -> String {
    let mut text = format!("#[logos(utf8 = {is_text})] #[logos(subpattern part = \"b|c0\")]\n");
    if rng.bool() {
        let skipped = pick(rng, &[" ", " +", r"[ \n]+", "-[^-]*-"]);
        text += &format!("#[logos(skip({skipped:?}{}))]\n", keys(rng));
    }
    text += "pub enum Token {\n";
    for index in 0..rng.usize(1..7) {
        let head = match rng.u8(..3) {
            0 => format!("token({:?}", pick(rng, LITERALS) + &pick(rng, LITERALS)),
            _ => format!("regex({:?}, allow_greedy = true", regex(rng)),
        };
        text += &format!("#[{head}{})] V{index},\n", keys(rng));
    }
    text + "}"
}

/// The number in the environment variable `name`, or `default` if it is not set.
fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} is not a number"))
    })
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut rng = Rng::with_seed(setting("SEED", 1));
    let (mut modules, mut cases) = (String::new(), String::new());
    let mut refused = 0;
    for index in 0..setting("GRAMMARS", 400) {
        let is_text = rng.u8(..4) > 0;
        let grammar = grammar(&mut rng, is_text);
        let verdicts = [logos_codegen::generate, lexgen_codegen::logos::derive].map(|derive| {
            let code = derive(grammar.parse().expect("the grammar is Rust")).to_string();
            code.split_once("compile_error")
                .map(|(_, message)| format!("{message:.300}"))
        });
        match verdicts {
            [None, None] => {
                let source = if is_text { "text" } else { "bytes" };
                modules += &format!("twice! {{ g{index} {{}} {grammar} }}\n");
                cases += &format!("case!(g{index}, {source}, {grammar:?}),\n");
            }
            [Some(_), Some(_)] => refused += 1,
            [theirs, ours] => panic!("{grammar}\nlogos: {theirs:?}\nlexgen-logos: {ours:?}"),
        }
    }
    let code = format!(
        "{modules}pub const REFUSED: usize = {refused};\npub const CASES: &[Case] = &[{cases}];"
    );
    let out = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("random.rs"), code).expect("OUT_DIR is writable");
}
