// The manual in rustdoc: a module for each page in `docs/`. This file is compiled only for rustdoc,
// and the tests run the Rust in the pages.

#![doc = lexgen_macro::manual_page!("README.md")]

#[doc = lexgen_macro::manual_page!("tutorial/README.md")]
pub mod tutorial {
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-1.md")]
    pub mod chapter_1 {}
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-2.md")]
    pub mod chapter_2 {}
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-3.md")]
    pub mod chapter_3 {}
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-4.md")]
    pub mod chapter_4 {}
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-5.md")]
    pub mod chapter_5 {}
    #[doc = lexgen_macro::manual_page!("tutorial/chapter-6.md")]
    pub mod chapter_6 {}
}

#[doc = lexgen_macro::manual_page!("cookbook.md")]
pub mod cookbook {}
#[doc = lexgen_macro::manual_page!("rules.md")]
pub mod rules {}
#[doc = lexgen_macro::manual_page!("fields.md")]
pub mod fields {}
#[doc = lexgen_macro::manual_page!("values.md")]
pub mod values {}
#[doc = lexgen_macro::manual_page!("names.md")]
pub mod names {}
#[doc = lexgen_macro::manual_page!("modes.md")]
pub mod modes {}
#[doc = lexgen_macro::manual_page!("delimited.md")]
pub mod delimited {}
#[doc = lexgen_macro::manual_page!("layout.md")]
pub mod layout {}
#[doc = lexgen_macro::manual_page!("scanner.md")]
pub mod scanner {}
#[doc = lexgen_macro::manual_page!("tokens.md")]
pub mod tokens {}
#[doc = lexgen_macro::manual_page!("streams.md")]
pub mod streams {}
#[doc = lexgen_macro::manual_page!("errors.md")]
pub mod errors {}
#[doc = lexgen_macro::manual_page!("guarantees.md")]
pub mod guarantees {}
#[doc = lexgen_macro::manual_page!("from-logos.md")]
pub mod from_logos {}
#[doc = lexgen_macro::manual_page!("build-scripts.md")]
pub mod build_scripts {}
#[doc = lexgen_macro::manual_page!("command.md")]
pub mod command {}
#[doc = lexgen_macro::manual_page!("languages.md")]
pub mod languages {}
#[doc = lexgen_macro::manual_page!("performance.md")]
pub mod performance {}
#[doc = lexgen_macro::manual_page!("architecture.md")]
pub mod architecture {}
