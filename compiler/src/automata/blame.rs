//! Finding the rule that made the subset construction blow up.
//!
//! Seen by one rule alone, a subset is the members that belong to that rule. A harmless rule sees
//! the same few small sets however many subsets there are, while the rule at fault sees new or
//! huge ones all the time.

use std::collections::HashSet;

use super::kernels::hash_set;
use super::rows::Rows;
use super::{Nfa, NfaState, RuleId};

/// How many members of the latest subsets to look at.
const SAMPLE: usize = 100_000;

/// The rule whose distinct views of the latest `kernels` hold the most states.
pub(super) fn blame(nfa: &Nfa, kernels: &Rows<NfaState>) -> Option<RuleId> {
    let last_rule = nfa.owner(NfaState::new(nfa.state_count() - 1))?;
    let mut weights = vec![0; last_rule.index() + 1];
    let mut seen = HashSet::new();
    let mut sampled = 0;

    for index in (0..kernels.len()).rev() {
        let mut kernel = kernels.row(index).to_vec();
        kernel.sort_unstable();

        for view in kernel.chunk_by(|&a, &b| nfa.owner(a) == nfa.owner(b)) {
            if let Some(rule) = nfa.owner(view[0])
                && seen.insert(hash_set(view))
            {
                weights[rule.index()] += view.len();
            }
        }

        sampled += kernel.len();
        if sampled > SAMPLE {
            break;
        }
    }

    heaviest(&weights)
}

/// The earliest of the rules with the greatest weight.
pub(super) fn heaviest(weights: &[usize]) -> Option<RuleId> {
    let rules = (0..weights.len()).rev();
    rules.max_by_key(|&rule| weights[rule]).map(RuleId::new)
}
