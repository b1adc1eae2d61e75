//! Parses one pattern with `regex-syntax`.
//!
//! That parser does not know `(?&name)`, and it refuses a group name that occurs twice. So each
//! such *mention* is first rewritten as a group with a unique name:
//!
//! ```text
//! (?<n>a)(?&digit)(?<n>b)    becomes    (?<_0>a)(?<_1>)(?<_2>b)
//! ```
//!
//! Text that looks like a mention may be escaped, or lie in a class or a comment, and the parser
//! decides which. A `(?&name)` in a class is then rewritten as a placeholder property, such as
//! `\p{_1}`. Anything else that was not a group is restored, and the pattern is parsed again.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, ClassSetRange, RepetitionKind, RepetitionRange};

use super::{Excerpt, SyntaxError, class};
use crate::limits::MAX_NESTING;

/// The kind of literal that a pattern was written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `"..."`: Unicode unless it says `(?-u)`.
    Text,
    /// `b"..."`: bytes unless it says `(?u)`.
    Bytes,
}

/// A parsed pattern whose subpatterns are not looked up yet.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) text: String,
    pub(super) spelling: Spelling,
    pub(super) rewritten: String,
    pub(super) ast: Ast,
    mentions: Vec<Mention>,
}

/// A `(?<name>` or a `(?&name)` in the text.
#[derive(Clone, Debug)]
pub(super) struct Mention {
    pub role: Role,
    pub name: String,
    written: Range<usize>,
    rewritten: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Record,
    Subpattern,
    /// A subpattern that is used inside a class.
    ClassMember,
}

impl Pattern {
    /// Parses a regex.
    pub fn parse(text: &str, spelling: Spelling) -> Result<Self, SyntaxError> {
        Self::parse_mentions(text, spelling, mentions(text))
    }

    /// Parses a regex in which `(?&name)` has no special meaning, as in the `regex` crate.
    pub fn without_subpatterns(text: &str, spelling: Spelling) -> Result<Self, SyntaxError> {
        let mut records = mentions(text);
        records.retain(|mention| mention.role == Role::Record);
        Self::parse_mentions(text, spelling, records)
    }

    fn parse_mentions(
        text: &str,
        spelling: Spelling,
        candidates: Vec<Mention>,
    ) -> Result<Self, SyntaxError> {
        let first = Self::parse_with(text, spelling, candidates)?;
        if first.mentions.is_empty() {
            return Ok(first);
        }
        let mut openings = Openings::default();
        openings.collect(&first.ast);
        let is_among = |starts: &[usize], mention: &Mention| {
            starts.binary_search(&mention.rewritten.start).is_ok()
        };
        if first.mentions.iter().all(|m| is_among(&openings.groups, m)) {
            return Ok(first);
        }
        let mut real = first.mentions;
        real.retain_mut(|mention| {
            if mention.role == Role::Subpattern && is_among(&openings.in_classes, mention) {
                mention.role = Role::ClassMember;
                return true;
            }
            is_among(&openings.groups, mention)
        });
        Self::parse_with(text, spelling, real)
    }

    /// The regex text of a `b"..."` pattern.
    pub fn text_of_bytes(bytes: &[u8]) -> String {
        let mut text = String::new();
        let mut is_escaped = false;
        for &byte in bytes {
            let _ = match byte {
                ..0x80 => text.write_char(byte.into()),
                // The byte already has a backslash. A second one would escape the first, and leave
                // the digits as literal text.
                _ if is_escaped => write!(text, "x{byte:02X}"),
                _ => write!(text, "\\x{byte:02X}"),
            };
            is_escaped = byte == b'\\' && !is_escaped;
        }
        text
    }

    /// The text of a regex that matches `literal` and nothing else.
    pub fn escape(literal: &[u8], spelling: Spelling) -> String {
        let mut escaped = Vec::new();
        for &byte in literal {
            if regex_syntax::is_meta_character(byte.into()) {
                escaped.push(b'\\');
            }
            escaped.push(byte);
        }
        match spelling {
            Spelling::Text => String::from_utf8_lossy(&escaped).into_owned(),
            Spelling::Bytes => Self::text_of_bytes(&escaped),
        }
    }

    fn parse_with(
        text: &str,
        spelling: Spelling,
        mut mentions: Vec<Mention>,
    ) -> Result<Self, SyntaxError> {
        let mut rewritten = String::new();
        let mut copied = 0;
        for (number, mention) in mentions.iter_mut().enumerate() {
            rewritten += &text[copied..mention.written.start];
            let start = rewritten.len();
            let _ = match mention.role {
                Role::Record => write!(rewritten, "(?<_{number}>"),
                Role::Subpattern => write!(rewritten, "(?<_{number}>)"),
                Role::ClassMember => write!(rewritten, "\\p{{_{number}}}"),
            };
            mention.rewritten = start..rewritten.len();
            copied = mention.written.end;
        }
        rewritten += &text[copied..];

        let parsed = ast::parse::ParserBuilder::new()
            .nest_limit(MAX_NESTING)
            .build()
            .parse(&rewritten);
        match parsed {
            Ok(ast) => Ok(Self {
                text: text.to_owned(),
                spelling,
                rewritten,
                ast,
                mentions,
            }),
            Err(error) => {
                let span = as_written(&mentions, error.span());
                Err(SyntaxError::from_parser(error.kind(), text, span))
            }
        }
    }

