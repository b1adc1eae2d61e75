//! `lexgen tokens`.

use std::fmt::Debug;
use std::io;

use lexgen::{Lex, Scanner};
use lexgen_cli::tokens::{Tokenizer, write_json};
use lexgen_codegen::build::{Cfg, Source};
use serde_json::{Value, json};

use crate::support::{Folder, SMALL, declared};
use crate::{features, grammar};

const FEATURES: &str = include_str!("features.rs");
const GRAMMAR: &str = include_str!("grammar.rs");

/// Each item of the compiled lexer, as the command's JSON has it.
fn compiled<'s, T>(input: &'s str) -> Vec<Value>
where
    T: Lex<'s, Source = str, Extras = (), Error = lexgen::Error> + Debug,
{
    let (mut scanner, mut items) = (Scanner::<T>::new(input), Vec::new());
    while let Some(item) = scanner.next() {
        let (what, at) = match item {
            Ok(token) => (json!(format!("{token:?}").split(['(', ' ']).next()), None),
            Err(error) => (
                json!(error.to_string()),
                Some([error.at().start, error.at().end]),
            ),
        };
        let (span, place) = (scanner.span(), scanner.location());
        items.push(json!([
            what,
            at,
            span.start,
            span.end,
            place.line,
            place.column
        ]));
    }
    items
}

/// Compares the command with the compiled lexer of `source`, on random strings of `pieces`.
fn compare(source: &str, compiled: fn(&str) -> Vec<Value>, pieces: &[&str], rounds: usize) {
    let folder = Folder::with(source);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        let input = String::from_iter((0..60).map(|_| pieces[random.usize(..pieces.len())]));
        let brief = |item: &Value| {
            let what = item.get("token").unwrap_or(&item["error"]);
            json!([
                what,
                item["at"],
                item["start"],
                item["end"],
                item["line"],
                item["column"]
            ])
        };
        let items = folder.feed("tokens token.rs --json", &input).json();
        assert_eq!(
            Vec::from_iter(items.iter().map(brief)),
            compiled(&input),
            "{input:?}"
        );
    }
}

#[test]
fn tokens_errors_and_places_are_those_of_the_compiled_lexer() {
    let pieces = [
        "a", "é", "è", "€", "1", "111", ".", "!", "#", "\"", "@", "@1", ",", "[", "]", "1]", " ",
        "\n", "\r", "\r\n", "\u{FEFF}",
    ];
    compare(
        GRAMMAR,
        |input| compiled::<grammar::Token>(input),
        &pieces,
        40,
    );
    let pieces = [
        "a", "1", "111", "/", "/a/", "/**/", "*/", "r#''#", "'", "\"", "{", "}", "(", ")", ")",
        "&", " ", "\n", "\n ", "\r\n  ", "\n\t", "é",
    ];
    compare(
        FEATURES,
        |input| compiled::<features::Token>(input),
        &pieces,
        40,
    );
}

#[test]
fn the_table_has_places_modes_fields_and_errors() {
    let ran = Folder::with(GRAMMAR).feed("tokens token.rs", "@1,11 \"é\"\n? [");
    let expected = r#"place  span    mode   token     text              fields
1:1    0..5    Main   List      "@1,11"           parts = ["1", "11"], tag = None
1:7    6..10   Main   Str       "\"é\""           text = "é"
2:1    11..12  Main   (error)   "?"               unexpected character '?' (U+003F)
2:3    13..14  Main   Open      "["
2:4    14..14  Inner  (error)   ""                `[` is never closed
"#;
    assert_eq!(ran.out, expected);
    ran.fails(1, "the input has 2 errors");
}

#[test]
fn json_has_a_member_for_each_field() {
    let ran = Folder::with(GRAMMAR).feed("tokens token.rs - --json --skipped", "@1,11!a a");
    let items = ran.json();
    assert_eq!(
        items[0]["fields"],
        json!({"parts": ["1", "11"], "tag": "a"})
    );
    assert_eq!(items[1]["skip"], true);
    assert_eq!(items[2]["fields"], json!({"0": "a"}));
    assert!(
        Folder::with(SMALL)
            .feed("tokens token.rs --json", "")
            .json()
            .is_empty()
    );
}

#[test]
fn it_says_where_a_callback_would_have_run() {
    let folder = Folder::with(
        r#"#[derive(Lexer)] #[lexer(skip("\n", |s| s.extras += 1))] enum Token {
            #[regex("[0-9]+", parse::big)] Number(u8),
            #[regex("x(?<v>f+)")] Hex { #[lexer(with = hex)] v: u8 },
        }"#,
    );
    let items = folder.feed("tokens token.rs --json", "999\nxff").json();
    let callbacks: Vec<_> = items.iter().map(|item| &item["callbacks"][0]).collect();
    assert_eq!(callbacks, ["parse::big", "|s| s.extras += 1", "hex"]);
    assert!(
        folder
            .feed("tokens token.rs", "999")
            .out
            .contains("callback `parse::big` would run")
    );
}

