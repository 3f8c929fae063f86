//! Where the value in a token comes from.

use super::{Code, Grammar, Kind, Rule, Source};

/// How a kind gets its payload when no callback gives it.
pub(crate) enum Payload {
    None,
    Slice,
    /// A `&str` from a lexer over bytes.
    Utf8,
    Parsed,
}

impl Payload {
    pub(crate) fn of(kind: &Kind, source: Source) -> Self {
        match (kind.payload.as_ref().map(Code::slice_referent), source) {
            (None, _) => Self::None,
            (Some(None), _) => Self::Parsed,
            (Some(Some("str")), Source::Bytes) => Self::Utf8,
            (Some(Some(_)), _) => Self::Slice,
        }
    }
}

impl Grammar {
    /// The rules that a lexer acts on, some more than once. A bare `Indent;` is not among them.
    pub(crate) fn live_rules(&self) -> impl Iterator<Item = &Rule> {
        let branches = self.modes.iter().flat_map(|mode| &mode.branches);
        let indices = branches.map(|branch| branch.rule);

        indices
            .chain(self.error_rule)
            .chain(self.end_rule)
            .map(|index| &self.rules[index])
    }

    /// The kinds that some rule makes without a callback, with their numbers.
    pub(crate) fn kinds_without_callback(&self) -> impl Iterator<Item = (usize, &Kind)> {
        let rules = self.live_rules().filter(|rule| rule.callback.is_none());

        let mut is_made = vec![false; self.kinds.len()];
        for kind in rules.filter_map(|rule| rule.kind) {
            is_made[kind.index()] = true;
        }

        let kinds = self.kinds.iter().enumerate();
        kinds.filter(move |&(index, _)| is_made[index])
    }
}
