//! Prints what the runtime's state machine asks of a lexer. A lexer with none of its features gets
//! three associated types, and the trait's defaults do the rest.

use std::collections::BTreeMap;

use lexgen_core::ModeId;
use lexgen_core::syntax::Neighbour;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::actions::variant_path;
use super::automaton::neighbour_before;
use super::literals::{Statics, number};
use super::names::ActionNames;
use super::{Input, scans};
use crate::check::TokenClass;
use crate::plan::machine::{EmptyRule, Fallback, Needs, Role};
use crate::plan::{Action, Table};

/// The items of `impl Automaton` that the state machine reads.
pub(super) fn items(input: Input, statics: &mut Statics) -> TokenStream {
    let (checked, machine) = (input.checked, &input.plan.machine);
    let is_used = [
        checked.starts.classes() > 1,
        !machine.empty_rules.is_empty(),
        checked.layout.is_some(),
    ];
    let [previous, empty, layout] = is_used.map(|is_used| {
        if is_used {
            quote!(Used)
        } else {
            quote!(Unused)
        }
    });
    let names = ActionNames::new(input);
    let parts = [
        conditions(input, statics),
        roles(input),
        layout_actions(input, &names),
        empty_rules(input, &names, statics),
        fallbacks(input, &names),
        needs(input, &names),
    ];
    quote! {
        type Previous = rt::#previous;
        type EmptyMatches = rt::#empty;
        type Layout = rt::#layout;

        #(#parts)*
    }
}

/// The unit actions that [`items`] refers to by name.
pub(super) fn named_actions(input: Input) -> Vec<Action> {
    let (actions, machine) = (&input.plan.actions, &input.plan.machine);
    let layout = input.checked.layout.iter().flat_map(|it| it.synthesised());
    let empty = machine.empty_rules.keys().flatten().map(|rule| rule.action);
    let fallbacks = machine.fallbacks.iter().map(|(_, it)| it.action);
    layout
        .map(|id| actions.of_unit(id))
        .chain(empty)
        .chain(fallbacks)
        .collect()
}

