//! The modules through which generated code reaches the runtime, one for each format.
//!
//! Users keep generated files, so a released module never loses an item or changes its meaning, and a
//! trait in it may gain only items with defaults. The layout of tables is left to the generated code.
//! These modules re-export the runtime; no other part of the runtime imports from them.

pub mod v1;
pub mod v2;

/// Refuses code of a format that this runtime does not know.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_format {
    (1) => {};
    (2) => {};
    ($later:literal) => {
        ::core::compile_error!(::core::concat!(
            "this lexer was generated in format ",
            $later,
            ", but this version of lexgen-rs reads only formats 1 and 2: ",
            "update lexgen-rs, or generate the lexer again with a matching version"
        ));
    };
}

/// Defines a macro that imports a format's module, for use where the path to it is out of scope.
/// Files of format 1 name no module.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_define_import {
    () => {
        $crate::__lexgen_define_import!(__v1);
    };
    ($format:ident) => {
        macro_rules! __lexgen_import {
            () => {
                use $crate::$format as rt;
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
