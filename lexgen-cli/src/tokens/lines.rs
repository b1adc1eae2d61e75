//! Lines and columns as the runtime's `location` counts them.

/// Counts lines and columns while moving forward through one text.
pub struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mark = "\u{FEFF}".as_bytes();
        Self {
            text,
            offset: if text.starts_with(mark) {
                mark.len()
            } else {
                0
            },
            line: 1,
            column: 1,
        }
    }

    /// The line and column of `offset`. Offsets come in order.
    ///
    /// A byte that is not valid UTF-8 is one column. So is each byte before `offset` of a character
    /// that `offset` lies in.
    pub fn locate(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset {
            let rest = &self.text[self.offset..];
            let length = character_length(rest);
            if self.offset + length > offset {
                return (self.line, self.column + (offset - self.offset));
            }
            match rest {
                [b'\r', b'\n', ..] => self.column += 1,
                [b'\n' | b'\r', ..] => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
            self.offset += length;
        }
        (self.line, self.column)
    }
}

/// The length of the character that `rest` starts with, or 1 if it starts with none.
fn character_length(rest: &[u8]) -> usize {
    if rest[0].is_ascii() {
        return 1;
    }
    let chunk = rest[..rest.len().min(4)].utf8_chunks().next();
    let first = chunk.and_then(|chunk| chunk.valid().chars().next());
    first.map_or(1, char::len_utf8)
}
