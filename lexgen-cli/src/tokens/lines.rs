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
    pub fn locate(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset {
            match self.text[self.offset..] {
                [b'\r', b'\n', ..] => self.column += 1,
                [b'\n' | b'\r', ..] => (self.line, self.column) = (self.line + 1, 1),
                [0x80..0xC0, ..] => {}
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }
}
