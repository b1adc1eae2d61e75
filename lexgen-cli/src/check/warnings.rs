//! Warnings about rules that compile, but almost surely do not do what their author meant.
//!
//! The analyses are in `lexgen_core::lints`. This file chooses where they apply, and words them.

use std::collections::BTreeSet;

use lexgen_codegen::Compiled;
use lexgen_codegen::check::Part;
use lexgen_codegen::diagnostic::{FileDiagnostic, SKIP_ONLY_SPACES, quoted};
use lexgen_codegen::model::{Change, Literal, Role};
use lexgen_core::grammar::Form;
use lexgen_core::syntax::{Pattern, Spelling};
use lexgen_core::{ModeId, RuleId, lints};

use crate::show::{self, described};

/// The warnings of `lexer`, in the order of their places in its file.
pub fn warnings(lexer: &Compiled) -> Vec<FileDiagnostic> {
    let mut warnings = Vec::new();
    for rule in lexer.checked.ids() {
        warnings.extend(unreachable_alternatives(lexer, rule));
        warnings.extend(lost_indentation(lexer, rule));
        warnings.extend(lost_line_end(lexer, rule));
        warnings.extend(misread_closer(lexer, rule));
    }
    warnings.extend(regexes(lexer).flat_map(possessive_repeats));
    warnings.extend(outrun_rules(lexer));
    warnings.extend(unreachable_modes(lexer));
    warnings.sort_by_key(|warning| warning.span.as_ref().map(|span| span.start));
    warnings
}

/// A warning on the pattern of `rule`.
fn on_rule(lexer: &Compiled, rule: RuleId, message: String) -> FileDiagnostic {
    let written = lexer.checked.written(&lexer.definition, rule);
    FileDiagnostic::new(Some(written.pattern.span.byte_range()), message)
}

fn unreachable_alternatives(lexer: &Compiled, rule: RuleId) -> Vec<FileDiagnostic> {
    let grammar = &lexer.checked.grammar;
    let examples =
        lints::unreachable_alternatives(&grammar.rules[rule.index()].regex, grammar.unit);
    let warning = |example: Vec<u8>| {
        let (name, example) = (described(lexer, rule), quoted(&example));
        let message = format!("{name} never uses its alternative that matches {example}");
        on_rule(lexer, rule, message).with_help(
            "a rule with a lazy repeat takes the first alternative that matches, not the longest; \
             put this one first, or give it a rule of its own",
        )
    };
    examples.into_iter().map(warning).collect()
}

fn lost_indentation(lexer: &Compiled, rule: RuleId) -> Option<FileDiagnostic> {
    let checked = &lexer.checked;
    let lowered = &checked.grammar.rules[rule.index()];
    // After a change of mode, the indentation may be meant for the rules of that mode.
    let taker = |&start| {
        let taker = lints::indentation_taker(&lowered.regex, &checked.lexer_dfa, start)?;
        Some(taker).filter(|taker| checked.rules[taker.index()].change.is_none())
    };
    let takers: Vec<_> = lowered.modes.iter().map(taker).collect::<Option<_>>()?;
    let (name, taker) = (described(lexer, rule), described(lexer, *takers.first()?));
    let message = format!(
        "{name} never sees the indentation of a line, because {taker} takes it with the line end"
    );
    Some(on_rule(lexer, rule, message).with_help(
        r"match line ends apart from spaces, as in `[ \t]+|\r\n?|\n`, or use `layout` for blocks",
    ))
}

/// A token for line ends, which a skip rule takes away whenever a space comes before it.
fn lost_line_end(lexer: &Compiled, rule: RuleId) -> Option<FileDiagnostic> {
    let checked = &lexer.checked;
    let written = |rule| checked.written(&lexer.definition, rule);
    let is_plain_skip = |&rule: &RuleId| {
        let rule = written(rule);
        rule.variant.is_none() && rule.role == Role::Pattern && rule.change.is_none()
    };
    let taker = |&start| {
        let winner = |text| checked.lexer_dfa.sure_match(start, text);
        let is_for_line_ends = winner("\n") == Some(rule) && winner("a") != Some(rule);
        winner(" \n").filter(|taker| is_for_line_ends && is_plain_skip(taker))
    };
    written(rule).variant?;
    let taker = checked.grammar.rules[rule.index()]
        .modes
        .iter()
        .find_map(taker)?;
    let (name, taker) = (described(lexer, rule), described(lexer, taker));
    let message = format!(
        "{name} is lost at the end of a line with a trailing space, which {taker} takes with it"
    );
    Some(on_rule(lexer, rule, message).with_help(SKIP_ONLY_SPACES))
}

