//! Linear time for the features of the state machine, by the instructions that callgrind counts on an
//! input and on one eight times as long.
//!
//! The steps that `counting.rs` counts are those of generated code. The search for a closer, the
//! margins and a stream's buffer lie in the runtime, so here everything is counted. Each test runs
//! itself again under valgrind, which writes a file each time that [`measured`] returns.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use lexgen::Lexer;
use lexgen_oracle::Subject;
use lexgen_oracle::callbacks::bump;

use crate::{batch, for_each, rounds};

const SIZES: [usize; 2] = [80, 640];
/// Linear growth is 8, and quadratic is 64.
const LINEAR: f64 = 11.0;
/// It is set in the process that valgrind runs.
const UNDER_VALGRIND: &str = "LEXGEN_UNDER_VALGRIND";

/// A description, and what to measure at each size.
type Case = (String, [Box<dyn Fn()>; 2]);

#[inline(never)]
fn measured(run: &dyn Fn()) {
    run();
}

/// The factor by which the instructions of each case grow. `test` is the test that calls this. In the
/// process under valgrind, it runs the cases and returns none.
fn growths(test: &str, cases: Vec<Case>) -> Vec<(String, f64)> {
    if env::var_os(UNDER_VALGRIND).is_some() {
        cases
            .iter()
            .flat_map(|case| &case.1)
            .for_each(|run| measured(run));
        return Vec::new();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let function = "differential::instructions::measured";
    let output = Command::new("valgrind")
        .args([
            "--tool=callgrind",
            "--callgrind-out-file=counts",
            "--collect-atstart=no",
        ])
        .args(["toggle-collect", "dump-after"].map(|option| format!("--{option}={function}")))
        .arg(env::current_exe().unwrap())
        .args(["--exact", &format!("instructions::{test}")])
        .env(UNDER_VALGRIND, "1")
        .current_dir(&folder)
        .output()
        .expect("this test needs valgrind");
    assert!(output.status.success(), "{output:?}");
    let count = |number: usize| {
        let dump = fs::read_to_string(folder.join(format!("counts.{number}"))).unwrap();
        let total = dump.lines().find_map(|line| line.strip_prefix("totals: "));
        total.unwrap().parse::<f64>().unwrap()
    };
    let growth = |(index, (name, _))| (name, count(2 * index + 2) / count(2 * index + 1));
    cases.into_iter().enumerate().map(growth).collect()
}

/// The cases of a scanner, and of a stream with pieces of two bytes, on the text of each size.
fn cases(name: &str, subject: Subject, text: impl Fn(usize) -> Vec<u8>) -> [Case; 2] {
    let case = |driver: &str, run: fn(&Subject, &[u8])| {
        let at = |size| {
            let text = text(size);
            Box::new(move || run(&subject, &text)) as Box<dyn Fn()>
        };
        (format!("{driver} on {name}"), SIZES.map(at))
    };
    [
        case("a scanner", |subject, text| drop(subject.scan(text, 0))),
        case("a stream", |subject, text| {
            drop(subject.push(text.chunks(2), 0))
        }),
    ]
}

#[derive(Debug, Lexer)]
#[lexer(skip " ", skip(r"/\*", until = "*/", nested = "/*"))]
enum Delimited {
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    Raw,
    #[regex("<(?<word>[ab]+):", until = "{word}")]
    Here,
    #[regex(r"\((?<word>[ab]+):", until = "{word}", nested = "ba")]
    Overlapping,
    #[regex(r"\[(?<word>[ab]+):", until = "b", nested = "{word}")]
    LongNested,
}

#[derive(Debug, Lexer)]
#[lexer(reject("1+x", "a number runs into a name"))]
#[lexer(reject("", "unclosed", mode = Inner, followed_by = r"\.*;", pop))]
enum Recovering {
    #[regex("<[<a]*>")]
    Tag,
    #[regex("", followed_by = "[b!]*;")]
    Before,
    #[token("!")]
    Bang,
    #[token("1")]
    One,
    #[token("{", mode(*), push = Inner)]
    Open,
    #[token("+", bump)]
    Bump,
    #[regex(r"\+[+-]*;")]
    Signs,
    #[lexer(fallback, mode(*))]
    Text,
}

#[derive(Debug, Lexer)]
#[lexer(skip " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Blocks {
    #[regex("[\n;]")]
    Newline,
    Indent,
    Dedent,
    #[token("a")]
    Letter,
    #[regex("a[a \n]*!")]
    Far,
    #[regex("/[/a]*!", after = Letter)]
    AfterLetter,
    #[token("/")]
    Slash,
    #[token("<", until = ">")]
    Long,
}

