//! Times one way of using a lexer, with lexgen and with logos. The harness builds this program in
//! each profile.

use std::process::ExitCode;

use bench_common::race::{self, Contest};

fn prepare(name: &str, text: String) -> Result<Contest, String> {
    let uses = [bench_uses_lexgen::USES, bench_uses_logos::USES];
    let [Some(ours), Some(theirs)] = uses.map(|uses| uses.iter().find(|it| it.0 == name)) else {
        return Err(format!("no use is named `{name}`"));
    };
    if ours.1(&text) != theirs.1(&text) {
        return Err("lexgen and logos give different results".to_owned());
    }
    Ok((text, [ours.1, theirs.1]))
}

fn main() -> ExitCode {
    race::main(prepare)
}
