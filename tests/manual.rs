//! Compiles the Rust in the README and the manual. The other tests are in the folders beside this file.
//! The cookbook needs other libraries, so `slow/cookbook` runs it.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("../docs/fields.md")]
mod fields {}

#[cfg(doctest)]
#[doc = include_str!("../docs/values.md")]
mod values {}

#[cfg(doctest)]
#[doc = include_str!("../docs/modes.md")]
mod modes {}

#[cfg(doctest)]
#[doc = include_str!("../docs/rules.md")]
mod rules {}

#[cfg(doctest)]
#[doc = include_str!("../docs/scanner.md")]
mod scanner {}

#[cfg(doctest)]
#[doc = include_str!("../docs/tokens.md")]
mod tokens {}

#[cfg(doctest)]
#[doc = include_str!("../docs/streams.md")]
mod streams {}

#[cfg(doctest)]
#[doc = include_str!("../docs/build-scripts.md")]
mod build_scripts {}

#[cfg(doctest)]
#[doc = include_str!("../docs/command.md")]
mod command {}

#[cfg(doctest)]
#[doc = include_str!("../docs/from-logos.md")]
mod from_logos {}

#[cfg(doctest)]
#[doc = include_str!("../docs/names.md")]
mod names {}

#[cfg(doctest)]
#[doc = include_str!("../docs/delimited.md")]
mod delimited {}

#[cfg(doctest)]
#[doc = include_str!("../docs/layout.md")]
mod layout {}

#[cfg(doctest)]
mod tutorial {
    #[doc = include_str!("../docs/tutorial/chapter-1.md")]
    mod chapter_1 {}
    #[doc = include_str!("../docs/tutorial/chapter-2.md")]
    mod chapter_2 {}
    #[doc = include_str!("../docs/tutorial/chapter-3.md")]
    mod chapter_3 {}
    #[doc = include_str!("../docs/tutorial/chapter-4.md")]
    mod chapter_4 {}
    #[doc = include_str!("../docs/tutorial/chapter-6.md")]
    mod chapter_6 {}
}
