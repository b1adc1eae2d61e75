//! Case folding of Unicode classes: `(?i)[k-m]` is `[K-Mk-m]` and the Kelvin sign.
//!
//! `regex-syntax` folds a class by looking up each member, which is a million look-ups for
//! `[\s\S]`. This module computes the same set, but looks up only the few thousand characters that
//! have a case.
//!
//! A class is folded before it is negated. Set operations on folded sets give folded sets.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, translate::Translator};

use super::leaf::{Leaf, named_class};

/// A superset of the characters that simple case folding relates to another.
static CASED: LazyLock<ClassUnicode> =
    LazyLock::new(|| named_class(r"\p{Changes_When_Casemapped}"));

/// About two thirds of the size of [`CASED`]. Above it, folding the complement is cheaper.
const MANY: usize = 2_000;

type Folded = Result<ClassUnicode, Box<hir::Error>>;

/// What `ast` of `text` matches in either case, if it is a class that has to be folded.
pub(super) fn class(text: &str, ast: &Ast) -> Option<Folded> {
    match ast {
        Ast::ClassUnicode(class) => Some(property(text, class)),
        Ast::ClassBracketed(class) => Some(bracketed(text, class)),
        _ => None,
    }
}

fn bracketed(text: &str, class: &ast::ClassBracketed) -> Folded {
    Ok(negated_if(class.negated, set(text, &class.kind)?))
}

fn property(text: &str, class: &ast::ClassUnicode) -> Folded {
    let written = as_written(text, &Ast::class_unicode(class.clone()))?;
    Ok(refolded(class.is_negated(), written))
}

fn set(text: &str, class: &ClassSet) -> Folded {
    let operation = match class {
        ClassSet::Item(only) => return union(text, std::slice::from_ref(only)),
        ClassSet::BinaryOp(operation) => operation,
    };
    let (mut left, right) = (set(text, &operation.lhs)?, set(text, &operation.rhs)?);
    match operation.kind {
        ClassSetBinaryOpKind::Intersection => left.intersect(&right),
        ClassSetBinaryOpKind::Difference => left.difference(&right),
        ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
    }
    Ok(left)
}

fn union(text: &str, items: &[ClassSetItem]) -> Folded {
    let mut listed = Vec::new();
    let mut all = ClassUnicode::empty();
    for item in items {
        match item {
            ClassSetItem::Empty(_) => {}
            ClassSetItem::Literal(only) => listed.push((only.c, only.c)),
            ClassSetItem::Range(ends) => listed.push((ends.start.c, ends.end.c)),
            ClassSetItem::Ascii(class) => all.union(&ascii(text, class)?),
            ClassSetItem::Unicode(class) => all.union(&property(text, class)?),
            // `\d`, `\s` and `\w` are closed under case folding.
            ClassSetItem::Perl(class) => {
                all.union(&as_written(text, &Ast::class_perl(class.clone()))?)
            }
            ClassSetItem::Bracketed(class) => all.union(&bracketed(text, class)?),
            ClassSetItem::Union(inner) => all.union(&union(text, &inner.items)?),
        }
    }
    all.union(&folded(of_ranges(listed)));
    Ok(all)
}

fn ascii(text: &str, class: &ast::ClassAscii) -> Folded {
    let alone = Ast::class_bracketed(ast::ClassBracketed {
        span: class.span,
        negated: false,
        kind: ClassSet::Item(ClassSetItem::Ascii(class.clone())),
    });
    Ok(refolded(class.negated, as_written(text, &alone)?))
}

/// What the class `ast` matches without case folding.
fn as_written(text: &str, ast: &Ast) -> Folded {
    let (Leaf::Chars(set) | Leaf::Bytes(set)) = Leaf::of(&Translator::new().translate(text, ast)?);
    Ok(of_ranges(set.char_ranges()))
}

fn of_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    let range = |(low, high)| ClassUnicodeRange::new(low, high);
    ClassUnicode::new(ranges.into_iter().map(range))
}

/// Folds `class`. If it was written negated, the set under the negation is what gets folded.
fn refolded(negated: bool, class: ClassUnicode) -> ClassUnicode {
    negated_if(negated, folded(negated_if(negated, class)))
}

fn negated_if(negated: bool, mut class: ClassUnicode) -> ClassUnicode {
    if negated {
        class.negate();
    }
    class
}

fn folded(mut class: ClassUnicode) -> ClassUnicode {
    let mut cased = class.clone();
    cased.intersect(&CASED);
    if cased.iter().map(ClassUnicodeRange::len).sum::<usize>() > MANY {
        // Only a member with a case outside the class adds to it, and the outside is smaller.
        let mut outside = CASED.clone();
        outside.difference(&cased);
        outside.case_fold_simple();
        cased.intersect(&outside);
    }
    cased.case_fold_simple();
    class.union(&cased);
    class
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_outside_the_cased_ones_folds() {
        let mut others = negated_if(true, CASED.clone());
        let before = others.clone();
        others.case_fold_simple();
        assert_eq!(others, before);
    }
}
