//! A rule as it was written.

use lexgen_core::grammar::{Condition, Form};
use lexgen_core::syntax::Case;
use proc_macro2::Span;
use syn::{Expr, Ident};

use super::{Literal, VariantId};

/// A `#[token]`, a `#[regex]`, a `skip`, a `reject` or a `fallback`.
pub struct Rule {
    /// The variant that it makes. A skip rule and a reject rule have none.
    pub variant: Option<VariantId>,
    /// What its match is used for.
    pub role: Role,
    /// What it matches. For a fallback this is empty, with the span of the key.
    pub pattern: Literal,
    /// Whether the pattern is literal text.
    pub form: Form,
    /// `name = ...`, which only a rule with no variant has.
    pub name: Option<String>,
    /// `ignore(case)`
    pub case: Option<Case>,
    /// `priority = ...`
    pub priority: Option<i128>,
    /// The callback.
    pub callback: Option<Expr>,
    /// `window = ...`: how many bytes past the match the callback needs.
    pub window: Option<u32>,
    /// `except`, `and`, `followed_by` and `not_followed_by`.
    pub conditions: Vec<(Condition, Literal)>,
    /// `until = ...`
    pub until: Option<Literal>,
    /// `nested = ...`
    pub nested: Option<Literal>,
    /// `after = ...`
    pub after: Option<TokenSet>,
    /// `not_after = ...`
    pub not_after: Option<TokenSet>,
    /// `mode`, from the rule or else from its variant.
    pub modes: ModeSet,
    /// `push`, `pop` and `switch`.
    pub change: Option<Change<Ident>>,
    /// Whether every key parsed. If not, its patterns are checked, but it stays out of the automaton.
    pub is_complete: bool,
}

/// What a rule's match is used for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a token of the rule's variant, or is skipped if the rule has none.
    Pattern,
    /// It is an error with this message.
    Reject(String),
    /// The rule has no pattern. Its variant gets the text that no other rule matches.
    Fallback,
}

/// `A | B | some_group`: variants and groups by name. It is never empty.
pub struct TokenSet(pub Vec<Ident>);

/// `mode = M` or `mode(A, B, *, !C)`. With no entry it stands for `Main`.
#[derive(Clone, Default)]
pub struct ModeSet {
    /// The `*`, if there is one.
    pub every: Option<Span>,
    /// The modes that are named with no `!`.
    pub named: Vec<Ident>,
    /// The modes that are named with `!`.
    pub excluded: Vec<Ident>,
}

impl ModeSet {
    /// Whether no `mode` key was given.
    pub fn is_unset(&self) -> bool {
        self.every.is_none() && self.named.is_empty() && self.excluded.is_empty()
    }
}

impl Rule {
    /// A rule with no keys.
    pub fn new(variant: Option<VariantId>, pattern: Literal, form: Form) -> Self {
        Self {
            variant,
            role: Role::Pattern,
            pattern,
            form,
            name: None,
            case: None,
            priority: None,
            callback: None,
            window: None,
            conditions: Vec::new(),
            until: None,
            nested: None,
            after: None,
            not_after: None,
            modes: ModeSet::default(),
            change: None,
            is_complete: true,
        }
    }

    /// Whether it is a `reject`.
    pub fn is_reject(&self) -> bool {
        matches!(self.role, Role::Reject(_))
    }
}

/// A change of mode after a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change<Mode> {
    /// `push = M`
    Push(Mode),
    /// `pop`
    Pop,
    /// `pop = or_stay`: with nothing pushed, the token is given and the mode stays.
    PopOrStay,
    /// `switch = M`
    Switch(Mode),
    /// `switch = A, push = B`
    SwitchAndPush {
        /// The mode that the matching `pop` returns to.
        switch: Mode,
        /// The mode that is entered.
        push: Mode,
    },
}

impl<Mode> Change<Mode> {
    /// The modes that it names.
    pub fn modes(&self) -> impl Iterator<Item = &Mode> {
        let modes = match self {
            Self::Push(mode) | Self::Switch(mode) => [Some(mode), None],
            Self::SwitchAndPush { switch, push } => [Some(switch), Some(push)],
            Self::Pop | Self::PopOrStay => [None, None],
        };
        modes.into_iter().flatten()
    }

    /// The same change, with each mode converted.
    pub fn map<Other>(&self, convert: impl Fn(&Mode) -> Other) -> Change<Other> {
        match self {
            Self::Push(mode) => Change::Push(convert(mode)),
            Self::Pop => Change::Pop,
            Self::PopOrStay => Change::PopOrStay,
            Self::Switch(mode) => Change::Switch(convert(mode)),
            Self::SwitchAndPush { switch, push } => Change::SwitchAndPush {
                switch: convert(switch),
                push: convert(push),
            },
        }
    }
}
