//! The tree of an NFA's choices on a word.

use std::collections::HashSet;

use super::{Automaton, Tree};
use crate::automata::NfaState;

/// The most configurations that a tree shows.
const MOST_SHOWN: usize = 300;

impl Automaton {
    /// The tree of every way to read `word`, whose nodes are configurations such as `(q0, 101)`.
    ///
    /// A configuration met again is not followed again, and `…` stands for all after the first 300.
    pub fn choices(&self, word: &str) -> Tree {
        self.choices_from(self.nfa.start(), word, &mut HashSet::new())
    }

    fn choices_from(
        &self,
        state: NfaState,
        left: &str,
        seen: &mut HashSet<(NfaState, usize)>,
    ) -> Tree {
        let configuration = format!(
            "({}, {})",
            self.name(state),
            self.symbol_names.spell_word(left)
        );
        if !seen.insert((state, left.len())) {
            return Tree::new(configuration + " as above", Vec::new());
        }

        let mut moves: Vec<_> = self
            .nfa
            .epsilon_moves(state)
            .iter()
            .map(|&to| (to, left))
            .collect();
        let mut rest = left.chars();
        if let Some(read) = rest
            .next()
            .and_then(|c| self.alphabet().symbol_of(c.into()))
        {
            let taken = self
                .moves(state)
                .into_iter()
                .filter(|&(symbol, _)| symbol == read);
            moves.extend(taken.map(|(_, to)| (to, rest.as_str())));
        }

        let verdict = match (left.is_empty(), moves.is_empty()) {
            (true, _) if self.is_accepting(state) => " accepts",
            (true, true) => " rejects",
            (false, true) => " is stuck",
            (_, false) => "",
        };

        let mut children = Vec::new();
        for (to, left) in moves {
            if seen.len() >= MOST_SHOWN {
                children.push(Tree::new("…", Vec::new()));
                break;
            }
            children.push(self.choices_from(to, left, seen));
        }

        Tree::new(configuration + verdict, children)
    }
}
