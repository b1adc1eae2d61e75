//! `until` and `nested`: extending a token from its opener through the closer that matches it.
//!
//! The search goes from left to right, and passes over what it has matched. In the text `/*/ */ */`
//! after an opener, the `*/` at offset 1 overlaps the nested `/*` and does not count. The one at 4
//! closes the nested comment, and the one at 7 ends the token. At one offset the closer wins.

use super::two_way::Searcher;
use crate::error::{Cause, Snippet};
use crate::simd::scan_pairs;
use crate::source::Sealed;
use crate::{Error, Lex, Scanner, Span};

/// The delimiters of one token. Each is a list of parts, which are literal text or the text of a
/// record of the opener.
#[derive(Clone, Copy, Debug)]
pub struct Delimiters<'a> {
    /// `until`. It is never empty.
    pub closer: &'a [&'a [u8]],
    /// `nested`, or no parts.
    pub nested: &'a [&'a [u8]],
}

/// The result of a [`CloserSearch`].
#[derive(Clone, Debug)]
pub(crate) enum Searched {
    /// The closer lies here in the text.
    Closed(Span),
    /// The text holds no matching closer, or is partial and too short to tell.
    Open,
}

/// A search for the matching closer. It can stop where the text does, and resume when there is more.
#[derive(Clone, Debug)]
pub(crate) struct CloserSearch {
    closers: Searcher,
    /// It reads no further than it takes to find those that start before the next closer.
    nested: Option<Searcher>,
    /// A closer that has been found, but not the nested openers before it.
    next_closer: Option<usize>,
    /// The end of the last delimiter that counted.
    passed: usize,
    /// How many nested openers are not yet closed.
    depth: usize,
}

impl CloserSearch {
    #[inline]
    pub fn new(delimiters: Delimiters<'_>) -> Self {
        let nested = Some(Searcher::new(delimiters.nested));
        Self {
            closers: Searcher::new(delimiters.closer),
            nested: nested.filter(|searcher| searcher.needle_length() > 0),
            next_closer: None,
            passed: 0,
            depth: 0,
        }
    }

    /// Continues the search in `text`, which starts after the opener. More may follow if `partial`.
    pub fn resume(&mut self, delimiters: Delimiters<'_>, text: &[u8], partial: bool) -> Searched {
        while let Some(closer) =
            (self.next_closer.take()).or_else(|| self.closers.next(delimiters.closer, text))
        {
            let needed = self.reach(closer);
            if let Some(nested) = &mut self.nested {
                while self.passed <= closer
                    && let Some(opener) =
                        nested.next(delimiters.nested, &text[..needed.min(text.len())])
                {
                    if opener >= self.passed {
                        self.depth += 1;
                        self.passed = opener + nested.needle_length();
                    }
                }
                let is_cut = partial && needed > text.len() && self.passed <= closer;
                if is_cut && nested.may_find_before(delimiters.nested, text, closer) {
                    self.next_closer = Some(closer);
                    break;
                }
            }
            if closer >= self.passed {
                self.passed = closer + self.closers.needle_length();
                match self.depth.checked_sub(1) {
                    Some(depth) => self.depth = depth,
                    None => return Searched::Closed(closer..self.passed),
                }
            }
        }
        Searched::Open
    }

    /// The offset by which any nested opener ends that starts before `closer`.
    fn reach(&self, closer: usize) -> usize {
        closer + self.nested.map_or(0, |nested| nested.needle_length() - 1)
    }
}

/// Extends the scanner's match, which is an opener, through its closer. Returns the span of the text
/// between them in the scanner's buffer. `name` is what an error calls the token.
#[inline]
pub fn until<'s, T: Lex<'s>>(
    scanner: &mut Scanner<'s, T>,
    name: &'static str,
    delimiters: Delimiters<'_>,
) -> Result<Span, T::Error> {
    let (bytes, cursor) = (scanner.source.raw(), &mut scanner.cursor);
    let (opener, body) = (cursor.span(), cursor.end);
    let Some((closer, reach)) = find_closer(delimiters, &bytes[body..], cursor.partial) else {
        crate::cold_path();
        let cause = match name {
            "" => Cause::UnterminatedText(Snippet::of(&bytes[cursor.start..body])),
            _ => Cause::UnterminatedDelimited(name),
        };
        cursor.end = bytes.len();
        cursor.has_overrun = cursor.partial;
        return Err(Error::new(cursor.span(), cause).with_at(opener).convert());
    };
    cursor.end = body + closer.end;
    cursor.note_read(body + reach);
    Ok(body..body + closer.start)
}

/// The closer in `text`, and how far the search had to read.
#[inline(never)]
fn find_closer(delimiters: Delimiters<'_>, text: &[u8], partial: bool) -> Option<(Span, usize)> {
    if let Some(found) = first_delimiter_closes(delimiters, text) {
        return Some(found);
    }
    let mut search = CloserSearch::new(delimiters);
    match search.resume(delimiters, text, partial) {
        Searched::Closed(closer) => Some((closer.clone(), search.reach(closer.start))),
        Searched::Open => None,
    }
}

/// A short cut for [`find_closer`]: most comments end at the first place where the first two bytes
/// of a delimiter appear, and one SIMD scan finds that.
#[inline(always)]
fn first_delimiter_closes(delimiters: Delimiters<'_>, text: &[u8]) -> Option<(Span, usize)> {
    let &[closer @ &[first, second, ..]] = delimiters.closer else {
        return None;
    };
    let (other, overhang) = match *delimiters.nested {
        [] => ([first, second], 0),
        [nested @ &[first, second, ..]] => ([first, second], nested.len() - 1),
        _ => return None,
    };
    let at = scan_pairs(text, 0, |block, next| {
        block.is(first) & next.is(second) | block.is(other[0]) & next.is(other[1])
    });
    let is_closer = text[at..].iter().take(closer.len()).eq(closer);
    is_closer.then_some((at..at + closer.len(), at + overhang))
}
