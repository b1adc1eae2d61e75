//! `lexgen tokens`.

use serde_json::{Value, json};

use crate::grammar::Token;
use crate::support::{Folder, SMALL, declared};

const GRAMMAR: &str = include_str!("grammar.rs");

fn compiled(input: &str) -> Vec<Value> {
    let (mut scanner, mut items) = (Token::lexer(input), Vec::new());
    while let Some(item) = scanner.next() {
        let what = item.map_or_else(
            |error| error.to_string(),
            |token| format!("{:?}", token.kind()),
        );
        let (span, place) = (scanner.span(), scanner.location());
        items.push(json!([
            what,
            span.start,
            span.end,
            place.line,
            place.column
        ]));
    }
    items
}

#[test]
fn tokens_errors_and_places_are_those_of_the_compiled_lexer() {
    const PIECES: [&str; 21] = [
        "a", "é", "è", "€", "1", "111", ".", "!", "#", "\"", "@", "@1", ",", "[", "]", "1]", " ",
        "\n", "\r", "\r\n", "\u{FEFF}",
    ];
    let folder = Folder::with(GRAMMAR);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let input: String = (0..60)
            .map(|_| PIECES[random.usize(..PIECES.len())])
            .collect();
        let brief = |item: &Value| {
            let what = item.get("token").unwrap_or(&item["error"]);
            json!([
                what,
                item["start"],
                item["end"],
                item["line"],
                item["column"]
            ])
        };
        let items: Vec<_> = folder
            .feed("tokens token.rs --json", &input)
            .json()
            .iter()
            .map(brief)
            .collect();
        assert_eq!(items, compiled(&input), "{input:?}");
    }
}

#[test]
fn the_table_has_places_modes_fields_and_errors() {
    let ran = Folder::with(GRAMMAR).feed("tokens token.rs", "@1,11 \"é\"\n? [");
    let expected = r#"place  span    mode   token     text              fields
1:1    0..5    Main   List      "@1,11"           parts = ["1", "11"], tag = None
1:7    6..10   Main   Str       "\"é\""           text = "é"
2:1    11..12  Main   (error)   "?"               unexpected character '?' (U+003F)
2:3    13..14  Main   Open      "["
2:4    14..14  Inner  (error)   ""                unterminated mode Inner, opened at byte 13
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
            .ok()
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
