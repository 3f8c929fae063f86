//! Shortest words, by a breadth-first search.

use super::{Dfa, DfaState, Symbol};
use crate::pattern::LOOK_AHEAD;

/// A shortest way from the start to each state of a DFA.
pub(crate) struct Paths<'a> {
    dfa: &'a Dfa,
    /// The character that stands for each symbol.
    characters: Vec<u32>,
    /// Of two words of one length, the first to have a character of lower rank is taken.
    rank: fn(u32) -> u32,
    /// A symbol that no path takes.
    barred: Option<Symbol>,
    last_steps: Vec<Option<(DfaState, Symbol)>>,
    /// Every state, nearest first.
    pub(crate) order: Vec<DfaState>,
}

impl<'a> Paths<'a> {
    /// The paths that are easiest to read in a message.
    pub(crate) fn new(dfa: &'a Dfa) -> Self {
        Self::ranked(dfa, awkwardness, None)
    }

    /// The easiest paths to read among those that a lexer can take, which never include
    /// `LOOK_AHEAD`.
    pub(crate) fn of_input(dfa: &'a Dfa) -> Self {
        Self::ranked(dfa, awkwardness, dfa.alphabet().symbol_of(LOOK_AHEAD))
    }

    /// The paths that come first in alphabetical order.
    #[cfg(feature = "workbench")]
    pub(crate) fn alphabetical(dfa: &'a Dfa) -> Self {
        Self::ranked(dfa, |character| character, None)
    }

    fn ranked(dfa: &'a Dfa, rank: fn(u32) -> u32, barred: Option<Symbol>) -> Self {
        let classes = dfa.alphabet().classes().iter();
        let mut paths = Self {
            dfa,
            characters: classes.map(|class| class.example().unwrap_or(0)).collect(),
            rank,
            barred,
            last_steps: vec![None; dfa.state_count()],
            order: vec![dfa.start()],
        };

        let mut visited = 0;
        while let Some(&state) = paths.order.get(visited) {
            for (symbol, target) in paths.moves(state) {
                if target != dfa.start() && paths.last_steps[target.index()].is_none() {
                    paths.last_steps[target.index()] = Some((state, symbol));
                    paths.order.push(target);
                }
            }
            visited += 1;
        }

        paths
    }

    /// The character that stands for `symbol` in examples.
    pub(crate) fn character(&self, symbol: Symbol) -> u32 {
        self.characters[symbol.index()]
    }

    /// The transitions from `state`, those that make the best examples first.
    pub(crate) fn moves(&self, state: DfaState) -> Vec<(Symbol, DfaState)> {
        let mut moves = self.dfa.transitions(state).to_vec();
        moves.retain(|&(symbol, _)| Some(symbol) != self.barred);
        moves.sort_by_key(|&(symbol, _)| (self.rank)(self.character(symbol)));
        moves
    }

    /// A shortest text that leads to `state`.
    pub(crate) fn text_to(&self, mut state: DfaState) -> Vec<u32> {
        let mut text = Vec::new();
        while let Some((source, symbol)) = self.last_steps[state.index()] {
            text.push(self.character(symbol));
            state = source;
        }

        text.reverse();
        text
    }

    /// That text without its pseudo-characters.
    #[cfg(feature = "workbench")]
    pub(crate) fn word_to(&self, state: DfaState) -> String {
        self.text_to(state)
            .into_iter()
            .filter_map(char::from_u32)
            .collect()
    }

    /// The accepting states that `origin` leads to, each with a shortest text from there.
    pub(crate) fn matches_from(&self, origin: DfaState) -> Vec<(DfaState, Vec<u32>)> {
        let mut found = vec![(origin, Vec::new())];
        let mut seen = std::collections::HashSet::from([origin]);

        let mut visited = 0;
        while let Some((state, text)) = found.get(visited).cloned() {
            for (symbol, target) in self.moves(state) {
                if seen.insert(target) {
                    found.push((target, [&text[..], &[self.character(symbol)]].concat()));
                }
            }
            visited += 1;
        }

        found.retain(|&(state, _)| self.dfa.accepts(state).is_some());
        found
    }

    /// A shortest text that is accepted.
    pub(crate) fn shortest_match(&self) -> Option<Vec<u32>> {
        let accepts = |state: &&DfaState| self.dfa.accepts(**state).is_some();

        self.order.iter().find(accepts).map(|&s| self.text_to(s))
    }
}

/// Orders characters so that the easiest to read come first.
fn awkwardness(character: u32) -> u32 {
    match char::from_u32(character) {
        Some('a'..='z') => 0,
        Some('A'..='Z' | '0'..='9') => 1,
        Some('!'..='~') => 2,
        Some(' ') => 3,
        Some(_) => 4,
        None => 5,
    }
}
