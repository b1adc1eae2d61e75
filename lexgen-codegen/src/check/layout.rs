//! Resolves `layout(...)`, and checks that its variants can play their parts.

use std::collections::BTreeSet;

use syn::Ident;

use super::tokens::Names;
use crate::diagnostic::{Diagnostic, Diagnostics, Result};
use crate::model::{Definition, LayoutKeys, TokenSet, VariantId};

/// The variants of a lexer with significant indentation.
pub struct Layout {
    /// Ends a logical line. It has rules and no fields.
    pub newline: VariantId,
    /// Opens a block. It has neither rules nor fields.
    pub indent: VariantId,
    /// Closes a block. It has neither rules nor fields.
    pub dedent: VariantId,
    /// Is given in place of a `newline` that ends no logical line. It has no fields.
    pub blank: Option<VariantId>,
    /// The opening brackets. None is trivia.
    pub open: BTreeSet<VariantId>,
    /// The closing brackets. None is trivia or in `open`.
    pub close: BTreeSet<VariantId>,
}

impl Layout {
    /// The variants that layout gives with no match of their own.
    pub fn synthesised(&self) -> impl Iterator<Item = VariantId> {
        [self.newline, self.indent, self.dedent]
            .into_iter()
            .chain(self.blank)
    }
}

/// Returns `None` if the enum has no `layout`, or one with an error.
pub(super) fn check(
    definition: &Definition,
    names: &Names,
    errors: &mut Diagnostics,
) -> Option<Layout> {
    let keys = definition.settings.layout.as_ref()?;
    let mut part = |key, name| errors.keep(part(definition, names, key, name));
    let newline = part("newline", &keys.newline);
    let indent = part("indent", &keys.indent);
    let dedent = part("dedent", &keys.dedent);
    let blank = keys.blank.as_ref().map(|name| part("blank", name));
    let mut brackets = |set: &TokenSet| names.resolve(set, "layout", errors);
    let (open, close) = match &keys.brackets {
        Some((open, close)) => (brackets(open), brackets(close)),
        None => (Some(BTreeSet::new()), Some(BTreeSet::new())),
    };
    let layout = Layout {
        newline: newline?,
        indent: indent?,
        dedent: dedent?,
        blank: match blank {
            Some(blank) => Some(blank?),
            None => None,
        },
        open: open?,
        close: close?,
    };
    errors.keep(check_distinct(definition, keys, &layout))?;
    Some(layout)
}

/// The variant `name`, which is the value of `key`.
fn part(definition: &Definition, names: &Names, key: &str, name: &Ident) -> Result<VariantId> {
    let id = names.variant(name)?;
    let variant = &definition.variants[id.0];
    let rule = definition.rules.iter().find(|r| r.variant == Some(id));
    let (span, message, help) = match (key, rule) {
        _ if !variant.fields.is_empty() => (
            name.span(),
            format!("layout makes `{name}` tokens itself, so it cannot fill their fields"),
            "remove the fields; the scanner's `span` and `slice` give the text".to_owned(),
        ),
        ("indent" | "dedent", Some(rule)) => (
            rule.pattern.span,
            format!("`{name}` is the `{key}` of `layout`, so it cannot have a rule"),
            "remove the rule, and skip the spaces with `#[lexer(skip r\"[ \\t]+\")]`".to_owned(),
        ),
        ("newline", None) if definition.is_complete => (
            name.span(),
            format!("`{name}` is the `newline` of `layout`, so it needs a rule"),
            format!("put `#[regex(r\"\\r\\n?|\\n\")]` on `{name}`"),
        ),
        ("newline", _) if variant.is_trivia() => (
            name.span(),
            format!("`{name}` is trivia, which layout passes over"),
            format!("remove `trivia` from `{name}`; the variant of `blank = ...` may be trivia"),
        ),
        _ => return Ok(id),
    };
    Err(Diagnostic::new(span, message).with_help(help))
}

/// Checks that no variant plays two parts. `blank` may be the same as `newline`.
fn check_distinct(definition: &Definition, keys: &LayoutKeys, layout: &Layout) -> Result<()> {
    let mut parts = vec![
        ("newline", &keys.newline, layout.newline),
        ("indent", &keys.indent, layout.indent),
        ("dedent", &keys.dedent, layout.dedent),
    ];
    if let (Some(name), Some(blank)) = (&keys.blank, layout.blank)
        && blank != layout.newline
    {
        parts.push(("blank", name, blank));
    }
    if let Some((open, close)) = &keys.brackets {
        parts.extend(layout.open.iter().map(|&id| ("open", &open.0[0], id)));
        parts.extend(layout.close.iter().map(|&id| ("close", &close.0[0], id)));
    }
    let mut seen = vec![None; definition.variants.len()];
    for (key, name, id) in parts {
        if let Some(earlier) = seen[id.0].replace(key) {
            let ident = &definition.variants[id.0].ident;
            let message = format!("`{ident}` is both `{earlier}` and `{key}` in `layout`");
            let help = "give each of the two a variant of its own";
            return Err(Diagnostic::new(name.span(), message).with_help(help));
        }
    }
    Ok(())
}
