//! Prints the code that turns a match into a token: it runs the callback, fills the fields and
//! changes the mode.
//!
//! An action that only names a variant is an arm of `__unit`, which the optimiser makes a table
//! look-up. Every other action is an arm of `__act`.

use lexgen_core::RuleId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;

use super::Input;
use super::fields::Fields;
use super::literals::number;
use super::names::ActionNames;
use crate::check::Constructor;
use crate::model::{Change, Field, Rule, Variant};

/// The body of `__unit`.
pub(crate) fn units(input: Input) -> TokenStream {
    let units = &input.plan.actions.units;
    if units.is_empty() {
        return quote!(::core::option::Option::None);
    }
    let numbers = (0..units.len()).map(number);
    let variants = units.iter().map(|id| &input.definition.variants[id.0]);
    let paths = variants.map(|variant| path(input, variant));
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
        let change = match input.checked.rules[id.index()].change {
            None => return item,
            Some(Change::Pop) => quote!(Pop),
            Some(Change::PopOrStay) => quote!(PopOrStay),
            Some(Change::SwitchAndPush { switch, push }) => {
                let [switch, push] = [switch, push].map(|mode| number(mode.index()));
                quote!(SwitchAndPush(#switch, #push))
            }
            Some(Change::Push(mode)) => {
                let mode = number(mode.index());
                quote!(Push(#mode))
            }
            Some(Change::Switch(mode)) => {
                let mode = number(mode.index());
                quote!(Switch(#mode))
            }
        };
        quote!(__rt::then_change(__scanner, |__scanner| #item, __rt::Change::#change))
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
fn path(input: Input, variant: &Variant) -> TokenStream {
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
        let Some(variant) = self.input.definition.variant(self.rule) else {
            let callback = self.callback(quote!(for_skip::<Self, _>), quote!());
            return callback.unwrap_or_else(no_item);
        };
        let constructor = self.input.checked.rules[self.id.index()].constructor;
        let item = match (constructor, &variant.fields[..]) {
            (Constructor::ByCallback, [Field { member, ty, .. }]) => {
                let path = path(self.input, variant);
                let construct = quote!(|__value| #path { #member: __value });
                self.callback(quote!(for_field::<#ty, Self, _, _>), construct)
            }
            (Constructor::WholeByCallback, _) => {
                self.callback(quote!(for_whole::<Self, _, _>), quote!())
            }
            (Constructor::Unit | Constructor::WholeMatch | Constructor::Records, _) => {
                Some(self.by_text(variant))
            }
            _ => None,
        };
        item.unwrap_or_else(no_item)
    }

    /// Runs the callback, if there is one. The runtime's function `interpret` gets what the
    /// callback returns, followed by `arguments`.
    fn callback(&self, interpret: TokenStream, arguments: TokenStream) -> Option<TokenStream> {
        let (callback, name) = (self.rule.callback.as_ref()?, &self.name);
        let call = call_on(callback, quote!(call), quote!(__scanner, #callback));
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
        let fields = Fields::new(self.input, self.id, variant);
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
        let path = path(self.input, variant);
        let token = quote!(::core::option::Option::Some(#path { #values }));
        match spans.is_empty() && callback.is_none() {
            true => quote!(::core::result::Result::Ok(#token)),
            false => quote!({ #spans #callback ::core::result::Result::Ok(#token) }),
        }
    }
}
