//! All that generated code of format 2 calls.

pub use crate::actions::callback::{
    call, call_within, for_field, for_skip, for_unit, for_whole, reject, settle,
};
pub use crate::actions::convert::{conversion, convert, convert_field};
pub use crate::actions::field::{Field, Made, Repeated, apply, place, read_field, text, unescape};
pub use crate::actions::records::{Mark, Records, records};
pub use crate::automaton::{
    Action, Automaton, Candidate, Caution, DEAD, Label, Match, Needs, Reading, SKIP, SLOW, State,
};
pub use crate::batch::{BatchTables, ByteClass};
pub use crate::lex::DefaultExtras;
pub use crate::lookup::{byte, choose, entry, has, key, window};
pub use crate::machine::{
    Change, LayoutActions, ModeStack, OneMode, Role, Unused, Used, state_with, then_change,
};
pub use crate::scan::{Delimiters, EmptyRule, Fallback, until};
pub use crate::simd::{
    scan, scan_pairs, scan_sixteen, scan_to, scan_window, short_word, sixteen, word,
};
pub use crate::{__lexgen_define_import as define_import, __lexgen_if_std as if_std};
pub use crate::{__lexgen_format as format, __lexgen_if_alloc as if_alloc};
pub use crate::{Error, Escapes, Lex, Modal, Scanner, Span, TokenKind};

#[cfg(feature = "std")]
pub use crate::Stream;
#[cfg(feature = "alloc")]
pub use crate::tokens::{StoredState, optional::Optional};
#[cfg(feature = "alloc")]
pub use crate::{Storable, Streamable};
#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
#[cfg(feature = "std")]
pub use std::io::Read;

/// The traits that pick a conversion by a type. Generated code imports them all.
pub mod dispatch {
    pub use crate::actions::convert::{
        ConvertAny as _, ConvertDisplay as _, ConvertInto as _, ConvertNested as _,
    };
    pub use crate::actions::field::{
        ReadBuiltin as _, ReadDisplay as _, ReadNothing as _, ReadParsed as _,
    };
    #[cfg(feature = "alloc")]
    pub use crate::tokens::optional::{CloneIfAble as _, CompareIfAble as _, Unable as _};
}
