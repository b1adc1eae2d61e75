//! The comparisons for `Tokens`.

use lexgen::__private::Census;
use lexgen::Span;

use super::{fail, same_items};
use crate::{Buffer, Item, Subject};

/// `Tokens` holds the scanner's items, with the batch kernel in rounds of `blocks` blocks. Returns
/// what the kernel did.
pub fn tokens(subject: &Subject, text: &[u8], blocks: usize) -> Census {
    let (found, census) = subject.tokens.expect("it has `Tokens`")(text, blocks);
    let how = ("`Tokens` with rounds of", blocks);
    same_items(subject, text, &how, &subject.scan(text, 0), &found);
    census
}

/// A text and its `Tokens`, which are edited together.
pub struct Document<'a> {
    subject: &'a Subject,
    buffer: Box<dyn Buffer>,
    text: Vec<u8>,
    items: Vec<Item>,
    /// The first text and each edit since, for a message.
    history: String,
}

impl<'a> Document<'a> {
    /// Lexes `text` with a checkpoint about every `spacing` bytes. The result is the scanner's.
    pub fn new(subject: &'a Subject, text: Vec<u8>, spacing: usize) -> Self {
        let buffer = subject.buffer.expect("it can be edited")(&text, spacing);
        let items = buffer.items(&text);
        same_items(
            subject,
            &text,
            &"`Tokens::new`",
            &subject.scan(&text, 0),
            &items,
        );
        Self {
            history: format!("spacing {spacing}, from b\"{}\"", text.escape_ascii()),
            subject,
            buffer,
            text,
            items,
        }
    }

    /// The text as it is now.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Puts `inserted` in the place of `replaced`. The result is then what a scanner gives for the new
    /// text, and the tokens outside the range that `edit` returns are old ones. Returns how many of
    /// the tokens are new, and how many there are.
    pub fn edit(&mut self, replaced: Span, inserted: &[u8]) -> (usize, usize) {
        let (subject, old_length) = (self.subject, self.text.len());
        self.history += &format!(", {replaced:?} to b\"{}\"", inserted.escape_ascii());
        self.text.splice(replaced.clone(), inserted.iter().copied());
        // An allocation of just this size lets the address sanitizer see a read past the end.
        self.text.shrink_to_fit();
        let text = &self.text;
        let new = self.buffer.edit(text, replaced, inserted.len());
        let old_items = std::mem::replace(&mut self.items, self.buffer.items(text));

        let (mut expected, mut found) = (subject.scan(text, 0), self.items.clone());
        for items in [&mut expected, &mut found] {
            // A span in a field is not moved, so only a new token's fields can be compared.
            let tokens = items
                .iter_mut()
                .flat_map(|item| &mut item.value)
                .enumerate();
            for (_, token) in tokens.filter(|(index, _)| !new.contains(index)) {
                token.truncate(token.find(['(', ' ']).unwrap_or(token.len()));
            }
        }
        let how = format_args!("{}", self.history);
        same_items(subject, text, &how, &expected, &found);

        let [old, now] =
            [(&old_items, text.len()), (&self.items, old_length)].map(|(items, pad)| {
                let tokens = items.iter().filter(|item| item.value.is_ok());
                // Adding the other text's length makes the spans after the edit comparable.
                Vec::from_iter(
                    tokens.map(|item| (item, [item.span.start + pad, item.span.end + pad])),
                )
            });
        let kept_after = now.len().saturating_sub(new.end);
        let mut before = now.iter().zip(&old).take(new.start);
        let mut after = now.iter().rev().zip(old.iter().rev()).take(kept_after);
        let is_right = new.start <= new.end
            && new.end <= now.len()
            && new.start + kept_after <= old.len()
            && before.all(|(a, b)| (&a.0.value, &a.0.span) == (&b.0.value, &b.0.span))
            && after.all(|(a, b)| (&a.0.value, a.1) == (&b.0.value, b.1));
        if !is_right {
            fail(
                subject.source,
                text,
                &"a range that holds every change",
                &(new, how),
            );
        }
        (new.len(), now.len())
    }
}
