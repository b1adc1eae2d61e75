//! Names and texts as the commands print them.

use std::collections::BTreeSet;
use std::fmt::{self, Debug, Display};
use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::check::{StartId, TokenClass};
use lexgen_core::{ModeId, RuleId};
use syn::ext::IdentExt;

/// The variant that `rule` makes, or else `(skip)` or `(reject)`.
pub fn rule(lexer: &Compiled, rule: RuleId) -> String {
    let written = lexer.checked.written(&lexer.definition, rule);
    match lexer.definition.variant(written) {
        Some(variant) => variant.ident.unraw().to_string(),
        None if written.is_reject() => "(reject)".to_owned(),
        None => "(skip)".to_owned(),
    }
}

/// `rule` as a sentence names it.
pub fn described(lexer: &Compiled, rule: RuleId) -> String {
    let written = lexer.checked.written(&lexer.definition, rule);
    lexer.definition.describe(written)
}

/// The name of `mode`.
pub fn mode(lexer: &Compiled, mode: ModeId) -> String {
    lexer.checked.modes[mode.index()].unraw().to_string()
}

/// The name of each mode.
pub fn modes(lexer: &Compiled) -> Vec<String> {
    let ids = (0..lexer.checked.modes.len()).map(ModeId::new);
    ids.map(|id| mode(lexer, id)).collect()
}

/// The start conditions of `mode`: one for each class of previous token that it tells apart.
pub fn conditions(lexer: &Compiled, mode: ModeId) -> BTreeSet<StartId> {
    let starts = &lexer.checked.starts;
    let classes = (0..=u8::MAX).take(starts.classes()).map(TokenClass);
    classes.map(|class| starts.of(mode, class)).collect()
}

/// For each mode, the rules that are active in it after some previous token.
pub fn rules_by_mode(lexer: &Compiled) -> Vec<BTreeSet<RuleId>> {
    let by_condition = lexer.checked.grammar.precedence_by_mode();
    let rules = |mode| {
        let conditions = conditions(lexer, ModeId::new(mode)).into_iter();
        let rules = conditions.flat_map(|condition| &by_condition[condition.index()]);
        rules.copied().collect()
    };
    (0..lexer.checked.modes.len()).map(rules).collect()
}

/// "1 rule", "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// Prints a text as a Rust literal: a string, or a byte string if it is not UTF-8.
pub struct Literal<'a>(pub &'a [u8]);

impl Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}

impl Debug for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// Prints a text as JSON: a string, or an array of bytes if it is not UTF-8. It makes no copy.
pub struct Json<'a>(pub &'a [u8]);

impl<'a> Json<'a> {
    /// A string.
    pub fn of(text: &'a impl AsRef<str>) -> Self {
        Self(text.as_ref().as_bytes())
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ok(mut rest) = str::from_utf8(self.0) else {
            for (index, byte) in self.0.iter().enumerate() {
                write!(f, "{}{byte}", if index == 0 { '[' } else { ',' })?;
            }
            return f.write_str("]");
        };
        f.write_str("\"")?;
        while let Some(at) = rest.find(|c| matches!(c, '"' | '\\' | ..' ')) {
            f.write_str(&rest[..at])?;
            match rest.as_bytes()[at] {
                byte @ (b'"' | b'\\' | b'\n' | b'\r' | b'\t') => {
                    write!(f, "{}", byte.escape_ascii())
                }
                0x08 => f.write_str("\\b"),
                0x0C => f.write_str("\\f"),
                byte => write!(f, "\\u{byte:04x}"),
            }?;
            rest = &rest[at + 1..];
        }
        write!(f, "{rest}\"")
    }
}

/// Prints a JSON array with an object on each line, without holding them all. `write_members` prints
/// what appears between the braces of one.
pub fn write_json_array<T, W: Write>(
    objects: impl Iterator<Item = T>,
    out: &mut W,
    mut write_members: impl FnMut(T, &mut W) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, object) in objects.enumerate() {
        write!(out, "{}\n  {{", if index == 0 { "" } else { "," })?;
        write_members(object, out)?;
        write!(out, "}}")?;
    }
    writeln!(out, "\n]")
}
