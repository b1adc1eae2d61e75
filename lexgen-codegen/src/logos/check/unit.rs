//! Whether the automaton reads characters or bytes.
//!
//! logos 0.16 reads a `str` unless it is told `utf8 = false`. Earlier versions read bytes as soon
//! as one pattern is a byte string. An enum does not say which it was written for, so it gets bytes
//! only where its patterns or its fields make no sense on a `str`.

use lexgen_core::syntax::{Spelling, Unit};
use quote::ToTokens;
use syn::Type;
use syn::spanned::Spanned;

use super::patterns::Expanded;
use crate::diagnostic::Diagnostics;
use crate::logos::Options;
use crate::model::{Definition, Rule};

pub(super) fn of(
    definition: &Definition,
    options: &Options,
    expanded: &[Option<Expanded>],
    errors: &mut Diagnostics,
) -> Unit {
    let properties = |index: usize| expanded[index].as_ref().map(|e| e.hir.properties());
    if let Some(source) = &options.source {
        if definition.settings.unit.is_some() {
            errors.add(source.span(), "give either `source` or `utf8`, not both");
        }
        if spelling(source) == "str" {
            return Unit::Char;
        }
        // Any other type may have to be read a byte at a time, with no way to look around.
        let mut indexes = 0..expanded.len();
        let asserts = indexes.find(|&i| properties(i).is_some_and(|p| !p.look_set().is_empty()));
        if let Some(index) = asserts.filter(|_| spelling(source) != "[u8]") {
            let message = "an assertion needs a source of `str` or `[u8]`";
            let help = "remove `source = ...`, and lex a slice of the input";
            errors
                .add(definition.rules[index].pattern.span, message)
                .help(help);
        }
        return Unit::Byte;
    }
    if let Some(unit) = definition.settings.unit {
        return unit;
    }

    let rules = &definition.rules;
    let is_bytes = |rule: &Rule| rule.pattern.spelling == Spelling::Bytes;
    let borrows = |ty: &str| {
        let plain = rules.iter().filter(|rule| rule.callback.is_none());
        let mut fields = plain.filter_map(|rule| definition.variant(rule)?.fields.first());
        fields.any(|field| spelling(&field.ty).ends_with(ty))
    };
    let mut tokens = rules.iter().filter(|r| r.variant.is_some());
    let is_binary = |index| properties(index).is_some_and(|p| !p.is_utf8());
    let wants_bytes = rules.iter().any(is_bytes)
        && !borrows("str")
        && (tokens.clone().next().is_some() && tokens.all(is_bytes)
            || (0..rules.len()).any(is_binary)
            || borrows("[u8]")
            || !options.ascii_folded.is_empty());
    if wants_bytes { Unit::Byte } else { Unit::Char }
}

/// Whether the source is bytes by a spelling that only logos before 0.16 has: `source = [u8]`, a
/// wrapper such as `Vec<u8>`, or byte string patterns with no `utf8` key.
pub(super) fn is_older_byte_source(definition: &Definition, options: &Options, unit: Unit) -> bool {
    match &options.source {
        Some(source) => spelling(source).contains("u8"),
        None => unit == Unit::Byte && definition.settings.unit.is_none(),
    }
}

fn spelling(ty: &Type) -> String {
    ty.to_token_stream().to_string().replace(' ', "")
}
