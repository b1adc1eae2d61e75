//! Lua 5.4, with the values of its strings and numbers.
//!
//! A Lua source is bytes, and so is a string. `escapes` decodes short strings, and `until` finds
//! the end of a long bracket such as `[==[ ... ]==]`.

use std::borrow::Cow;

use lexgen::{Escapes, decode};

#[rustfmt::skip]
const LUA: Escapes = Escapes::C
    .forbid("?").forbid("u").forbid("U")
    .simple("\n", "\n").simple("\n\r", "\n").skip_whitespace("z")
    .byte("", 10, 1..=3).byte("x", 16, 2..=2)
    .code_point("u{}", 16, 1..=usize::MAX).extended_utf8(0x7FFF_FFFF);

lexgen::lexer! {
    /// A token of a Lua file.
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(utf8 = false, subpattern eol = r"\r\n?|\n\r?", subpattern space = r"[ \t\v\f\r\n]")]
    #[lexer(subpattern hex = "[0-9a-fA-F]")]
    #[lexer(subpattern float = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[lexer(subpattern hex_float = r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    // Of the numbers with 19 digits, those above 9223372036854775807 start like this.
    #[lexer(subpattern above_max = "9([3-9]|2([3-9]|2([4-9]|3([4-9]|3([89]|7([3-9]|2([1-9]|0([4-9]|3([7-9]|\
                                    6(9|8([6-9]|5([5-9]|4([89]|7([89]|7([6-9]|5(9|8([1-9]|0[89])))))))))))))))))")]
    #[lexer(subpattern escape = r"\\(z(?&space)*|(?&eol)|(?s-u:.))")]
    #[lexer(subpattern single = r"((?-u:[^'\\\r\n])|(?&escape))*")]
    #[lexer(subpattern double = r#"((?-u:[^"\\\r\n])|(?&escape))*"#)]
    #[lexer(skip "(?&space)+", skip(br"\A#[^\r\n]*", priority = 1))]
    #[lexer(skip(br"--[^\r\n]*", except = br"--\[=*\[.*"))]
    #[lexer(skip(r"--\[(?<level>=*)\[", until = "]{level}]", name = "long comment"))]
    #[lexer(reject(r#"'(?&single)|"(?&double)"#, "unterminated string"))]
    #[lexer(reject("((?&float)|(?&hex_float))[0-9A-Za-z_.]+", "malformed number"))]
    pub enum Token<'s> {
        Name(&'s str) = regex "[A-Za-z_][A-Za-z0-9_]*",

        #[regex("[0-9]+", except = "0*[1-9][0-9]{19,}")]
        Integer(i64),
        /// A hexadecimal integer wraps around, so its last 16 digits are its bits.
        #[regex("0[xX]((?<bits>(?&hex){1,16})|(?&hex)+(?<bits>(?&hex){16}))")]
        HexInteger(#[lexer(with = decode::hex)] u64),
        /// A decimal integer that does not fit in 64 bits is a float too.
        #[regex("0*9[0-9]{18}", and = "0*(?&above_max)[0-9]*", priority = 1)] #[regex("(?&float)")]
        Float(f64),
        HexFloat(#[lexer(with = hex_float)] f64) = regex "(?&hex_float)",

        #[regex(r#"'(?<text>(?&single))'|"(?<text>(?&double))""#)]
        String(#[lexer(escapes = LUA)] Cow<'s, [u8]>),
        /// A line end right after the opener is not part of the string.
        #[regex(r"\[(?<level>=*)\[(?&eol)?", until = "]{level}]")]
        LongString { body: &'s [u8] },

        #[lexer(group = keyword)] {
            And = "and", Break = "break", Do = "do", Else = "else", Elseif = "elseif", End = "end",
            False = "false", For = "for", Function = "function", Goto = "goto", If = "if",
            In = "in", Local = "local", Nil = "nil", Not = "not", Or = "or", Repeat = "repeat",
            Return = "return", Then = "then", True = "true", Until = "until", While = "while",
        },

        Plus = "+", Minus = "-", Star = "*", Slash = "/", FloorDivide = "//", Percent = "%",
        Caret = "^", Hash = "#", Amp = "&", Tilde = "~", Pipe = "|", Shl = "<<", Shr = ">>",
        Eq = "==", Ne = "~=", Le = "<=", Ge = ">=", Lt = "<", Gt = ">", Assign = "=",
        LParen = "(", RParen = ")", LBrace = "{", RBrace = "}", LBracket = "[", RBracket = "]",
        Label = "::", Semi = ";", Colon = ":", Comma = ",", Dot = ".", Concat = "..", Dots = "...",
    }
}

/// The value of a numeral such as `0x1.8p3`, which Rust's `parse` does not take.
fn hex_float(text: &[u8]) -> Result<f64, std::num::ParseFloatError> {
    let text = String::from_utf8_lossy(&text[2..]);
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((&text, "0"));
    let fraction = digits.split_once('.').map_or("", |(_, fraction)| fraction);
    let mut exponent = exponent.parse::<f64>()? - 4.0 * fraction.len() as f64;
    let mut mantissa = 0_u64;
    for digit in digits.chars().filter_map(|c| c.to_digit(16)).map(u64::from) {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // A digit that does not fit matters only for rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4.0;
        }
    }
    // The power of two is applied in halves, since it can be out of range when the value is not.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    Ok(mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}
