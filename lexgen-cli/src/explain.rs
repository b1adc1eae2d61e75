//! `lexgen explain`.

use std::io::Write;

use lexgen_codegen::diagnostic::regex_error;
use lexgen_codegen::model::Dialect;
use lexgen_core::reference::{self, Kind, Regex, Simplify};
use lexgen_core::syntax::{self, Unit};

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Args {
    /// A regex. Its named groups are the records
    #[arg(allow_hyphen_values = true)]
    regex: String,
    /// The text, all of which has to match
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// Leave each derivative as it comes
    #[arg(long)]
    no_simplify: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let refused = |error: reference::Error| Failure::usage(error);
    syntax::Regex::parse(&args.regex, Unit::Char)
        .map_err(|error| Failure::Usage(regex_error(&error, Dialect::Native)))?;
    let regex = Regex::parse(&args.regex).map_err(refused)?;
    let simplify = if args.no_simplify {
        Simplify::No
    } else {
        Simplify::Yes
    };
    let trace = reference::trace(&regex, &args.text, simplify).map_err(refused)?;
    writeln!(out, "{trace}")?;

    let Some(value) = &trace.value else {
        let is_dead = |step: &reference::Step| {
            matches!(
                step.simplified.as_ref().unwrap_or(&step.derivative).kind(),
                Kind::Zero
            )
        };
        let cause = (1..).zip(&trace.steps).find(|(_, step)| is_dead(step));
        let cause = cause
            .map(|(at, step)| format!(": it cannot take {:?}, character {at}", step.character));
        let cause = cause.unwrap_or_default();
        return Err(Failure::negative(format!(
            "the regex does not match the text{cause}"
        )));
    };
    let records = reference::env(value);
    writeln!(out, "records")?;
    for (name, text) in &records {
        writeln!(out, "  {name} = {text:?}")?;
    }
    if records.is_empty() {
        writeln!(out, "  none")?;
    }
    Ok(())
}
