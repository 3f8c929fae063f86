//! Finds the rules that match the same text.

use std::collections::BTreeMap;

use crate::analysis::examples::spell;
use crate::automata::closure::StateSet;
use crate::automata::paths::Paths;
use crate::automata::{Nfa, subsets};
use crate::grammar::Grammar;
use crate::limits::Budget;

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
    let paths = Paths::new(&dfa);
    let mut subset = StateSet::new(nfa);
    let mut found = BTreeMap::new();

    for &state in paths.order.iter().filter(|&&s| dfa.accepts(s).is_some()) {
        subset.assign(kernels.row(state.index()));
        subset.close(nfa);

        let accepted = subset.members().iter().filter_map(|&s| nfa.accepts(s));
        let mut accepted: Vec<_> = accepted.collect();
        accepted.sort_unstable();
        let mut rules: Vec<_> = accepted.iter().map(|b| branches[b.index()].rule).collect();
        rules.dedup();

        for (index, &first) in rules.iter().enumerate().take(MOST_PAIRED) {
            for &second in &rules[index + 1..] {
                found.entry([first, second]).or_insert((state, rules[0]));
            }
        }
    }

    let overlap = |(rules, (state, winner))| Overlap {
        rules,
        text: spell(&paths.text_to(state), grammar.source),
        winner,
    };
    found.into_iter().map(overlap).collect()
}
