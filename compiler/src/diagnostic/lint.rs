//! The kinds of warning, and where each has been allowed.

use std::collections::BTreeMap;

use super::Diagnostic;
use crate::source::Span;

/// A kind of warning, which `#[allow(name)]` silences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Lint {
    /// A rule never wins, because earlier rules match all that it does.
    HiddenRule,
    /// A rule matches no text at all.
    MatchesNothing,
    /// No rule uses a `let`.
    UnusedLet,
    /// No rule enters a mode.
    UnusedMode,
    /// Something was read as a textbook means it, and not as a regex would.
    Shorthand,
    /// `'a'-'z'`, `"[a-z]"` or `[digit]` is not the class of characters that it looks like.
    FalseRange,
    /// `~p` is used as if it were one character that is not `p`.
    FalseComplement,
}

impl Lint {
    pub(crate) const ALL: [Self; 7] = [
        Self::HiddenRule,
        Self::MatchesNothing,
        Self::UnusedLet,
        Self::UnusedMode,
        Self::Shorthand,
        Self::FalseRange,
        Self::FalseComplement,
    ];

    /// The name to write in `#[allow(…)]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::HiddenRule => "hidden_rule",
            Self::MatchesNothing => "matches_nothing",
            Self::UnusedLet => "unused_let",
            Self::UnusedMode => "unused_mode",
            Self::Shorthand => "shorthand",
            Self::FalseRange => "false_range",
            Self::FalseComplement => "false_complement",
        }
    }

    pub(super) fn how_to_allow(self) -> String {
        format!("`#[allow({})]` silences this warning", self.name())
    }
}

/// The parts of the rules in which each lint is allowed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Allowances {
    /// The end of each part, by its lint and start. The parts of one lint do not overlap.
    ends: BTreeMap<(Lint, usize), usize>,
}

impl Allowances {
    pub(crate) const EVERYWHERE: Span = Span {
        start: 0,
        end: usize::MAX,
    };

    /// Allows `lint` in `span`. Compared with each span given before, this one must contain it, lie
    /// inside it, or not touch it.
    pub(crate) fn allow(&mut self, lint: Lint, span: Span) {
        if self.allows(lint, span) {
            return;
        }

        let inside = self.ends.range((lint, span.start)..(lint, span.end));
        for key in inside.map(|(&key, _)| key).collect::<Vec<_>>() {
            self.ends.remove(&key);
        }
        self.ends.insert((lint, span.start), span.end);
    }

    pub(crate) fn allows(&self, lint: Lint, span: Span) -> bool {
        let before = self.ends.range((lint, 0)..=(lint, span.start)).next_back();

        before.is_some_and(|(_, &end)| span.end <= end)
    }

    pub(crate) fn silences(&self, diagnostic: &Diagnostic) -> bool {
        let warning = diagnostic.lint().zip(diagnostic.span());

        warning.is_some_and(|(lint, span)| self.allows(lint, span))
    }
}
