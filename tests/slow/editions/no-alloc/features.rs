//! The cases of `tests/derive/features`, as generated files on a runtime with no `alloc`.

#![expect(dead_code, reason = "most fields are read only by `Debug`")]

#[macro_use]
#[path = "../../../derive/features/scanners.rs"]
mod scanners;

/// How deep the blocks of `layout` nest.
const MAX_BLOCKS: usize = 32;

macro_rules! source {
    ($text:expr) => {
        $text
    };
}

macro_rules! agree {
    ($token:ty: $($text:expr => $expected:expr),+ $(,)?) => {
        for (text, expected) in [$(($text, $expected)),+] {
            $crate::scanners::check::<$token>(text, text, expected);
        }
    };
}

macro_rules! generated {
    ($($name:ident),*) => {
        $(mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
    };
}

generated!(
    delimited,
    empty,
    fallback,
    inheritance,
    layout,
    messages,
    previous,
    values
);
