//! Phrases that many messages share.

use std::fmt::Display;

use lexgen_core::syntax::nearest;

/// A help that suggests the entry of `known` nearest to `name`, or `otherwise` if none is near.
pub(crate) fn suggest<'k>(
    name: &str,
    known: impl IntoIterator<Item = &'k str>,
    otherwise: impl Display,
) -> String {
    match nearest(name, known) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => otherwise.to_string(),
    }
}

/// `items` in a sentence: "a", "a and b", "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        return last;
    }
    format!("{} and {last}", items.join(", "))
}

/// `text` in quotes, escaped, and shortened if it is long.
pub fn quoted(text: &[u8]) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        let valid = format!("{:?}", chunk.valid());
        shown += &valid[1..valid.len() - 1];
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    match shown.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("\"{}\"...", &shown[..cut]),
        None => format!("\"{shown}\""),
    }
}

/// The help for a token of line ends that a skip rule such as `\s+` competes with.
pub const SKIP_ONLY_SPACES: &str = "take line ends out of that skip rule, as in `[ \\t]+`; \
    if some line ends are to be skipped, add `skip r\"\\r\\n?|\\n\"` and give this rule `priority = 1`";
