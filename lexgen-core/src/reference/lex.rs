//! The two phases, as loops over the input.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Error, Rectification, Regex, Value, der, inj, mkeps, simp};

/// The most characters that [`trace`] takes. It keeps a whole value for each of them.
pub const MAX_TRACE: usize = 1_000;

/// Whether each derivative is simplified. The value is the same either way.
///
/// ```
/// use lexgen_core::reference::{Regex, Simplify, lex};
///
/// let regex = Regex::parse("(a|aa)*")?;
/// assert_eq!(lex(&regex, "aaa", Simplify::Yes)?, lex(&regex, "aaa", Simplify::No)?);
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simplify {
    /// Derivatives stay small however long the input is.
    Yes,
    /// Derivatives grow with the input, and soon reach the [limits](super#limits).
    No,
}

/// The POSIX value of `r` for the whole of `input`.
///
/// It is an error if `r` does not match, or if a derivative is past the [limits](super#limits).
pub fn lex(r: &Regex, input: &str, simplify: Simplify) -> Result<Value, Error> {
    let (moves, last) = derivatives(r, input, simplify)?;
    let empty = mkeps(&last).ok_or(Error::NoMatch)?;
    Ok(moves.iter().rfold(empty, |v, m| m.inject(m.rectify(v))))
}

/// Both phases of [`lex`], step by step. It prints as a table of each.
///
/// ```
/// use lexgen_core::reference::{Regex, Simplify, trace};
///
/// let trace = trace(&Regex::parse("ab")?, "ab", Simplify::Yes)?;
/// assert_eq!(trace.steps.len(), 2);
/// assert_eq!(trace.value.unwrap().to_string(), "Seq(Char(a), Char(b))");
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The regex.
    pub regex: Regex,
    /// A step for each character of the input.
    pub steps: Vec<Step>,
    /// The value of the regex, or `None` if it does not match.
    pub value: Option<Value>,
}

/// What both phases do at one character. There are no values if the regex does not match.
///
/// ```
/// use lexgen_core::reference::{Regex, Simplify, trace};
///
/// let step = &trace(&Regex::parse("ab")?, "ab", Simplify::Yes)?.steps[0];
/// assert_eq!(step.derivative.to_string(), "1·b");
/// assert_eq!(step.simplified, Some(Regex::char('b')));
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The character.
    pub character: char,
    /// The derivative by it of what the step before ended with.
    pub derivative: Regex,
    /// The derivative after [`simp`], under [`Simplify::Yes`].
    pub simplified: Option<Regex>,
    /// The value of `simplified` for the rest of the input.
    pub simplified_value: Option<Value>,
    /// The value of `derivative` for the rest of the input. The character is injected into it.
    pub value: Option<Value>,
}

/// Runs [`lex`] and keeps every regex and value on the way.
///
/// An input that does not match gives a trace with no values. It is an error if the input is
/// longer than [`MAX_TRACE`], or if a derivative is past the [limits](super#limits).
pub fn trace(r: &Regex, input: &str, simplify: Simplify) -> Result<Trace, Error> {
    if input.chars().count() > MAX_TRACE {
        return Err(Error::TraceTooLong);
    }
    let (moves, last) = derivatives(r, input, simplify)?;
    let mut value = mkeps(&last);
    let mut steps = Vec::new();
    for m in moves.iter().rev() {
        let simplified = m.simplified.as_ref().map(|(simple, _)| simple.clone());
        let rectified = value.clone().map(|v| m.rectify(v));
        steps.push(Step {
            character: m.character,
            derivative: m.derivative.clone(),
            simplified_value: value.filter(|_| simplified.is_some()),
            simplified,
            value: rectified.clone(),
        });
        value = rectified.map(|v| m.inject(v));
    }
    steps.reverse();
    let regex = r.clone();
    Ok(Trace {
        regex,
        steps,
        value,
    })
}

/// The first phase: the move at each character, and the regex that they end with.
fn derivatives(
    r: &Regex,
    input: &str,
    simplify: Simplify,
) -> Result<(Vec<Rc<Move>>, Regex), Error> {
    // A long input meets the same few derivatives again and again, so moves are shared.
    let mut known: FxHashMap<_, Rc<Move>> = FxHashMap::default();
    let mut moves = Vec::new();
    let mut r = r.clone();
    for c in input.chars() {
        let next = match known.entry((r.clone(), c)) {
            Entry::Occupied(seen) => seen.into_mut(),
            Entry::Vacant(new) => new.insert(Rc::new(Move::new(r, c, simplify)?)),
        };
        r = next.target().clone();
        moves.push(Rc::clone(next));
    }
    Ok((moves, r))
}

/// One step of the first phase, with what the second needs to undo it.
struct Move {
    source: Regex,
    character: char,
    derivative: Regex,
    simplified: Option<(Regex, Rectification)>,
}

impl Move {
    fn new(source: Regex, character: char, simplify: Simplify) -> Result<Self, Error> {
        let derivative = der(character, &source)?;
        let simplified = match simplify {
            Simplify::Yes => Some(simp(&derivative)?),
            Simplify::No => None,
        };
        Ok(Self {
            source,
            character,
            derivative,
            simplified,
        })
    }

    fn target(&self) -> &Regex {
        match &self.simplified {
            Some((simple, _)) => simple,
            None => &self.derivative,
        }
    }

    /// From a value of the target to one of the derivative.
    fn rectify(&self, v: Value) -> Value {
        match &self.simplified {
            Some((_, f)) => f.apply(v).expect("a value of the simplified derivative"),
            None => v,
        }
    }

    /// From a value of the derivative to one of the source.
    fn inject(&self, v: Value) -> Value {
        inj(&self.source, self.character, v).expect("a value of the derivative")
    }
}
