//! Finds where a DFA can read without end.

use crate::automata::{Dfa, DfaState};

/// For each state, whether a path of any length starts there and stays in states that are `within`.
///
/// States that have no move left are removed one by one, until only the cycles remain, with the
/// states that lead into them.
pub(super) fn endless(dfa: &Dfa, within: impl Fn(DfaState) -> bool) -> Vec<bool> {
    let count_ways_on = |state| {
        let targets = dfa.transitions(state).iter();
        targets
            .filter(|&&(_, to)| within(state) && within(to))
            .count()
    };
    let mut ways_on: Vec<usize> = dfa.states().map(count_ways_on).collect();

    let predecessors = dfa.predecessors();
    let is_stuck = |&state: &DfaState| within(state) && ways_on[state.index()] == 0;
    let mut stuck: Vec<_> = dfa.states().filter(is_stuck).collect();

    while let Some(state) = stuck.pop() {
        for &(_, source) in predecessors.row(state.index()) {
            if within(source) {
                ways_on[source.index()] -= 1;
                stuck.extend((ways_on[source.index()] == 0).then_some(source));
            }
        }
    }

    ways_on.into_iter().map(|ways| ways > 0).collect()
}
