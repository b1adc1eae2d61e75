//! Parses the patterns of each rule, and lowers them to regexes.

use lexgen_core::grammar::{self, Condition, Form};
use lexgen_core::syntax::{
    Assertions, Case, Pattern, Regex, Scope, Spelling, SymbolSet, SyntaxError,
};

use crate::diagnostic::{Diagnostics, bad_regex};
use crate::model::{Definition, Dialect, Literal, Role, Rule};

/// Each rule with its regexes, or `None` if one has an error. Modes are not filled in.
pub(crate) fn lower(
    definition: &Definition,
    errors: &mut Diagnostics,
) -> Vec<Option<grammar::Rule>> {
    let mut lowerer = Lowerer {
        definition,
        scope: Scope::new(definition.settings.unit()),
        errors,
        reported: Vec::new(),
    };
    lowerer.define_subpatterns();
    definition.rules.iter().map(|r| lowerer.rule(r)).collect()
}

struct Lowerer<'a> {
    definition: &'a Definition,
    scope: Scope,
    errors: &'a mut Diagnostics,
    /// The subpatterns with an error. A rule that uses one is dropped without a second error.
    reported: Vec<String>,
}

fn parse(literal: &Literal, form: Form) -> Result<Pattern, SyntaxError> {
    let text = match (form, literal.spelling) {
        (Form::Literal, spelling) => Pattern::escape(&literal.value, spelling),
        (Form::Regex, Spelling::Bytes) => Pattern::text_of_bytes(&literal.value),
        (Form::Regex, Spelling::Text) => String::from_utf8_lossy(&literal.value).into_owned(),
    };
    Pattern::parse(&text, literal.spelling)
}

impl Lowerer<'_> {
    fn define_subpatterns(&mut self) {
        let subpatterns = &self.definition.settings.subpatterns;
        for name in &self.definition.settings.unread_subpatterns {
            self.scope.define_broken(&name.to_string());
            self.reported.push(name.to_string());
        }
        for (name, literal) in subpatterns {
            match parse(literal, Form::Regex) {
                Ok(pattern) => self.scope.define(&name.to_string(), pattern),
                Err(mut error) => {
                    error.subpattern = Some(name.to_string());
                    self.report_subpattern(&error);
                }
            }
        }
        for (name, _) in subpatterns {
            if !self.scope.is_full()
                && let Err(error) = self.scope.check(&name.to_string())
            {
                self.report_subpattern(&error);
            }
        }
    }

    /// Reports `error` on the subpattern that it lies in, unless that has one already.
    fn report_subpattern(&mut self, error: &SyntaxError) {
        let mut subpatterns = self.definition.settings.subpatterns.iter();
        let found = subpatterns.find(|(name, _)| error.subpattern == Some(name.to_string()));
        if let Some((name, literal)) = found
            && !self.reported.contains(&name.to_string())
        {
            self.reported.push(name.to_string());
            self.scope.define_broken(&name.to_string());
            let owner = format!("the subpattern `{name}`");
            self.errors.push(bad_regex(
                literal.span,
                Some(&owner),
                error,
                Dialect::Native,
            ));
        }
    }

    fn report(&mut self, rule: &Rule, literal: &Literal, error: &SyntaxError) {
        let owner = match (&error.subpattern, rule.variant) {
            (Some(_), _) => return self.report_subpattern(error),
            (None, Some(_)) => format!("`{}`", self.definition.name(rule)),
            (None, None) if rule.is_reject() => "a reject rule".to_owned(),
            (None, None) => "a skip rule".to_owned(),
        };
        self.errors.push(bad_regex(
            literal.span,
            Some(&owner),
            error,
            Dialect::Native,
        ));
    }

    fn regex(
        &mut self,
        rule: &Rule,
        literal: &Literal,
        form: Form,
        at: Assertions,
    ) -> Option<Regex> {
        if self.scope.is_full() {
            return None;
        }
        let case = rule.case.unwrap_or(Case::Sensitive);
        let lowered = parse(literal, form).and_then(|p| self.scope.lower(&p, case, at));
        lowered
            .map_err(|error| self.report(rule, literal, &error))
            .ok()
    }

    fn rule(&mut self, rule: &Rule) -> Option<grammar::Rule> {
        if rule.role == Role::Fallback {
            // The DFA never matches a fallback. It is a rule so that it gets an action.
            let nothing = Regex::Set(SymbolSet::new([]));
            return rule.is_complete.then(|| grammar::Rule::new(nothing));
        }
        let regex = self.regex(rule, &rule.pattern, rule.form, Assertions::AtEnds);
        let conditions: Vec<_> = rule
            .conditions
            .iter()
            .map(|(condition, literal)| self.condition(rule, *condition, literal))
            .collect();
        let (regex, conditions) = (regex?, conditions.into_iter().collect::<Option<_>>()?);
        if let Some((_, literal)) = rule.conditions.first().filter(|_| regex.is_lazy()) {
            self.refuse_lazy(rule, literal);
            return None;
        }
        rule.is_complete.then(|| grammar::Rule {
            conditions,
            priority: rule.priority.unwrap_or(0),
            form: rule.form,
            may_be_empty: rule.until.is_none(),
            ..grammar::Rule::new(regex)
        })
    }

    fn condition(
        &mut self,
        rule: &Rule,
        condition: Condition,
        literal: &Literal,
    ) -> Option<(Condition, Regex)> {
        let looks_ahead = matches!(condition, Condition::FollowedBy | Condition::NotFollowedBy);
        let assertions = match looks_ahead {
            true => Assertions::Anywhere,
            false => Assertions::AtEnds,
        };
        let regex = self.regex(rule, literal, Form::Regex, assertions)?;
        if regex.is_lazy() && !looks_ahead {
            self.refuse_lazy(rule, literal);
            return None;
        }
        Some((condition, regex))
    }

    fn refuse_lazy(&mut self, rule: &Rule, condition: &Literal) {
        let message = format!(
            "{} has a lazy repeat, so it cannot use `except`, `and`, `followed_by` or `not_followed_by`",
            self.definition.describe(rule)
        );
        let help = "for text up to a closing delimiter, match only the opener and add `until = \"...\"`; \
                    otherwise make the repeat greedy, with a class such as `[^\"]*` that says where it stops";
        self.errors.add(condition.span, message).help(help);
    }
}
