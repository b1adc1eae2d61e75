//! Prints a plan as Rust. `tests/snapshots/` shows the result for a few small lexers.
//!
//! The automaton goes in a module of its own, where none of the user's names is in scope, so its
//! code can use plain names. The code that makes tokens holds the user's types and callbacks, so it
//! is placed beside the enum, and every name that it introduces starts with two underscores.

pub(crate) mod actions;
pub(crate) mod automaton;
mod batch;
mod companions;
mod fast;
mod fields;
mod generics;
mod kinds;
pub(crate) mod literals;
mod machine;
mod names;
mod records;
mod scans;

use lexgen_core::syntax::Unit;
use proc_macro2::TokenStream;
use quote::quote;

use crate::automata::Checked;
use crate::model::Definition;
use crate::plan::Plan;
use generics::Header;

/// The results of the earlier passes, which the emitter reads.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub definition: &'a Definition,
    pub checked: &'a Checked,
    pub plan: &'a Plan,
}

impl Input<'_> {
    /// The enum's visibility. An item that started with the user's own `pub` would be linted as theirs.
    fn visibility(self) -> syn::Visibility {
        let mut visibility = self.definition.vis.clone();
        if let syn::Visibility::Public(keyword) = &mut visibility {
            keyword.span = actions::on(keyword);
        }
        visibility
    }
}

/// Where the code goes.
#[derive(Clone, Copy)]
pub(crate) enum Destination {
    /// The expansion of a macro.
    Macro,
    /// A source file.
    File,
}

/// Everything that the derive adds beside the enum.
pub(crate) fn items(
    definition: &Definition,
    checked: &Checked,
    plan: &Plan,
    destination: Destination,
) -> TokenStream {
    let input = Input {
        definition,
        checked,
        plan,
    };
    let header = Header::new(input);
    let library = definition.settings.library();
    let enums = companions::enums(input, destination);
    let automaton = automaton::module(input);
    let lex = lex_impl(input, &header);
    let storable = header.storable();
    let methods = methods(input, &header);
    let companions = companions::impls(input, &header);
    let allowances = match destination {
        // Lints skip a macro's code, and any `allow` is an error under the user's `forbid`.
        Destination::Macro => quote!(),
        Destination::File => allowances(),
    };
    quote! {
        #enums

        #allowances
        const _: () = {
            use #library::__v2 as __rt;
            use __rt::dispatch::*;

            #lex
            #storable
            #methods
            #companions
            #automaton
        };
    }
}

/// The lints that a generated file must not raise in the user's crate.
fn allowances() -> TokenStream {
    quote! {
        #[allow(
            dead_code, deprecated, non_snake_case, non_upper_case_globals, unnameable_types, unreachable_code,
            unreachable_patterns, unreachable_pub, unused, unused_lifetimes, unused_qualifications,
            missing_copy_implementations, missing_debug_implementations, redundant_imports, trivial_numeric_casts,
            single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
    }
}

/// The associated types that `Lex` and `Streamable` both have.
fn associated_types(definition: &Definition) -> TokenStream {
    let settings = &definition.settings;
    let source = source_type(definition);
    let extras = settings
        .extras
        .as_ref()
        .map_or(quote!(()), |ty| quote!(#ty));
    let error = settings
        .error
        .as_ref()
        .map_or(quote!(__rt::Error), |ty| quote!(#ty));
    quote! {
        type Source = #source;
        type Extras = #extras;
        type Error = #error;
        type Automaton = __automaton::Automaton;
    }
}

pub(crate) fn source_type(definition: &Definition) -> TokenStream {
    match definition.settings.unit() {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}

fn lex_impl(input: Input, header: &Header) -> TokenStream {
    let Header { source, .. } = header;
    let head = header.implementing(quote!(__rt::Lex<#source>));
    let types = associated_types(input.definition);
    let (units, others) = (actions::units(input), actions::others(input));
    let inline = match input.plan.machine.inlines_actions {
        true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        false => quote!(#[inline]),
    };
    let state = header.state_method();
    let (role, delimiters) = (
        machine::role_method(input),
        actions::delimiters(input, source),
    );
    quote! {
        #head {
            #types

            #[inline]
            fn __unit(__action: __rt::Action) -> ::core::option::Option<Self> {
                #units
            }

            #inline
            fn __act(
                __scanner: &mut __rt::Scanner<#source, Self>,
                __action: __rt::Action,
            ) -> ::core::result::Result<::core::option::Option<Self>, <Self as __rt::Lex<#source>>::Error> {
                #others
            }

            #role
            #delimiters
            #state
        }
    }
}

/// The methods `lexer`, `lex_whole` and `stream`. They are inline or generic, so they are compiled
/// only where they are called.
fn methods(input: Input, header: &Header) -> TokenStream {
    let (vis, settings) = (input.visibility(), &input.definition.settings);
    let Header { source, .. } = header;
    let text = source_type(input.definition);
    let (head, lifetime, bounds) = header.inherent();
    // A higher-ranked bound is checked where the method is called, not where it is declared.
    let default = settings.extras.iter();
    let default = quote!(#(for<'__any> #default: __rt::DefaultExtras,)*);
    let stream = header.streamable().map(|(streamable, bounds)| {
        let types = associated_types(input.definition);
        let method = quote! {
            __rt::if_std! {
                /// Returns a lexer over `reader`, which needs only bounded memory.
                #vis fn stream<__R: __rt::Read>(__reader: __R) -> __rt::Stream<Self, __R>
                where #bounds #default
                {
                    __rt::Stream::new(__reader)
                }
            }
        };
        (method, streamable(types))
    });
    let (stream, streamable) = stream.unzip();
    quote! {
        #head {
            /// Returns a lexer over `source`.
            #[inline]
            #[must_use]
            #vis fn lexer<#lifetime>(__source: &#source #text) -> __rt::Scanner<#source, Self>
            where #bounds #default
            {
                __rt::Scanner::new(__source)
            }

            __rt::if_alloc! {
                /// Lexes all of `source`. Each token is the longest after which the rest can be lexed.
                ///
                /// # Errors
                ///
                /// If there are no such tokens.
                #[inline]
                #vis fn lex_whole<#lifetime>(
                    __source: &#source #text,
                ) -> ::core::result::Result<__rt::Vec<(Self, __rt::Span)>, <Self as __rt::Lex<#source>>::Error>
                where #bounds #default
                {
                    __rt::Scanner::<Self>::lex_whole(&mut __rt::Scanner::new(__source))
                }
            }

            #stream
        }

        #streamable
    }
}
