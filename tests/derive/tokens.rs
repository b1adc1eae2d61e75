//! `Tokens`, and its batch kernel against the scanner.

use std::fmt::Debug;

use lexgen::__private::Census;
use lexgen::{Error, ErrorKind, Lex, Lexer, Scanner, Storable, Tokens, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexer(skip r"[ \t\n]+", skip r"//[^\n]*", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Code {
        If = "if", Int = "int", Continue = "continue", Interface = "interface",
        Name = regex r"[\p{XID_Start}_]\p{XID_Continue}*",
        Integer = regex "0x[0-9a-f]+|[0-9]+",
        Float = regex r"[0-9]+\.[0-9]+(e-?[0-9]+)?",
        Text = regex r#"b?"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#,
        Open = "(", Close = ")", Semi = ";", Dot = ".", Dots = "...", Slash = "/", Star = "*",
        Assign = "=", Equal = "==", Minus = "-", Arrow = "->", Less = "<", ShiftAssign = "<<=",
    }
}

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(skip r"[ \t\n]+")]
    enum Data {
        Open = "(", Close = ")", Semi = ";", If = "if", Int = "int", Opens = "((", Closes = "))",
        Number = regex r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?",
        Text = regex r#""([^"\\\x00-\x1f]|\\["\\n])*""#,
    }
}

/// Trivia and line ends are tokens, keywords ignore case, and some tokens have fields.
#[derive(Lexer, Debug, PartialEq)]
enum Lossless<'s> {
    #[regex("[ \t]+")]
    Space,
    #[regex("\r?\n")]
    LineEnd,
    #[regex("#[^\n]*")]
    Comment(&'s str),
    #[regex("(?i)if|int|interface")]
    Keyword,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex(r"\$[a-zA-Z_][a-zA-Z0-9_]*")]
    Variable,
    #[regex("[0-9]+")]
    Small(u8),
    #[regex("'([^']|'')*'")]
    Text,
    #[regex("[-=<*/]+|[();.]")]
    Symbol,
}

/// Callbacks that move the cursor and count, look-around, and modes.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize, skip(r"[ \t\n]+", mode(Main, Inner)))]
enum Stateful {
    #[regex("[a-z]+", count, mode(Main, Inner))]
    Name(usize),
    #[regex(r"\b[0-9]+", mode(Main, Inner))]
    Number,
    #[token("#", take_word, mode(Main, Inner))]
    Tag,
    #[token("(", push = Inner, mode(Main, Inner))]
    Open,
    #[token(")", pop, mode = Inner)]
    Close,
    #[token("\"", push = Quoted)]
    #[token("\"", pop, mode = Quoted)]
    Quote,
    #[regex("[^\"]+", mode = Quoted)]
    Text,
    #[token("-", followed_by = "[0-9]", mode(Main, Inner))]
    Sign,
    #[regex("[-=<;.*/]", mode(Main, Inner))]
    Symbol,
}

fn count(scanner: &mut Scanner<'_, Stateful>) -> usize {
    scanner.extras += 1;
    scanner.extras
}

fn take_word(scanner: &mut Scanner<'_, Stateful>) {
    let rest = scanner.remainder();
    scanner.bump(rest.find(' ').unwrap_or(0));
}

/// The pieces of the random sources, separated by `|`.
const PIECES: &str = "if|int|INT|interface|interfaces|continue|x|b|_a1|e|é|中|0|7|007|300|0x1f|1.5|\
    -|->|=|==|<|<<=|.|...|(|)|;|*|/|//|/*|*/|#|$|?|\"|'|\\|\"a b\"|'c'|\"\\n\"| | | | |\t|\r|\n|\n    |\
    a_name_that_is_longer_than_a_whole_block_of_the_kernel_which_has_64_bytes|\u{feff}";

/// Sources that each draw on a few of the pieces, so that rare neighbours meet often.
fn sources() -> impl Iterator<Item = String> {
    let pieces: Vec<_> = PIECES.split('|').collect();
    let mut state = 1_u64;
    let mut below = move |limit: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % limit
    };
    (0..200).map(move |_| {
        let chosen: Vec<_> = (0..2 + below(20))
            .map(|_| pieces[below(pieces.len())])
            .collect();
        (0..below(600))
            .map(|_| chosen[below(chosen.len())])
            .collect()
    })
}

