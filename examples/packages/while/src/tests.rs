const FIB: &str = include_str!("../fib.while");

/// What the program writes, or its error as it is shown.
fn run(source: &str, input: &str) -> Result<String, String> {
    let mut output = Vec::new();
    super::run(source, input.as_bytes(), &mut output)
        .map_err(|diagnostic| diagnostic.show(source))?;
    Ok(String::from_utf8(output).unwrap())
}

#[test]
fn programs_write_their_results() {
    for (source, input, output) in [
        (FIB, "10\r\n", "Result\n55\n"),
        ("", "", ""),
        ("// nothing\n{ }; skip;", "", ""),
        ("write 1 + 2 * 3 - -4 % 3; write 8 / 2 / 2", "", "8\n2\n"),
        ("done := 2; if done >= 2 then write 1 else skip", "", "1\n"),
        ("write 0 && 1 / 0; write 2 < 3 || 1 / 0", "", "0\n1\n"),
    ] {
        assert_eq!(run(source, input).as_deref(), Ok(output), "{source}");
    }
}

#[test]
fn a_diagnostic_shows_its_line() {
    let shown = "2:8: division by zero\n  |  write 10 / x;\n  |        ^^^^^^";
    for end in ["\n", "\r\n", "\r"] {
        let source = "\u{FEFF}x := 0; // zero\n\twrite 10 / x;\nskip".replace('\n', end);
        assert_eq!(run(&source, ""), Err(shown.to_owned()));
    }
}

#[test]
fn errors_of_every_stage_name_their_location_and_cause() {
    for (source, input, start) in [
        ("x := é", "", "1:6: unexpected character 'é' (U+00E9)\n"),
        ("write \"a\nb", "", "1:7: unterminated string\n"),
        (
            "x := 9223372036854775808",
            "",
            "1:6: invalid value for number: number too large",
        ),
        ("x 1", "", "1:3: expected `:=`, found number\n"),
        ("read 1", "", "1:6: expected identifier, found number\n"),
        (
            "if 1 then skip x",
            "",
            "1:16: expected `else`, found identifier\n",
        ),
        (
            "x := ",
            "",
            "1:5: expected identifier, number, `-` or `(`, found the end of the program\n",
        ),
        ("write y", "", "1:7: this has no value yet\n"),
        (FIB, "100", "6:12: the result does not fit in 64 bits\n"),
        (FIB, "ten", "2:1: cannot read a number: invalid digit"),
        (FIB, "", "2:1: cannot read a number: the input has ended\n"),
    ] {
        let shown = run(source, input).unwrap_err();
        assert!(shown.starts_with(start), "{shown}");
    }
}

#[test]
fn nesting_is_run_up_to_the_limit_and_refused_past_it() {
    let nested = |blocks: usize, signs: usize| {
        let (open, close) = ("{".repeat(blocks), "}".repeat(blocks));
        run(&format!("{open}write {}1{close}", "-".repeat(signs)), "")
    };
    assert_eq!(nested(498, 499).as_deref(), Ok("-1\n"));
    for (blocks, signs) in [(499, 0), (0, 500), (50_000, 0), (0, 50_000)] {
        let shown = nested(blocks, signs).unwrap_err();
        assert!(shown.contains("deeper than the limit of 500"), "{shown}");
        assert!(shown.len() < 400, "a long line is cut");
    }
}
