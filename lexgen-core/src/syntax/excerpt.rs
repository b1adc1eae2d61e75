//! A regex with carets under the part that is wrong:
//!
//! ```text
//! [a-z]+(?=:)
//!       ^^^
//! ```

use std::ops::Range;

/// How many characters of a long regex are shown on each side of the error.
const CONTEXT: usize = 40;

/// A place in the text of a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// The whole regex.
    pub text: String,
    /// The bytes of `text` that are wrong.
    pub span: Range<usize>,
}

impl Excerpt {
    /// The regex on one line, shortened if it is long, and the line of carets.
    pub fn lines(&self) -> [String; 2] {
        let part = |range| visible(self.text.get(range).unwrap_or_default());
        let mut before = part(0..self.span.start);
        let mut marked = part(self.span.clone());
        let mut after = part(self.span.end..self.text.len());
        if before.len() > CONTEXT {
            before.splice(..before.len() - CONTEXT, ['.'; 3]);
        }
        for tail in [&mut marked, &mut after] {
            if tail.len() > CONTEXT {
                tail.splice(CONTEXT.., ['.'; 3]);
            }
        }
        let carets = " ".repeat(columns(&before)) + &"^".repeat(columns(&marked).max(1));
        [before.iter().chain(&marked).chain(&after).collect(), carets]
    }
}

/// The characters of `text` on one line, with control characters escaped.
fn visible(text: &str) -> Vec<char> {
    let mut shown = Vec::new();
    for c in text.chars() {
        if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// About how wide a terminal draws `text`: East Asian scripts and emoji take two columns.
fn columns(text: &[char]) -> usize {
    let width = |c: &char| match u32::from(*c) {
        0x300..=0x36F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x1FAFF => 2,
        _ => 1,
    };
    text.iter().map(width).sum()
}
