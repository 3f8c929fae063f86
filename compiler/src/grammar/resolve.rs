//! Takes the rules as written through each step of resolution.

use std::collections::HashSet;

use super::branches::RuleForms;
use super::kinds::Kinds;
use super::lower::Lowerer;
use super::modes::Modes;
use super::{Code, Grammar, Header, Rule, Source, captures, types};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Trigger};

/// The tables number actions and modes in 16 bits, and keep some numbers for themselves.
const MOST_NUMBERED: usize = 50_000;
const _: () = assert!(MOST_NUMBERED < lexloom_runtime::tables::action::CAPTURES.start as usize);

/// Resolves `written`, whose text is `text`.
///
/// There is a grammar whatever is added to `diagnostics`: a rule with a mistake just has no
/// branches. That way the sound rules can still be checked against each other.
pub(crate) fn resolve(
    written: &ast::Rules,
    text: &str,
    mut header: Header,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let types = types::resolve(written, &mut header, diagnostics);
    let modes = Modes::new(written, diagnostics);

    let mut kinds = Kinds::new(written.dialect);
    let mut lowerer = Lowerer::new(written, text, types.source == Source::Bytes);
    let mut rules = Vec::new();
    let mut forms: Vec<Option<RuleForms>> = Vec::new();

    for rule in &written.rules {
        let changes = modes.changes(rule, diagnostics);
        diagnostics.extend(captures::unfilled(rule));

        rules.push(Rule {
            kind: kinds.add(rule, diagnostics),
            change: changes.first().copied(),
            changes,
            callback: callback(rule, types.source),
            error: rule.actions.error.clone().map(|message| message.text),
            span: rule.span,
        });
        forms.push(lowerer.rule(rule));
    }

    // What looks unused may be used in a rule that has a mistake.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(lowerer.unused_lets());
        diagnostics.extend(modes.unused(&rules));
        diagnostics.extend(no_rules(written));
    }
    diagnostics.extend(lowerer.finish());
    diagnostics.extend(too_many(written, &rules));

    Grammar {
        header,
        source: types.source,
        error_type: types.error,
        state_type: types.state,
        kinds: kinds.finish(),
        rules,
        error_rule: only_rule(written, "error", diagnostics),
        end_rule: only_rule(written, "end", diagnostics),
        modes: modes.finish(&forms, diagnostics),
        errors_cover_attempt: written.settings.errors_cover_attempt,
        line_ends: written.settings.line_ends,
        limits: written.settings.limits,
    }
}

/// The callback of `rule`. One that only returns the slice is dropped, since a rule with no
/// callback gives the same token faster.
fn callback(rule: &ast::Rule, source: Source) -> Option<Code> {
    let slice = match source {
        Source::Text => "str",
        Source::Bytes => "[u8]",
    };
    let holds_slice = (rule.payload.iter()).any(|ty| ty.code.slice_referent() == Some(slice));

    (rule.actions.callback.clone()).filter(|code| !(holds_slice && code.only_gives_slice()))
}

/// The error for more kinds and actions, or more modes, than the tables can number.
fn too_many(written: &ast::Rules, rules: &[Rule]) -> Option<Diagnostic> {
    let mut kinds = HashSet::new();
    let mut needs_number = rules
        .iter()
        .filter(|rule| rule.callback.is_some() || rule.change.is_some() || kinds.insert(rule.kind));

    let (span, what) = match (
        needs_number.nth(MOST_NUMBERED),
        written.modes.get(MOST_NUMBERED),
    ) {
        (Some(rule), _) => (rule.span, "kinds of token and rules with actions"),
        (None, Some(mode)) => (mode.name.span, "modes"),
        (None, None) => return None,
    };
    let error = Diagnostic::error(
        span,
        format!("a lexer can have at most {MOST_NUMBERED} {what}"),
    );
    Some(error.help("rules that share a name count as one kind"))
}

fn no_rules(written: &ast::Rules) -> Option<Diagnostic> {
    let has_pattern = |rule: &ast::Rule| matches!(rule.trigger, Trigger::Pattern(_));

    (!written.rules.iter().any(has_pattern)).then(|| {
        Diagnostic::error(Span::default(), "there are no rules")
            .help("a rule is written `Number -> digit+;`")
    })
}

/// The index of the rule marked with `attribute`, of which there can be one.
fn only_rule(
    written: &ast::Rules,
    attribute: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<usize> {
    let is_marked = |(_, rule): &(usize, &ast::Rule)| match rule.trigger {
        Trigger::Unmatched => attribute == "error",
        Trigger::End => attribute == "end",
        Trigger::Pattern(_) | Trigger::Never => false,
    };

    let mut marked = written.rules.iter().enumerate().filter(is_marked);
    let (index, first) = marked.next()?;

    diagnostics.extend(marked.map(|(_, rule)| {
        Diagnostic::error(rule.span, format!("only one rule can be `#[{attribute}]`"))
            .related(first.span, "this is the first")
    }));
    Some(index)
}
