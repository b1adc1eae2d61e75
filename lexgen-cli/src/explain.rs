//! `lexgen explain`: the steps of Sulzmann and Lu's algorithm on one regex and one text.

use std::fmt::{self, Display};

use lexgen_codegen::diagnostic::{FileDiagnostic, regex_error};
use lexgen_codegen::model::Dialect;
use lexgen_core::reference::{self, Kind, Regex, Simplify, Step, Trace};
use lexgen_core::syntax::{self, Unit};

/// How a regex matches a text, or fails to.
pub struct Explanation {
    /// The Brzozowski derivatives, and the values that are injected back through them.
    pub trace: Trace,
    /// The name and the text of each record (named capture group).
    pub records: Result<Vec<(String, String)>, NoMatch>,
}

/// The regex does not match the text.
pub struct NoMatch {
    /// The first character that no match can hold, with its number from 1, if there is one.
    pub refused: Option<(usize, char)>,
}

impl Explanation {
    /// Matches all of `text`. It fails if the reference algorithm cannot take the regex or the text.
    pub fn new(regex: &str, text: &str, simplify: Simplify) -> Result<Self, FileDiagnostic> {
        syntax::Regex::parse(regex, Unit::Char)
            .map_err(|error| regex_error(&error, Dialect::Native))?;
        let refused = |error: reference::Error| error.to_string();
        let regex = Regex::parse(regex).map_err(refused)?;
        let trace = reference::trace(&regex, text, simplify).map_err(refused)?;
        let records = match &trace.value {
            Some(value) => {
                let records = reference::env(value).into_iter();
                Ok(records
                    .map(|(name, text)| (name.to_string(), text))
                    .collect())
            }
            None => Err(NoMatch::of(&trace)),
        };
        Ok(Self { trace, records })
    }
}

impl Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.trace)?;
        let Ok(records) = &self.records else {
            return Ok(());
        };
        writeln!(f, "records")?;
        for (name, text) in records {
            writeln!(f, "  {name} = {text:?}")?;
        }
        if records.is_empty() {
            writeln!(f, "  none")?;
        }
        Ok(())
    }
}

impl NoMatch {
    fn of(trace: &Trace) -> Self {
        let is_dead = |step: &Step| {
            let derivative = step.simplified.as_ref().unwrap_or(&step.derivative);
            matches!(derivative.kind(), Kind::Zero)
        };
        let first_dead = (1..).zip(&trace.steps).find(|(_, step)| is_dead(step));
        let refused = first_dead.map(|(number, step)| (number, step.character));
        Self { refused }
    }
}

impl Display for NoMatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the regex does not match the text")?;
        match self.refused {
            Some((number, c)) => write!(f, ": it cannot take {c:?}, character {number}"),
            None => Ok(()),
        }
    }
}
