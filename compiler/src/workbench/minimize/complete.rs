//! A DFA with a move on every symbol, as the two textbook methods need.

use super::Named;
use crate::automata::{Alphabet, RuleId};
use crate::limits::{Budget, LimitError};
use crate::workbench::SymbolNames;

/// The states are the rows of the table in order, then the trap if a move was missing.
pub(super) struct Complete<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) symbol_names: &'a SymbolNames,
    pub(super) names: Vec<String>,
    pub(super) accepts: Vec<Option<RuleId>>,
    /// By state, then by symbol.
    pub(super) next: Vec<Vec<usize>>,
}

impl<'a> Complete<'a> {
    pub(super) fn new(named: &'a Named, budget: &mut Budget) -> Result<Self, LimitError> {
        let (dfa, alphabet) = (&named.dfa, named.dfa.alphabet());
        let trap = dfa.state_count();
        let cells = trap.saturating_mul(alphabet.len());
        budget.spend(cells)?;

        let mut names = named.automaton.names.clone();
        if dfa.transition_count() < cells {
            names.push(named.automaton.fresh_name("trap"));
        }

        let mut accepts = vec![None; names.len()];
        let mut next = vec![vec![trap; alphabet.len()]; names.len()];
        for state in dfa.states() {
            let row = named.rows[state.index()].index();
            accepts[row] = dfa.accepts(state);

            for &(symbol, target) in dfa.transitions(state) {
                next[row][symbol.index()] = named.rows[target.index()].index();
            }
        }

        Ok(Self {
            alphabet,
            symbol_names: &named.automaton.symbol_names,
            names,
            accepts,
            next,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }
}
