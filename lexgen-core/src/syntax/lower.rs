//! Lowers a pattern's syntax tree to a [`Regex`]: applies flags, expands subpatterns and enforces
//! the limits on size.

use regex_syntax::ast::{self, Ast, ClassSetItem, GroupKind, RepetitionKind, RepetitionRange};

use super::leaf::{self, Flags, Leaf};
use super::pattern::Role;
use super::sites::{Concatenation, Sites};
use super::{
    Case, Greed, Help, Pattern, Regex, Scope, Spelling, SymbolSet, SyntaxError, Unit, class,
    nearest, utf8,
};
use crate::limits::{MAX_NESTING, MAX_NODES, MAX_RECORDS, MAX_REPEAT, MAX_TOTAL_NODES};

/// A class counts as one more node for this many ranges, since later passes hash and compare it.
const RANGES_PER_NODE: usize = 16;

pub(super) struct Lowering<'a> {
    scope: &'a Scope,
    pattern: &'a Pattern,
    flags: Flags,
    /// The subpatterns being expanded, outermost first.
    pub open: Vec<&'a str>,
    depth: u32,
    nodes: usize,
    is_too_large: bool,
    pub assertions: Sites<'a>,
    records: usize,
    /// What the class is made of, while a subpattern inside that class is being lowered.
    class_unit: Option<Unit>,
}

type Lowered = Result<Regex, SyntaxError>;

impl<'a> Lowering<'a> {
    pub fn new(scope: &'a Scope, pattern: &'a Pattern, case: Case) -> Self {
        let flags = Flags {
            ignore_case: case == Case::Ignored,
            unicode: pattern.spelling == Spelling::Text,
            ..Flags::default()
        };
        Self {
            scope,
            pattern,
            flags,
            open: Vec::new(),
            depth: 0,
            nodes: 0,
            is_too_large: false,
            assertions: Sites::default(),
            records: 0,
            class_unit: None,
        }
    }

    fn error(&self, message: impl Into<String>, span: &ast::Span) -> SyntaxError {
        SyntaxError {
            subpattern: self.open.last().map(|&name| name.to_owned()),
            ..self.pattern.error(message, span)
        }
    }

    /// Counts `nodes` more against the limits.
    fn grow(&mut self, nodes: usize, span: &ast::Span) -> Result<(), SyntaxError> {
        self.nodes += nodes;
        self.scope.nodes.set(self.scope.nodes.get() + nodes);
        let is_long = self.nodes > MAX_NODES || self.records > MAX_RECORDS;
        if is_long || self.depth > MAX_NESTING || self.scope.is_full() {
            self.is_too_large = true;
            return Err(self.too_large(span));
        }
        Ok(())
    }

