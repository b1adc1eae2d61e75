//! Times lexgen beside logos and re2c. `--help` lists the sections.

use std::process::ExitCode;

use bench_harness::Field;

fn main() -> ExitCode {
    let field = Field {
        lexgen: bench_with_lexgen::CONTESTANT,
        logos: bench_with_logos::CONTESTANT,
        streams: bench_with_lexgen::STREAMS,
        tokens: bench_with_lexgen::tokens::CONTESTANT,
    };
    match bench_harness::run(&field) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
