//! Finds the rule that made the subset construction pass a limit.
//!
//! Each subset is split into the NFA states that belong to each rule. A harmless rule has the same
//! few parts however many subsets there are, while a rule that causes too many subsets keeps having
//! new ones. A rule that causes too much work has the most states and moves in its parts.

use std::collections::HashSet;

use super::closure::StateSet;
use super::kernels::hash_set;
use super::rows::Rows;
use super::{Nfa, NfaState, RuleId};
use crate::limits::Limit;

/// How many members of the latest subsets to look at.
const SAMPLE: usize = 200_000;

/// The rule most to blame for passing `limit`, judging by the latest `kernels`.
pub(super) fn blame(nfa: &Nfa, kernels: &Rows<NfaState>, limit: Limit) -> Option<RuleId> {
    let last_rule = nfa.owner(NfaState::new(nfa.state_count() - 1))?;
    let mut weights = vec![0; last_rule.index() + 1];
    let mut set = StateSet::new(nfa);
    let mut seen = HashSet::new();
    let mut sampled = 0;

    for index in (0..kernels.len()).rev() {
        set.assign(kernels.row(index));
        set.close(nfa);

        for view in set.sorted().chunk_by(|&a, &b| nfa.owner(a) == nfa.owner(b)) {
            if let Some(rule) = nfa.owner(view[0]) {
                weights[rule.index()] += match limit {
                    Limit::Work => work(nfa, view),
                    _ => usize::from(seen.insert(hash_set(view))),
                };
            }
        }

        sampled += set.members().len();
        if sampled > SAMPLE {
            break;
        }
    }

    heaviest(&weights)
}

fn work(nfa: &Nfa, states: &[NfaState]) -> usize {
    let moves = states.iter().flat_map(|&state| nfa.moves(state));
    states.len()
        + moves
            .map(|&(label, _)| nfa.symbols(label).len())
            .sum::<usize>()
}

/// The earliest of the rules with the greatest weight.
pub(super) fn heaviest(weights: &[usize]) -> Option<RuleId> {
    let rules = (0..weights.len()).rev();
    rules.max_by_key(|&rule| weights[rule]).map(RuleId::new)
}
