//! Compiles a set of characters to a regex over their UTF-8 bytes: `[aé]` becomes `\xC3\xA9|a`.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::{Regex, SymbolSet};

/// The regex that matches the UTF-8 of each member of `set`.
pub(super) fn encode(set: &SymbolSet) -> Regex {
    let sequences: Vec<Utf8Sequence> = set
        .char_ranges()
        .flat_map(|(low, high)| Utf8Sequences::new(low, high))
        .collect();
    trie(&sequences, 0)
}

/// The alternatives of `sequences` from byte `depth` on, with common prefixes factored out.
fn trie(sequences: &[Utf8Sequence], depth: usize) -> Regex {
    let range = |sequence: &Utf8Sequence| {
        let range = sequence.as_slice()[depth];
        (range.start.into(), range.end.into())
    };
    let mut last_bytes = Vec::new();
    let mut longer = Vec::new();
    for group in sequences.chunk_by(|a, b| range(a) == range(b)) {
        if group[0].len() == depth + 1 {
            last_bytes.push(range(&group[0]));
        } else {
            let head = Regex::Set(SymbolSet::new([range(&group[0])]));
            longer.push(Regex::Concat(vec![head, trie(group, depth + 1)]));
        }
    }
    if longer.is_empty() || !last_bytes.is_empty() {
        longer.push(Regex::Set(SymbolSet::new(last_bytes)));
    }
    match longer.len() {
        1 => longer.remove(0),
        _ => Regex::Alt(longer),
    }
}
