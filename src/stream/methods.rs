//! The methods that both kinds of stream have.

/// Implements the common methods for a stream type whose field `engine` is an `Engine<T, _>`.
macro_rules! stream_methods {
    ($name:ident<T $(, $reader:ident: $bound:path)?>) => {
        impl<T: Streamable $(, $reader: $bound)?> $name<T $(, $reader)?> {
            /// Sets how many bytes a callback's `remainder` holds at least. The default is 64 KiB.
            ///
            /// A token with a callback waits for that much input, so an interactive stream wants it
            /// small. A rule's own `window = n` takes precedence.
            #[inline]
            #[must_use]
            pub fn window(mut self, bytes: usize) -> Self {
                self.engine.inner_mut().window = bytes;
                self
            }

            /// Sets how far the stream reads to find the end of one token. The default is 64 MiB.
            ///
            /// A longer token gives an error that spans that many bytes, and lexing goes on after them.
            #[inline]
            #[must_use]
            pub fn token_limit(mut self, bytes: usize) -> Self {
                self.engine.inner_mut().set_token_limit(bytes);
                self
            }

            /// Where the last item lies, from the start of the stream.
            #[inline]
            pub fn span(&self) -> $crate::Span {
                self.engine.span()
            }

            /// The text of the last item. Bytes that are not UTF-8 show as U+001A in a `str`.
            #[inline]
            pub fn slice(&self) -> &T::Source {
                self.engine.slice()
            }

            /// The input after the last item that the stream has already taken in.
            pub fn buffered(&self) -> &[u8] {
                self.engine.buffered()
            }

            /// The line and column at which the last item starts.
            #[inline]
            pub fn location(&mut self) -> $crate::Location {
                self.engine.location()
            }

            /// The line and column at which the last item ends: the position just after it.
            #[inline]
            pub fn end_location(&mut self) -> $crate::Location {
                self.engine.end_location()
            }

            /// The user's state.
            #[inline]
            pub fn extras(&self) -> &T::Extras {
                self.engine.inner().extras()
            }

            /// The user's state, to change.
            #[inline]
            pub fn extras_mut(&mut self) -> &mut T::Extras {
                self.engine.inner_mut().extras_mut()
            }

            /// All that the items from `span().end` on depend on, apart from the text. It is the same
            /// [`State`](crate::State) as a scanner's, so either can resume from the other.
            pub fn state<'s>(&self) -> $crate::State<'s, T::Token<'s>>
            where
                T::Extras: Clone,
            {
                self.engine.state()
            }
        }

        impl<'s, T $(, $reader: $bound)?> $name<T $(, $reader)?>
        where
            T: $crate::Modal<'s> + Streamable<Automaton = <T as $crate::Lex<'s>>::Automaton>,
        {
            /// The mode in which the next token is lexed.
            pub fn mode(&self) -> T::Mode {
                let modes = &self.engine.inner().machine.modes;
                T::__MODES[usize::from($crate::machine::Modes::current(modes))]
            }

            /// Enters `mode`, until the matching pop.
            ///
            /// # Errors
            ///
            /// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep) past 1,000,000 modes.
            pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), $crate::Error> {
                self.engine.change_mode($crate::machine::Change::Push(T::__number(mode)))
            }

            /// Returns to the mode that was current at the last push.
            ///
            /// # Errors
            ///
            /// [`ErrorKind::NothingToPop`](crate::ErrorKind::NothingToPop) if there was none.
            pub fn pop_mode(&mut self) -> Result<(), $crate::Error> {
                self.engine.change_mode($crate::machine::Change::Pop)
            }

            /// Replaces the current mode with `mode`.
            pub fn switch_mode(&mut self, mode: T::Mode) {
                // A switch cannot fail.
                let _ = self.engine.change_mode($crate::machine::Change::Switch(T::__number(mode)));
            }
        }
    };
}

pub(super) use stream_methods;
