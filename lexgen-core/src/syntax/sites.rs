//! Checks that the assertions of a pattern are at its ends.
//!
//! An assertion is *inner* if the pattern can consume symbols both before and after it. `\bif\b`
//! has no inner assertion, but `a\bb` and `(a$)+` each have one.

use regex_syntax::ast::Span;

use super::{Help, Pattern, Regex, SyntaxError};

/// Where a pattern may hold assertions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertions {
    /// Only before everything that the pattern consumes, or after it.
    AtEnds,
    /// Anywhere.
    Anywhere,
}

/// An assertion, and whether the pattern can consume symbols before and after it.
struct Site<'a> {
    pattern: &'a Pattern,
    subpattern: Option<&'a str>,
    span: Span,
    preceded: bool,
    followed: bool,
}

/// The assertions met so far, from left to right.
#[derive(Default)]
pub(super) struct Sites<'a>(Vec<Site<'a>>);

impl<'a> Sites<'a> {
    pub fn add(&mut self, pattern: &'a Pattern, subpattern: Option<&'a str>, span: Span) {
        self.0.push(Site {
            pattern,
            subpattern,
            span,
            preceded: false,
            followed: false,
        });
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Marks the assertions from index `first` on as inner, because they are in a repeated part
    /// that consumes symbols.
    pub fn repeat_from(&mut self, first: usize) {
        for site in &mut self.0[first..] {
            (site.preceded, site.followed) = (true, true);
        }
    }

    pub fn check(&self, allowed: Assertions) -> Result<(), SyntaxError> {
        let inner = self.0.iter().find(|site| site.preceded && site.followed);
        let (Some(site), Assertions::AtEnds) = (inner, allowed) else {
            return Ok(());
        };
        let message = "an assertion can appear only at the start or the end of a rule";
        Err(SyntaxError {
            subpattern: site.subpattern.map(str::to_owned),
            ..site
                .pattern
                .error(message, &site.span)
                .help(Help::InnerAssertion)
        })
    }
}

/// The state of a concatenation while its parts are lowered.
pub(super) struct Concatenation {
    /// The first of its sites that no symbol follows yet.
    trailing: usize,
    /// The first site of its next part.
    next: usize,
    consumes: bool,
}

impl Concatenation {
    pub fn new(sites: &Sites) -> Self {
        Self {
            trailing: sites.count(),
            next: sites.count(),
            consumes: false,
        }
    }

    /// Appends `part`, whose own assertions are the latest of `sites`.
    pub fn add(&mut self, part: &Regex, Sites(sites): &mut Sites) {
        let first_site = std::mem::replace(&mut self.next, sites.len());
        for site in &mut sites[first_site..] {
            site.preceded |= self.consumes;
        }
        if part.consumes() {
            for site in &mut sites[self.trailing..first_site] {
                site.followed = true;
            }
            (self.trailing, self.consumes) = (first_site, true);
        }
    }
}
