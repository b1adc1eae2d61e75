//! Prints the code that turns a match into a token: it runs the callback, fills the fields and
//! changes the mode.
//!
//! An action that only names a variant is an arm of `__unit`, which the optimiser makes a table
//! look-up. Every other action is an arm of `__act`.

use lexgen_core::{ModeId, RuleId};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;

use super::Input;
use super::fields::Fields;
use super::literals::number;
use super::names::ActionNames;
use crate::check::Constructor;
use crate::model::{Change, Field, Role, Rule, Variant};
use crate::plan::Action;

/// The body of `__unit`.
pub(crate) fn units(input: Input) -> TokenStream {
    let units = &input.plan.actions.units;
    if units.is_empty() {
        return quote!(::core::option::Option::None);
    }
    let numbers = (0..units.len()).map(number);
    let variants = units.iter().map(|id| &input.definition.variants[id.0]);
    let paths = variants.map(|variant| variant_path(input, variant));
    quote! {
        ::core::option::Option::Some(match __action {
            #(#numbers => #paths {},)*
            _ => return ::core::option::Option::None,
        })
    }
}

/// The body of `__act`.
pub(super) fn others(input: Input) -> TokenStream {
    match_action(input, no_item(), |id| {
        let item = Item::new(input, id).print();
        match input.checked.rules[id.index()].change {
            None => item,
            Some(it) => {
                let change = change(input, id, it);
                quote!(__rt::then_change(__scanner, |__scanner| #item, __rt::Change::#change))
            }
        }
    })
}

/// The variant of the runtime's `Change` for rule `id`.
fn change(input: Input, id: RuleId, change: Change<ModeId>) -> TokenStream {
    let (mode, return_to) = match change.map(|mode| number(mode.index())) {
        Change::Pop => return quote!(Pop),
        Change::PopOrStay => return quote!(PopOrStay),
        Change::Switch(mode) => return quote!(Switch(#mode)),
        Change::Push(mode) => (mode, quote!(None)),
        Change::SwitchAndPush { switch, push } => (push, quote!(Some(#switch))),
    };
    let name = number(input.plan.tables.opener_names[&id]);
    quote!(Enter { mode: #mode, return_to: ::core::option::Option::#return_to, name: #name })
}

/// The method `Lex::__delimiters`, if any rule has `until`. `source` is the source's lifetime.
pub(super) fn delimiters(input: Input, source: &impl ToTokens) -> Option<TokenStream> {
    let names = ActionNames::new(input);
    let arm = |&(action, id): &(Action, RuleId)| {
        let (prelude, delimiters) = Fields::new(input, id, &[]).delimiters()?;
        let action = names.path(action);
        Some(quote!(if __action == #action { #prelude __visit(#delimiters); }))
    };
    let arms: Vec<_> = input.plan.actions.others.iter().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            fn __delimiters(
                __scanner: &__rt::Scanner<#source, Self>,
                __action: __rt::Action,
                __visit: &mut dyn ::core::ops::FnMut(__rt::Delimiters<'_>),
            ) -> ::core::result::Result<(), <Self as __rt::Lex<#source>>::Error> {
                #(#arms)*
                ::core::result::Result::Ok(())
            }
        }
    })
}

/// A `match` on `__action`, with the `code` of a rule for each action that is not a unit, and
/// `otherwise` for skipped text. Actions with the same code share an arm.
pub(crate) fn match_action(
    input: Input,
    otherwise: TokenStream,
    code: impl Fn(RuleId) -> TokenStream,
) -> TokenStream {
    let names = ActionNames::new(input);
    let mut arms: Vec<(Vec<TokenStream>, TokenStream)> = Vec::new();
    let mut shareable = std::collections::BTreeMap::new();
    for &(action, id) in &input.plan.actions.others {
        let code = code(id);
        // Two closures that are spelled alike can still differ, by a `static` or `line!()` in them.
        let index = match input.checked.written(input.definition, id).callback {
            None | Some(Expr::Path(_)) => *shareable.entry(code.to_string()).or_insert(arms.len()),
            Some(_) => arms.len(),
        };
        match arms.get_mut(index) {
            Some(arm) => arm.0.push(names.path(action)),
            None => arms.push((vec![names.path(action)], code)),
        }
    }
    if arms.is_empty() {
        return otherwise;
    }
    let arms = arms
        .iter()
        .map(|(actions, code)| quote!(#(#actions)|* => #code,));
    quote!(match __action { #(#arms)* _ => #otherwise })
}

/// The result of an action whose match is skipped.
fn no_item() -> TokenStream {
    quote!(::core::result::Result::Ok(::core::option::Option::None))
}

/// `Token::Variant`. `Self::Error` would be ambiguous with the trait's associated type.
pub(super) fn variant_path(input: Input, variant: &Variant) -> TokenStream {
    let (token, variant) = (
        generated(&input.definition.ident),
        generated(&variant.ident),
    );
    quote!(#token::#variant)
}

/// A span that is located at `user`, so that errors point there, but belongs to the macro.
pub(crate) fn on(user: &impl Spanned) -> Span {
    Span::call_site().located_at(user.span())
}

/// The name of one of the user's items, as generated code. Lints such as `deprecated` skip it.
pub(crate) fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(on(&name));
    name
}

/// A call of the runtime's `function`, whose errors point at `user`.
pub(super) fn call_on(
    user: &impl Spanned,
    function: TokenStream,
    arguments: TokenStream,
) -> TokenStream {
    let function = function.into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(user.span()));
        tree
    });
    quote_spanned!(on(user)=> __rt::#(#function)*(#arguments))
}

/// `result`, with its error converted to the lexer's error type. Messages call its value `name`.
fn converted(result: &TokenStream, name: &str) -> TokenStream {
    quote!(({
        let __result = #result;
        let __convert = (&&&__rt::conversion(__scanner, &__result)).__lexgen_pick();
        __rt::convert(__scanner, #name, __convert, __result)
    }))
}

/// Prints the item of one rule, as an expression of type `Result<Option<Self>, Error>`.
struct Item<'a> {
    input: Input<'a>,
    id: RuleId,
    rule: &'a Rule,
    name: String,
}

impl<'a> Item<'a> {
    fn new(input: Input<'a>, id: RuleId) -> Self {
        let rule = input.checked.written(input.definition, id);
        let name = input.definition.value_name(rule, None);
        Self {
            input,
            id,
            rule,
            name,
        }
    }

    fn print(&self) -> TokenStream {
        let constructor = self.input.checked.rules[self.id.index()].constructor;
        let item = match (self.input.definition.variant(self.rule), constructor) {
            (None, _) => self.without_variant(),
            (Some(variant), Constructor::Unit | Constructor::WholeMatch | Constructor::Records) => {
                return self.by_text(variant);
            }
            (Some(variant), Constructor::ByCallback) => {
                let (path, Field { member, ty, .. }) =
                    (variant_path(self.input, variant), &variant.fields[0]);
                let construct = quote!(|__value| #path { #member: __value });
                self.callback(quote!(for_field::<#ty, Self, _, _>), construct)
            }
            (Some(_), Constructor::WholeByCallback) => {
                self.callback(quote!(for_whole::<Self, _, _>), quote!())
            }
            (Some(_), Constructor::Skip | Constructor::Unfit) => None,
        };
        let (until, item) = (
            Fields::new(self.input, self.id, &[]).spans(),
            item.unwrap_or_else(no_item),
        );
        if until.is_empty() {
            item
        } else {
            quote!({ #until #item })
        }
    }

    /// The item of a skip rule that has a callback, or of a reject rule.
    fn without_variant(&self) -> Option<TokenStream> {
        let callback = self.callback(quote!(for_skip::<Self, _>), quote!());
        let Role::Reject(message) = &self.rule.role else {
            return callback;
        };
        let reject = quote!(__rt::reject(__scanner, #message));
        Some(callback.map_or(reject.clone(), |callback| quote!({ #callback?; #reject })))
    }

    /// Runs the callback, if there is one. The runtime's function `interpret` gets what the
    /// callback returns, followed by `arguments`.
    fn callback(&self, interpret: TokenStream, arguments: TokenStream) -> Option<TokenStream> {
        let (callback, name) = (self.rule.callback.as_ref()?, &self.name);
        let call = match self.rule.window.map(Literal::u32_unsuffixed) {
            None => call_on(callback, quote!(call), quote!(__scanner, #callback)),
            Some(window) => call_on(
                callback,
                quote!(call_within),
                quote!(__scanner, #window, #callback),
            ),
        };
        let outcome = call_on(callback, interpret, quote!(#call, #arguments));
        let verdict = converted(&outcome, name);
        Some(quote!({
            let __verdict = #verdict?;
            __rt::settle(__scanner, #name, __verdict)
        }))
    }

    /// The token whose fields come from the matched text. The records are located before the
    /// callback runs, because the callback may extend the match with `bump`.
    fn by_text(&self, variant: &Variant) -> TokenStream {
        let fields = Fields::new(self.input, self.id, &variant.fields);
        let (spans, values) = (fields.spans(), fields.values());
        let callback = self.callback(quote!(for_unit::<Self, _, _>), quote!());
        let callback = callback.map(|callback| {
            quote! {
                match #callback? {
                    ::core::option::Option::Some(::core::option::Option::None) => {}
                    __other => return ::core::result::Result::Ok(__other.flatten()),
                }
            }
        });
        let path = variant_path(self.input, variant);
        let token = quote!(::core::option::Option::Some(#path { #values }));
        match spans.is_empty() && callback.is_none() {
            true => quote!(::core::result::Result::Ok(#token)),
            false => quote!({ #spans #callback ::core::result::Result::Ok(#token) }),
        }
    }
}
