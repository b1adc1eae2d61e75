//! Incremental lexing: updating a [`Tokens`] after a change to its source.
//!
//! Lexing restarts at the last checkpoint whose items examined nothing from the change on. It stops at
//! the first later checkpoint where the offset and the state are what they were. From there on the old
//! items are still right, and are only moved.
//!
//! For example, typing `"` in front of `a"b` changes every token up to where the lexer is again outside
//! a string at the same place as before. That may be the end of the source.

use core::any::Any;
use core::ops::Range;

use super::checkpoints::{Checkpoint, Occasion};
use super::{Storable, Tokens};
use crate::automaton::Automaton;
use crate::machine::{Feature, Modes};
use crate::source::Sealed;
use crate::{Error, Lex, Scanner, Span};

/// How many bytes before a token its match can depend on: one character, and a byte order mark.
const LOOK_BEHIND: usize = 8;

/// A change to a source: `inserted` bytes took the place of the range `replaced`.
struct Edit {
    replaced: Span,
    inserted: usize,
}

impl Edit {
    /// The new offset for an old one that is not before the end of the replaced range.
    fn shift(&self, offset: usize) -> usize {
        offset - self.replaced.len() + self.inserted
    }

    /// The new span for an old one. A span that starts before the change stays where it is.
    fn locate(&self, span: Span) -> Span {
        match span.start >= self.replaced.end {
            true => self.shift(span.start)..self.shift(span.end),
            false => span,
        }
    }

    /// Panics unless the edit can turn a source of `old_length` bytes into `source`.
    #[track_caller]
    fn check(&self, old_length: usize, source: &(impl Sealed + ?Sized)) {
        let (Self { replaced, inserted }, length) = (self, source.raw().len());
        assert!(
            replaced.start <= replaced.end && replaced.end <= old_length,
            "`edit` was given the range {replaced:?}, which is not within the old source of {old_length} bytes"
        );
        assert!(
            length.checked_sub(*inserted) == Some(old_length - replaced.len()),
            "`edit` was given a source of {length} bytes, which is not what replacing {replaced:?} of \
             {old_length} bytes with {inserted} bytes gives"
        );
        assert!(
            source.is_boundary(replaced.start) && source.is_boundary(replaced.start + inserted),
            "`edit` was given the range {replaced:?}, which starts or ends inside a character"
        );
    }
}