    pub fn lower(&mut self, ast: &Ast) -> Lowered {
        self.grow(1, ast.span())?;
        self.depth += 1;
        let regex = match ast {
            Ast::Empty(_) => Ok(Regex::Empty),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(Regex::Empty)
            }
            Ast::Assertion(assertion) => Ok(self.assertion(assertion)),
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Group(group) => self.group(group),
            Ast::Concat(concat) => self.concat(&concat.asts),
            Ast::Alternation(alternation) => {
                let parts = alternation.asts.iter().map(|part| self.lower(part));
                parts.collect::<Result<_, _>>().map(Regex::Alt)
            }
            Ast::Literal(literal) if literal.c.is_ascii() && !self.flags.ignore_case => {
                Ok(Regex::Set(SymbolSet::single(literal.c.into())))
            }
            _ => self.leaf(ast),
        };
        self.depth -= 1;
        regex
    }

    fn too_large(&self, span: &ast::Span) -> SyntaxError {
        if self.scope.is_full() {
            let message = format!(
                "written out, the regexes up to here are larger than the limit of {MAX_TOTAL_NODES} nodes in all"
            );
            return self
                .error(message, span)
                .help("use large subpatterns less often");
        }
        if self.records > MAX_RECORDS {
            let message =
                format!("written out, it is past the limit of {MAX_RECORDS} named groups");
            return self
                .error(message, span)
                .help("put one named group in a repeat");
        }
        if self.nodes > MAX_NODES {
            let message = format!("written out, it is larger than the limit of {MAX_NODES} nodes");
            return self.error(message, span).help("split the rule");
        }
        let place = self.error("", span);
        SyntaxError {
            subpattern: place.subpattern,
            ..SyntaxError::too_deep(&place.pattern, place.span)
        }
    }

    fn leaf(&mut self, ast: &Ast) -> Lowered {
        let span = ast.span();
        // These leaves mean more than their text and flags say, so they are not cached.
        if self.class_unit.is_some() || self.pattern.has_mention_in(span) {
            let expanded = self.expand_class_members(ast)?;
            let (regex, nodes) = self.translate(&expanded)?;
            return self.grow(nodes, span).map(|()| regex);
        }
        let text = &self.pattern.rewritten;
        let key = (text[span.start.offset..span.end.offset].into(), self.flags);
        let known = self.scope.leaves.borrow().get(&key).cloned();
        if let Some((regex, nodes)) = known {
            return self.grow(nodes, span).map(|()| regex);
        }
        let (regex, nodes) = self.translate(ast)?;
        let mut leaves = self.scope.leaves.borrow_mut();
        leaves.insert(key, (regex.clone(), nodes));
        Ok(regex)
    }

    /// The regex for a literal, a dot or a class, and how many further nodes it counts as.
    fn translate(&self, ast: &Ast) -> Result<(Regex, usize), SyntaxError> {
        let leaf = leaf::translate(&self.pattern.rewritten, ast, self.flags)
            .map_err(|error| self.error(error.kind().to_string(), error.span()))?;
        let regex = match (leaf, self.class_unit.unwrap_or(self.scope.unit)) {
            (Leaf::Chars(set), Unit::Byte) => utf8::encode(&set),
            (Leaf::Bytes(set), Unit::Char) if set.ranges().iter().any(|r| r.1 >= 0x80) => {
                return Err(self.invalid_utf8(ast.span()));
            }
            (Leaf::Chars(set) | Leaf::Bytes(set), _) => Regex::Set(set),
        };
        let nodes = match &regex {
            Regex::Set(set) => set.ranges().len() / RANGES_PER_NODE,
            _ => regex.size() - 1,
        };
        Ok((regex, nodes))
    }

    fn invalid_utf8(&self, span: &ast::Span) -> SyntaxError {
        match self.scope.unit {
            Unit::Char => self
                .error(
                    "it can match invalid UTF-8, but the source is a `str`",
                    span,
                )
                .help(Help::InvalidUtf8),
            Unit::Byte => self
                .error("it matches bytes, but a class of characters uses it", span)
                .help("write that class in `(?-u:...)`, or use `|` in place of it"),
        }
    }

    /// `ast` with each subpattern inside a class replaced by the symbols that it matches.
    fn expand_class_members(&mut self, ast: &Ast) -> Result<Ast, SyntaxError> {
        let mut ast = ast.clone();
        let mut result = Ok(());
        if let Ast::ClassBracketed(bracketed) = &mut ast {
            class::for_each_item(&mut bracketed.kind, &mut |item| {
                if let (Ok(()), Some(used)) = (&result, self.pattern.mention(item.span())) {
                    result = self
                        .class_member(&used.name, *item.span())
                        .map(|set| *item = set);
                }
            });
        }
        result.map(|()| ast)
    }

    fn class_member(&mut self, name: &str, span: ast::Span) -> Result<ClassSetItem, SyntaxError> {
        let unit = if self.flags.unicode {
            Unit::Char
        } else {
            Unit::Byte
        };
        let outer = (self.flags, self.class_unit.replace(unit));
        let regex = self.subpattern(name, &span);
        (self.flags, self.class_unit) = outer;
        let Some(set) = class::single_symbols(&regex?) else {
            let symbol = if self.flags.unicode {
                "character"
            } else {
                "byte"
            };
            let message = format!(
                "the subpattern `{name}` cannot be in a class, because it is not a set of single {symbol}s"
            );
            let help = format!(
                "use it outside the class, as in `([...]|(?&{name}))`, or list its {symbol}s"
            );
            return Err(self.error(message, &span).help(help));
        };
        self.grow(set.ranges().len(), &span)?;
        Ok(class::item_of(&set, span))
    }

    fn assertion(&mut self, assertion: &ast::Assertion) -> Regex {
        self.assertions
            .add(self.pattern, self.open.last().copied(), assertion.span);
        Regex::Look(leaf::assertion(&assertion.kind, self.flags))
    }

    fn concat(&mut self, mut asts: &[Ast]) -> Lowered {
        let mut parts = Vec::new();
        let mut concatenation = Concatenation::new(&self.assertions);
        while let Some(first) = asts.first() {
            let (part, length) = match self.spelt_in_bytes(asts) {
                Some(c) => (Regex::Set(SymbolSet::single(c.into())), c.len_utf8()),
                None => (self.lower(first)?, 1),
            };
            concatenation.add(&part, &mut self.assertions);
            parts.push(part);
            asts = &asts[length..];
        }
        Ok(Regex::Concat(parts))
    }

    /// If the source is a `str` and `asts` start with byte escapes that encode one character, as
    /// `(?-u)\xC3\xA9` encodes `é`, returns that character.
    fn spelt_in_bytes(&self, asts: &[Ast]) -> Option<char> {
        if self.flags.unicode || self.class_unit.unwrap_or(self.scope.unit) == Unit::Byte {
            return None;
        }
        let bytes = asts.iter().take(4).map_while(|ast| match ast {
            Ast::Literal(literal) => literal.byte().filter(|byte| !byte.is_ascii()),
            _ => None,
        });
        let bytes: Vec<u8> = bytes.collect();
        bytes.utf8_chunks().next()?.valid().chars().next()
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Lowered {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
            RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
            RepetitionKind::Range(RepetitionRange::Bounded(n, m)) => (n, Some(m)),
        };
        if max.unwrap_or(min) > MAX_REPEAT {
            let message = format!("the repeat count is past the limit of {MAX_REPEAT}");
            return Err(self
                .error(message, &repetition.op.span)
                .help(Help::RepeatTooLarge));
        }
        let greed = if repetition.greedy == self.flags.swap_greed {
            Greed::Lazy
        } else {
            Greed::Greedy
        };
        let first_site = self.assertions.count();
        let body = self.lower(&repetition.ast)?;
        if max.is_none_or(|max| max > 1) && body.consumes() {
            self.assertions.repeat_from(first_site);
        }
        if repetition.op.kind == RepetitionKind::ZeroOrOne && greed == Greed::Greedy {
            return Ok(Regex::Alt(vec![body, Regex::Empty]));
        }
        Ok(Regex::Repeat {
            body: Box::new(body),
            min,
            max,
            greed,
        })
    }

    fn group(&mut self, group: &ast::Group) -> Lowered {
        let outer = self.flags;
        let regex = match &group.kind {
            GroupKind::CaptureIndex(_) => self.lower(&group.ast)?,
            GroupKind::NonCapturing(flags) => {
                self.flags.apply(flags);
                self.lower(&group.ast)?
            }
            GroupKind::CaptureName { name, .. } => match self.pattern.mention(&group.span) {
                Some(used) if used.role == Role::Subpattern => {
                    self.subpattern(&used.name, &group.span)?
                }
                mention => {
                    self.records += 1;
                    Regex::Record {
                        name: mention.map_or(&name.name, |m| &m.name).as_str().into(),
                        body: Box::new(self.lower(&group.ast)?),
                    }
                }
            },
        };
        self.flags = outer;
        Ok(regex)
    }

    /// Expands a subpattern. It inherits the flags in force where it is used, except for `x`, since
    /// it is parsed alone. Its own spelling decides between Unicode and bytes.
    fn subpattern(&mut self, name: &str, span: &ast::Span) -> Lowered {
        let known = &self.scope.subpatterns;
        if self.scope.broken.iter().any(|broken| broken == name) {
            return Err(SyntaxError {
                subpattern: Some(name.to_owned()),
                ..self.error("it does not parse", span)
            });
        }
        let Some((name, pattern)) = known.get_key_value(name) else {
            let help = match nearest(name, known.keys().map(String::as_str)) {
                Some(meant) => format!("did you mean `(?&{meant})`?").into(),
                None => Help::DefineSubpattern(name.into()),
            };
            let message = format!("there is no subpattern `{name}`");
            return Err(self.error(message, span).help(help));
        };
        if let Some(first) = self.open.iter().position(|open| open == name) {
            let cycle = self.open[first..].join(" -> ");
            let message = format!("the subpatterns form a cycle: {cycle} -> {name}");
            return Err(self.error(message, span).help(Help::SubpatternCycle));
        }
        let outer = std::mem::replace(&mut self.pattern, pattern);
        if pattern.spelling != outer.spelling {
            self.flags.unicode = pattern.spelling == Spelling::Text;
        }
        self.flags.verbose = false;
        self.open.push(name);
        let regex = self.lower(&pattern.ast);
        self.open.pop();
        self.pattern = outer;
        // The subpattern may be small enough by itself, so the error points at its use.
        if self.is_too_large {
            return Err(self.too_large(span));
        }
        regex
    }
}
