//! Changing what an automaton reads.

use std::borrow::Cow;

use super::{Automaton, Builder, Error, SymbolNames, Symbols};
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

    /// Like [`Self::over`], for an alphabet that may have named symbols.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`].
    pub fn over_symbols(&self, symbols: &Symbols) -> Result<Self, Error> {
        self.with_names_after(&symbols.names)?
            .over(&symbols.columns)
    }

    /// The symbols that this automaton reads, anchors apart.
    pub fn symbols(&self) -> Symbols {
        let classes = self.alphabet().classes().iter();
        let columns = classes.map(|class| class.intersection(&CharSet::any()));

        Symbols {
            columns: columns.filter(|column| !column.is_empty()).collect(),
            names: self.symbol_names.clone(),
        }
    }

    /// This automaton with its named symbols represented as they are in `first`.
    ///
    /// Two automata must agree on that before their moves can be compared. The names of the result
    /// are those of `first` and then its own, so they serve for both.
    ///
    /// # Errors
    ///
    /// If the two have too many named symbols between them.
    pub fn with_names_after(&self, first: &SymbolNames) -> Result<Cow<'_, Self>, Error> {
        if first.is_empty() || *first == self.symbol_names {
            return Ok(Cow::Borrowed(self));
        }

        let mut names = first.clone();
        let classes = self.alphabet().classes().iter();
        let columns = classes.map(|class| names.import(class, &self.symbol_names));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;

        let builder = Builder::like(self, &columns).naming(&names);
        self.relabelled(builder, &columns, &CharSet::empty())
            .map(Cow::Owned)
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

    /// Keeps only the moves on `allowed`. Those on `unread` become ε-moves.
    fn restricted(
        &self,
        columns: &[CharSet],
        allowed: &CharSet,
        unread: &CharSet,
    ) -> Result<Self, Error> {
        let classes = self.alphabet().classes().iter();
        let kept: Vec<_> = classes.map(|class| class.intersection(allowed)).collect();

        self.relabelled(Builder::like(self, columns), &kept, unread)
    }

    /// Copies this automaton into `builder`, where each symbol reads its entry in `labels`.
    fn relabelled(
        &self,
        mut builder: Builder,
        labels: &[CharSet],
        unread: &CharSet,
    ) -> Result<Self, Error> {
        let unread = self.alphabet().symbols_within(unread);

        for from in self.nfa.states() {
            builder.copy_state(self, from);

            for &to in self.nfa.epsilon_moves(from) {
                builder.add_epsilon(from, to);
            }
            for (symbol, to) in self.nfa.transitions(from) {
                let output = self.move_output(from, symbol);
                builder.add_move_writing(from, &labels[symbol.index()], to, output);
                if unread.contains(&symbol) {
                    builder.add_epsilon(from, to);
                }
            }
        }

        builder.finish(self.nfa.start())
    }
}
