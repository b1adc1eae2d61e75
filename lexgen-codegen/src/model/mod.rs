//! A token enum as it was written. Every part keeps its syntax, so errors underline the user's words.

mod names;
mod rule;

#[cfg(feature = "simulate")]
pub(crate) use names::in_backticks;
pub use rule::{Change, ModeSet, Role, Rule, TokenSet};

use lexgen_core::syntax::{Spelling, Unit};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Expr, Generics, Ident, Member, Path, Type, Visibility};

use crate::diagnostic::quoted;
use names::default_name;

/// A token enum and its rules.
pub struct Definition {
    /// Which derive's attributes it was written in.
    pub dialect: Dialect,
    /// The enum's visibility, which the generated items share.
    pub vis: Visibility,
    /// Its name.
    pub ident: Ident,
    /// Its parameters.
    pub generics: Generics,
    /// The keys of `#[lexer(...)]`.
    pub settings: Settings,
    /// Its variants.
    pub variants: Vec<Variant>,
    /// Its rules in the order of declaration, so skip and reject rules first.
    pub rules: Vec<Rule>,
    /// Whether every attribute parsed. If not, something that seems missing may not be.
    pub is_complete: bool,
    /// Whether the enum itself did not parse. Its variants are then a guess, and none gets a rule.
    pub has_syntax_error: bool,
}

/// The two sets of attributes that the generator reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`
    Native,
    /// `#[derive(Logos)]`
    Logos,
}

impl Dialect {
    /// The name of the attribute that holds the settings of the enum.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::Native => "lexer",
            Self::Logos => "logos",
        }
    }
}

/// What `#[lexer(...)]` says of the whole enum.
#[derive(Default)]
pub struct Settings {
    /// `utf8 = ...`
    pub unit: Option<Unit>,
    /// `extras = ...`
    pub extras: Option<Type>,
    /// `error = ...`
    pub error: Option<Type>,
    /// `kind = ...`
    pub kind: Option<Ident>,
    /// `modes = ...`
    pub modes: Option<Ident>,
    /// `display`
    pub display: bool,
    /// `mode Child: Parent`
    pub parents: Vec<(Ident, Ident)>,
    /// `layout(...)`
    pub layout: Option<LayoutKeys>,
    /// `max_states = ...`
    pub max_states: Option<usize>,
    /// `crate = ...`
    pub library: Option<Path>,
    /// `subpattern name = ...`
    pub subpatterns: Vec<(Ident, Literal)>,
    /// The subpatterns whose value was no pattern.
    pub unread_subpatterns: Vec<Ident>,
}

impl Settings {
    /// What the source is made of.
    pub fn unit(&self) -> Unit {
        self.unit.unwrap_or(Unit::Char)
    }

    /// The path of the runtime.
    pub fn library(&self) -> Path {
        let standard = || syn::parse_quote!(::lexgen);
        self.library.clone().unwrap_or_else(standard)
    }
}

/// The keys of `layout(...)`.
pub struct LayoutKeys {
    /// `newline = ...`
    pub newline: Ident,
    /// `indent = ...`
    pub indent: Ident,
    /// `dedent = ...`
    pub dedent: Ident,
    /// `blank = ...`
    pub blank: Option<Ident>,
    /// `open = ...` and `close = ...`
    pub brackets: Option<(TokenSet, TokenSet)>,
}

/// A string or byte string literal.
#[derive(Clone)]
pub struct Literal {
    /// Its value, which is UTF-8 for [`Spelling::Text`].
    pub value: Vec<u8>,
    /// Which of the two it is.
    pub spelling: Spelling,
    /// Where it is written.
    pub span: Span,
}

impl Literal {
    /// The literal `""`, for a rule that has no pattern.
    pub fn empty(span: Span) -> Self {
        Self {
            value: Vec::new(),
            spelling: Spelling::Text,
            span,
        }
    }
}

/// The index of a variant in [`Definition::variants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantId(pub usize);

/// A variant of the enum.
pub struct Variant {
    /// Its name.
    pub ident: Ident,
    /// Its fields.
    pub fields: Vec<Field>,
    /// What messages call it: the value of `name`, or else the default.
    pub name: String,
    /// Whether it has the key `name`.
    pub has_explicit_name: bool,
    /// Its groups, each once. The key `trivia` is the group of that name.
    pub groups: Vec<Ident>,
}

impl Variant {
    /// A variant with no `#[lexer(...)]`. `rules` are its rules.
    pub fn new(ident: &Ident, fields: Vec<Field>, rules: &[Rule]) -> Self {
        Self {
            ident: ident.clone(),
            fields,
            name: default_name(ident, rules),
            has_explicit_name: false,
            groups: Vec::new(),
        }
    }

    /// Whether `after` and `layout` pass over its tokens.
    pub fn is_trivia(&self) -> bool {
        self.groups.iter().any(|group| group == "trivia")
    }
}

/// The variants that share a `group`.
pub struct Group {
    /// The name, as it is first written but with no `r#`.
    pub name: Ident,
    /// The variants, in the order of declaration.
    pub members: Vec<VariantId>,
}

/// A field of a variant.
pub struct Field {
    /// Its name or number.
    pub member: Member,
    /// Its type as written.
    pub ty: Type,
    /// How many values it holds.
    pub holds: Holds,
    /// The type of one value.
    pub item: Type,
    /// `#[lexer(with = ...)]`
    pub with: Option<Expr>,
    /// `#[lexer(escapes = ...)]`
    pub escapes: Option<Expr>,
}

/// How many occurrences of a record a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    /// Exactly one.
    One,
    /// One or none.
    Option,
    /// Any number.
    Vec,
}

impl Field {
    /// The name of the record that fills it, if it has a name.
    pub fn name(&self) -> Option<String> {
        match &self.member {
            Member::Named(ident) => Some(ident.unraw().to_string()),
            Member::Unnamed(_) => None,
        }
    }
}

impl Definition {
    /// The variant that `rule` makes.
    pub fn variant(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.0])
    }

    /// Every group, in the order in which they are first named.
    pub fn groups(&self) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for (index, variant) in self.variants.iter().enumerate() {
            for name in &variant.groups {
                match groups.iter_mut().find(|group| group.name == *name) {
                    Some(group) => group.members.push(VariantId(index)),
                    None => groups.push(Group {
                        name: name.clone(),
                        members: vec![VariantId(index)],
                    }),
                }
            }
        }
        groups
    }

    /// The identifier of the variant that `rule` makes, or else a phrase for what it does.
    pub fn name(&self, rule: &Rule) -> String {
        match self.variant(rule) {
            Some(variant) => variant.ident.unraw().to_string(),
            None if rule.is_reject() => "rejected text".to_owned(),
            None => "skipped text".to_owned(),
        }
    }

    /// `rule` in a sentence. Its pattern is shown where its variant does not tell which is meant.
    pub fn describe(&self, rule: &Rule) -> String {
        let pattern = quoted(&rule.pattern.value);
        let siblings = self.rules.iter().filter(|r| r.variant == rule.variant);
        match self.variant(rule) {
            None if rule.is_reject() => format!("the reject rule {pattern}"),
            Some(_) if rule.role == Role::Fallback => format!("the fallback `{}`", self.name(rule)),
            None => format!("the skip rule {pattern}"),
            Some(_) if siblings.count() > 1 => format!("`{}` ({pattern})", self.name(rule)),
            Some(_) => format!("`{}`", self.name(rule)),
        }
    }
}
