//! Lists the sets of rules that compete for one text.

use super::examples::spell;
use crate::automata::closure::StateSet;
use crate::automata::paths::Paths;
use crate::automata::{DfaState, Nfa, subsets};
use crate::grammar::Grammar;
use crate::limits::Budget;
use crate::pattern::LOOK_AHEAD;

/// Calls `visit` with the rules that match a text, winner first, and a way to spell that text.
///
/// Every such set of rules comes up at least once, and shorter texts come first.
pub(super) fn each(
    grammar: &Grammar,
    mode: usize,
    nfa: &Nfa,
    mut visit: impl FnMut(&[usize], &dyn Fn() -> String),
) {
    // A DFA keeps only the winner of each state, so the subsets are made again to see the losers.
    let (dfa, kernels) = subsets::construct(nfa, &mut Budget::new(&grammar.limits))
        .expect("this DFA has been built within these limits before");

    let branches = &grammar.modes[mode].branches;
    let paths = Paths::of_input(&dfa);
    let mut subset = StateSet::new(nfa);

    let mut add = |states: &[DfaState], text: &dyn Fn() -> Vec<u32>| {
        let members: Vec<_> = states
            .iter()
            .flat_map(|s| kernels.row(s.index()))
            .copied()
            .collect();
        subset.assign(&members);
        subset.close(nfa);

        let accepted = subset.members().iter().filter_map(|&s| nfa.accepts(s));
        let mut accepted: Vec<_> = accepted.collect();
        accepted.sort_unstable();
        let mut rules: Vec<_> = accepted.iter().map(|b| branches[b.index()].rule).collect();
        rules.dedup();

        visit(&rules, &|| spell(&text(), grammar.source));
    };

    for &state in &paths.order {
        if dfa.accepts(state).is_some() {
            add(&[state], &|| paths.text_to(state));
        }

        // A rule that looks ahead matches this text too, where its test holds.
        let Some(ahead) = dfa.next_on(state, LOOK_AHEAD) else {
            continue;
        };
        for (test, proof) in paths.matches_from(ahead) {
            add(&[state, test], &|| {
                [&paths.text_to(state)[..], &[LOOK_AHEAD], &proof].concat()
            });
        }
    }
}
