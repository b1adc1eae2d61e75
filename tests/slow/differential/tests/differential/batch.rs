//! The random lexers, which the build script writes.

#![expect(dead_code, reason = "fields are read only by `Debug`")]
#![expect(unused_imports, reason = "not every enum has a `Span`")]

use lexgen::Span;
use lexgen_oracle::Subject;
use lexgen_oracle::callbacks::*;

use crate::counting::Counting;

include!(concat!(env!("OUT_DIR"), "/batch.rs"));

/// The lexers that test the matcher, the state machine and the batch kernel.
pub fn all() -> impl Iterator<Item = Subject> {
    plain()
        .into_iter()
        .chain(with_features())
        .chain(for_kernel())
}