/// An `until` that was written as a regex, or whose `}}` was meant as two braces.
fn misread_closer(lexer: &Compiled, rule: RuleId) -> Option<FileDiagnostic> {
    let written = lexer.checked.written(&lexer.definition, rule);
    let (opener, closer) = (&written.pattern.value, written.until.as_ref()?);
    let count = |text: &[u8], wanted| text.iter().filter(|&&byte| byte == wanted).count();

    // TeX closes `\[` with `\]`, so a backslash in the opener makes one in the closer plausible.
    let opens_with_backslash = match written.form {
        Form::Literal => opener.contains(&b'\\'),
        Form::Regex => opener.windows(2).any(|pair| pair == br"\\"),
    };
    let is_escape = |pair: &[u8]| pair[0] == b'\\' && br"nrtz.+*?()|[]{}^$".contains(&pair[1]);

    let parts = &lexer.checked.rules[rule.index()]
        .delimiters
        .as_ref()?
        .closer;
    let has_only_text = parts.iter().all(|part| matches!(part, Part::Text(_)));
    let braces = count(&closer.value, b'}');

    let (message, help) = if !opens_with_backslash && closer.value.windows(2).any(is_escape) {
        (
            "this closer has a backslash in it, because `until` is literal text and not a regex",
            r#"write the text itself in an ordinary string, as in "*/" or "\n""#,
        )
    } else if has_only_text && braces > 0 && braces == count(opener, b'{') {
        (
            "this closer has half as many braces as its opener, because `}}` stands for one",
            r#"double each brace: `until = "}}}}"` ends at `}}`"#,
        )
    } else {
        return None;
    };
    Some(FileDiagnostic::new(Some(closer.span.byte_range()), message).with_help(help))
}

/// Every literal of `lexer` that is a regex.
fn regexes(lexer: &Compiled) -> impl Iterator<Item = &Literal> {
    let definition = &lexer.definition;
    let subpatterns = definition.settings.subpatterns.iter();
    let of_rules = definition.rules.iter().flat_map(|rule| {
        let pattern = (rule.form == Form::Regex).then_some(&rule.pattern);
        let conditions = rule.conditions.iter().map(|(_, literal)| literal);
        pattern.into_iter().chain(conditions)
    });
    subpatterns.map(|(_, literal)| literal).chain(of_rules)
}

fn possessive_repeats(literal: &Literal) -> impl Iterator<Item = FileDiagnostic> {
    let text = match literal.spelling {
        Spelling::Bytes => Pattern::text_of_bytes(&literal.value),
        Spelling::Text => String::from_utf8_lossy(&literal.value).into_owned(),
    };
    let pattern = Pattern::parse(&text, literal.spelling).into_iter();
    let excerpts = pattern.flat_map(|pattern| pattern.possessive_repeats());
    excerpts.map(|excerpt| FileDiagnostic {
        span: Some(literal.span.byte_range()),
        message: "this `+` is not possessive: it repeats the repeat before it without bound".into(),
        excerpt: Some(Box::new(excerpt)),
        help: Some("remove the `+`; if it is meant, put the first repeat in a group".into()),
    })
}

fn outrun_rules(lexer: &Compiled) -> impl Iterator<Item = FileDiagnostic> {
    let dfa = &lexer.checked.lexer_dfa.dfa;
    let can_be_empty = |rule| dfa.all_empty_matches().iter().any(|m| m.rule == rule);
    let outrun = lints::outrun_rules(dfa).into_iter();
    let outrun = outrun.filter(move |&(rule, _)| !can_be_empty(rule));
    outrun.map(|(rule, winner)| {
        let (name, winner) = (described(lexer, rule), described(lexer, winner));
        let message = format!(
            "{name} never wins: wherever its look-ahead holds, a rule such as {winner} has a longer match"
        );
        on_rule(lexer, rule, message).with_help(
            "a look-ahead adds nothing to a match's length; \
             make that text part of the pattern, or keep the other rule from matching it",
        )
    })
}

/// The modes that only their own rules enter, or those of other such modes.
fn unreachable_modes(lexer: &Compiled) -> Vec<FileDiagnostic> {
    let checked = &lexer.checked;
    if lexer.definition.settings.modes.is_some() {
        // Code can enter any mode.
        return Vec::new();
    }
    let rules = show::rules_by_mode(lexer);
    let (mut reached, mut pending) = (BTreeSet::from([ModeId::MAIN]), vec![ModeId::MAIN]);
    while let Some(mode) = pending.pop() {
        let changes = (rules[mode.index()].iter()).flat_map(|id| &checked.rules[id.index()].change);
        let entered = changes.flat_map(Change::modes);
        pending.extend(entered.filter(|&&mode| reached.insert(mode)));
    }
    let modes = (0..rules.len()).map(ModeId::new);
    let unreached = modes.filter(|mode| !reached.contains(mode) && !rules[mode.index()].is_empty());
    let warning = |mode: ModeId| {
        let name = show::mode(lexer, mode);
        let message = format!("no input reaches the mode `{name}`: no way leads there from `Main`");
        let help = format!(
            "a rule's `mode` says where it is active, and its `push` or `switch` where it leads; \
             give a rule of `Main` the key `push = {name}`"
        );
        let span = checked.modes[mode.index()].span().byte_range();
        FileDiagnostic::new(Some(span), message).with_help(help)
    };
    unreached.map(warning).collect()
}
