//! Summarises a log by release. It reads a stream, so the log may be larger than memory.
//!
//! `cargo run --example logs [FILE]`, where `-` is standard input.

#[path = "common/encoding.rs"]
mod encoding;
#[path = "common/output.rs"]
mod output;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{self, Read, Write};

use lexgen::Lexer;

/// A line of a log. Each line is one token, and named capture groups fill its fields.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[\r\n]+", skip r"[ \t]+")]
#[lexer(subpattern number = "[0-9]+", subpattern word = "[a-z][a-z0-9_]*")]
enum Line<'s> {
    /// `09:26:53 ERROR gateway@1.5-rc1 [http,tls] 37ms: handshake failed`
    #[regex(
        r"(?x)
        (?<time>[0-9]{2}:[0-9]{2}:[0-9]{2})
        \ (INFO|WARN|(?<failed>ERROR))
        \ (?<service>(?&word))
        @(?<major>(?&number)) \. (?<minor>(?&number)) (-(?<pre>(?&word)))?
        (\ \[ (?<tags>(?&word)) (,(?<tags>(?&word)))* \])?
        (\ (?<millis>(?&number))ms)?
        :\ (?<message>[^\r\n]*)"
    )]
    Entry {
        time: &'s str,
        failed: Option<&'s str>,
        service: &'s str,
        major: u32,
        minor: u32,
        pre: Option<&'s str>,
        tags: Vec<&'s str>,
        millis: Option<u32>,
        message: &'s str,
    },
    /// Any other line. This rule ties with `Entry` on an entry, and with the skip rule on a blank
    /// line. The rule declared first wins. A byte order mark is skipped only if no rule matches it,
    /// so this one excludes it.
    #[regex(r"[^\r\n\u{FEFF}][^\r\n]*")]
    Other,
}

const SAMPLE: &str = "\
09:26:51 INFO gateway@1.10 [http] 12ms: GET /
09:26:52 INFO store@0.3: started
09:26:53 ERROR gateway@1.9-rc1 [http,tls] 37ms: handshake failed: no cipher
09:26:55 WARN gateway@1.10 [http,cache] 480ms: GET /report
";

#[derive(Default)]
struct Summary {
    lines: u64,
    slowest: Option<u32>,
    tags: BTreeSet<String>,
    last_failure: Option<String>,
}

fn main() -> std::process::ExitCode {
    output::finish(|out| match std::env::args_os().nth(1) {
        None => report(SAMPLE.as_bytes(), out),
        Some(path) if path == "-" => report(io::stdin().lock(), out),
        Some(path) => File::open(&path)
            .and_then(|file| report(file, out))
            .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))),
    })
}

/// Prints an error for each bad line and then the summaries. Returns whether every line was an entry.
fn report(mut log: impl Read, out: &mut dyn Write) -> io::Result<bool> {
    let mut head = Vec::new();
    log.by_ref().take(4).read_to_end(&mut head)?;
    encoding::refuse_wide(&head).map_err(io::Error::other)?;

    let mut releases = BTreeMap::<_, Summary>::new();
    let mut is_clean = true;
    let mut stream = Line::stream(head.chain(log));
    while let Some(item) = stream.next_token()? {
        let message = match item {
            Ok(Line::Entry {
                time,
                failed,
                service,
                major,
                minor,
                pre,
                tags,
                millis,
                message,
            }) => {
                // The fields borrow the stream's buffer, so what is kept is copied.
                let release = (service.to_owned(), major, minor, pre.map(str::to_owned));
                let summary = releases.entry(release).or_default();
                summary.lines += 1;
                summary.slowest = summary.slowest.max(millis);
                summary.tags.extend(tags.into_iter().map(str::to_owned));
                if failed.is_some() {
                    summary.last_failure = Some(format!("{time} {message}"));
                }
                continue;
            }
            Ok(Line::Other) => "not a log entry".to_owned(),
            Err(error) => error.to_string(),
        };
        is_clean = false;
        writeln!(out, "{}: error: {message}", stream.location())?;
    }
    for ((service, major, minor, pre), summary) in releases {
        let pre = pre.map(|pre| format!("-{pre}")).unwrap_or_default();
        writeln!(out, "{service} {major}.{minor}{pre}")?;
        summary.print(out)?;
    }
    Ok(is_clean)
}

impl Summary {
    fn print(self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "  lines: {}", self.lines)?;
        if let Some(millis) = self.slowest {
            writeln!(out, "  slowest: {millis} ms")?;
        }
        if !self.tags.is_empty() {
            writeln!(out, "  tags: {}", Vec::from_iter(self.tags).join(", "))?;
        }
        if let Some(failure) = self.last_failure {
            writeln!(out, "  last failure: {failure}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(log: &[u8]) -> (bool, String) {
        let mut out = Vec::new();
        let is_clean = report(log, &mut out).unwrap();
        (is_clean, String::from_utf8(out).unwrap())
    }

    #[test]
    fn releases_are_summarised_in_the_order_of_their_numbers() {
        let expected = "\
gateway 1.9-rc1
  lines: 1
  slowest: 37 ms
  tags: http, tls
  last failure: 09:26:53 handshake failed: no cipher
gateway 1.10
  lines: 2
  slowest: 480 ms
  tags: cache, http
store 0.3
  lines: 1
";
        let from_windows = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"));
        let with_blank_lines = SAMPLE.replace('\n', "\n \t \n\n") + "  ";
        let with_cr = SAMPLE.replace('\n', "\r");
        for log in [SAMPLE, &from_windows, &with_blank_lines, &with_cr] {
            assert_eq!(printed(log.as_bytes()), (true, expected.to_owned()));
        }
    }

    #[test]
    fn a_bad_line_is_reported_and_the_rest_still_count() {
        let log = b"hello\n10:00:00 INFO a@4294967296.0: x\n\xFF\n10:00:01 INFO a@1.0: y";
        let expected = "\
1:1: error: not a log entry
2:1: error: invalid value for entry (major): number too large to fit in target type
3:1: error: invalid UTF-8 (byte 0xFF)
a 1.0
  lines: 1
";
        assert_eq!(printed(log), (false, expected.to_owned()));
    }
}
