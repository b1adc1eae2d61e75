//! What goes to standard error, and the exit code that comes with it.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_codegen::build;
use lexgen_codegen::diagnostic::FileDiagnostic;

/// Why a command does not end with 0.
pub enum Failure {
    /// The command did its work, and the answer is no.
    Negative(FileDiagnostic),
    /// The arguments ask for what cannot be done.
    Usage(FileDiagnostic),
    /// A file cannot be read, or has errors.
    File(build::Error),
    /// Writing to standard output failed.
    Output(io::Error),
}

pub type Outcome = Result<(), Failure>;

impl From<build::Error> for Failure {
    fn from(error: build::Error) -> Self {
        Self::File(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// A [`Failure::Usage`] with no help.
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(FileDiagnostic::new(None, message))
    }

    /// A [`Failure::Negative`] with no help.
    pub fn negative(message: impl Display) -> Self {
        Self::Negative(FileDiagnostic::new(None, message))
    }

    /// Says what to do about a usage error or a negative answer.
    pub fn with_help(mut self, help: impl Display) -> Self {
        if let Self::Usage(diagnostic) | Self::Negative(diagnostic) = &mut self {
            diagnostic.help(help);
        }
        self
    }

    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            // The reader has seen enough, as `head` does.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (format!("cannot write the output: {error}").into(), 2),
            Self::Negative(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::File(error) => return report_file(&error),
        };
        print(group(Level::ERROR, &message, None));
        ExitCode::from(code)
    }
}

fn report_file(error: &build::Error) -> ExitCode {
    let (path, text, diagnostics) = error.parts();
    let path = path.display().to_string();
    for diagnostic in diagnostics {
        let Some(span) = diagnostic.span.clone() else {
            let mut diagnostic = diagnostic.clone();
            diagnostic.message = format!("{path}: {}", diagnostic.message);
            return Failure::Usage(diagnostic).report();
        };
        let snippet = underlined(&path, text, span);
        print(group(Level::ERROR, diagnostic, Some(snippet)));
        let _ = writeln!(io::stderr());
    }
    let errors = lexgen_cli::show::counted(diagnostics.len(), "error");
    Failure::negative(format!("{path} has {errors}")).report()
}

/// Shows `warning` under its line of `text`, which is the file at `path`.
pub fn warn(path: &Path, text: &str, warning: &FileDiagnostic) {
    let path = path.display().to_string();
    let span = warning.span.clone();
    let snippet = span.map(|span| underlined(&path, text, span));
    let _ = writeln!(io::stderr());
    print(group(Level::WARNING, warning, snippet));
}

fn underlined<'a>(path: &'a str, text: &'a str, span: Range<usize>) -> Snippet<'a, Annotation<'a>> {
    let annotation = AnnotationKind::Primary.span(span);
    Snippet::source(text).path(path).annotation(annotation)
}

/// Tells the user something that is not part of the output.
pub fn note(message: impl Display) {
    print(group(Level::NOTE, &message.to_string().into(), None));
}

/// Lays out `diagnostic` as rustc would: the message, the source, the regex and the help.
fn group<'a>(
    level: Level<'a>,
    diagnostic: &'a FileDiagnostic,
    snippet: Option<Snippet<'a, Annotation<'a>>>,
) -> Group<'a> {
    let excerpt = diagnostic
        .excerpt
        .as_ref()
        .map(|excerpt| excerpt.lines().join("\n"));
    Group::with_title(level.primary_title(&diagnostic.message))
        .elements(snippet)
        .elements(excerpt.map(|lines| Level::NOTE.with_name("regex").message(lines)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)))
}

fn print(group: Group) {
    // The stream drops the colours unless it is a terminal. If it fails, nobody is left to tell.
    let _ = writeln!(
        anstream::stderr(),
        "{}",
        Renderer::styled().render(&[group])
    );
}
