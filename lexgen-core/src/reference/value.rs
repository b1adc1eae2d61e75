//! Values, and what can be read from them.

use std::collections::VecDeque;
use std::sync::Arc;

/// How a regex matched a string.
///
/// ```
/// use lexgen_core::reference::{Regex, Simplify, Value, lex};
///
/// let value = lex(&Regex::parse("a|b")?, "b", Simplify::Yes)?;
/// assert_eq!(value, Value::Right(Box::new(Value::Char('b'))));
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// `1` matched the empty string.
    Empty,
    /// A character or a class matched this character.
    Char(char),
    /// `r1·r2` matched one part after the other.
    Seq(Box<Value>, Box<Value>),
    /// `r1 + r2` matched by `r1`.
    Left(Box<Value>),
    /// `r1 + r2` matched by `r2`.
    Right(Box<Value>),
    /// `r*` or `r{n,m}` matched in these iterations.
    Stars(VecDeque<Value>),
    /// The record of this name matched.
    Rec(Arc<str>, Box<Value>),
}

impl Value {
    /// `Seq(v1, v2)`
    pub fn seq(v1: Self, v2: Self) -> Self {
        Self::Seq(Box::new(v1), Box::new(v2))
    }

    /// `Left(v)`
    pub fn left(v: Self) -> Self {
        Self::Left(Box::new(v))
    }

    /// `Right(v)`
    pub fn right(v: Self) -> Self {
        Self::Right(Box::new(v))
    }

    /// `[v1, ..., vn]`
    pub fn stars(iterations: impl IntoIterator<Item = Self>) -> Self {
        Self::Stars(iterations.into_iter().collect())
    }

    /// `Rec(name, v)`
    pub fn rec(name: impl Into<Arc<str>>, v: Self) -> Self {
        Self::Rec(name.into(), Box::new(v))
    }
}

/// The string that a value matched, written `|v|`.
pub fn flatten(v: &Value) -> String {
    match v {
        Value::Empty => String::new(),
        Value::Char(c) => c.to_string(),
        Value::Left(v) => flatten(v),
        Value::Right(v) => flatten(v),
        Value::Seq(v1, v2) => flatten(v1) + &flatten(v2),
        Value::Stars(vs) => vs.iter().map(flatten).collect(),
        Value::Rec(_, v) => flatten(v),
    }
}

/// The name and the text of each record of a value, in the order in which they open.
pub fn env(v: &Value) -> Vec<(&str, String)> {
    match v {
        Value::Empty => vec![],
        Value::Char(_) => vec![],
        Value::Left(v) => env(v),
        Value::Right(v) => env(v),
        Value::Seq(v1, v2) => append(env(v1), env(v2)),
        Value::Stars(vs) => vs.iter().flat_map(env).collect(),
        Value::Rec(x, v) => append(vec![(x, flatten(v))], env(v)),
    }
}

fn append<T>(mut front: Vec<T>, back: Vec<T>) -> Vec<T> {
    front.extend(back);
    front
}