impl<T: Storable<Error: 'static, Extras: Clone + Eq> + 'static> Tokens<T> {
    /// Updates the items for `source`, the new text, in which `inserted` bytes took the place of the
    /// old range `replaced`. Returns the indexes of the tokens that are new. Those before the range are
    /// unchanged, and those after it have only moved.
    ///
    /// The result is what lexing `source` afresh gives, but only the text near the change is lexed. A
    /// span or an offset that a token or an error type of your own holds is not moved.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Dot = ".", Ellipsis = "...", Name = regex "[a-z]+" }
    /// }
    ///
    /// let mut tokens = lexgen::Tokens::<Token>::new("f..a");
    /// let new = tokens.edit("f...a", 3..3, 1);
    /// assert_eq!(tokens.tokens()[new], [Token::Ellipsis]);
    /// assert_eq!(tokens.span(2), 4..5);
    /// ```
    ///
    /// # Panics
    ///
    /// If `replaced` and `inserted` do not fit the lengths of the two sources, or split a character.
    /// Also if the extras are generic, and the enum does not declare that they are `Clone`. The items
    /// are then unchanged.
    #[track_caller]
    pub fn edit<'s>(
        &mut self,
        source: &'s T::Source,
        replaced: Span,
        inserted: usize,
    ) -> Range<usize>
    where
        T: Lex<
                's,
                Error = <T as Storable>::Error,
                Extras = <T as Storable>::Extras,
                Automaton = <T as Storable>::Automaton,
            >,
    {
        let edit = Edit { replaced, inserted };
        edit.check(self.checkpoints.length, source);
        let list = &self.checkpoints.list;
        assert!(
            !list.is_empty(),
            "`edit` needs a copy of the first extras: add the bound `Clone` where the enum declares their type"
        );
        if u32::try_from(source.raw().len()).is_err() {
            self.lex(
                source,
                list[0].state.extras.clone(),
                &mut super::pace::Adaptive::new(),
            );
            return 0..0;
        }
        let restart = list.partition_point(|it| it.examined <= edit.replaced.start) - 1;
        let (fresh, rejoin) = self.lex_from(restart, source, &edit);
        self.splice(restart, fresh, rejoin, &edit)
    }

    /// For the tests: takes a checkpoint about every `bytes` from now on, so that a short source has many.
    #[doc(hidden)]
    pub fn __space_checkpoints(&mut self, bytes: usize) {
        self.checkpoints.usual_spacing = bytes;
    }

    /// Lexes `source` from the checkpoint `restart`. Returns the items, and the index of the checkpoint
    /// at which they join the old ones again. The last checkpoint of the items is then at that place.
    fn lex_from<'s>(
        &self,
        restart: usize,
        source: &'s T::Source,
        edit: &Edit,
    ) -> (Self, Option<usize>)
    where
        T: Lex<
                's,
                Error = <T as Storable>::Error,
                Extras = <T as Storable>::Extras,
                Automaton = <T as Storable>::Automaton,
            >,
    {
        let (list, mut fresh) = (&self.checkpoints.list, Self::empty());
        let Checkpoint {
            offset,
            examined,
            state,
            ..
        } = &list[restart];
        let mut scanner = Scanner::<T>::resume(source, *offset, state.clone());
        scanner.cursor.note_read(examined.saturating_sub(1));
        fresh.checkpoints.usual_spacing = self.checkpoints.usual_spacing;
        fresh
            .checkpoints
            .restart(source.raw().len(), *offset, Occasion::Edit);
        let mut rejoin = None;
        let mut candidates = self.first_unaffected(source.raw(), edit)..list.len();
        loop {
            let next =
                candidates.find(|&index| edit.shift(list[index].offset) > scanner.cursor.end);
            let target = next.map_or(usize::MAX, |index| edit.shift(list[index].offset));
            if fresh.scan_to(&mut scanner, target).is_break() {
                fresh.checkpoints.ends_with_read_before = scanner.cursor.take_reads_before();
                break;
            }
            if let Some(index) = next
                && scanner.cursor.end == target
                && Self::is_in_state_of(&scanner, &list[index], edit)
            {
                if fresh
                    .checkpoints
                    .list
                    .last()
                    .is_none_or(|last| last.offset < target)
                {
                    fresh
                        .checkpoints
                        .add(&mut scanner, fresh.tokens.len(), fresh.errors.len());
                }
                rejoin = Some(index);
                break;
            }
        }
        (fresh, rejoin)
    }

    /// The index of the first checkpoint after which no item depends on the text that has changed,
    /// other than through the state. `bytes` is the new source.
    fn first_unaffected(&self, bytes: &[u8], edit: &Edit) -> usize {
        let (list, edit_end) = (&self.checkpoints.list, edit.shift(edit.replaced.end));
        if self.checkpoints.ends_with_read_before {
            return list.len();
        }
        // A margin is read from the start of its line.
        let mut distance = LOOK_BEHIND;
        if <<T as Storable>::Automaton as Automaton>::Layout::IS_USED {
            let mut rest = bytes[edit_end..].iter();
            distance += rest
                .position(|byte| matches!(byte, b'\n' | b'\r'))
                .unwrap_or(bytes.len());
        }
        let far_enough =
            list.partition_point(|it| it.offset < edit.replaced.end.saturating_add(distance));
        let last_read_before = list.iter().rposition(|it| it.follows_read_before);
        far_enough.max(last_read_before.unwrap_or(0))
    }

    /// Whether `scanner` is in the state of `old`, with each pushed mode opened by the same token.
    fn is_in_state_of<'s>(scanner: &Scanner<'s, T>, old: &Checkpoint<T>, edit: &Edit) -> bool
    where
        T: Lex<'s, Extras = <T as Storable>::Extras, Automaton = <T as Storable>::Automaton>,
    {
        let moved = old
            .state
            .machine
            .modes
            .openers()
            .map(|span| edit.locate(span));
        scanner.state() == old.state && scanner.machine.modes.openers().eq(moved)
    }

    /// Replaces the items between the checkpoints `restart` and `rejoin` with `fresh`, and moves the
    /// later ones. Returns the indexes of the new tokens.
    fn splice(
        &mut self,
        restart: usize,
        fresh: Self,
        rejoin: Option<usize>,
        edit: &Edit,
    ) -> Range<usize> {
        let list = &self.checkpoints.list;
        let counts = |index: usize| (list[index].tokens, list[index].errors);
        let (first_token, first_error) = counts(restart);
        let (token_end, error_end) = rejoin.map_or((self.tokens.len(), self.errors.len()), counts);
        let (tokens, errors) = (first_token..token_end, first_error..error_end);
        let changed = self.changed(tokens.clone(), &fresh, edit);
        let (fresh_tokens, fresh_errors) = (fresh.tokens.len(), fresh.errors.len());
        let token_index = |old: usize| old - tokens.len() + fresh_tokens;

        if edit.inserted != edit.replaced.len() {
            let distance = edit.inserted.wrapping_sub(edit.replaced.len()) as u32;
            for offset in self.spans[token_end..].as_flattened_mut() {
                *offset = offset.wrapping_add(distance);
            }
            for (error, span) in &mut self.errors[error_end..] {
                *span = edit.locate(span.clone());
                if let Some(error) = (error as &mut dyn Any).downcast_mut::<Error>() {
                    *error = error
                        .clone()
                        .moved(edit.locate(error.span()), |at| edit.locate(at));
                }
            }
        }
        for place in &mut self.error_places[error_end..] {
            *place = token_index(*place);
        }
        self.tokens.splice(tokens.clone(), fresh.tokens);
        self.spans.splice(tokens.clone(), fresh.spans);
        self.errors.splice(errors.clone(), fresh.errors);
        let places = fresh
            .error_places
            .into_iter()
            .map(|place| first_token + place);
        self.error_places.splice(errors.clone(), places);

        let (old, mut new) = (&mut self.checkpoints, fresh.checkpoints);
        let kept = rejoin.map_or(old.list.len(), |index| index + 1);
        let examined = new.list.last().map_or(0, |last| last.examined);
        for checkpoint in &mut old.list[kept..] {
            checkpoint.offset = edit.shift(checkpoint.offset);
            checkpoint.examined = edit.shift(checkpoint.examined).max(examined);
            checkpoint.tokens = token_index(checkpoint.tokens);
            checkpoint.errors = checkpoint.errors - errors.len() + fresh_errors;
            if let Some(stack) = checkpoint.state.machine.modes.stack_mut() {
                stack.move_openers(|span| edit.locate(span));
            }
        }
        for checkpoint in &mut new.list {
            checkpoint.tokens += first_token;
            checkpoint.errors += first_error;
        }
        old.list.splice(restart + 1..kept, new.list);
        (old.length, old.ends_with_read_before) = (new.length, new.ends_with_read_before);
        first_token + changed.start..first_token + changed.end
    }

    /// The indexes in `fresh` that remain once the tokens at either end are left out that are the same
    /// as in the range `old` of these tokens, and whose text the edit did not touch.
    fn changed(&self, old: Range<usize>, fresh: &Self, edit: &Edit) -> Range<usize> {
        let is_same = |(old, new): (usize, usize)| T::__same(&self.tokens[old], &fresh.tokens[new]);
        let is_same_before = |&(old, new): &(usize, usize)| {
            self.span(old).end <= edit.replaced.start
                && self.span(old) == fresh.span(new)
                && is_same((old, new))
        };
        let is_same_after = |&(old, new): &(usize, usize)| {
            let span = self.span(old);
            span.start >= edit.replaced.end
                && edit.locate(span) == fresh.span(new)
                && is_same((old, new))
        };
        let before = old
            .clone()
            .zip(0..fresh.len())
            .take_while(is_same_before)
            .count();
        let from_the_end = (old.start + before..old.end)
            .rev()
            .zip((before..fresh.len()).rev());
        before..fresh.len() - from_the_end.take_while(is_same_after).count()
    }
}
