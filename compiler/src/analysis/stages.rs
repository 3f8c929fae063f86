//! Takes each mode from its patterns to a minimal DFA.

use super::blame;
use super::long_looks::LongLooks;
use crate::automata::{Dfa, Nfa, look_ahead, minimize, subsets, thompson};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::limits::{Budget, Limit, LimitError, Limits};
use crate::pattern::{Pattern, RuleId};
use crate::source::Span;

/// The cost of keeping a state of an NFA or a range of an alphabet.
const STEPS_PER_PART: usize = 32;

/// The cost of minimising and keeping a transition.
const STEPS_PER_TRANSITION: usize = 8;

/// The automata of one mode. Each accepts with the index of a branch of that mode.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stages {
    /// From Thompson's construction.
    pub nfa: Nfa,
    /// From the subset construction.
    pub dfa: Dfa,
    /// From Hopcroft's minimisation. Look-aheads are decided by [`Dfa::accepts_before`].
    pub minimal: Dfa,
}

impl Stages {
    #[cfg(any(feature = "report", feature = "standalone"))]
    pub(crate) fn new(patterns: &[Pattern], limits: &Limits) -> Result<Self, LimitError> {
        Ok(Self::with_cost(patterns, limits)?.0)
    }

    /// The stages, and what they cost in the steps of a [`Budget`].
    pub(crate) fn with_cost(
        patterns: &[Pattern],
        limits: &Limits,
    ) -> Result<(Self, usize), LimitError> {
        let (nfa, nfa_steps) = thompson::construct_counting(patterns, limits, &mut ())?;
        let mut budget = Budget::new(limits);
        let (dfa, _) = subsets::construct(&nfa, &mut budget)?;
        let minimal = look_ahead::decided(minimize(&dfa), &mut budget)?;

        let parts = nfa.state_count() + nfa.alphabet().ranges().len();
        let kept = parts * STEPS_PER_PART + dfa.transition_count() * STEPS_PER_TRANSITION;

        Ok((
            Self { nfa, dfa, minimal },
            nfa_steps + budget.spent() + kept,
        ))
    }
}

/// The stages of every mode, or the error for the first that is too large.
pub(crate) fn build(grammar: &mut Grammar) -> Result<Vec<Stages>, Diagnostic> {
    expand_long_looks(grammar)?;

    let mut budget = Budget::for_lexer(&grammar.limits, Limit::Automata);
    let mut all = Vec::new();

    for mode in &grammar.modes {
        let patterns: Vec<_> = mode.branches.iter().map(|b| b.pattern.clone()).collect();

        let (stages, cost) = Stages::with_cost(&patterns, &grammar.limits).map_err(|cause| {
            let looks_far = mode
                .branches
                .iter()
                .position(|branch| branch.context.is_some());
            let blamed = cause
                .rule()
                .or(looks_far.map(RuleId::new))
                .unwrap_or_default();
            match mode.branches.get(blamed.index()) {
                Some(branch) => grammar.over_limit(branch.rule, &cause),
                None => Diagnostic::over_limit(Span::default(), &mode.name, &cause),
            }
        })?;

        all.push(stages);
        budget
            .spend(cost)
            .map_err(|cause| blame::heaviest_rule(grammar, &all, &cause))?;
    }
    Ok(all)
}

fn expand_long_looks(grammar: &mut Grammar) -> Result<(), Diagnostic> {
    let mut long_looks = LongLooks::new(grammar.source, &grammar.limits);

    for mode in 0..grammar.modes.len() {
        for branch in std::mem::take(&mut grammar.modes[mode].branches) {
            let rule = branch.rule;
            let expanded = long_looks
                .expand(branch)
                .map_err(|cause| grammar.over_limit(rule, &cause))?;

            grammar.modes[mode].branches.extend(expanded);
        }
    }
    Ok(())
}
