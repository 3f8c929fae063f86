//! Takes each mode from its patterns to a minimal DFA.

use crate::automata::{Dfa, Nfa, determinize, minimize, thompson};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Mode};
use crate::limits::{LimitError, Limits};
use crate::pattern::Pattern;
use crate::source::Span;

/// The automata of one mode. Each accepts with the index of a branch of that mode.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stages {
    /// From Thompson's construction.
    pub nfa: Nfa,
    /// From the subset construction.
    pub dfa: Dfa,
    /// From Hopcroft's minimisation.
    pub minimal: Dfa,
}

impl Stages {
    pub(crate) fn new(patterns: &[Pattern], limits: &Limits) -> Result<Self, LimitError> {
        let nfa = thompson(patterns, limits)?;
        let dfa = determinize(&nfa, limits)?;
        let minimal = minimize(&dfa);

        Ok(Self { nfa, dfa, minimal })
    }
}

/// The stages of every mode, or the error for the first that is too large.
pub(crate) fn build(grammar: &Grammar) -> Result<Vec<Stages>, Diagnostic> {
    let stages = |mode: &Mode| {
        let patterns: Vec<_> = mode.branches.iter().map(|b| b.pattern.clone()).collect();

        Stages::new(&patterns, &grammar.limits).map_err(|cause| {
            let blamed = cause.rule().unwrap_or_default();
            match mode.branches.get(blamed.index()) {
                Some(branch) => grammar.over_limit(branch.rule, &cause),
                None => Diagnostic::over_limit(Span::default(), &mode.name, &cause),
            }
        })
    };

    grammar.modes.iter().map(stages).collect()
}
