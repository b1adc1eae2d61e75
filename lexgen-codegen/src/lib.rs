//! The code generator of lexgen: a token enum in, Rust out.
//!
//! The one module offered to users is `build`, for build scripts. The rest is shared with lexgen's
//! other crates and changes between releases.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod automata;
#[cfg(feature = "build")]
pub mod build;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod diagnostic;
mod emit;
#[cfg(feature = "logos")]
#[doc(hidden)]
pub mod logos;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "simulate")]
#[doc(hidden)]
pub mod simulate;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

use automata::Checked;
use diagnostic::{Diagnostic, Diagnostics};
use emit::Destination;
use model::Definition;
use plan::Plan;

/// A token enum after every pass but the last.
///
/// A rule with an error is left out and the passes go on. One build therefore shows every error,
/// and code that uses the lexer still compiles, so it adds no errors of its own.
#[doc(hidden)]
pub struct Compiled {
    /// The enum as written.
    pub definition: Definition,
    /// Its automata.
    pub checked: Checked,
    /// The shape of its code.
    pub plan: Plan,
    /// Its errors, in the order found.
    pub errors: Vec<Diagnostic>,
}

impl Compiled {
    /// Runs the passes. It fails only if `input` is not an enum.
    pub fn new(input: &DeriveInput) -> Result<Self, Diagnostic> {
        let mut errors = Diagnostics::default();
        let definition = parse::definition(input, &mut errors)?;
        Ok(Self::of(definition, errors))
    }

    fn of(definition: Definition, mut errors: Diagnostics) -> Self {
        let valid = check::check(&definition, &mut errors);
        let checked = automata::build(&definition, valid, &mut errors);
        automata::defects::report(&definition, &checked, &mut errors);
        let plan = Plan::new(&definition, &checked);
        Self {
            definition,
            checked,
            plan,
            errors: errors.into_vec(),
        }
    }

    /// The items to put beside the enum in a file.
    pub fn emit(&self) -> TokenStream {
        self.emit_to(Destination::File)
    }

    fn emit_to(&self, destination: Destination) -> TokenStream {
        emit::items(&self.definition, &self.checked, &self.plan, destination)
    }
}

/// `#[derive(Lexer)]`.
#[doc(hidden)]
pub fn derive(input: TokenStream) -> TokenStream {
    let item = match syn::parse2(input.clone()) {
        Ok(item) => item,
        Err(error) => {
            let salvaged = parse::salvage(input).ok();
            let stand_in = salvaged.and_then(|(item, _)| stand_in(&item));
            let error = error.into_compile_error();
            return quote!(#error #stand_in);
        }
    };
    match Compiled::new(&item) {
        Ok(compiled) => {
            let errors = compiled.errors.iter().map(Diagnostic::to_compile_error);
            errors
                .chain([compiled.emit_to(Destination::Macro)])
                .collect()
        }
        Err(error) => error.to_compile_error(),
    }
}

/// `lexer!`. It leaves the lexer to the derive, which sees the enum after `cfg` has been applied.
#[doc(hidden)]
pub fn declare(input: TokenStream) -> TokenStream {
    match parse::salvage(input) {
        Ok((mut item, None)) => {
            let library = parse::settings_of(&item.attrs).library();
            item.attrs
                .insert(0, syn::parse_quote!(#[derive(#library::Lexer)]));
            item.into_token_stream()
        }
        Ok((mut item, Some(error))) => {
            let (error, stand_in) = (error.into_compile_error(), stand_in(&item));
            parse::remove_attributes(&mut item);
            quote!(#error #item #stand_in)
        }
        Err(error) => error.into_compile_error(),
    }
}

/// The items for an enum with a syntax error, so that the code which uses it adds no errors.
fn stand_in(salvaged: &DeriveInput) -> Option<TokenStream> {
    let compiled = Compiled::of(parse::stand_in(salvaged).ok()?, Diagnostics::default());
    Some(compiled.emit_to(Destination::Macro))
}
