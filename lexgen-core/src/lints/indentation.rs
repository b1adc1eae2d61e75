//! Finds a rule that is meant to match indentation which another rule has always consumed.
//!
//! `(?m)^ *#` has to start right after a line break. But `\s+` matches the line break together
//! with the spaces after it, so the next token starts at the `#`, where `^` does not hold.

use crate::ids::{ModeId, RuleId};
use crate::lexer_dfa::LexerDfa;
use crate::syntax::{Neighbour, Regex, SymbolSet};

/// If `regex` starts with `(?m)^` and white space, the rule of `mode` that always matches a line
/// break together with that white space.
pub fn indentation_taker(regex: &Regex, lexer_dfa: &LexerDfa, mode: ModeId) -> Option<RuleId> {
    let indentation = leading_indentation(regex)?;
    let mut takers = [' ', '\t']
        .into_iter()
        .filter(|&blank| indentation.contains(blank.into()))
        .map(|blank| lexer_dfa.sure_match(mode, &format!("\n{blank}")));
    let first = takers.next()?;
    first.filter(|_| takers.all(|taker| taker.is_some()))
}

/// The set of white space that `regex` matches right after a leading `(?m)^`.
fn leading_indentation(regex: &Regex) -> Option<&SymbolSet> {
    let mut factors = Vec::new();
    flatten(regex, &mut factors);
    let [Regex::Look(look), next, ..] = factors[..] else {
        return None;
    };
    let holds_after = |before| look.holds(before, Neighbour::Other);
    let is_line_start = holds_after(Neighbour::Lf) && !holds_after(Neighbour::Other);
    let set = first_set(next)?;
    // The non-ASCII members of `\s` do not matter here.
    let is_blank = (b'!'..=b'~').all(|visible| !set.contains(visible.into()));
    (is_line_start && is_blank).then_some(set)
}

fn flatten<'r>(regex: &'r Regex, factors: &mut Vec<&'r Regex>) {
    match regex {
        Regex::Empty => {}
        Regex::Concat(_) | Regex::Record { .. } => {
            regex
                .children()
                .iter()
                .for_each(|part| flatten(part, factors));
        }
        _ => factors.push(regex),
    }
}

/// The first set in `regex` that has a space or a tab, looking only at what can start a match.
fn first_set(regex: &Regex) -> Option<&SymbolSet> {
    match regex {
        Regex::Set(set) => (set.contains(' '.into()) || set.contains('\t'.into())).then_some(set),
        Regex::Alt(parts) => parts.iter().find_map(first_set),
        _ => first_set(regex.children().first()?),
    }
}
