//! Finds the rules that match the same text.

use std::collections::BTreeMap;

use crate::analysis::examples::spell;
use crate::automata::closure::StateSet;
use crate::automata::paths::Paths;
use crate::automata::{DfaState, Nfa, subsets};
use crate::grammar::Grammar;
use crate::limits::Budget;
use crate::pattern::LOOK_AHEAD;

/// Where very many rules match one text, each is paired with only this many of the earliest.
const MOST_PAIRED: usize = 8;

/// Two rules that both match some text. Rules are indices into [`Grammar::rules`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The two, in their order in the mode.
    pub rules: [usize; 2],
    /// A shortest text that both match, as a pattern.
    pub text: String,
    /// The rule that takes that text: the first of the two, or one before them both.
    pub winner: usize,
}

pub(super) fn find(grammar: &Grammar, mode: usize, nfa: &Nfa) -> Vec<Overlap> {
    // A DFA keeps only the winner of each state, so the subsets are made again to see the losers.
    let (dfa, kernels) = subsets::construct(nfa, &mut Budget::new(&grammar.limits))
        .expect("this DFA has been built within these limits before");

    let branches = &grammar.modes[mode].branches;
    let paths = Paths::of_input(&dfa);
    let mut subset = StateSet::new(nfa);
    let mut found = BTreeMap::new();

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

        for (index, &first) in rules.iter().enumerate().take(MOST_PAIRED) {
            for &second in &rules[index + 1..] {
                found.entry([first, second]).or_insert_with(|| Overlap {
                    rules: [first, second],
                    text: spell(&text(), grammar.source),
                    winner: rules[0],
                });
            }
        }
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

    found.into_values().collect()
}
