//! The random lexers, which the build script writes.

#![expect(dead_code, reason = "fields are read only by `Debug`")]
#![expect(unused_imports, reason = "not every enum has a `Span`")]

use lexgen::Span;
use lexgen_oracle::Subject;

use crate::counting::Counting;

include!(concat!(env!("OUT_DIR"), "/batch.rs"));
