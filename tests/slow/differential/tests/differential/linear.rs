//! Linear time, by the steps taken on an input and on one ten times as long.

use lexgen::{Lexer, Span};
use lexgen_oracle::Subject;

use crate::counting::{Counting, steps};
use crate::{batch, for_each};

/// Linear growth is 10, and a little more where the first tokens are cheaper. Quadratic is 100.
const LINEAR: f64 = 13.0;
const QUADRATIC: f64 = 50.0;
/// How often the shorter input repeats its unit.
const SIZE: usize = 200;

/// It has no memoised state, so it has no room to remember one.
#[derive(Lexer)]
enum NoMemo {
    #[token("a")]
    A,
}

/// A lexer, and an input that makes plain longest match read to the end and backtrack for each token.
struct Case {
    lexer: Subject,
    without_memo: Subject,
    unit: &'static str,
    end: &'static str,
}

impl Case {
    fn growth(&self, run: impl Fn(&[u8])) -> f64 {
        growth(|size| {
            let text = self.unit.repeat(size) + self.end;
            steps(|| run(text.as_bytes()))
        })
    }
}

fn growth(steps_at: impl Fn(usize) -> usize) -> f64 {
    steps_at(10 * SIZE) as f64 / steps_at(SIZE) as f64
}

macro_rules! cases {
    ($($unit:literal $end:literal: $($rule:tt)|+;)*) => {
        [$({
            #[derive(Lexer)]
            enum Token {
                $(#[regex $rule])+
                Any,
                #[token("k")]
                Keyword,
            }
            let name = stringify!($($rule)|+);
            Case {
                lexer: Subject::new::<Counting<Token>>(name, "").with_drivers::<Counting<Token>>(),
                without_memo: Subject::new::<Counting<Token, NoMemo>>(name, ""),
                unit: $unit,
                end: $end,
            }
        }),*]
    };
}

fn backtracking() -> [Case; 13] {
    cases! {
        "/* " "": (r"/\*(?s:.)*?\*/") | ("[/* ]");
        "a" "": ("a") | ("a*b");
        "é" "": ("é") | ("é*b");
        "aa" "": ("a") | ("(a{100})*b");
        // Two failures are remembered at once, and tokens that need neither come between.
        "([k" "": ("[(\\[]") | (r"\([^)]*\)") | (r"\[[^\]]*\]");
        // The long attempt is a word, or comes after one.
        "a" "": ("a") | ("[a-z]+", followed_by = ":");
        "a." "": (r"[a-z]+(\.[a-z.]*;)?") | (r"\.");
        // Look-ahead that fails, that holds, and that does either behind another match.
        "a" "": ("a", followed_by = "a*b");
        "a" "": ("a", not_followed_by = "a*b");
        "a" "b": ("a", followed_by = "a*b") | ("b");
        "a" "": ("aa", followed_by = "a*b") | ("a");
        "a" "b": ("aa", not_followed_by = "a*b") | ("[ab]");
        "a" "b": ("a", followed_by = "a*b") | ("aa|b", not_followed_by = "ac");
    }
}

/// Inputs that are slow only if some loop restarts where it could have resumed.
fn resumable() -> [Case; 9] {
    cases! {
        "abc" "": ("[a-z]+");
        // The fast path misses these at once, and a stream must not keep asking it.
        "é" "": ("[a-zé]+");
        "a" "": ("^a+");
        "\"a\\" "": (r#""([^"\\]|\\.)*;"#);
        // Longest match gets stuck on these, so `lex_whole` has to search.
        "abc" "": ("ab") | ("a") | ("bc");
        "a" "b": ("a+") | ("ab");
        "a" "?": ("a", followed_by = "a*[?]") | ("a+");
        // Every letter continues a word, yet no token holds them all.
        "a" "": ("a") | ("a*[b-z][a-z]*");
        "aaaa" "": ("a{20}") | ("a{0,19}[b-z][a-z]*");
    }
}

fn assert_linear(run: impl Fn(&Subject, &[u8])) {
    for case in backtracking().iter().chain(&resumable()) {
        let growth = case.growth(|text| run(&case.lexer, text));
        let is_linear = (5.0..LINEAR).contains(&growth);
        assert!(is_linear, "{}: {growth}", case.lexer.name);
    }
}

#[test]
fn a_scanner_takes_linear_time() {
    assert_linear(|lexer, text| drop(lexer.scan(text, 0)));
}

#[test]
fn a_stream_takes_linear_time_with_reads_of_one_byte() {
    assert_linear(|lexer, text| {
        lexer.push(text.chunks(1), 0);
    });
}

#[test]
fn tokens_that_are_cut_after_a_long_failure_do_not_each_read_it_again() {
    lexgen::lexer! {
        #[lexer(skip "[ \n]")]
        enum Token { Word = regex "[a-z]+", Open = "<", Tag = regex "<[a-z ]*>" }
    }
    let subject = Subject::new::<Counting<Token>>("", "").with_push_stream::<Counting<Token>>();
    let growth = growth(|size| {
        // The line end makes the buffer grow, so the failed text is kept while more words come.
        let words = "ab ".repeat(size);
        let pieces = ["<", &words, "\n"].map(str::as_bytes);
        let pieces = pieces.into_iter().chain(words.as_bytes().chunks(1));
        steps(|| subject.push(pieces, 0))
    });
    assert!((5.0..LINEAR).contains(&growth), "{growth}");
}

#[test]
fn lex_whole_takes_linear_time() {
    assert_linear(|lexer, text| drop(lexer.whole.unwrap()(text)));
}

#[test]
fn without_its_memo_a_scanner_takes_quadratic_time() {
    for case in backtracking() {
        let growth = case.growth(|text| drop(case.without_memo.scan(text, 0)));
        assert!(growth > QUADRATIC, "{}: {growth}", case.lexer.name);
    }
}

#[test]
fn random_lexers_take_linear_time_on_a_text_that_repeats() {
    for_each(batch::counting(), |_, subject, texts| {
        for _ in 0..8 {
            let (unit, end) = (texts.token_start(), texts.any(1));
            let growth = growth(|size| {
                let text = [&unit.repeat(size / unit.len().max(1)), &end[..]].concat();
                1 + steps(|| subject.scan(&text, 0))
            });
            // A counted repeat can read most of the shorter input, which makes that cheaper.
            let (unit, end) = (unit.escape_ascii(), end.escape_ascii());
            let source = subject.source;
            assert!(growth < 1.5 * LINEAR, "{source}\n{unit}, {end}: {growth}");
        }
    });
}

#[derive(Lexer)]
#[lexer(crate = crate::counting::runtime)]
enum Ambiguous {
    #[regex("<((?<x>a)|(?<y>aa)|(?<y>a*b))*>")]
    Posix { x: Vec<Span>, y: Vec<Span> },
    #[regex(r"\((?<x>a+?)*?(?<y>a*b)*\)")]
    Lazy { x: Vec<Span>, y: Vec<Span> },
}

#[test]
fn records_take_time_linear_in_their_token() {
    // The shorter tokens outgrow the first trail, and the longer ones need the heap.
    for (open, close, each) in [("<", ">", 2), ("(", ")", 1)] {
        let growth = growth(|size| {
            let text = [open, &"a".repeat(size), close].concat();
            steps(|| {
                let token = Ambiguous::lexer(&text).next().unwrap().unwrap();
                let (Ambiguous::Posix { x, y } | Ambiguous::Lazy { x, y }) = token;
                assert_eq!(x.len() + y.len(), size / each);
            })
        });
        assert!((5.0..LINEAR).contains(&growth), "{open}: {growth}");
    }
}