fn conditions(input: Input, statics: &mut Statics) -> Option<TokenStream> {
    let starts = Some(&input.checked.starts).filter(|starts| starts.classes() > 1)?;
    let row = |mode| {
        (0..starts.classes()).map(move |class| {
            starts
                .of(ModeId::new(mode), TokenClass(class as u8))
                .index()
        })
    };
    let mut entries: Vec<_> = (0..input.checked.modes.len()).flat_map(row).collect();
    let classes = number(starts.classes());
    let index = quote!(mode as usize * #classes + class as usize);
    let mut condition = if entries.iter().copied().eq(0..entries.len()) {
        quote!((#index) as u16)
    } else {
        // The table is padded to a power of two, so that a mask replaces the bounds check.
        entries.resize(entries.len().next_power_of_two(), 0);
        let mask = number(entries.len() - 1);
        let entry = statics.read(
            "conditions",
            &Table::new(entries),
            quote!(((#index) & #mask)),
        );
        quote!(#entry as u16)
    };
    if starts.is_first_mode_unconditional() {
        condition = quote!(if mode == 0 { 0 } else { cold_path(); #condition });
    }
    Some(quote! {
        #[inline(always)]
        fn condition(mode: u16, class: u8) -> u16 {
            #condition
        }
    })
}

/// A constant expression for `role`, where the runtime is called `rt`.
fn role(rt: &TokenStream, role: Role) -> TokenStream {
    let class = |class: TokenClass| number(class.index());
    let (constructor, class, bracket) = match role {
        Role::Trivia => return quote!(#rt::Role::TRIVIA),
        Role::Error => return quote!(#rt::Role::ERROR),
        Role::Token(it) => (quote!(token), class(it), quote!()),
        Role::Newline(it) => (quote!(newline), class(it), quote!()),
        Role::Opening(it) => (quote!(token), class(it), quote!(.opening())),
        Role::Closing(it) => (quote!(token), class(it), quote!(.closing())),
    };
    quote!(#rt::Role::#constructor(#class) #bracket)
}

fn roles(input: Input) -> Option<TokenStream> {
    let roles = &input.plan.machine.roles.as_ref()?.of_action;
    let entries = roles.iter().map(|&(it, has_callback)| {
        let (it, callback) = (
            role(&quote!(rt), it),
            has_callback.then(|| quote!(.with_callback())),
        );
        quote!(#it #callback)
    });
    let [last, count] = [roles.len(), roles.len() + 1].map(number);
    Some(quote! {
        #[inline(always)]
        fn role(action: rt::Action) -> &'static rt::Role {
            /// The role of each action, and then that of skipped text.
            static ROLES: [rt::Role; #count] = [#(#entries,)* rt::Role::TRIVIA];
            &ROLES[if action < #last { action as usize } else { #last }]
        }
    })
}

/// The method `Lex::__role`.
pub(super) fn role_method(input: Input) -> Option<TokenStream> {
    let roles = &input.plan.machine.roles.as_ref()?.of_variant;
    let mut by_role = BTreeMap::<_, Vec<_>>::new();
    for (variant, &it) in input.definition.variants.iter().zip(roles) {
        by_role
            .entry(it)
            .or_default()
            .push(variant_path(input, variant));
    }
    let arms = by_role.iter().map(|(&it, variants)| {
        let it = role(&quote!(__rt), it);
        quote!(#(#variants { .. })|* => const { #it },)
    });
    Some(quote! {
        #[inline]
        fn __role(&self) -> __rt::Role {
            match *self { #(#arms)* }
        }
    })
}

fn layout_actions(input: Input, names: &ActionNames) -> Option<TokenStream> {
    let layout = input.checked.layout.as_ref()?;
    let variants = [
        Some(layout.newline),
        Some(layout.indent),
        Some(layout.dedent),
        layout.blank,
    ];
    let [newline, indent, dedent, blank] = variants
        .map(|id| names.local(id.map_or(Action::SKIP, |id| input.plan.actions.of_unit(id))));
    Some(quote! {
        const LAYOUT: rt::LayoutActions =
            rt::LayoutActions { newline: #newline, indent: #indent, dedent: #dedent, blank: #blank };
    })
}

fn empty_rules(input: Input, names: &ActionNames, statics: &mut Statics) -> Option<TokenStream> {
    let lists = Some(&input.plan.machine.empty_rules).filter(|lists| !lists.is_empty())?;
    let rule = |rule: &EmptyRule| {
        let [index, look_ahead] = [rule.number, rule.look_ahead].map(number);
        let (action, pops) = (names.local(rule.action), rule.pops);
        quote!(rt::EmptyRule { number: #index, look_ahead: #look_ahead, action: #action, pops: #pops })
    };
    let arms = lists.iter().map(|(rules, places)| {
        let patterns = places.chunk_by(|a, b| a.0 == b.0).map(|places| {
            let (condition, sides) = (
                number(places[0].0.index()),
                places.iter().map(|it| number(it.1 as usize)),
            );
            match places.len() == Neighbour::ALL.len() {
                true => quote!((#condition, _)),
                false => quote!((#condition, #(#sides)|*)),
            }
        });
        let rules = rules.iter().map(rule);
        quote!(#(#patterns)|* => &[#(#rules),*],)
    });
    let side = neighbour_before(&input.plan.tables, statics).unwrap_or(quote!(before));
    Some(quote! {
        #[inline]
        fn empty_rules(condition: u16, before: Option<usize>) -> &'static [rt::EmptyRule] {
            match (condition, #side) { #(#arms)* _ => &[] }
        }
    })
}

fn fallbacks(input: Input, names: &ActionNames) -> Option<TokenStream> {
    let machine = Some(&input.plan.machine).filter(|it| !it.fallbacks.is_empty())?;
    let fallbacks = machine.fallbacks.iter().map(
        |&(
            mode,
            Fallback {
                action,
                next_condition,
            },
        )| {
            let (mode, action) = (number(mode.index()), names.local(action));
            let next = option(next_condition.map(|it| number(it.index())));
            quote!(#mode => Some(rt::Fallback { action: #action, next_condition: #next }),)
        },
    );
    let scans = machine.possible_matches.iter().map(|(bytes, conditions)| {
        let conditions = conditions.iter().map(|it| number(it.index()));
        let test = scans::test(*bytes, quote!(block));
        quote!(#(#conditions)|* => rt::scan_to(bytes, at, bytes.len(), |block| #test),)
    });
    Some(quote! {
        const HAS_FALLBACK: bool = true;

        #[inline]
        fn fallback(mode: u16) -> Option<rt::Fallback> {
            match mode { #(#fallbacks)* _ => None }
        }

        #[inline]
        fn next_possible_match(bytes: &[u8], at: usize, condition: u16) -> usize {
            match condition { #(#scans)* _ => at }
        }
    })
}

fn needs(input: Input, names: &ActionNames) -> Option<TokenStream> {
    let needs = Some(&input.plan.machine.needs).filter(|needs| !needs.is_empty())?;
    let arms = needs.iter().map(|(&Needs { closer, window }, actions)| {
        let actions = actions.iter().map(|&action| names.local(action));
        let window = option(window.map(Literal::u32_unsuffixed));
        quote!(#(#actions)|* => rt::Needs { closer: #closer, window: #window },)
    });
    let has_delimiters = needs.keys().any(|it| it.closer);
    Some(quote! {
        const HAS_DELIMITERS: bool = #has_delimiters;

        #[inline]
        fn needs(action: rt::Action) -> rt::Needs {
            match action { #(#arms)* _ => rt::Needs::STREAM_WINDOW }
        }
    })
}

fn option(value: Option<Literal>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
