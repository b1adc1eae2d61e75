//! Grammars as data, in no generator's syntax.

/// Rules in order of precedence, except that a literal beats any regex of the same length.
pub struct Grammar {
    /// A name that is a valid module name.
    pub name: &'static str,
    /// Regexes that are matched and dropped.
    pub skips: Vec<&'static str>,
    /// One rule for each kind of token. A kind's number is its index here.
    pub rules: Vec<Rule>,
}

/// One kind of token.
pub struct Rule {
    /// The variant's name.
    pub name: String,
    /// What it matches.
    pub pattern: Pattern,
    /// Where the dispatch consumer sends it.
    pub role: Role,
    /// What the variant holds.
    pub payload: Payload,
}

/// What a rule matches.
pub enum Pattern {
    /// This text.
    Literal(&'static str),
    /// This text in either case.
    Caseless(&'static str),
    /// A regex in the `regex` crate's syntax.
    Regex(String),
}

/// What a variant holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Payload {
    /// Nothing.
    Unit,
    /// The matched text.
    Text,
    /// The `u64` that a callback gets by passing the text to this function of [`crate::consume`].
    Callback(&'static str),
}

/// The groups of tokens that a parser tells apart first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A reserved word.
    Keyword,
    /// An identifier.
    Name,
    /// A numeric literal.
    Number,
    /// A quoted literal.
    Quoted,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A comma, a semicolon or a line end.
    Separator,
    /// Any other punctuation.
    Operator,
    /// White space or a comment.
    Trivia,
}

impl Grammar {
    pub(crate) fn new(name: &'static str, skips: &[&'static str]) -> Self {
        Self {
            name,
            skips: skips.to_vec(),
            rules: Vec::new(),
        }
    }

    pub(crate) fn regex(self, name: &str, role: Role, regex: &str) -> Self {
        self.rule(name.to_owned(), role, Pattern::Regex(regex.to_owned()))
    }

    /// Adds a rule for each of the words, which white space separates.
    pub(crate) fn keywords(
        self,
        words: &'static str,
        pattern: fn(&'static str) -> Pattern,
    ) -> Self {
        words.split_whitespace().fold(self, |grammar, word| {
            grammar.rule(format!("Kw_{word}"), Role::Keyword, pattern(word))
        })
    }

    /// Adds a rule for each of the symbols, which white space separates.
    pub(crate) fn punctuation(self, symbols: &'static str) -> Self {
        symbols.split_whitespace().fold(self, |grammar, symbol| {
            let role = match symbol {
                "(" | "[" | "{" => Role::Open,
                ")" | "]" | "}" => Role::Close,
                "," | ";" => Role::Separator,
                _ => Role::Operator,
            };
            let hex: String = symbol.bytes().map(|byte| format!("{byte:02X}")).collect();
            grammar.rule(format!("Punct{hex}"), role, Pattern::Literal(symbol))
        })
    }

    fn rule(mut self, name: String, role: Role, pattern: Pattern) -> Self {
        self.rules.push(Rule {
            name,
            pattern,
            role,
            payload: Payload::Unit,
        });
        self
    }
}
