//! Regexes, values and traces in the notation of the equations.

use std::fmt::{self, Debug, Display, Formatter};
use std::ops::RangeInclusive;

use super::{Kind, Regex, Trace, Value};

/// How many ranges of a class are shown. `\w` has hundreds.
const SHOWN_RANGES: usize = 8;

impl Display for Regex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Zero => f.write_str("0"),
            Kind::One => f.write_str("1"),
            Kind::Char(c) => write!(f, "{}", Character(*c)),
            Kind::Class(ranges) => class(ranges, f),
            Kind::Alt(r1, r2) => write!(f, "{} + {}", Operand(r1), Operand(r2)),
            Kind::Seq(r1, r2) => write!(f, "{}·{}", Operand(r1), Operand(r2)),
            Kind::Star(r) => write!(f, "{}*", Operand(r)),
            Kind::Repeat(r, n, None) => write!(f, "{}{{{n},}}", Operand(r)),
            Kind::Repeat(r, n, Some(m)) if n == m => write!(f, "{}{{{n}}}", Operand(r)),
            Kind::Repeat(r, n, Some(m)) => write!(f, "{}{{{n},{m}}}", Operand(r)),
            Kind::Rec(x, r) => write!(f, "({x}:{r})"),
        }
    }
}

impl Debug for Regex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Regex({self})")
    }
}

/// A regex as an operand. Values depend on the nesting, so every parenthesis is shown.
struct Operand<'r>(&'r Regex);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.kind() {
            Kind::Alt(..) | Kind::Seq(..) => write!(f, "({})", self.0),
            _ => Display::fmt(self.0, f),
        }
    }
}

/// A character, quoted unless it is a letter, so that `'0'` and `'+'` are not taken for notation.
struct Character(char);

impl Display for Character {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            c if c.is_alphabetic() => write!(f, "{c}"),
            c => write!(f, "{c:?}"),
        }
    }
}

fn class(ranges: &[RangeInclusive<char>], f: &mut Formatter<'_>) -> fmt::Result {
    let member = |c: &char| match c {
        '[' | ']' | '-' | '^' => format!("\\{c}"),
        '"' | '\'' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    f.write_str("[")?;
    for range in ranges.iter().take(SHOWN_RANGES) {
        f.write_str(&member(range.start()))?;
        if range.start() != range.end() {
            write!(f, "-{}", member(range.end()))?;
        }
    }
    let cut = ranges.len() > SHOWN_RANGES;
    f.write_str(if cut { "…]" } else { "]" })
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("Empty"),
            Self::Char(c) => write!(f, "Char({})", Character(*c)),
            Self::Seq(v1, v2) => write!(f, "Seq({v1}, {v2})"),
            Self::Left(v) => write!(f, "Left({v})"),
            Self::Right(v) => write!(f, "Right({v})"),
            Self::Stars(vs) => {
                f.write_str("[")?;
                for (i, v) in vs.iter().enumerate() {
                    write!(f, "{}{v}", if i == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
            Self::Rec(x, v) => write!(f, "Rec({x}, {v})"),
        }
    }
}

impl Display for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rows = rows(self);
        let last = rows.len();
        let mut lines = Vec::new();
        for (i, row) in (1..).zip(&rows) {
            let how = match row.origin {
                Origin::Given => String::new(),
                Origin::Der(c) => format!("der {} r{} = ", Character(c), i - 1),
                Origin::Simp => format!("simp r{} = ", i - 1),
            };
            lines.push(format!("  r{i} = {how}{}", row.regex));
        }
        write!(f, "derivatives\n{}\n", lines.join("\n"))?;
        if self.value.is_none() {
            return write!(f, "no match: r{last} is not nullable");
        }
        f.write_str("values")?;
        for i in (1..=last).rev() {
            let how = match rows.get(i).map(|next| &next.origin) {
                Some(Origin::Der(c)) => format!("inj r{i} {} v{}", Character(*c), i + 1),
                Some(Origin::Simp) => format!("rectify v{}", i + 1),
                Some(Origin::Given) | None => format!("mkeps r{i}"),
            };
            if let Some(value) = rows[i - 1].value {
                write!(f, "\n  v{i} = {how} = {value}")?;
            }
        }
        Ok(())
    }
}

/// A regex of a trace, and its value.
struct Row<'t> {
    origin: Origin,
    regex: &'t Regex,
    value: Option<&'t Value>,
}

/// How a row's regex comes from the one above.
enum Origin {
    Given,
    Der(char),
    Simp,
}

fn rows<'t>(trace: &'t Trace) -> Vec<Row<'t>> {
    let row = |origin, regex, value: &'t Option<Value>| Row {
        origin,
        regex,
        value: value.as_ref(),
    };
    let mut rows = vec![row(Origin::Given, &trace.regex, &trace.value)];
    for step in &trace.steps {
        let origin = Origin::Der(step.character);
        rows.push(row(origin, &step.derivative, &step.value));
        if let Some(simple) = &step.simplified {
            rows.push(row(Origin::Simp, simple, &step.simplified_value));
        }
    }
    rows
}
