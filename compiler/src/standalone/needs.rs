//! Which parts of the notation some rules use, and so which parts of the driver they need.

use crate::grammar::{Grammar, Payload, Source};

/// The conditions of the driver's `#[cfg(…)]` lines, each with whether it holds.
pub(super) struct Needs(Vec<(&'static str, bool)>);

impl Needs {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let rules = || grammar.rules.iter();

        let callbacks = rules().any(|rule| rule.callback.is_some());
        let parsing = grammar.kinds_without_callback().any(|(_, kind)| {
            matches!(
                Payload::of(kind, grammar.source),
                Payload::Utf8 | Payload::Parsed
            )
        });

        let mut branches = grammar.modes.iter().flat_map(|mode| &mode.branches);
        let captures = branches.any(|branch| !branch.parts.is_empty());

        Self(vec![
            ("borrows", grammar.header.lifetime.is_some()),
            ("bytes", grammar.source == Source::Bytes),
            ("callbacks", callbacks),
            ("captures", captures),
            ("emit", callbacks && has_kind_only_to_emit(grammar)),
            ("error_type", grammar.error_type.is_some()),
            ("error_variant", grammar.error_rule.is_some()),
            (
                "modes",
                grammar.modes.len() > 1 || rules().any(|rule| rule.change.is_some()),
            ),
            ("parsing", parsing),
            ("rejections", parsing || callbacks || captures),
            ("state", grammar.state_type.is_some()),
        ])
    }

    pub(super) fn has(&self, name: &str) -> bool {
        let known = self.0.iter().find(|(known, _)| *known == name);

        known.expect("the driver names only these conditions").1
    }
}

/// Whether the rules declare a token as in `Indent;`.
fn has_kind_only_to_emit(grammar: &Grammar) -> bool {
    let mut is_matched = vec![false; grammar.kinds.len()];
    for kind in grammar.live_rules().filter_map(|rule| rule.kind) {
        is_matched[kind.index()] = true;
    }

    is_matched.contains(&false)
}
