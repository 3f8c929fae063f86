//! Questions about the set of words that an automaton accepts.

use super::spelling::letter_name;
use super::{Automaton, Error, Steps, SymbolNames};
use crate::automata::paths::Paths;
use crate::automata::product::{every_word, product};
use crate::automata::{Dfa, DfaState, determinize, minimize};
use crate::limits::{Budget, Limits};

/// The words that an automaton accepts, held as their minimal DFA.
#[derive(Clone, Debug)]
pub struct Language {
    pub(super) dfa: Dfa,
    pub(super) limits: Limits,
    pub(super) symbol_names: SymbolNames,
}

impl Automaton {
    /// The words that this automaton accepts, each taken as a whole input.
    ///
    /// # Errors
    ///
    /// If the DFA passes `limits`, or this is a Mealy or Moore machine.
    pub fn language(&self, limits: &Limits) -> Result<Language, Error> {
        self.require_acceptor()?;

        Ok(Language {
            dfa: minimize(&determinize(&self.without_anchors()?.nfa, limits)?),
            limits: *limits,
            symbol_names: self.symbol_names.clone(),
        })
    }
}

impl Language {
    /// The number of states in the minimal DFA, without the trap. The empty language has none.
    pub fn minimal_states(&self) -> usize {
        if self.is_empty() {
            0
        } else {
            self.dfa.state_count()
        }
    }

    /// The names of the symbols that have several characters.
    pub fn symbol_names(&self) -> &SymbolNames {
        &self.symbol_names
    }

    /// Whether `word` is in the language.
    pub fn contains(&self, word: &str) -> bool {
        self.dfa.run(word.chars()).is_some()
    }

    /// Whether there are no words.
    pub fn is_empty(&self) -> bool {
        self.dfa.states().all(|s| self.dfa.accepts(s).is_none())
    }

    /// Whether there are finitely many words.
    pub fn is_finite(&self) -> bool {
        self.is_empty() || self.longest_length().is_some()
    }

    /// Whether every word over the automaton's alphabet is in the language.
    pub fn is_universal(&self) -> bool {
        let is_full = |state| self.dfa.transitions(state).len() == self.dfa.alphabet().len();
        self.dfa
            .states()
            .all(|state| self.dfa.accepts(state).is_some() && is_full(state))
    }

    /// A shortest word, unless the language is empty.
    pub fn shortest(&self) -> Option<String> {
        shortest_accepted(&self.dfa)
    }

    /// A shortest word over the alphabet that is not in the language, unless it is universal.
    ///
    /// # Errors
    ///
    /// If the product that finds it passes the limits.
    pub fn shortest_rejected(&self) -> Result<Option<String>, Error> {
        let mut budget = Budget::new(&self.limits);
        // The complement needs a trap state, so it may have one state more than the limit allows.
        budget.limits.dfa_states = usize::MAX;

        let all = every_word(&self.dfa.alphabet().classes().iter().collect(), &mut budget)?;
        let (rest, _) = product(&all, &self.dfa, |l, r| l && !r, &mut budget)?;
        Ok(shortest_accepted(&rest))
    }

    /// The length of the longest word, if the language is finite and not empty.
    pub fn longest_length(&self) -> Option<usize> {
        // Every state lies on a path to acceptance, so the language is finite if there is no cycle.
        let predecessors = self.dfa.predecessors();
        let mut waiting: Vec<usize> = self
            .dfa
            .states()
            .map(|s| predecessors.row(s.index()).len())
            .collect();
        let mut lengths = vec![0; waiting.len()];
        let mut ready: Vec<DfaState> = self
            .dfa
            .states()
            .filter(|s| waiting[s.index()] == 0)
            .collect();

        while let Some(state) = ready.pop() {
            for &(_, target) in self.dfa.transitions(state) {
                lengths[target.index()] = lengths[target.index()].max(lengths[state.index()] + 1);
                waiting[target.index()] -= 1;
                if waiting[target.index()] == 0 {
                    ready.push(target);
                }
            }
        }

        let has_cycle = waiting.iter().any(|&count| count > 0);
        lengths
            .into_iter()
            .max()
            .filter(|_| !has_cycle && !self.is_empty())
    }

    /// Writes the minimal DFA, and how the answers above are read off it.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`](super::Builder::finish).
    pub fn explain(&self, steps: &mut Steps) -> Result<(), Error> {
        if !steps.is_on() {
            return Ok(());
        }

        let paths = Paths::alphabetical(&self.dfa);
        Automaton::record_dfa(&self.dfa, &self.symbol_names, "The minimal DFA", steps)?;

        steps.section("A shortest word to each state");
        steps.row(|| ["State", "Word", ""]);
        for &state in &paths.order {
            let verdict = self.dfa.accepts(state).map_or("", |_| "accepted");
            steps.row(|| {
                [
                    letter_name(state.index()),
                    self.symbol_names.spell_word(&paths.word_to(state)),
                    verdict.to_owned(),
                ]
            });
        }

        steps.line(|| {
            "It is empty if no state accepts, and finite if the moves have no cycle.".to_owned()
        });
        steps.line(|| "It is universal if every state accepts and no move is missing.".to_owned());
        Ok(())
    }
}

fn shortest_accepted(dfa: &Dfa) -> Option<String> {
    let paths = Paths::alphabetical(dfa);
    let nearest = paths.order.iter().find(|&&s| dfa.accepts(s).is_some())?;

    Some(paths.word_to(*nearest))
}
