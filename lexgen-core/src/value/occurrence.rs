//! Counts how often each record of a regex can occur in one match, which decides whether its field
//! is a `T`, an `Option<T>` or a `Vec<T>`.
//!
//! In `(?<a>x)(?<b>y)?(?<c>z)*`, `a` occurs once, `b` is optional and `c` occurs many times.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::syntax::Regex;

/// How often a record can occur. Each case includes the cases before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Occurrence {
    /// Exactly once.
    Once,
    /// Once or not at all.
    Optional,
    /// Any number of times.
    Many,
}

/// The fewest and the most occurrences of each name, counted up to two.
type Counts = BTreeMap<Rc<str>, (u32, u32)>;

/// Each record name of `regex`, and how often it can occur.
pub fn occurrences(regex: &Regex) -> BTreeMap<Rc<str>, Occurrence> {
    let classify = |(name, count)| match count {
        (1, 1) => (name, Occurrence::Once),
        (_, 0 | 1) => (name, Occurrence::Optional),
        _ => (name, Occurrence::Many),
    };
    count(regex).into_iter().map(classify).collect()
}

fn count(regex: &Regex) -> Counts {
    let parts = regex.children().iter().map(count);
    match regex {
        Regex::Alt(_) => parts.reduce(either).unwrap_or_default(),
        Regex::Repeat { min, max, .. } => {
            let times = |(name, (fewest, most)): (_, (u32, u32))| {
                let most = (most * max.unwrap_or(2)).min(2);
                (name, ((fewest * min).min(2), most))
            };
            parts.flatten().map(times).collect()
        }
        Regex::Record { name, .. } => parts.fold(Counts::from([(name.clone(), (1, 1))]), both),
        _ => parts.fold(Counts::new(), both),
    }
}

fn both(mut first: Counts, second: Counts) -> Counts {
    for (name, (fewest, most)) in second {
        let sum = first.entry(name).or_default();
        *sum = ((sum.0 + fewest).min(2), (sum.1 + most).min(2));
    }
    first
}

fn either(mut first: Counts, mut second: Counts) -> Counts {
    for (name, count) in &mut first {
        let other = second.remove(name).unwrap_or_default();
        *count = (count.0.min(other.0), count.1.max(other.1));
    }
    first.extend(
        second
            .into_iter()
            .map(|(name, (_, most))| (name, (0, most))),
    );
    first
}
