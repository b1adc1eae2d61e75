//! All that generated code calls, in format 1.
//!
//! Users keep generated files, so nothing here may change its meaning or go away; a trait may gain
//! only items with defaults. The layout of tables is the generated code's own affair.

mod automaton;
mod batch;
mod callback;
mod convert;
mod field;
mod lookup;
mod records;

pub use automaton::{
    Action, Automaton, Candidate, Caution, DEAD, FIRST_TRACKED, HOLDS, Label, Match, Reading, SKIP,
    SLOW, State,
};
pub use batch::{Batch, Guess, Stop, Sweep, Tail, sweep};
pub use callback::{call, for_field, for_skip, for_unit, for_whole, settle};
pub use convert::{conversion, convert};
pub use field::{Field, Made, Repeated, apply, named, place, text};
pub use lookup::{choose, entry, has, key};
pub use records::{Mark, Records, records};

#[cfg(feature = "std")]
pub use crate::Stream;
#[cfg(feature = "alloc")]
pub use crate::Streamable;
pub use crate::modes::{Change, ModeStack, OneMode, then_change};
pub use crate::simd::{Block, Lanes, scan, scan_pairs, scan_to, short_word, sixteen, word};
pub use crate::{__lexgen_define_import as define_import, __lexgen_if_std as if_std};
pub use crate::{__lexgen_format as format, __lexgen_if_alloc as if_alloc};
pub use crate::{Error, Lex, Modal, Scanner, Span};
#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
#[cfg(feature = "std")]
pub use std::io::Read;

/// `Default`, with a message that says what to call for extras that lack it.
#[diagnostic::on_unimplemented(
    message = "the extras `{Self}` do not implement `Default`",
    label = "this starts with default extras",
    note = "pass them to `Scanner::<Token>::with_extras` or `Stream::<Token, _>::with_extras`"
)]
pub trait DefaultExtras: Default {}

#[diagnostic::do_not_recommend]
impl<T: Default> DefaultExtras for T {}

/// The traits that pick a conversion by a type. Generated code imports them all.
pub mod dispatch {
    pub use super::convert::{ConvertAny as _, ConvertDisplay as _, ConvertInto as _};
    pub use super::field::{
        ReadBorrowed as _, ReadDisplay as _, ReadNothing as _, ReadParsed as _,
    };
}

/// Refuses code of a format that this runtime does not know.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_format {
    (1) => {};
    ($later:literal) => {
        ::core::compile_error!(::core::concat!(
            "this lexer was generated in format ",
            $later,
            ", but this version of lexgen-rs reads only format 1: ",
            "update lexgen-rs, or generate the lexer again with a matching version"
        ));
    };
}

/// Defines a macro that imports this module, for use where the path to it is out of scope.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_define_import {
    () => {
        macro_rules! __lexgen_import {
            () => {
                use $crate::__v1 as rt;
            };
        }
    };
}

// Generated code cannot ask for a feature with `cfg`, which would see those of the user's crate.

/// Keeps its input, since the runtime has `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_alloc {
    ($($code:tt)*) => { $($code)* };
}

/// Drops its input, since the runtime lacks `alloc`.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_alloc {
    ($($code:tt)*) => {};
}

/// Keeps its input, since the runtime has `std`.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_std {
    ($($code:tt)*) => { $($code)* };
}

/// Drops its input, since the runtime lacks `std`.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_if_std {
    ($($code:tt)*) => {};
}
