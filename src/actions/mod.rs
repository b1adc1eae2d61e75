//! What a generated action calls to turn a match into an item: callbacks, records and fields.

pub mod callback;
pub mod convert;
pub mod field;
pub mod records;
