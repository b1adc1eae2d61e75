//! Patterns whose meaning in logos shows only in regex-syntax's simplified form, the HIR.
//!
//! logos compiles the HIR, and lexgen the syntax tree as it was written. Where the two differ, the
//! HIR is printed and parsed again: `(?-u:\xC3)(?-u:\xA9)` comes back as `é`.

use lexgen_core::syntax::{Case, Pattern, Spelling};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind};

/// The reason to respell a pattern.
#[derive(Clone, Copy)]
pub(super) enum Rewrite {
    /// Bytes in separate groups together spell characters, so the pattern can match a `str`.
    JoinBytes,
    /// On a byte source, logos before 0.16 lets `.` and `[^"]` match bytes that are not UTF-8. Each
    /// class that holds all non-ASCII characters therefore gains all non-ASCII bytes.
    WidenClasses,
}

/// The pattern `text` after `rewrite`, with `case` already applied. `None` if it does not apply.
pub(super) fn respelled(
    text: &str,
    spelling: Spelling,
    case: Case,
    rewrite: Rewrite,
) -> Option<Pattern> {
    let hir = ParserBuilder::new()
        .utf8(false)
        .unicode(spelling == Spelling::Text)
        .case_insensitive(case == Case::Ignored)
        .build()
        .parse(text)
        .ok()?;
    let unchanged = printable(&hir, &|class| Hir::class(class.clone()));
    let hir = match rewrite {
        Rewrite::JoinBytes => Some(unchanged).filter(|_| hir.properties().is_utf8()),
        Rewrite::WidenClasses => Some(printable(&hir, &widened)).filter(|hir| *hir != unchanged),
    };
    Pattern::parse(&hir?.to_string(), Spelling::Text).ok()
}

/// `hir` with each class mapped, and with a group around the body of each repeat and nowhere else.
/// Without that group, `(?:a+)?` would print as the lazy `a+?`.
fn printable(hir: &Hir, map: &dyn Fn(&Class) -> Hir) -> Hir {
    let all = |parts: &[Hir]| parts.iter().map(|part| printable(part, map)).collect();
    match hir.kind() {
        HirKind::Empty | HirKind::Literal(_) | HirKind::Look(_) => hir.clone(),
        HirKind::Class(class) => map(class),
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(Hir::capture(Capture {
            index: 1,
            name: None,
            sub: Box::new(printable(&repeat.sub, map)),
        }))),
        HirKind::Capture(group) => printable(&group.sub, map),
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(parts) => Hir::alternation(all(parts)),
    }
}

fn widened(class: &Class) -> Hir {
    let mut choices = vec![Hir::class(class.clone())];
    if matches!(class, Class::Unicode(class) if holds_all_non_ascii(class)) {
        let bytes = ClassBytes::new([ClassBytesRange::new(0x80, 0xFF)]);
        choices.push(Hir::class(Class::Bytes(bytes)));
    }
    Hir::alternation(choices)
}

fn holds_all_non_ascii(class: &ClassUnicode) -> bool {
    let last = class.ranges().last();
    last.is_some_and(|range| range.start() <= '\u{80}' && range.end() == char::MAX)
}
