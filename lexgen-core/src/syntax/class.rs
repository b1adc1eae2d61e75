//! Subpatterns inside classes.
//!
//! With `letter = [a-z]|_`, the class `[(?&letter)0-9]` means `[[_a-z]0-9]`. The subpattern is
//! lowered to a set, and that set replaces its placeholder in the syntax tree of the class. So
//! negation, set operations and case folding treat it like any other member.

use regex_syntax::ast::{self, ClassSet, ClassSetItem, HexLiteralKind, LiteralKind};

use super::{Regex, SymbolSet};

/// Calls `visit` on each literal, range and named class in `set`, from left to right.
pub(super) fn for_each_item(set: &mut ClassSet, visit: &mut dyn FnMut(&mut ClassSetItem)) {
    match set {
        ClassSet::Item(item) => visit_item(item, visit),
        ClassSet::BinaryOp(operation) => {
            for_each_item(&mut operation.lhs, visit);
            for_each_item(&mut operation.rhs, visit);
        }
    }
}

fn visit_item(item: &mut ClassSetItem, visit: &mut dyn FnMut(&mut ClassSetItem)) {
    match item {
        ClassSetItem::Bracketed(class) => for_each_item(&mut class.kind, visit),
        ClassSetItem::Union(union) => {
            for item in &mut union.items {
                visit_item(item, visit);
            }
        }
        _ => visit(item),
    }
}

/// The symbols that `regex` matches, if it is a plain choice among single symbols.
pub(super) fn single_symbols(regex: &Regex) -> Option<SymbolSet> {
    match regex {
        Regex::Set(set) => Some(set.clone()),
        Regex::Alt(parts) => {
            let sets: Vec<_> = parts.iter().map(single_symbols).collect::<Option<_>>()?;
            Some(SymbolSet::new(
                sets.iter().flat_map(SymbolSet::ranges).copied(),
            ))
        }
        // A group of flags, such as `(?i)`, leaves an empty part.
        Regex::Concat(parts) => {
            let mut parts = parts.iter().filter(|part| **part != Regex::Empty);
            single_symbols(parts.next().filter(|_| parts.next().is_none())?)
        }
        Regex::Repeat {
            body,
            min: 1,
            max: Some(1),
            ..
        } => single_symbols(body),
        _ => None,
    }
}

/// `set` as a member of a class.
pub(super) fn item_of(set: &SymbolSet, span: ast::Span) -> ClassSetItem {
    // `\x..` is a character in a Unicode class, and a byte in a class of bytes.
    let literal = |c| ast::Literal {
        span,
        kind: LiteralKind::HexFixed(HexLiteralKind::X),
        c,
    };
    let range = |(low, high)| {
        ClassSetItem::Range(ast::ClassSetRange {
            span,
            start: literal(low),
            end: literal(high),
        })
    };
    let items = set.char_ranges().map(range).collect();
    ClassSetItem::Union(ast::ClassSetUnion { span, items })
}
