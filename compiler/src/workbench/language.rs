//! Questions about the set of words that an automaton accepts.

use std::collections::VecDeque;

use super::spelling::{example_word, letter_name, spell_word};
use super::{Automaton, Error, Steps};
use crate::automata::product::{every_word, product};
use crate::automata::{Dfa, DfaState, Symbol, determinize, minimize};
use crate::limits::{Budget, Limits};

/// The words that an automaton accepts, held as their minimal DFA.
#[derive(Clone, Debug)]
pub struct Language {
    pub(super) dfa: Dfa,
    pub(super) limits: Limits,
}

/// A word that one of two languages has and the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// No shorter word tells the languages apart.
    pub word: String,
    /// Whether it is the first language that has it.
    pub is_in_first: bool,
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
        // The complement has a trap to itself, so it may have one state more than the limit.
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

        let paths = Paths::new(&self.dfa);
        self.record_table("The minimal DFA", steps)?;

        steps.section("A shortest word to each state");
        steps.row(|| ["State", "Word", ""]);
        for &state in &paths.order {
            let verdict = self.dfa.accepts(state).map_or("", |_| "accepted");
            steps.row(|| {
                [
                    letter_name(state.index()),
                    spell_word(&paths.word_to(state)),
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

    fn record_table(&self, heading: &str, steps: &mut Steps) -> Result<(), Error> {
        if steps.is_on() {
            Automaton::lettered(&self.dfa, |_| String::new())?.record_table(heading, steps);
        }

        Ok(())
    }

    /// A shortest word that just one of the languages has, or `None` if they are equal.
    ///
    /// # Errors
    ///
    /// If the product of the two DFAs passes the limits.
    pub fn distinguish(
        &self,
        other: &Self,
        steps: &mut Steps,
    ) -> Result<Option<Counterexample>, Error> {
        let word = self.search_product(other, ("just one side accepts", |l, r| l != r), steps)?;

        Ok(word.map(|word| Counterexample {
            is_in_first: self.contains(&word),
            word,
        }))
    }

    /// A shortest word of this language that `other` lacks, or `None` if `other` includes it.
    ///
    /// # Errors
    ///
    /// If the product of the two DFAs passes the limits.
    pub fn word_outside(&self, other: &Self, steps: &mut Steps) -> Result<Option<String>, Error> {
        self.search_product(
            other,
            ("only the first side accepts", |l, r| l && !r),
            steps,
        )
    }

    fn search_product(
        &self,
        other: &Self,
        (goal, accept): (&str, fn(bool, bool) -> bool),
        steps: &mut Steps,
    ) -> Result<Option<String>, Error> {
        let (dfa, pairs) = product(
            &self.dfa,
            &other.dfa,
            accept,
            &mut Budget::new(&self.limits),
        )?;
        let paths = Paths::new(&dfa);

        self.record_table("The first minimal DFA", steps)?;
        other.record_table("The second minimal DFA", steps)?;
        steps.section("Searching the product");
        steps.line(|| format!("Run both minimal DFAs on ever longer words, until {goal}."));
        steps
            .line(|| "A word that leads to a pair of states met before is passed over.".to_owned());
        steps.row(|| ["Word", "First", "Second"]);

        for &state in &paths.order {
            let verdict = |side: &Dfa, state: Option<DfaState>| match state {
                Some(s) if side.accepts(s).is_some() => {
                    format!("{} accepts", letter_name(s.index()))
                }
                Some(s) => format!("{} rejects", letter_name(s.index())),
                None => "the trap rejects".to_owned(),
            };

            let (p, q) = pairs[state.index()];
            steps.row(|| {
                [
                    spell_word(&paths.word_to(state)),
                    verdict(&self.dfa, p),
                    verdict(&other.dfa, q),
                ]
            });
            if dfa.accepts(state).is_some() {
                return Ok(Some(paths.word_to(state)));
            }
        }

        steps.line(|| "No other pair can be reached, so there is no such word.".to_owned());
        Ok(None)
    }
}

fn shortest_accepted(dfa: &Dfa) -> Option<String> {
    let paths = Paths::new(dfa);
    let nearest = paths.order.iter().find(|&&s| dfa.accepts(s).is_some())?;

    Some(paths.word_to(*nearest))
}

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
