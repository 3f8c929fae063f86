//! Builds a DFA from a description of its states.

use std::collections::HashMap;
use std::hash::Hash;

use super::{Alphabet, Dfa, DfaState, RuleId, Symbol};
use crate::limits::{Budget, LimitError};

/// The work of finding one transition and looking up its target.
const STEPS_PER_MOVE: usize = 20;

/// The DFA of all that `step` can reach from `start`, and what each of its states stands for.
pub(crate) fn explore<K: Clone + Eq + Hash>(
    alphabet: &Alphabet,
    start: K,
    mut step: impl FnMut(&K, Symbol) -> Option<K>,
    accepts: impl Fn(&K) -> Option<RuleId>,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<K>), LimitError> {
    let mut dfa = Dfa::new(alphabet.clone());
    let mut numbers = HashMap::from([(start.clone(), dfa.start())]);
    let mut keys = vec![start];

    while let Some(key) = keys.get(dfa.state_count()).cloned() {
        budget.allow_dfa_states(keys.len())?;
        budget.spend(alphabet.len())?;

        for symbol in alphabet.symbols() {
            let Some(target) = step(&key, symbol) else {
                continue;
            };

            budget.spend(STEPS_PER_MOVE)?;
            let target = *numbers.entry(target).or_insert_with_key(|target| {
                keys.push(target.clone());
                DfaState::new(keys.len() - 1)
            });
            dfa.push_transition(symbol, target);
        }
        dfa.end_state(accepts(&key));
    }

    Ok((dfa, keys))
}
