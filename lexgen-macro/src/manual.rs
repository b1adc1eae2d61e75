//! Adapts a page of the manual to rustdoc, so that each page has one source.
//!
//! The pages are Markdown files that link to each other by relative paths. Those paths mean nothing
//! in rustdoc, so each link is rewritten:
//!
//! | in `docs/rules.md` | in rustdoc |
//! |---|---|
//! | a link to `fields.md#types` | a link to `crate::manual::fields#types` |
//! | an SVG image | the same image as a `data:` address |
//! | a link to `../examples/logs.rs` | the text of the link, and that path |

use std::path::Path;
use std::{fs, io};

/// The Markdown of `page`, which is a path below `package/docs`, with its links rewritten.
pub(crate) fn page(package: &Path, page: &str) -> io::Result<String> {
    let read = |path: &str| fs::read_to_string(package.join(path));
    let page = format!("docs/{page}");
    adapt(&read(&page)?, &page, read)
}

fn adapt(
    mut rest: &str,
    page: &str,
    read: impl Fn(&str) -> io::Result<String>,
) -> io::Result<String> {
    let mut adapted = String::new();
    let mut text_start = 0;
    while let Some(at) = rest.find(['`', '[', ']']) {
        adapted += &rest[..at];
        rest = &rest[at..];
        if let Some((target, after)) = rest.strip_prefix("](").and_then(|r| r.split_once(')')) {
            let link = adapted.split_off(text_start);
            adapted += &rewrite(link.trim_start_matches('['), target, page, &read)?;
            rest = after;
            continue;
        }
        if rest.starts_with('[') {
            text_start = adapted.len();
        }
        let length = code_length(rest).unwrap_or(1);
        adapted += &rest[..length];
        rest = &rest[length..];
    }
    Ok(adapted + rest)
}

/// The length of the code span or fenced block that `text` starts with, delimiters included.
fn code_length(text: &str) -> Option<usize> {
    let body = text.trim_start_matches('`');
    let delimiter = &text[..text.len() - body.len()];
    (!delimiter.is_empty()).then_some(body.find(delimiter)? + 2 * delimiter.len())
}

/// The link from `page` to `target`, as rustdoc needs it.
fn rewrite(
    text: &str,
    target: &str,
    page: &str,
    read: impl Fn(&str) -> io::Result<String>,
) -> io::Result<String> {
    if target.starts_with('#') || target.contains("://") {
        return Ok(format!("[{text}]({target})"));
    }
    let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
    let path = resolve(page, file);
    Ok(
        match path
            .strip_prefix("docs")
            .and_then(|path| path.strip_suffix(".md"))
        {
            Some(name) => {
                let module = name
                    .trim_end_matches("/README")
                    .replace('/', "::")
                    .replace('-', "_");
                format!("[{text}](crate::manual{module}{anchor})")
            }
            None if path.ends_with(".svg") => {
                format!(
                    "[{text}](data:image/svg+xml,{})",
                    percent_encoded(&read(&path)?)
                )
            }
            None if text.contains(&path) => text.to_owned(),
            None => format!("{text} (`{path}`)"),
        },
    )
}

/// The path of `file` from the root of the package, where `file` is relative to `page`.
fn resolve(page: &str, file: &str) -> String {
    let mut path: Vec<_> = page.split('/').collect();
    path.pop();
    for part in file.split('/') {
        match part {
            ".." => _ = path.pop(),
            _ => path.push(part),
        }
    }
    path.join("/")
}

fn percent_encoded(text: &str) -> String {
    let encode = |byte: u8| match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'.' | b'-' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

#[cfg(test)]
mod tests {
    use super::adapt;

    #[test]
    fn links_are_rewritten_and_code_is_not() {
        let code =
            "`[a](b.md)` ``[`](b.md)``\n```rust\nx[0](`y`.md)\n```\n[c](#d) [e](https://f.md)";
        for (written, expected) in [
            (
                "[a](chapter-2.md)",
                "[a](crate::manual::tutorial::chapter_2)",
            ),
            (
                "[`[u8]`](../rules.md#bytes).",
                "[`[u8]`](crate::manual::rules#bytes).",
            ),
            ("[a](README.md)", "[a](crate::manual::tutorial)"),
            ("[a](../README.md)", "[a](crate::manual)"),
            (
                "[logs](../../examples/logs.rs)",
                "logs (`examples/logs.rs`)",
            ),
            (
                "[`examples/logs.rs`](../../examples/logs.rs)",
                "`examples/logs.rs`",
            ),
            (
                "![a](b.svg)",
                "![a](data:image/svg+xml,%3Cdocs%2Ftutorial%2Fb.svg%3E)",
            ),
            (code, code),
        ] {
            let read = |path: &str| Ok(format!("<{path}>"));
            let adapted = adapt(written, "docs/tutorial/chapter-1.md", read);
            assert_eq!(adapted.unwrap(), expected);
        }
    }
}
