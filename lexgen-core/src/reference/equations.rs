//! The four functions of the algorithm, one match arm an equation.

use std::iter::repeat_n;

use super::Kind::{Alt, Char, Class, One, Rec, Repeat, Seq, Star, Zero};
use super::{Error, Regex, Value};

/// Whether `r` matches the empty string.
pub fn nullable(r: &Regex) -> bool {
    match r.kind() {
        Zero => false,
        One => true,
        Char(_) | Class(_) => false,
        Alt(r1, r2) => nullable(r1) || nullable(r2),
        Seq(r1, r2) => nullable(r1) && nullable(r2),
        Star(_) => true,
        Repeat(r, n, _) => *n == 0 || nullable(r),
        Rec(_, r) => nullable(r),
    }
}

/// The derivative of `r` by `c`: it matches `s` where `r` matches `c` followed by `s`.
/// It is an error if the derivative is past the [limits](super#limits).
pub fn der(c: char, r: &Regex) -> Result<Regex, Error> {
    let (alt, seq) = (Regex::alt, Regex::seq);
    match r.kind() {
        Zero => Ok(Regex::zero()),
        One => Ok(Regex::zero()),
        Char(d) => Ok(one_if(c == *d)),
        Class(ranges) => Ok(one_if(ranges.iter().any(|range| range.contains(&c)))),
        Alt(r1, r2) => alt(der(c, r1)?, der(c, r2)?),
        Seq(r1, r2) if nullable(r1) => alt(seq(der(c, r1)?, r2.clone())?, der(c, r2)?),
        Seq(r1, r2) => seq(der(c, r1)?, r2.clone()),
        Star(body) => seq(der(c, body)?, r.clone()),
        Repeat(_, _, Some(0)) => Ok(Regex::zero()),
        // No iteration is skipped as empty here: a POSIX value has its empty iterations last.
        Repeat(body, n, m) => seq(der(c, body)?, one_iteration_fewer(body, *n, *m)?),
        Rec(_, r) => der(c, r),
    }
}

/// The POSIX value of `r` for the empty string, or `None` if `r` is not [`nullable`].
pub fn mkeps(r: &Regex) -> Option<Value> {
    match r.kind() {
        Zero | Char(_) | Class(_) => None,
        One => Some(Value::Empty),
        Alt(r1, _) if nullable(r1) => mkeps(r1).map(Value::left),
        Alt(_, r2) => mkeps(r2).map(Value::right),
        Seq(r1, r2) => Some(Value::seq(mkeps(r1)?, mkeps(r2)?)),
        Star(_) | Repeat(_, 0, _) => Some(Value::stars([])),
        Repeat(r, n, _) => Some(Value::stars(repeat_n(mkeps(r)?, *n as usize))),
        Rec(x, r) => Some(Value::rec(x.clone(), mkeps(r)?)),
    }
}

/// Turns a value of `der(c, r)` into the value of `r` that has `c` in front.
/// It is `None` where no equation fits, which never happens to a value of that derivative.
pub fn inj(r: &Regex, c: char, v: Value) -> Option<Value> {
    match (r.kind(), v) {
        (Char(_) | Class(_), Value::Empty) => Some(Value::Char(c)),
        (Alt(r1, _), Value::Left(v)) => inj(r1, c, *v).map(Value::left),
        (Alt(_, r2), Value::Right(v)) => inj(r2, c, *v).map(Value::right),
        (Seq(r1, _), Value::Seq(v1, v2)) => Some(Value::seq(inj(r1, c, *v1)?, *v2)),
        // `Left(Seq(v1, v2))` gives what `Seq(v1, v2)` gives.
        (Seq(..), Value::Left(v)) if matches!(*v, Value::Seq(..)) => inj(r, c, *v),
        (Seq(r1, r2), Value::Right(v)) => Some(Value::seq(mkeps(r1)?, inj(r2, c, *v)?)),
        (Star(r) | Repeat(r, ..), Value::Seq(v, vs)) => cons(inj(r, c, *v)?, *vs),
        (Rec(x, r), v) => Some(Value::rec(x.clone(), inj(r, c, v)?)),
        _ => None,
    }
}

fn one_if(matches: bool) -> Regex {
    if matches { Regex::one() } else { Regex::zero() }
}

/// `r{n-1,m-1}`, where `m` is not 0.
fn one_iteration_fewer(r: &Regex, n: u32, m: Option<u32>) -> Result<Regex, Error> {
    Regex::repeat(r.clone(), n.saturating_sub(1), m.map(|m| m - 1))
}

/// `v :: vs`
fn cons(v: Value, vs: Value) -> Option<Value> {
    let Value::Stars(mut iterations) = vs else {
        return None;
    };
    iterations.push_front(v);
    Some(Value::Stars(iterations))
}
