//! Where the value in a token comes from.

use super::{Branch, Code, Grammar, Kind, Rule, Source};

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
        (kind.payload.as_ref()).map_or(Self::None, |payload| Self::of_type(payload, source))
    }

    pub(crate) fn of_type(field: &Code, source: Source) -> Self {
        match (field.slice_referent(), source) {
            (None, _) => Self::Parsed,
            (Some("str"), Source::Bytes) => Self::Utf8,
            (Some(_), _) => Self::Slice,
        }
    }
}

impl Grammar {
    /// The rules that a lexer acts on, some more than once. A bare `Indent;` is not among them.
    #[cfg(feature = "standalone")]
    pub(crate) fn live_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules_of(|_| true)
    }

    /// The rules that a lexer acts on, counting only the branches that are `wanted`.
    fn rules_of(&self, wanted: fn(&&Branch) -> bool) -> impl Iterator<Item = &Rule> {
        let branches = self.modes.iter().flat_map(|mode| &mode.branches);
        let indices = branches.filter(wanted).map(|branch| branch.rule);

        indices
            .chain(self.error_rule)
            .chain(self.end_rule)
            .map(|index| &self.rules[index])
    }

    /// The kinds that some rule makes of its whole lexeme without a callback, with their numbers.
    pub(crate) fn kinds_without_callback(&self) -> impl Iterator<Item = (usize, &Kind)> {
        let rules = self
            .rules_of(|branch| branch.parts.is_empty())
            .filter(|rule| rule.callback.is_none());

        let mut is_made = vec![false; self.kinds.len()];
        for kind in rules.filter_map(|rule| rule.kind) {
            is_made[kind.index()] = true;
        }

        let kinds = self.kinds.iter().enumerate();
        kinds.filter(move |&(index, _)| is_made[index])
    }
}
