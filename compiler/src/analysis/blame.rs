//! Finds the rule to blame when the modes pass a limit together.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::Stages;
use crate::automata::{Dfa, RuleId};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::limits::LimitError;
use crate::source::Span;

/// Makes the error for `cause`, and places it at the rule that adds most to `stages`. Those are the
/// automata of the modes that have been built so far.
pub(crate) fn heaviest_rule(
    grammar: &Grammar,
    stages: &[Stages],
    cause: &LimitError,
) -> Diagnostic {
    let mut weights = vec![0; grammar.rules.len()];

    for (mode, Stages { minimal, .. }) in grammar.modes.iter().zip(stages) {
        for branch in &mode.branches {
            weights[branch.rule] += branch.pattern.size();
        }

        for (state, owner) in minimal.states().zip(owners(minimal)) {
            let moves = minimal.transitions(state).iter();
            let ranges = moves.map(|&(symbol, _)| minimal.alphabet().chars(symbol).ranges().len());

            if let Some(branch) = owner {
                weights[mode.branches[branch.index()].rule] += ranges.sum::<usize>();
            }
        }
    }

    let Some(rule) = (0..weights.len()).min_by_key(|&rule| Reverse(weights[rule])) else {
        return Diagnostic::over_limit(Span::default(), &grammar.modes[0].name, cause);
    };

    let error = grammar.over_limit(rule, cause);
    let modes = grammar.modes.iter();
    match modes
        .filter(|mode| mode.branches.iter().any(|b| b.rule == rule))
        .count()
    {
        ..=1 => error.note("all the rules count toward this limit, and none more than this one"),
        count => error.note(format!(
            "it is built anew for each of the {count} modes that use it"
        )),
    }
}

/// For each state, the rule of the nearest state that accepts.
fn owners(dfa: &Dfa) -> Vec<Option<RuleId>> {
    let predecessors = dfa.predecessors();
    let mut owners: Vec<_> = dfa.states().map(|state| dfa.accepts(state)).collect();
    let mut queue: VecDeque<_> = dfa
        .states()
        .filter(|s| owners[s.index()].is_some())
        .collect();

    while let Some(state) = queue.pop_front() {
        for &(_, before) in predecessors.row(state.index()) {
            if owners[before.index()].is_none() {
                owners[before.index()] = owners[state.index()];
                queue.push_back(before);
            }
        }
    }
    owners
}
