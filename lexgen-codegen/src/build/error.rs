//! The error of a build script: a file and its diagnostics.

use std::fmt::{self, Debug, Display};
use std::path::{Path, PathBuf};

use crate::diagnostic::FileDiagnostic;

/// Why no lexer was generated. It prints each error as `file:line:column: message`.
///
/// `Debug` prints the same, since that is what a failing `main` or `unwrap` shows.
///
/// ```
/// let error = lexgen_codegen::build::generate("missing.rs", "token.rs").unwrap_err();
/// assert!(error.to_string().starts_with("missing.rs: "));
/// ```
pub struct Error {
    path: PathBuf,
    text: String,
    diagnostics: Vec<FileDiagnostic>,
}

impl Error {
    /// An error about the file as a whole.
    #[doc(hidden)]
    pub fn of_file(path: &Path, diagnostic: impl Into<FileDiagnostic>) -> Self {
        Self::new(path, "", vec![diagnostic.into()])
    }

    pub(super) fn with_help(path: &Path, message: impl Display, help: impl Display) -> Self {
        Self::of_file(path, FileDiagnostic::new(None, message).with_help(help))
    }

    pub(super) fn new(path: &Path, text: &str, mut diagnostics: Vec<FileDiagnostic>) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.as_ref().map(|span| span.start));
        Self {
            path: path.to_owned(),
            text: text.to_owned(),
            diagnostics,
        }
    }

    /// The file, the text that the spans refer to, and the diagnostics from top to bottom.
    #[doc(hidden)]
    pub fn parts(&self) -> (&Path, &str, &[FileDiagnostic]) {
        (&self.path, &self.text, &self.diagnostics)
    }
}

/// The line and the column just after `before`, both counted from 1.
pub(super) fn line_and_column(before: &str) -> (usize, usize) {
    let last = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, last.chars().count() + 1)
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            let separator = if index == 0 { "" } else { "\n" };
            write!(f, "{separator}{}", self.path.display())?;
            if let Some(span) = &diagnostic.span {
                let (line, column) = line_and_column(&self.text[..span.start]);
                write!(f, ":{line}:{column}")?;
            }
            write!(f, ": {}", diagnostic.to_string().replace('\n', "\n    "))?;
        }
        Ok(())
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
