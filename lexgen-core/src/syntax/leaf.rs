//! The leaves of a pattern under its flags: literals, classes and assertions.

use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{self, Hir, HirKind, translate::TranslatorBuilder};

use super::{Look, Neighbour, SymbolSet, fold};

/// The flags in force at some point of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub verbose: bool,
}

impl Flags {
    pub fn apply(&mut self, written: &ast::Flags) {
        for (flag, value) in [
            (ast::Flag::CaseInsensitive, &mut self.ignore_case),
            (ast::Flag::MultiLine, &mut self.multi_line),
            (ast::Flag::DotMatchesNewLine, &mut self.dot_all),
            (ast::Flag::SwapGreed, &mut self.swap_greed),
            (ast::Flag::Unicode, &mut self.unicode),
            (ast::Flag::CRLF, &mut self.crlf),
            (ast::Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = written.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// What a literal, a dot or a class matches.
#[derive(Clone, Debug)]
pub(super) enum Leaf {
    Chars(SymbolSet),
    Bytes(SymbolSet),
}

impl Leaf {
    pub fn of(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Class(hir::Class::Unicode(class)) => Self::Chars(chars(class)),
            HirKind::Class(hir::Class::Bytes(class)) => Self::Bytes(SymbolSet::new(
                class.iter().map(|r| (r.start().into(), r.end().into())),
            )),
            // A class of one member comes back as a literal: one byte, or one character's UTF-8.
            HirKind::Literal(hir::Literal(bytes)) => match **bytes {
                [byte] => Self::Bytes(SymbolSet::single(byte.into())),
                _ => Self::Chars(SymbolSet::new(
                    String::from_utf8_lossy(bytes)
                        .chars()
                        .map(|c| (c.into(), c.into())),
                )),
            },
            _ => Self::Bytes(SymbolSet::new([])),
        }
    }
}

/// Asks `regex-syntax` what the literal, dot or class `ast` of `text` matches.
pub(super) fn translate(text: &str, ast: &Ast, flags: Flags) -> Result<Leaf, Box<hir::Error>> {
    if flags.ignore_case
        && flags.unicode
        && let Some(class) = fold::class(text, ast)
    {
        return Ok(Leaf::Chars(chars(&class?)));
    }
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_all)
        .crlf(flags.crlf)
        .build()
        .translate(text, ast)?;
    Ok(Leaf::of(&hir))
}

fn chars(class: &hir::ClassUnicode) -> SymbolSet {
    SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into())))
}

/// A class that the generator itself needs.
pub(super) fn named_class(text: &'static str) -> hir::ClassUnicode {
    match regex_syntax::parse(text).map(Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => class,
        _ => unreachable!("`{text}` is a class"),
    }
}

impl Neighbour {
    /// The characters of this kind. The set for `Word` includes the ASCII word characters, and the
    /// sets for `Edge` and `Other` are empty.
    pub(crate) fn chars(self) -> SymbolSet {
        let class = match self {
            Self::Edge | Self::Other => return SymbolSet::new([]),
            Self::Lf => return SymbolSet::single(b'\n'.into()),
            Self::Cr => return SymbolSet::single(b'\r'.into()),
            Self::AsciiWord => "[0-9A-Za-z_]",
            Self::Word => r"\w",
        };
        chars(&named_class(class))
    }
}

/// The meaning that the `regex` crate gives an assertion.
pub(super) fn assertion(kind: &AssertionKind, flags: Flags) -> Look {
    use AssertionKind as Kind;
    use Neighbour::{AsciiWord, Cr, Edge, Lf, Word};

    let word = |side| side == AsciiWord || (flags.unicode && side == Word);
    let line =
        |side| side == Edge || (flags.multi_line && (side == Lf || flags.crlf && side == Cr));
    Look::new(|before, after| {
        let inside_crlf = flags.crlf && before == Cr && after == Lf;
        match kind {
            Kind::StartText => before == Edge,
            Kind::EndText => after == Edge,
            Kind::StartLine => line(before) && !inside_crlf,
            Kind::EndLine => line(after) && !inside_crlf,
            Kind::WordBoundary => word(before) != word(after),
            Kind::NotWordBoundary => word(before) == word(after),
            Kind::WordBoundaryStart | Kind::WordBoundaryStartAngle => !word(before) && word(after),
            Kind::WordBoundaryEnd | Kind::WordBoundaryEndAngle => word(before) && !word(after),
            Kind::WordBoundaryStartHalf => !word(before),
            Kind::WordBoundaryEndHalf => !word(after),
        }
    })
}
