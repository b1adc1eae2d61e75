//! Reports whether `Tokens` has a batch kernel for a lexer, and what the kernel leaves out.

use std::fmt::{self, Display};

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::quoted;

/// What the planner decided about the batch kernel.
#[non_exhaustive]
pub enum KernelReport {
    /// There is no kernel, for this reason.
    Absent(&'static str),
    /// There is one.
    Present {
        /// The modes in which the scanner runs instead.
        other_modes: Vec<String>,
        /// The ASCII bytes that start tokens, none of which the kernel finishes by itself.
        unproved: Vec<u8>,
    },
}

impl KernelReport {
    pub(super) fn new(lexer: &Compiled) -> Self {
        let batch = match &lexer.plan.batch {
            Ok(batch) => batch,
            Err(obstacle) => return Self::Absent(obstacle.reason()),
        };
        // A lexer with a kernel has one start condition for each mode.
        let is_served = |index| batch.conditions.iter().any(|id| id.index() == index);
        let modes = lexer.checked.modes.iter().enumerate();
        let others = modes.filter(|&(index, _)| !is_served(index));
        Self::Present {
            other_modes: others.map(|(_, mode)| mode.to_string()).collect(),
            unproved: batch.unproved.iter().collect(),
        }
    }
}

impl Display for KernelReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (other_modes, unproved) = match self {
            Self::Absent(reason) => return writeln!(f, "  none, because {reason}"),
            Self::Present {
                other_modes,
                unproved,
            } => (other_modes, unproved),
        };
        writeln!(f, "  `Tokens` can use it")?;
        if !other_modes.is_empty() {
            let modes = other_modes.join(", ");
            writeln!(
                f,
                "  not in {modes}, whose rules differ too much from those of Main"
            )?;
        }
        if !unproved.is_empty() {
            let bytes: Vec<_> = unproved.chunks(1).map(quoted).collect();
            let bytes = bytes.join(", ");
            writeln!(f, "  tokens that start with one of {bytes} always leave it")?;
        }
        Ok(())
    }
}
