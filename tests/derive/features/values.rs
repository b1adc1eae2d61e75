//! Fields that need no `alloc`. `tests/values` has the rest.

#[test]
fn a_field_decodes_its_record_and_an_error_points_into_it() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " ")]
        enum T<'s> {
            Char(#[lexer(escapes = lexgen::Escapes::RUST)] char) = regex r"'(?<text>([^'\\]|\\.)*)'",
            Int(#[lexer(with = lexgen::decode::number)] u16) = regex "[0-9][0-9a-fA-Fx_]*",
            Label(&'s str) = regex "(?<name>[a-z]+):",
            Size(u32, u32) = regex r"(?<w>[0-9]+)\*(?<h>[0-9]+)",
        }
    }
    agree! { T:
        r"'\t' '\u{e9}'" => r"Char('\t'):'\t' Char('é'):'\u{e9}'",
        r" '\q' 'c'" => r"Err(InvalidValue at 2..4):'\q' Char('c'):'c'",
        "1_000 0xFF 70000" => "Int(1000):1_000 Int(255):0xFF Err(InvalidValue):70000",
        "top:3*4" => r#"Label("top"):top: Size(3, 4):3*4"#,
    }
}

#[test]
fn a_token_has_a_name_and_groups() {
    use lexgen::TokenKind;

    lexer! {
        #[lexer(display, kind = Kind)]
        enum T { #[lexer(group = sign)] { Plus = "+", Minus = "-" }, WholeNumber(u8) = regex "[0-9]" }
    }
    let tokens = T::lexer(source!("-1")).flatten();
    let facts: Vec<_> = tokens
        .map(|t| format!("{t} {} {}", t.is_sign(), t.kind().index()))
        .collect();
    assert_eq!(facts, ["`-` true 1", "whole number false 2"]);
}
