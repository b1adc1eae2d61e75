//! Writes a file atomically, so that a failure leaves the old content.

use std::io::{self, Write};
use std::path::Path;
use std::{fs, process};

use super::Error;

/// Makes `code`, which was generated from `source`, the content of `path`.
///
/// A file that has it already is not touched, so nothing that depends on it is rebuilt.
pub fn write(path: &Path, code: &str, source: &Path) -> Result<(), Error> {
    // Renaming over a link would replace the link, not the file that it names.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if fs::canonicalize(source).is_ok_and(|source| source == target) {
        let message = "the output would overwrite the source";
        let help = "give it another name";
        return Err(Error::with_help(path, message, help));
    }
    let written = match fs::metadata(&target) {
        Ok(old) if !old.is_file() => fs::write(&target, code),
        Ok(_) if fs::read(&target).is_ok_and(|old| old == code.as_bytes()) => Ok(()),
        old => replace(&target, code, old.ok()),
    };
    written.map_err(|error| Error::of_file(path, format!("cannot write it: {error}")))
}

fn replace(path: &Path, code: &str, old: Option<fs::Metadata>) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.tmp", process::id()));
    let mut file = fs::File::create_new(&draft)?;
    let written = file
        .write_all(code.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
        })
}
