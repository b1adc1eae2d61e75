//! A token enum as it was written. Every part keeps its syntax, so errors underline the user's words.

use lexgen_core::grammar::{Condition, Form};
use lexgen_core::syntax::{Case, Spelling, Unit};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Expr, Generics, Ident, Member, Path, Type, Visibility};

use crate::diagnostic::quoted;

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
    /// Its rules in the order of declaration, so skip rules first.
    pub rules: Vec<Rule>,
    /// Whether every attribute parsed. If not, something that seems missing may not be.
    pub is_complete: bool,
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

/// The index of a variant in [`Definition::variants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantId(pub usize);

/// A variant of the enum.
pub struct Variant {
    /// Its name.
    pub ident: Ident,
    /// Its fields.
    pub fields: Vec<Field>,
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

/// A `#[token]`, a `#[regex]` or a `skip`.
pub struct Rule {
    /// The variant that it makes. A skip rule has none.
    pub variant: Option<VariantId>,
    /// What it matches.
    pub pattern: Literal,
    /// Whether the pattern is literal text.
    pub form: Form,
    /// `ignore(case)`
    pub case: Option<Case>,
    /// `priority = ...`
    pub priority: Option<i128>,
    /// The callback.
    pub callback: Option<Expr>,
    /// `except`, `and`, `followed_by` and `not_followed_by`.
    pub conditions: Vec<(Condition, Literal)>,
    /// `mode`. Empty stands for `Main`.
    pub modes: Vec<Ident>,
    /// `push`, `pop` or `switch`.
    pub change: Option<Change<Ident>>,
    /// Whether every key parsed. If not, its patterns are checked, but it stays out of the automaton.
    pub is_complete: bool,
}

impl Rule {
    /// A rule with no keys.
    pub fn new(variant: Option<VariantId>, pattern: Literal, form: Form) -> Self {
        Self {
            variant,
            pattern,
            form,
            case: None,
            priority: None,
            callback: None,
            conditions: Vec::new(),
            modes: Vec::new(),
            change: None,
            is_complete: true,
        }
    }
}

/// A change of mode after a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change<Mode> {
    /// `push = M`
    Push(Mode),
    /// `pop`
    Pop,
    /// `switch = M`
    Switch(Mode),
}

impl<Mode> Change<Mode> {
    /// The mode that it enters.
    pub fn target(&self) -> Option<&Mode> {
        match self {
            Self::Push(mode) | Self::Switch(mode) => Some(mode),
            Self::Pop => None,
        }
    }
}

impl Definition {
    /// The variant that `rule` makes.
    pub fn variant(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|id| &self.variants[id.0])
    }

    /// The name of what `rule` makes, for messages at run time.
    pub fn name(&self, rule: &Rule) -> String {
        match self.variant(rule) {
            Some(variant) => variant.ident.unraw().to_string(),
            None => "skipped text".to_owned(),
        }
    }

    /// `rule` in a sentence. Its pattern is shown where its variant does not tell which is meant.
    pub fn describe(&self, rule: &Rule) -> String {
        let pattern = quoted(&rule.pattern.value);
        let siblings = self.rules.iter().filter(|r| r.variant == rule.variant);
        match self.variant(rule) {
            None => format!("the skip rule {pattern}"),
            Some(_) if siblings.count() > 1 => format!("`{}` ({pattern})", self.name(rule)),
            Some(_) => format!("`{}`", self.name(rule)),
        }
    }
}
