//! The names that messages at run time give to tokens.

use lexgen_core::grammar::Form;
use syn::Ident;
use syn::ext::IdentExt;

use super::{Definition, Field, Rule};

impl Definition {
    /// What an error at run time calls the text of `rule`.
    ///
    /// A `#[token]` is called by its text even if its variant has other rules too. So is a skip or
    /// reject rule that has no `name`, if its regex is plain text. Otherwise that has no name.
    pub fn rule_name(&self, rule: &Rule) -> Option<String> {
        match self.variant(rule) {
            None => (rule.name.clone())
                .or_else(|| plain_text(&rule.pattern.value).map(|text| in_backticks(&text))),
            Some(variant) if variant.has_explicit_name || rule.form == Form::Regex => {
                Some(variant.name.clone())
            }
            Some(_) => Some(in_backticks(&rule.pattern.value)),
        }
    }

    /// What an "invalid value" error calls the token of `rule`, as in `version`. If the error is about
    /// one of several named fields, that is named too, as in `version (minor)`.
    pub fn value_name(&self, rule: &Rule, field: Option<&Field>) -> String {
        let token = self
            .rule_name(rule)
            .unwrap_or_else(|| "this text".to_owned());
        let has_several = self.variant(rule).is_some_and(|v| v.fields.len() > 1);
        match field.and_then(Field::name).filter(|_| has_several) {
            Some(field) => format!("{token} ({field})"),
            None => token,
        }
    }
}

/// The name of the variant `ident` with the rules `rules`, if it has no `name` key.
pub(super) fn default_name(ident: &Ident, rules: &[Rule]) -> String {
    match rules {
        [only] if only.form == Form::Literal && !only.pattern.value.is_empty() => {
            in_backticks(&only.pattern.value)
        }
        _ => lower_case_words(&ident.unraw().to_string()),
    }
}

/// The one text that `regex` spells out, if it has no operator and is not empty.
fn plain_text(regex: &[u8]) -> Option<Vec<u8>> {
    const OPERATORS: &[u8] = br"\.+*?()|[]{}^$";
    let (mut text, mut bytes) = (Vec::new(), regex.iter().copied());
    while let Some(byte) = bytes.next() {
        text.push(match byte {
            b'\\' => bytes.next().filter(|next| OPERATORS.contains(next))?,
            _ if OPERATORS.contains(&byte) => return None,
            _ => byte,
        });
    }
    (!text.is_empty()).then_some(text)
}

/// `text` in backticks, with control characters and invalid UTF-8 escaped.
pub(crate) fn in_backticks(text: &[u8]) -> String {
    let mut shown = String::from("`");
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c.is_control() {
                true => shown.extend(c.escape_debug()),
                false => shown.push(c),
            }
        }
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    shown + "`"
}

/// `BlockComment` as "block comment", and `HTTPHeader` as "http header".
fn lower_case_words(ident: &str) -> String {
    let mut spaced = String::new();
    let chars: Vec<_> = ident.chars().collect();
    for (index, &c) in chars.iter().enumerate() {
        let follows_capital = index > 0 && chars[index - 1].is_uppercase();
        let starts_word = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        if c.is_uppercase() && (starts_word || !follows_capital) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase());
    }
    let words: Vec<_> = spaced.split([' ', '_']).filter(|w| !w.is_empty()).collect();
    match words.is_empty() {
        true => ident.to_owned(),
        false => words.join(" "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variant_s_name_splits_into_words() {
        for (ident, words) in [
            ("BlockComment", "block comment"),
            ("HTTPHeader", "http header"),
            ("EOF", "eof"),
            ("Int32", "int32"),
            ("U8Literal", "u8 literal"),
            ("LINE_END", "line end"),
            ("snake_case", "snake case"),
            ("ÉtéChaud", "été chaud"),
            ("__", "__"),
        ] {
            assert_eq!(lower_case_words(ident), words);
        }
    }

    #[test]
    fn a_regex_is_plain_text_if_it_escapes_every_operator() {
        assert_eq!(plain_text(br"/\*\\"), Some(br"/*\".to_vec()));
        for regex in ["", "/*", "a|b", "(?i)a", r"\s", r"\<", r"a\"] {
            assert_eq!(plain_text(regex.as_bytes()), None, "{regex}");
        }
    }

    #[test]
    fn only_control_characters_and_invalid_bytes_are_escaped() {
        assert_eq!(in_backticks(b"\r\n\t\0\x7F"), r"`\r\n\t\0\u{7f}`");
        assert_eq!(in_backticks("\"'\\é".as_bytes()), "`\"'\\é`");
        assert_eq!(in_backticks(b"a\xFF"), r"`a\xff`");
    }
}