    /// The mention that was rewritten as the group or the property at `span`.
    pub(super) fn mention(&self, span: &ast::Span) -> Option<&Mention> {
        let found = self
            .mentions
            .binary_search_by_key(&span.start.offset, |mention| mention.rewritten.start);
        found.ok().map(|index| &self.mentions[index])
    }

    /// The operators that other dialects read as possessive, and whose meaning differs here: `x?+`
    /// and `x{1,3}+` repeat without bound. `x*+` and `x++` are left out, since they match what
    /// `x*` and `x+` do.
    pub fn possessive_repeats(&self) -> Vec<Excerpt> {
        let mut found = Vec::new();
        let mut pending = vec![&self.ast];
        while let Some(ast) = pending.pop() {
            if let Ast::Repetition(outer) = ast
                && let Ast::Repetition(inner) = &*outer.ast
                && outer.op.kind == RepetitionKind::OneOrMore
                && let RepetitionKind::ZeroOrOne
                | RepetitionKind::Range(RepetitionRange::Bounded(..)) = inner.op.kind
            {
                let operators = ast::Span::new(inner.op.span.start, outer.op.span.end);
                found.push(self.error("", &operators).excerpt());
            }
            pending.extend(children(ast).iter().rev());
        }
        found
    }

    /// Whether a mention starts within `span`.
    pub(super) fn has_mention_in(&self, span: &ast::Span) -> bool {
        let before = |offset| {
            self.mentions
                .partition_point(|m| m.rewritten.start < offset)
        };
        before(span.start.offset) < before(span.end.offset)
    }

    /// An error at `span` of the rewritten text, reported in the user's text.
    pub(super) fn error(&self, message: impl Into<String>, span: &ast::Span) -> SyntaxError {
        SyntaxError::new(message, &self.text, as_written(&self.mentions, span))
    }
}

/// Everything in `text` that looks like the opening of a named group or the use of a subpattern.
fn mentions(text: &str) -> Vec<Mention> {
    const FORMS: [(&str, char, Role); 3] = [
        ("(?<", '>', Role::Record),
        ("(?P<", '>', Role::Record),
        ("(?&", ')', Role::Subpattern),
    ];
    let at = |start: usize| {
        FORMS.into_iter().find_map(|(open, close, role)| {
            let rest = text[start..].strip_prefix(open)?;
            let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
            (length > 0 && rest[length..].starts_with(close)).then(|| Mention {
                role,
                name: rest[..length].to_owned(),
                written: start..start + open.len() + length + 1,
                rewritten: 0..0,
            })
        })
    };
    text.match_indices("(?")
        .filter_map(|(start, _)| at(start))
        .collect()
}

/// The offsets of the parentheses that a mention may start with, each list in ascending order.
#[derive(Default)]
struct Openings {
    /// Those that open a named group.
    groups: Vec<usize>,
    /// Those that are literal characters in a class.
    in_classes: Vec<usize>,
}

impl Openings {
    fn collect(&mut self, ast: &Ast) {
        match ast {
            Ast::Group(group) if matches!(group.kind, ast::GroupKind::CaptureName { .. }) => {
                self.groups.push(group.span.start.offset);
            }
            Ast::ClassBracketed(class) => {
                class::for_each_item(&mut class.kind.clone(), &mut |item| {
                    if let ClassSetItem::Literal(last)
                    | ClassSetItem::Range(ClassSetRange { end: last, .. }) = item
                        && last.c == '('
                    {
                        self.in_classes.push(last.span.start.offset);
                    }
                })
            }
            _ => {}
        }
        children(ast).iter().for_each(|child| self.collect(child));
    }
}

/// The direct subexpressions of `ast`.
fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_ref(&*group.ast),
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => &[],
    }
}

/// Maps a span of the rewritten text back to the user's.
fn as_written(mentions: &[Mention], span: &ast::Span) -> Range<usize> {
    let map = |offset: usize| {
        let before = mentions.partition_point(|mention| mention.rewritten.start <= offset);
        match before.checked_sub(1).map(|last| &mentions[last]) {
            None => offset,
            Some(last) if offset >= last.rewritten.end => {
                last.written.end + (offset - last.rewritten.end)
            }
            Some(last) => last.written.start + (offset - last.rewritten.start).min(2),
        }
    };
    map(span.start.offset)..map(span.end.offset)
}