/// Compares each way of filling a `Tokens` with the scanner.
fn compare<'s, T>(source: &'s str) -> Census
where
    T: Lex<'s, Source = str, Error = Error, Extras: Default> + Storable<Error = Error>,
    T: Debug + PartialEq,
{
    let expected: Vec<_> = Scanner::<T>::new(source).spanned().collect();
    let check = |tokens: &Tokens<T>| {
        for ((item, span), found) in expected.iter().zip(tokens) {
            assert_eq!(found, (item.as_ref(), span.clone()), "on {source:?}");
        }
        assert_eq!(tokens.iter().len(), expected.len(), "on {source:?}");
    };
    let mut tokens = Tokens::new(source);
    check(&tokens);
    tokens.__relex_with_census(source, 2);
    check(&tokens);
    let census = tokens.__relex_with_census(source, usize::MAX);
    check(&tokens);
    census
}

/// With no unit variant, there is no token to hold a place in the arrays.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\n]+")]
enum OnlyFields<'s> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Small(u8),
    #[regex("[-=<*/();.]")]
    Symbol(char),
}

#[test]
fn the_items_are_the_scanners() {
    let sources: Vec<_> = sources().collect();
    let lexers = [
        compare::<Code>,
        compare::<Data>,
        compare::<Lossless>,
        compare::<Stateful>,
        compare::<OnlyFields>,
    ];
    let mut ways = [0; 5];
    for (index, compare) in lexers.into_iter().enumerate() {
        let mut taken = 0;
        for census in sources.iter().map(|source| compare(source)) {
            taken += census.taken;
            ways = [
                ways[0] + census.marks,
                ways[1] + census.unknown,
                ways[2] + census.dropped,
                ways[3] + census.performed,
                ways[4] + census.breaks,
            ];
        }
        assert_eq!(taken > 5000, Census::has_kernel(), "lexer {index}");
    }
    assert_eq!(ways.map(|count| count > 1000), [Census::has_kernel(); 5]);
}

#[test]
fn ordinary_tokens_stay_in_the_kernel() {
    let code = "if (a == \"b c\") x->y = 12; // it's\n".repeat(50);
    let data = "(-1.5; \"é\"; int; 0)\n".repeat(50);
    let lossless = "IF $a <= 'b'  # c\n\tInt(x; 12)\n".repeat(50);
    for census in [
        compare::<Code>(&code),
        compare::<Data>(&data),
        compare::<Lossless>(&lossless),
    ] {
        assert_eq!((census.marks, census.unknown), (0, 0));
        assert_eq!(census.taken > 300, Census::has_kernel());
    }
}

#[test]
fn errors_are_kept_apart_from_the_tokens_and_in_order() {
    let tokens = Tokens::<Code>::new("? if ?");
    assert_eq!((tokens.tokens(), tokens.span(0)), (&[Code::If][..], 2..4));
    let spans: Vec<_> = tokens
        .errors()
        .iter()
        .map(|error| error.1.clone())
        .collect();
    assert_eq!(spans, [0..1, 5..6]);
    let order: Vec<_> = tokens.iter().map(|(item, _)| item.is_ok()).collect();
    assert_eq!(order, [false, true, false]);
}

#[test]
fn the_first_callback_sees_the_given_extras() {
    let tokens = Tokens::<Stateful>::with_extras("a b", 10);
    assert_eq!(tokens.tokens(), [Stateful::Name(11), Stateful::Name(12)]);
}

#[test]
fn relex_reuses_the_memory_and_outlives_the_source() {
    let mut tokens = Tokens::<Code>::new(&"a = b; ".repeat(1000));
    let shorter = "if (c) ".repeat(900);
    let allocations = allocation_counter::measure(|| tokens.relex(&shorter));
    assert_eq!(allocations.count_total, 0);
    assert_eq!(tokens, Tokens::<Code>::new(&shorter));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_source_of_4_gib_is_one_error() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Zero {
        #[token(b"\0")]
        Zero,
    }
    // The pages are never touched, so they take no memory.
    let tokens = Tokens::<Zero>::new(&vec![0; 1 << 32]);
    let kinds: Vec<_> = tokens.errors().iter().map(|error| error.0.kind()).collect();
    assert_eq!((tokens.len(), kinds), (0, vec![ErrorKind::TooLong]));
}
