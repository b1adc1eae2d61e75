//! The POSIX value by its definition: try every split, longest first. No derivative is taken.

use std::collections::HashMap;

use lexgen_core::reference::{Kind, Regex, Value};

/// Finds values, and remembers them so that the search is polynomial.
#[derive(Default)]
pub struct Posix<'s>(HashMap<(Regex, &'s str), Option<Value>>);

impl<'s> Posix<'s> {
    /// The value of `r` for the ASCII string `s`.
    pub fn value(&mut self, r: &Regex, s: &'s str) -> Option<Value> {
        if let Some(known) = self.0.get(&(r.clone(), s)) {
            return known.clone();
        }
        let only = s.chars().next().filter(|_| s.len() == 1);
        let value = match r.kind() {
            Kind::Zero => None,
            Kind::One => s.is_empty().then_some(Value::Empty),
            Kind::Char(c) => only.filter(|only| only == c).map(Value::Char),
            Kind::Class(ranges) => only
                .filter(|c| ranges.iter().any(|range| range.contains(c)))
                .map(Value::Char),
            Kind::Alt(r1, r2) => match self.value(r1, s) {
                Some(v) => Some(Value::left(v)),
                None => self.value(r2, s).map(Value::right),
            },
            Kind::Seq(r1, r2) => (0..=s.len()).rev().find_map(|cut| {
                let first = self.value(r1, &s[..cut])?;
                Some(Value::seq(first, self.value(r2, &s[cut..])?))
            }),
            Kind::Star(r) => self.iterations(r, 0, None, s).map(Value::stars),
            Kind::Repeat(r, min, max) => self.iterations(r, *min, *max, s).map(Value::stars),
            Kind::Rec(x, r) => self.value(r, s).map(|v| Value::rec(x.clone(), v)),
            other => panic!("no definition for {other:?}"),
        };
        self.0.insert((r.clone(), s), value.clone());
        value
    }

    /// `min` iterations that may be empty, then iterations that may not, up to `max` in all.
    fn iterations(
        &mut self,
        r: &Regex,
        min: u32,
        max: Option<u32>,
        s: &'s str,
    ) -> Option<Vec<Value>> {
        if min == 0 && s.is_empty() {
            return Some(Vec::new());
        }
        if max == Some(0) {
            return None;
        }
        let shortest = usize::from(min == 0);
        (shortest..=s.len()).rev().find_map(|cut| {
            let first = self.value(r, &s[..cut])?;
            let mut iterations =
                self.iterations(r, min.saturating_sub(1), max.map(|m| m - 1), &s[cut..])?;
            iterations.insert(0, first);
            Some(iterations)
        })
    }
}
