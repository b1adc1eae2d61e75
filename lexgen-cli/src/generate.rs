//! `lexgen generate`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lexgen_codegen::build;

use crate::failure::{Failure, Outcome};
use crate::file::File;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: File,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 unless OUT is up to date
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let code = args.file.read()?.generate(args.file.name.as_deref())?;
    let output = args.output.as_deref();
    match (output.filter(|&path| path != Path::new("-")), args.check) {
        (Some(path), true) => check(path, &code),
        (Some(path), false) => Ok(build::write(path, &code, &args.file.path)?),
        (None, true) => Err(Failure::usage(
            "`--check` needs a file to compare with, and `-o -` is standard output",
        )),
        (None, false) => Ok(out.write_all(code.as_bytes())?),
    }
}

fn check(path: &Path, code: &str) -> Outcome {
    let state = match std::fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => "does not exist".to_owned(),
        Err(error) => {
            return Err(build::Error::of_file(path, format!("cannot read it: {error}")).into());
        }
        Ok(bytes) => {
            // Git may have changed the line ends, and an editor may have added a byte order mark.
            let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            let text = text.trim_start_matches('\u{FEFF}');
            if text == code {
                return Ok(());
            }
            let same = text
                .lines()
                .zip(code.lines())
                .take_while(|(old, new)| old == new);
            format!("is out of date, from line {}", same.count() + 1)
        }
    };
    Err(Failure::negative(format!("{} {state}", path.display()))
        .with_help("run the same command without `--check`"))
}
