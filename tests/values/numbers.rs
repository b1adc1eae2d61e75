//! `lexgen::decode`, and plain float fields.

use fastrand::Rng;
use lexgen::Lexer;
use lexgen::decode::{binary, hex, number, octal};

use crate::random_text;

#[test]
fn the_functions_fill_fields_from_text_and_from_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Text {
        #[regex("[0-9][0-9a-fA-Fx_]*")]
        Int(#[lexer(with = number)] u16),
        #[regex(r"[0-9_]+\.[0-9_]+")]
        Float(#[lexer(with = number)] f32),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex("(?<h>[0-9a-f]+)/(?<o>[0-9]+)?(/(?<b>[01]+))*")]
        All(
            #[lexer(with = hex)] u64,
            #[lexer(with = octal)] Option<i8>,
            #[lexer(with = binary)] Vec<u8>,
        ),
    }
    let items: Vec<_> = Text::lexer("1_000 0xFF 1_0.2_5 70000").collect();
    assert_eq!(
        items[..3],
        [
            Ok(Text::Int(1000)),
            Ok(Text::Int(255)),
            Ok(Text::Float(10.25))
        ]
    );
    let error = items[3].as_ref().unwrap_err();
    assert!(error.to_string().contains("number too large"), "{error}");
    let expected = Bytes::All(255, Some(15), vec![2, 3]);
    assert_eq!(Bytes::lexer(b"ff/17/10/11").next(), Some(Ok(expected)));
}

#[test]
fn each_integer_type_takes_exactly_its_range() {
    macro_rules! check {
        ($($type:ty)*) => {$(
            for value in [<$type>::MIN, 0, 1, <$type>::MAX] {
                let sign = if value == <$type>::MIN { "-" } else { "+" };
                let magnitude = value.abs_diff(0) as u128;
                assert_eq!(number(&value.to_string()), Ok(value));
                assert_eq!(number(&format!("{sign}0X_{magnitude:X}_")), Ok(value));
                assert_eq!(number(&format!("{sign}0o{magnitude:0200o}")), Ok(value));
                assert_eq!(number(&format!("{sign}0B{magnitude:b}")), Ok(value));
                assert_eq!(hex(&format!("{sign}{magnitude:x}")), Ok(value));
                assert_eq!(octal(&format!("{sign}{magnitude:o}")), Ok(value));
                assert_eq!(binary(&format!("{sign}{magnitude:b}")), Ok(value));
            }
            let above = (<$type>::MAX as u128).checked_add(1).map(|value| value.to_string());
            let above = above.unwrap_or(format!("0x1{}", "0".repeat(32)));
            let below = format!("-{}", <$type>::MIN.abs_diff(0) as u128 + 1);
            assert!(number::<$type>(&above).unwrap_err().to_string().contains("too large"));
            assert!(number::<$type>(&below).unwrap_err().to_string().contains("too small"));
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn text_that_is_no_number_is_an_error() {
    for text in [
        "", "_", "-", "+-1", "--1", "0x", "0x_", "0x-1", "0b2", "0o8", "1a", " 1", "é", "1e", ".",
    ] {
        assert!(number::<i64>(text).is_err(), "{text}");
        assert!(number::<f64>(text).is_err(), "{text}");
    }
    assert!(
        hex::<u8>("0x1").is_err() && number::<u8>("1.0").is_err() && number::<f64>("0x1").is_err()
    );
    assert_eq!(
        number::<u8>("0b12").unwrap_err().to_string(),
        "invalid digit `2`"
    );
    assert_eq!((number("010"), hex("0b1")), (Ok(10_u8), Ok(0xB1_u8)));
}

#[test]
fn a_float_that_overflows_is_an_error() {
    assert!(number::<f32>("1e39").is_err() && number::<f64>("-1_e309").is_err());
    assert!(
        number::<f64>("1e99999999999999999999_").is_err() && hex::<f32>(&"f".repeat(32)).is_err()
    );
    assert_eq!(
        (number("1_e-400"), number("-inf")),
        (Ok(0.0_f64), Ok(f64::NEG_INFINITY))
    );
}

#[test]
fn a_float_is_rounded_by_all_of_its_digits() {
    // 2^53 + 1 is halfway between two floats.
    let tie = format!("9_007_199_254_740_993.{}", "0".repeat(2000));
    assert_eq!(number(&tie), Ok(9_007_199_254_740_992.0_f64));
    assert_eq!(number(&format!("{tie}1")), Ok(9_007_199_254_740_994.0_f64));
    assert_eq!(
        number(&format!("0.{}1e100_001", "0".repeat(100_000))),
        Ok(1.0_f64)
    );

    let mut rng = Rng::with_seed(3);
    for _ in 0..5000 {
        // Few bits are set, so that ties and near ties are common.
        let value = (0..4).fold(0_u128, |value, _| value | 1 << rng.u32(..127));
        assert_eq!(hex(&format!("{value:x}")), Ok(value as f64));
        assert_eq!(octal(&format!("{value:o}")), Ok(value as f32));
        assert_eq!(binary(&format!("-{value:b}")), Ok(-(value as f64)));
    }
}

#[derive(Lexer)]
enum Plain {
    #[regex("d(?<text>.*)")]
    Double(f64),
    #[regex("s(?<text>.*)")]
    Single(f32),
}

/// Asserts that plain fields and `number` give the bits that `str::parse` does.
fn assert_reads_like_std(text: &str) {
    let field = |letter| match Plain::lexer(&format!("{letter}{text}")).next().unwrap() {
        Ok(Plain::Double(value)) => Some(value.to_bits()),
        Ok(Plain::Single(value)) => Some(f64::from(value).to_bits()),
        Err(_) => None,
    };
    let (double, single) = (text.parse::<f64>().ok(), text.parse::<f32>().ok());
    assert_eq!(field('d'), double.map(f64::to_bits), "{text}");
    assert_eq!(
        field('s'),
        single.map(|value| f64::from(value).to_bits()),
        "{text}"
    );

    let finite = double.filter(|value| value.is_finite()).map(f64::to_bits);
    for text in [text.to_owned(), format!("{text}_").replace('.', "_._")] {
        assert_eq!(number(&text).ok().map(f64::to_bits), finite, "{text}");
    }
}

#[test]
fn floats_agree_with_the_standard_library() {
    const FRAGMENTS: &[&str] = &[
        "0", "1", "5", "99", "00000000", "1234567", ".", ".", "-", "+", "e", "E-", "/", ":", "é",
    ];
    let mut rng = Rng::with_seed(4);
    for _ in 0..10_000 {
        assert_reads_like_std(&random_text(&mut rng, FRAGMENTS, 6));

        let mut digits: String = (0..rng.usize(1..=21)).map(|_| rng.digit(10)).collect();
        digits.insert(rng.usize(..=digits.len()), '.');
        assert_reads_like_std(&format!("-{digits}"));

        // A value halfway between two floats, and its neighbours in the last place.
        let (precision, scale) = ([24, 53][rng.usize(..2)], rng.u32(1..=4));
        let tie = (rng.u128(1 << precision..2 << precision) | 1) * 5_u128.pow(scale);
        let mut digits = (tie + rng.u128(..3) - 1).to_string();
        digits.insert(digits.len() - scale as usize, '.');
        assert_reads_like_std(&digits);
    }
}
