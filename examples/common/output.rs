//! Standard output, and the exit code.

use std::io::{self, Write};
use std::process::ExitCode;

/// Runs `show` on standard output. The exit code is 0 if it returns `true`, 1 if it returns `false`,
/// and 2 if it fails. A closed pipe is not a failure.
pub fn finish(show: impl FnOnce(&mut dyn Write) -> io::Result<bool>) -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match show(&mut out).and_then(|is_clean| out.flush().map(|()| is_clean)) {
        Ok(is_clean) => ExitCode::from(u8::from(!is_clean)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
