//! A DFA with a move on every symbol, as the two textbook methods need.

use super::Subject;
use crate::automata::{Alphabet, RuleId};
use crate::limits::{Budget, LimitError};
use crate::workbench::SymbolNames;

/// A DFA as a full table. Its states are the rows of the automaton in order, followed by a trap if
/// any move was missing.
pub(super) struct Complete<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) symbol_names: &'a SymbolNames,
    pub(super) names: Vec<String>,
    pub(super) accepts: Vec<Option<RuleId>>,
    /// The target of each move, indexed by state and then by symbol.
    pub(super) next: Vec<Vec<usize>>,
}

impl<'a> Complete<'a> {
    pub(super) fn new(subject: &'a Subject, budget: &mut Budget) -> Result<Self, LimitError> {
        let (dfa, alphabet) = (&subject.dfa, subject.dfa.alphabet());
        let trap = dfa.state_count();
        let cells = trap.saturating_mul(alphabet.len());
        budget.spend(cells)?;

        let mut names = subject.automaton.names.clone();
        if dfa.transition_count() < cells {
            names.push(subject.automaton.fresh_name("trap"));
        }

        let mut accepts = vec![None; names.len()];
        let mut next = vec![vec![trap; alphabet.len()]; names.len()];
        for state in dfa.states() {
            let row = subject.rows[state.index()].index();
            accepts[row] = dfa.accepts(state);

            for &(symbol, target) in dfa.transitions(state) {
                next[row][symbol.index()] = subject.rows[target.index()].index();
            }
        }

        Ok(Self {
            alphabet,
            symbol_names: &subject.automaton.symbol_names,
            names,
            accepts,
            next,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }
}
