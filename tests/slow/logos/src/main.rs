//! Runs the same grammars on logos and on lexgen-logos, and compares every item and span.

use std::process::ExitCode;

use fastrand::Rng;

/// Returns the items of a lexer for an input, which is complete or (`is_partial`) only a prefix.
type Run = fn(input: &str, is_partial: bool) -> Vec<String>;

struct Case {
    grammar: &'static str,
    theirs: Run,
    ours: Run,
}

/// Makes a module that holds the items and the enum `Token` once for each library.
macro_rules! twice {
    ($name:ident { $($item:item)* } $($token:tt)*) => {
        mod $name {
            twice!(@on theirs { $($item)* } $($token)*);
            twice!(@on ours { $($item)* } $($token)*);
        }
    };
    (@on $library:ident { $($item:item)* } $($token:tt)*) => {
        #[allow(dead_code, unused_imports)]
        pub mod $library {
            use ::$library::{Filter, FilterResult, Lexer, Logos, Skip, skip};
            $($item)*
            #[derive(Logos, Debug)]
            #[logos(crate = ::$library)]
            $($token)*
        }
    };
}

/// The [`Case`] of a module that `twice!` made.
macro_rules! case {
    ($name:ident, $source:ident, $grammar:expr) => {
        Case {
            grammar: $grammar,
            theirs: case!(@run $name, theirs, $source),
            ours: case!(@run $name, ours, $source),
        }
    };
    (@run $name:ident, $library:ident, $source:ident) => {
        |input, is_partial| {
            use ::$library::Lexer;
            let new = if is_partial { Lexer::new_partial } else { Lexer::new };
            let mut lexer: Lexer<$name::$library::Token> = new(crate::$source(input));
            let mut items = Vec::new();
            loop {
                let item = lexer.next();
                items.push(format!("{item:?} {:?} {:?}", lexer.span(), lexer.extras));
                if item.is_none() {
                    return items;
                }
            }
        }
    };
}

mod written;
mod random {
    use crate::Case;
    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}

fn text(input: &str) -> &str {
    input
}

fn bytes(input: &str) -> &[u8] {
    input.as_bytes()
}

const INPUTS: usize = 300;
const PIECES: &[&str] = &[
    "a", "b", "c", "A", "B", "k", "\u{212A}", "é", "É", "è", "€", "₭", " ", "  ", "\n", "0", "c0",
    "-", "ab", "abc", "\u{FEFF}",
];

/// Whether the two agree on a partial input. Where an assertion looks at what follows, logos may
/// return an item that more input would change, or hold back one that it would not. So one side's
/// items only have to be a prefix of the other's.
fn agree_so_far(theirs: &[String], ours: &[String]) -> bool {
    let shared = theirs.len().min(ours.len()) - 1;
    theirs[..shared] == ours[..shared]
}

/// The number of items compared, or the first difference.
fn compare(case: &Case, pieces: &[&str], rng: &mut Rng) -> Result<usize, String> {
    let asserts = ["$", r"\\b", r"\\B"]
        .iter()
        .any(|look| case.grammar.contains(look));
    let mut count = 0;
    for _ in 0..INPUTS {
        // A few pieces at a time make long matches likely.
        let few = rng.choose_multiple(pieces, rng.clone().usize(1..8));
        let length = if rng.u8(..10) == 0 { 300 } else { 12 };
        let input: String = (0..rng.usize(..length))
            .map(|_| *few[rng.usize(..few.len())])
            .collect();
        for is_partial in [false, true] {
            let [theirs, ours] = [case.theirs, case.ours].map(|run| run(&input, is_partial));
            if theirs != ours && !(is_partial && asserts && agree_so_far(&theirs, &ours)) {
                let same = theirs.iter().zip(&ours).take_while(|(a, b)| a == b).count();
                return Err(format!(
                    "{}\ninput: {input:?}, partial: {is_partial}\nlogos:        {}\nlexgen-logos: {}\n",
                    case.grammar, theirs[same], ours[same]
                ));
            }
            count += theirs.len() - 1;
        }
    }
    Ok(count)
}

fn main() -> ExitCode {
    let mut rng = Rng::with_seed(1);
    let random = random::CASES.iter().map(|case| (case, PIECES));
    let written = written::CASES.iter().map(|case| (case, written::PIECES));
    let (mut grammars, mut items, mut differences) = (0, 0, 0);
    for (case, pieces) in written.chain(random) {
        grammars += 1;
        match compare(case, pieces, &mut rng) {
            Ok(count) => items += count,
            Err(difference) => {
                eprintln!("{difference}");
                differences += 1;
            }
        }
    }
    let refused = random::REFUSED;
    println!(
        "both refuse {refused} grammars; {differences} of the other {grammars} differ; {items} items agree"
    );
    ExitCode::from(u8::from(differences > 0))
}
