//! The product construction, which runs two DFAs side by side.

use std::collections::HashMap;

use super::subsets::STEPS_PER_TRANSITION;
use super::{Alphabet, Dfa, DfaState, RuleId, Symbol};
use crate::limits::{Budget, LimitError};
use crate::pattern::CharSet;

/// The work of looking up a pair of states.
const STEPS_PER_LOOKUP: usize = 16;

/// A state of each operand, where `None` is its trap.
pub(crate) type Pair = (Option<DfaState>, Option<DfaState>);

/// The product of `left` and `right` over reachable pairs, and the pair behind each state.
///
/// A pair accepts, as rule 0, if `accept` returns true when told whether each of its two states
/// accepts. It must return false if neither does. A pair that can never accept, because one side is
/// in its trap, is left out.
pub(crate) fn product(
    left: &Dfa,
    right: &Dfa,
    accept: impl Fn(bool, bool) -> bool,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<Pair>), LimitError> {
    let classes = [left.alphabet().classes(), right.alphabet().classes()].concat();
    let (alphabet, _) = Alphabet::partition(&classes, left.alphabet().len(), budget)?;
    let (left, right) = (Side::new(left, &alphabet), Side::new(right, &alphabet));

    let is_hopeless = |pair: Pair| match pair {
        (Some(_), Some(_)) => false,
        (left, right) => !accept(left.is_some(), right.is_some()),
    };

    let mut dfa = Dfa::new(alphabet.clone());
    let mut pairs = vec![(Some(left.dfa.start()), Some(right.dfa.start()))];
    let mut numbers = HashMap::from([(pairs[0], dfa.start())]);

    while let Some(&(p, q)) = pairs.get(dfa.state_count()) {
        budget.allow_dfa_states(pairs.len())?;
        budget.spend(alphabet.len() * STEPS_PER_TRANSITION)?;

        for symbol in alphabet.symbols() {
            let pair = (left.next(p, symbol), right.next(q, symbol));
            if is_hopeless(pair) {
                continue;
            }

            budget.spend(STEPS_PER_LOOKUP)?;
            let target = *numbers.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                DfaState::new(pairs.len() - 1)
            });
            dfa.push_transition(symbol, target);
        }

        dfa.end_state(accept(left.accepts(p), right.accepts(q)).then_some(RuleId::new(0)));
    }

    Ok((dfa, pairs))
}

/// The DFA of every word over `universe`. A complement is the difference from it.
pub(crate) fn every_word(universe: &CharSet, budget: &mut Budget) -> Result<Dfa, LimitError> {
    let (alphabet, _) = Alphabet::partition(std::slice::from_ref(universe), 0, budget)?;
    let mut dfa = Dfa::new(alphabet.clone());

    for symbol in alphabet.symbols() {
        dfa.push_transition(symbol, dfa.start());
    }
    dfa.end_state(Some(RuleId::new(0)));

    Ok(dfa)
}

/// An operand, read through the product's finer alphabet.
struct Side<'a> {
    dfa: &'a Dfa,
    own_symbols: Vec<Option<Symbol>>,
}

impl<'a> Side<'a> {
    fn new(dfa: &'a Dfa, shared: &Alphabet) -> Self {
        let own_symbol = |class: &CharSet| dfa.alphabet().symbol_of(class.first()?);
        let own_symbols = shared.classes().iter().map(own_symbol).collect();

        Self { dfa, own_symbols }
    }

    fn next(&self, state: Option<DfaState>, symbol: Symbol) -> Option<DfaState> {
        self.dfa.next(state?, self.own_symbols[symbol.index()]?)
    }

    fn accepts(&self, state: Option<DfaState>) -> bool {
        state.is_some_and(|state| self.dfa.accepts(state).is_some())
    }
}
