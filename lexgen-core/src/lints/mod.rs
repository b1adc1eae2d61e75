//! Analyses that find rules which compile, but almost surely do not do what their author meant.
//!
//! They feed the warnings of `lexgen check`. An analysis that runs out of its budget reports
//! nothing, because a missed warning does less harm than a wrong one.

mod alternatives;
mod indentation;
mod outrun;

pub use alternatives::unreachable_alternatives;
pub use indentation::indentation_taker;
pub use outrun::outrun_rules;
