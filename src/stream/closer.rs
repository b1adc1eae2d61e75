//! Waiting for the closer of a rule with `until`.
//!
//! An action runs only when its whole token is in the buffer. So the stream copies the delimiters out
//! of the opener once, and searches each piece of input as it arrives.

use alloc::vec::Vec;
use core::cell::Cell;

use super::Streamable;
use super::act::ScannerGuard;
use super::inner::{Inner, Position};
use crate::Lex;
use crate::automaton::Action;
use crate::scan::{CloserSearch, Delimiters, Searched};

/// The search for one token's closer. The buffers are reused from token to token.
#[derive(Default)]
pub(super) struct PendingCloser {
    closer: Vec<u8>,
    nested: Vec<u8>,
    stage: Stage,
}

#[derive(Default)]
enum Stage {
    #[default]
    Idle,
    Searching(CloserSearch),
    /// The closer ends this many bytes after the opener.
    Found(usize),
}

impl PendingCloser {
    pub fn reset(&mut self) {
        self.stage = Stage::Idle;
    }

    /// The end of the closer in `text`, which starts after the opener and may be `partial`.
    pub fn search(&mut self, text: &[u8], partial: bool) -> Option<usize> {
        let delimiters = Delimiters {
            closer: &[&self.closer],
            nested: &[&self.nested],
        };
        loop {
            self.stage = match &mut self.stage {
                Stage::Idle => Stage::Searching(CloserSearch::new(delimiters)),
                Stage::Searching(search) => match search.resume(delimiters, text, partial) {
                    Searched::Closed(closer) => Stage::Found(closer.end),
                    Searched::Open => return None,
                },
                Stage::Found(end) => return Some(*end),
            };
        }
    }
}

impl<T: Streamable> Inner<T> {
    /// Copies the delimiters of `action`, whose opener is at the cursor, unless that has been done.
    pub(super) fn copy_delimiters(&mut self, action: Action) {
        if !matches!(self.closer.stage, Stage::Idle) {
            return;
        }
        let (mut pending, moved) = (core::mem::take(&mut self.closer), Cell::new(None));
        let mut copy = |delimiters: Delimiters<'_>| {
            let parts = [delimiters.closer, delimiters.nested];
            for (joined, parts) in [&mut pending.closer, &mut pending.nested]
                .into_iter()
                .zip(parts)
            {
                joined.clear();
                parts.iter().for_each(|part| joined.extend_from_slice(part));
            }
        };
        let position = Position::of(&self.cursor);
        // Locating records can fail only without `alloc`, and streams have it.
        let _ = Lex::__delimiters(
            ScannerGuard::new(self, position, &moved).scanner(),
            action,
            &mut copy,
        );
        self.closer = pending;
    }
}
