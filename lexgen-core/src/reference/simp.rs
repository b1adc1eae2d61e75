//! Simplification, and the rectification functions that undo it on values.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Kind::{Alt, One, Seq, Zero};
use super::{Error, Regex, Value};

/// Turns a value of a simplified regex into the value of the regex that it was made from.
///
/// ```
/// use lexgen_core::reference::{Regex, Value, simp};
///
/// let (simplified, rectification) = simp(&Regex::parse("a|a")?)?;
/// assert_eq!(simplified, Regex::char('a'));
/// assert_eq!(rectification.apply(Value::Char('a')).unwrap().to_string(), "Left(Char(a))");
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone)]
pub struct Rectification(Arc<dyn Fn(Value) -> Option<Value> + Send + Sync>);

impl Rectification {
    /// The rectified value. It is `None` where the shape of `v` does not fit, which never happens
    /// to a value of the simplified regex.
    pub fn apply(&self, v: Value) -> Option<Value> {
        (self.0)(v)
    }
}

impl fmt::Debug for Rectification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rectification").finish_non_exhaustive()
    }
}

fn lambda(f: impl Fn(Value) -> Option<Value> + Send + Sync + 'static) -> Rectification {
    Rectification(Arc::new(f))
}

/// A regex, and the way from its values back to those of another.
type Simplified = (Regex, Rectification);

/// A regex with the language of `r`, and the function that turns its POSIX values into those of `r`.
///
/// `r·0` and `0·r` become `0`; `r·1` and `1·r` become `r`. Nested alternatives become one list,
/// without its `0`s and without any member that equals an earlier one. With `r + r ↦ r` alone,
/// `(a + aa)*` would have infinitely many derivatives.
///
/// It is an error if such a list, nested to the right, is deeper than
/// [`MAX_DEPTH`](super::MAX_DEPTH).
pub fn simp(r: &Regex) -> Result<(Regex, Rectification), Error> {
    match r.kind() {
        Alt(..) => simp_alt(r),
        Seq(r1, r2) => simp_seq(simp(r1)?, simp(r2)?),
        _ => Ok((r.clone(), lambda(Some))),
    }
}

fn simp_seq((r1, f1): Simplified, (r2, f2): Simplified) -> Result<Simplified, Error> {
    let f_seq = move |v1, v2| Some(Value::seq(f1.apply(v1)?, f2.apply(v2)?));
    Ok(match (r1.kind(), r2.kind()) {
        (Zero, _) => (r1, f_error()),
        (_, Zero) => (r2, f_error()),
        (One, _) => (r2, lambda(move |v| f_seq(Value::Empty, v))),
        (_, One) => (r1, lambda(move |v| f_seq(v, Value::Empty))),
        _ => (
            Regex::seq(r1, r2)?,
            lambda(move |v| match v {
                Value::Seq(v1, v2) => f_seq(*v1, *v2),
                _ => None,
            }),
        ),
    })
}

fn simp_alt(r: &Regex) -> Result<Simplified, Error> {
    let mut seen = FxHashSet::from_iter([Regex::zero()]);
    let mut kept = Vec::new();
    for (member, into_r) in members(r) {
        let (simple, f) = simp(&member)?;
        // `1·(r1 + r2)` becomes an alternative only now.
        for (part, into_simple) in members(&simple) {
            if seen.insert(part.clone()) {
                let (f, into_r) = (f.clone(), into_r.clone());
                let back = move |v| into_r.apply(f.apply(into_simple.apply(v)?)?);
                kept.push((part, lambda(back)));
            }
        }
    }
    nest_right(kept)
}

/// The members of nested alternatives, in order. Each comes with the function that wraps its
/// values in the `Left`s and `Right`s that lead to it.
fn members(r: &Regex) -> Vec<Simplified> {
    let mut members = Vec::new();
    let mut pending = vec![(r, lambda(Some))];
    while let Some((r, f)) = pending.pop() {
        if let Alt(r1, r2) = r.kind() {
            let g = f.clone();
            pending.push((r2, lambda(move |v| g.apply(Value::right(v)))));
            pending.push((r1, lambda(move |v| f.apply(Value::left(v)))));
        } else {
            members.push((r.clone(), f));
        }
    }
    members
}

/// `r1 + (r2 + ...)`, and the function that hands a value to the member that it belongs to.
fn nest_right(mut members: Vec<Simplified>) -> Result<Simplified, Error> {
    let Some((mut nested, f_last)) = members.pop() else {
        return Ok((Regex::zero(), f_error()));
    };
    for (member, _) in members.iter().rev() {
        nested = Regex::alt(member.clone(), nested)?;
    }
    let f_alt = move |mut v| {
        for (_, f) in &members {
            match v {
                Value::Left(value) => return f.apply(*value),
                Value::Right(later) => v = *later,
                _ => return None,
            }
        }
        f_last.apply(v)
    };
    Ok((nested, lambda(f_alt)))
}

/// The rectification of `0`, which has no values.
fn f_error() -> Rectification {
    lambda(|_| None)
}
