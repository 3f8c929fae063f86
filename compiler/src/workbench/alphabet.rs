//! Changing what an automaton reads.

use super::{Automaton, Builder, Error};
use crate::pattern::CharSet;

impl Automaton {
    /// This automaton over exactly the characters of `columns`.
    ///
    /// Moves on other characters are dropped. The alphabet matters to the complement, and to
    /// whether a language is universal.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`].
    pub fn over(&self, columns: &[CharSet]) -> Result<Self, Error> {
        let anchors = self.chars().difference(&CharSet::any());
        let allowed = columns.iter().chain([&anchors]).collect();

        self.restricted(columns, &allowed, &CharSet::empty())
    }

    /// This automaton for words that are a whole input, where `^` and `eof` become ε-moves.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`].
    pub fn without_anchors(&self) -> Result<Self, Error> {
        let anchors = self.chars().difference(&CharSet::any());
        if anchors.is_empty() {
            return Ok(self.clone());
        }

        let classes = self.alphabet().classes().iter();
        let columns: Vec<_> = classes.map(|class| class.difference(&anchors)).collect();
        self.restricted(&columns, &CharSet::any(), &anchors)
    }

    /// Every character of the alphabet.
    pub(super) fn chars(&self) -> CharSet {
        self.alphabet().classes().iter().collect()
    }

    /// Keeps the moves on `allowed`, and makes those on `unread` into ε-moves.
    fn restricted(
        &self,
        columns: &[CharSet],
        allowed: &CharSet,
        unread: &CharSet,
    ) -> Result<Self, Error> {
        let classes = self.alphabet().classes().iter();
        let kept: Vec<_> = classes.map(|class| class.intersection(allowed)).collect();
        let unread = self.alphabet().symbols_within(unread);

        let mut builder = Builder::like(self, columns);
        for from in self.nfa.states() {
            builder.copy_state(self, from);

            for &to in self.nfa.epsilon_moves(from) {
                builder.add_epsilon(from, to);
            }
            for (symbol, to) in self.nfa.transitions(from) {
                let output = self.move_output(from, symbol);
                builder.add_move_writing(from, &kept[symbol.index()], to, output);
                if unread.contains(&symbol) {
                    builder.add_epsilon(from, to);
                }
            }
        }

        builder.finish(self.nfa.start())
    }
}