#[test]
fn a_lexer_of_bytes_gets_them_undecoded() {
    let source = declared(r#"Mark = b"\xFF\xFE", A(String) = regex b"a[\x00\x80]""#);
    let folder = Folder::with(source.replace("pub", "#[lexer(utf8 = false)]"));
    let ran = folder.feed("tokens token.rs --json", b"\xFF\xFEa\0a\x80\x81");
    let items = ran.json();
    assert_eq!(items[0]["text"], json!([255, 254]));
    assert_eq!(items[1]["text"], "a\0");
    assert_eq!(
        items[2]["error"],
        "invalid value for a: invalid utf-8 sequence of 1 bytes from index 1"
    );
    assert_eq!(items[3]["error"], "unexpected byte 0x81");
    ran.fails(1, "gets its bytes as they are");
}

#[test]
fn presets_and_decode_functions_find_bad_values_and_other_escapes_are_named() {
    let folder = Folder::with(
        r#"#[derive(Lexer)] enum Token<'s> {
            #[regex("j(?<text>[^;]*);")] Json(#[lexer(escapes = Escapes::JSON)] Cow<'s, str>),
            #[regex("b(?<text>[^;]*);")] Bytes(#[lexer(escapes = lexgen::Escapes::C)] Cow<'s, [u8]>),
            #[regex("o(?<text>[^;]*);")] Other(#[lexer(escapes = SHELL)] String),
            #[regex("(?<w>[0-9]+)x(?<h>[0-9a-f]+);")] Size(u8, #[lexer(with = decode::hex)] u8),
        }"#,
    );
    let input = r"j\n;j\q;b\xff;o\q;1xff;1x100;";
    let items = folder.feed("tokens token.rs --json", input).json();
    let brief = |item: &Value| json!([item["fields"], item["error"], item["callbacks"][0]]);
    let too_large = "invalid value for size: number too large to fit in its type";
    let expected = [
        json!([{"0": r"\n"}, null, null]),
        json!([null, r"invalid value for json: unknown escape `\q`", null]),
        json!([{"0": r"\xff"}, null, null]),
        json!([{"0": r"\q"}, null, "SHELL"]),
        json!([{"0": "1", "1": "ff"}, null, null]),
        json!([null, too_large, null]),
    ];
    assert_eq!(items.iter().map(brief).collect::<Vec<_>>(), expected);
}

#[test]
fn it_says_once_from_where_a_callback_may_change_its_output() {
    let variants = r#"A = regex "[a\n]", #[token("r", raw)] Raw, One(#[lexer(with = f)] u8) = "1""#;
    let folder = Folder::with(declared(variants));
    folder.feed("tokens token.rs", "a1a").ok();
    for format in ["", " --json"] {
        let ran = folder.feed(&format!("tokens token.rs{format}"), "a\nararr");
        ran.fails(0, "from 2:2 (byte 3) on, the output may differ");
        assert_eq!(ran.err.matches("`raw`").count(), 1, "{}", ran.err);
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_one_column() {
    let source = declared(r#"X = "x", Other = regex b"[^x]+", Half = b"x\xC3""#);
    let folder = Folder::with(source.replace("pub", "#[lexer(utf8 = false)]"));
    for (input, columns) in [
        (&b"\xA3\xA9\xB0x"[..], [1, 4].as_slice()),
        (b"\xE2\x82x", &[1, 3]),
        ("€éx".as_bytes(), &[1, 3]),
        ("xéx".as_bytes(), &[1, 3, 3]),
    ] {
        let items = folder.feed("tokens token.rs --json", input).json();
        assert!(
            items.iter().map(|item| &item["column"]).eq(columns),
            "{items:?}"
        );
    }
}

#[test]
fn delimited_text_layout_and_fallbacks_are_shown_exactly() {
    let input = "a / /a/ /* /* */ */\n  r#'a'a'# \"b{1a}\n";
    let ran = Folder::with(FEATURES).feed("tokens token.rs", input);
    let expected = r##"place  span    mode  token      text              fields
1:1    0..1    Main  Name       "a"
1:3    2..3    Main  Slash      "/"
1:5    4..7    Main  Regex      "/a/"             0 = "a"
1:20   19..20  Main  Newline    "\n"
2:3    22..22  Main  Indent     ""
2:3    22..30  Main  Raw        "r#'a'a'#"        body = "a'a"
2:12   31..32  Main  Quote      "\""
2:13   32..33  Str   Text       "b"
2:14   33..34  Str   HoleStart  "{"
2:15   34..36  Hole  (error)    "1a"              a number runs into a name
2:17   36..37  Hole  HoleEnd    "}"
2:18   37..37  Str   (error)    ""                unterminated string
2:18   37..38  Main  Newline    "\n"
3:1    38..38  Main  Dedent     ""
3:1    38..38  Main  End        ""
"##;
    assert_eq!(ran.out, expected);
}

/// The input itself is not counted.
#[test]
fn it_needs_at_most_a_few_bytes_for_each_byte_of_input() {
    const LENGTH: usize = 200_000;
    let source = Source::new("token.rs".as_ref(), GRAMMAR.into(), Cfg::default());
    let lexer = &source.unwrap().compile(None).unwrap();
    let tokenizer = Tokenizer::new(lexer).unwrap();
    let repeated = |unit: &str| unit.repeat(LENGTH / unit.len());
    // Many tokens, a long one, many records, and a look-ahead that fails far away.
    for input in [
        repeated("aaaaaaa "),
        format!("\"{}\"", repeated("a")),
        format!("@1{}", repeated(",1")),
        format!("!{}", repeated("a")),
    ] {
        let memory = allocation_counter::measure(|| {
            write_json(lexer, tokenizer.rows(input.as_bytes()), &mut io::sink()).unwrap();
        });
        assert!(memory.bytes_max < 5 * LENGTH as u64, "{memory:?}");
    }
}
