//! The batch kernel: lexing hundreds of tokens at once, with no branch on what each token is.
//!
//! `Scanner::next` pays a mispredicted branch on most tokens. A call that fills arrays need not. The
//! kernel works in *rounds* of a few kilobytes:
//!
//! 1. `guess.rs` classifies 64 bytes at a time into bitmaps, and derives the first and the last byte
//!    of each *segment*, which is the kernel's guess at a token. It *marks* the bytes where that guess
//!    may be wrong.
//! 2. `round.rs` turns the bitmaps into offsets. At a mark, the lexer's fast path matches one token,
//!    and the next block starts after it.
//! 3. `lookup.rs` finds the action of every segment in a perfect hash.
//!
//! ```text
//! source    if (a<=0x1F) b=-1;
//! segments  if ( a <= 0x1F ) b =- 1 ;
//!                     ^ marked     ^ not in the table
//! ```
//!
//! The generator derives the tables from the DFA, and proves this of them: if a token starts where an
//! unmarked segment starts, and the segment has an action, then the segment is that token. `Tokens`
//! gives a segment without an action to the scanner, until the two end a token at the same offset.

#[cfg(feature = "alloc")]
mod guess;
#[cfg(feature = "alloc")]
mod lookup;
#[cfg(feature = "alloc")]
mod round;
mod tables;

#[cfg(feature = "alloc")]
pub(crate) use round::Round;
pub use tables::{BatchTables, ByteClass};