/// Every other space is a logical line.
#[derive(Debug, Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Spaces {
    #[token(" ", after = Space)]
    Newline,
    Indent,
    Dedent,
    #[regex("[ \t]")]
    Space,
}

/// Each text is a list of parts, of which the second, the fourth and so on are repeated.
fn feature_cases() -> Vec<Case> {
    let delimited = Subject::new::<Delimited>("", "").with_push_stream::<Delimited>();
    let recovering = Subject::new::<Recovering>("", "").with_push_stream::<Recovering>();
    let blocks = Subject::new::<Blocks>("", "").with_push_stream::<Blocks>();
    let spaces = Subject::new::<Spaces>("", "").with_push_stream::<Spaces>();
    let table: [(Subject, &[&str]); _] = [
        (delimited, &["", "/* "]),
        (delimited, &["", "/**/"]),
        (delimited, &["", "/*", "", "*/"]),
        // A long closer, and text that nearly matches it at every offset or at each quote.
        (delimited, &["r", "#", "'", "'#"]),
        (delimited, &["<", "a", "b:", "aaaa"]),
        (delimited, &["<b", "a", ":", "aaaa"]),
        (delimited, &["<", "a", "b", "a", ":", "aaaaaa"]),
        // Each occurrence of one delimiter overlaps an occurrence of the other.
        (delimited, &["(", "ab", ":", "baba"]),
        (delimited, &["[", "a", ":", "aaaa"]),
        (delimited, &["[a", "ab", ":", "aab"]),
        // A rule or a look-ahead reads to the end from each offset of the fallback's text.
        (recovering, &["", "<a"]),
        (recovering, &["", "<!"]),
        (recovering, &["", "bb"]),
        (recovering, &["", "b!"]),
        (recovering, &["", "b!", ";"]),
        (recovering, &["", "11"]),
        (recovering, &["", "1x"]),
        (recovering, &["", "+--"]),
        // One empty rule leaves every mode.
        (recovering, &["", "{", "", ".", ";"]),
        // Each first token of a line reads to the end, and is matched again after an `Indent`.
        (blocks, &["", "a\n a\n"]),
        // Many logical lines share a long margin.
        (blocks, &["", " ", "", "a;"]),
        (blocks, &["", "\n"]),
        (blocks, &["", "a/"]),
        (blocks, &["a\n <", "aa", ">"]),
        (spaces, &["!", "      "]),
    ];
    let of_row = |(subject, parts): (Subject, &[&str])| {
        cases(&format!("{parts:?}"), subject, |size| {
            let repeated = parts.iter().zip([1, size].into_iter().cycle());
            String::from_iter(repeated.map(|(part, count)| part.repeat(count))).into()
        })
    };
    table.into_iter().flat_map(of_row).collect()
}

#[test]
fn each_feature_takes_linear_time() {
    let mut all = feature_cases();
    // The count has to show that lexing again from each offset is quadratic.
    let restarted = |size: usize| {
        let (subject, text) = (Subject::new::<Delimited>("", ""), "/*".repeat(size / 4));
        let run =
            move || (0..size / 4).for_each(|at| drop(subject.scan(&text.as_bytes()[2 * at..], 0)));
        Box::new(run) as Box<dyn Fn()>
    };
    all.push(("restarts".to_owned(), SIZES.map(restarted)));
    let mut growths = growths("each_feature_takes_linear_time", all);
    if let Some((_, restarts)) = growths.pop() {
        assert!(restarts > 3.0 * LINEAR, "{restarts}");
    }
    growths.retain(|&(_, growth)| growth > LINEAR);
    assert!(growths.is_empty(), "{growths:#?}");
}

#[test]
fn random_features_take_linear_time_on_a_text_that_repeats() {
    let mut all = Vec::new();
    for_each(
        batch::with_features().into_iter().step_by(5),
        |_, subject, texts| {
            for _ in 0..rounds(1) {
                let (start, end) = (texts.token_start(), texts.any(1));
                let unit = [texts.token_start(), texts.token_start()].concat();
                let text = |size: usize| {
                    [&start[..], &unit.repeat(size / unit.len().max(1)), &end].concat()
                };
                let shown = [&start, &unit, &end].map(|part| part.escape_ascii().to_string());
                all.extend(cases(
                    &format!("{shown:?}:\n{}", subject.source),
                    *subject,
                    text,
                ));
            }
        },
    );
    let growths = growths(
        "random_features_take_linear_time_on_a_text_that_repeats",
        all,
    );
    for (name, growth) in growths {
        assert!(growth < 1.5 * LINEAR, "{name}\n{growth}");
    }
}
