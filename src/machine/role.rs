//! What an item means to `after` and to `layout`.

/// The effect of an item on the state machine. Generated code has one for each action and for each
/// variant. A `(` in the third class of previous token is `Role::token(2).opening()`.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub struct Role {
    pub(super) kind: Kind,
    /// The class of the previous token from here on. Class 0 is also that of no token.
    pub(super) class: u8,
    /// The bits of the previous class that stay: all for trivia, whose own class is 0, and else none.
    pub(super) kept_class: u8,
    /// The change in the number of open brackets.
    pub(super) brackets: i8,
    /// Whether a callback may give an item with another role.
    pub(super) has_callback: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Token,
    Newline,
    Error,
    /// Trivia, or skipped text.
    Trivia,
}

impl Role {
    /// Trivia or skipped text, which changes nothing.
    pub const TRIVIA: Self = Self::new(Kind::Trivia, 0);
    /// An error, which can start a logical line.
    pub const ERROR: Self = Self::new(Kind::Error, 0);

    const fn new(kind: Kind, class: u8) -> Self {
        Self {
            kind,
            class,
            kept_class: if matches!(kind, Kind::Trivia) {
                u8::MAX
            } else {
                0
            },
            brackets: 0,
            has_callback: false,
        }
    }

    /// An ordinary token of that `class`.
    pub const fn token(class: u8) -> Self {
        Self::new(Kind::Token, class)
    }

    /// Layout's `newline`, which is of that `class`.
    pub const fn newline(class: u8) -> Self {
        Self::new(Kind::Newline, class)
    }

    /// The same, as one of layout's opening brackets.
    #[must_use]
    pub const fn opening(mut self) -> Self {
        self.brackets = 1;
        self
    }

    /// The same, as one of layout's closing brackets.
    #[must_use]
    pub const fn closing(mut self) -> Self {
        self.brackets = -1;
        self
    }

    /// The same, for an action that runs a callback.
    #[must_use]
    pub const fn with_callback(mut self) -> Self {
        self.has_callback = true;
        self
    }
}
