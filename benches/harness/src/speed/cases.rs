//! The rows of the speed section.

use crate::corpus::Corpus;

/// One grammar on one corpus.
pub struct Case {
    pub name: &'static str,
    pub group: Group,
    pub grammar: &'static str,
    pub corpus: Corpus,
}

/// Cases that share a table and a mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Files,
    Lines,
    Values,
    Variants,
    Others,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Files => "files",
            Self::Lines => "lines",
            Self::Values => "values",
            Self::Variants => "variants",
            Self::Others => "others",
        }
    }

    /// Whether its grammars are changed copies of C, to be timed beside the original too.
    pub fn varies_c(self) -> bool {
        matches!(self, Self::Values | Self::Variants)
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::Files => "Whole files",
            Self::Lines => "A new lexer for each line of 20 to 80 bytes",
            Self::Values => "Identifiers and numbers with values",
            Self::Variants => "Small changes to the C grammar",
            Self::Others => "Other shapes of grammar",
        }
    }
}

const fn case(group: Group, name: &'static str, grammar: &'static str, corpus: Corpus) -> Case {
    Case {
        name,
        group,
        grammar,
        corpus,
    }
}

/// A group's cases are adjacent.
pub const CASES: &[Case] = &[
    case(Group::Files, "twitter", "json", Corpus::Twitter),
    case(Group::Files, "citm_catalog", "json", Corpus::Citm),
    case(Group::Files, "canada", "json", Corpus::Canada),
    case(Group::Files, "c", "c", Corpus::C),
    case(Group::Files, "rust", "rust", Corpus::Rust),
    case(Group::Files, "sql", "sql", Corpus::Sql),
    case(Group::Files, "js", "js", Corpus::Js),
    case(Group::Lines, "twitter-lines", "json", Corpus::Twitter),
    case(Group::Lines, "c-lines", "c", Corpus::C),
    case(Group::Lines, "rust-lines", "rust", Corpus::Rust),
    case(Group::Lines, "sql-lines", "sql", Corpus::Sql),
    case(Group::Lines, "js-lines", "js", Corpus::Js),
    case(Group::Values, "c-fields", "c_fields", Corpus::C),
    case(Group::Values, "c-callbacks", "c_callbacks", Corpus::C),
    case(Group::Variants, "c-line-ends", "c_line_ends", Corpus::C),
    case(Group::Variants, "c-trivia", "c_trivia", Corpus::C),
    case(
        Group::Variants,
        "c-prefixed-strings",
        "c_prefixed_strings",
        Corpus::C,
    ),
    case(
        Group::Variants,
        "c-one-operator",
        "c_one_operator",
        Corpus::C,
    ),
    case(Group::Variants, "c-one-keyword", "c_one_keyword", Corpus::C),
    case(Group::Others, "python", "python", Corpus::Python),
    case(Group::Others, "russian-words", "prose", Corpus::Russian),
];
