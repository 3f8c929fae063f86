//! Shortest words, by a breadth-first search.

use std::collections::VecDeque;

use super::spelling::example_word;
use crate::automata::{Dfa, DfaState, Symbol};

/// A shortest word to each state of a DFA; of several, the first in alphabetical order.
pub(super) struct Paths<'a> {
    dfa: &'a Dfa,
    /// The states, nearest first.
    pub(super) order: Vec<DfaState>,
    /// The last move of the way to each state but the start.
    arrivals: Vec<Option<(DfaState, Symbol)>>,
}

impl<'a> Paths<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let examples: Vec<_> = dfa
            .alphabet()
            .classes()
            .iter()
            .map(|c| c.example())
            .collect();
        let mut order = Vec::new();
        let mut arrivals = vec![None; dfa.state_count()];
        let mut pending = VecDeque::from([dfa.start()]);

        while let Some(state) = pending.pop_front() {
            order.push(state);

            let mut moves = dfa.transitions(state).to_vec();
            moves.sort_by_key(|(symbol, _)| examples[symbol.index()]);
            for (symbol, target) in moves {
                if target != dfa.start() && arrivals[target.index()].is_none() {
                    arrivals[target.index()] = Some((state, symbol));
                    pending.push_back(target);
                }
            }
        }

        Self {
            dfa,
            order,
            arrivals,
        }
    }

    pub(super) fn word_to(&self, mut state: DfaState) -> String {
        let mut symbols = Vec::new();
        while let Some((previous, symbol)) = self.arrivals[state.index()] {
            symbols.push(symbol);
            state = previous;
        }

        symbols.reverse();
        example_word(self.dfa.alphabet(), &symbols)
    }
}
