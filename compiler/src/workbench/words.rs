//! Listing and counting the words of a language.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::spelling::letter_name;
use super::{Error, Language, Steps};
use crate::automata::DfaState;
use crate::limits::{Budget, LimitError};

/// The work of one addition, besides that of its digits.
const STEPS_PER_SUM: usize = 4;

/// The work of keeping one word, besides that of its characters.
const STEPS_PER_WORD: usize = 16;

impl Language {
    /// The first `count` words, or all if there are fewer: shortest first, then by code point.
    ///
    /// # Errors
    ///
    /// If that takes more work than the limits allow.
    pub fn first_words(&self, count: usize) -> Result<Vec<String>, Error> {
        let mut budget = Budget::new(&self.limits);
        let predecessors = self.dfa.predecessors();
        let mut words = Vec::new();

        // Layer `n` holds the states from which a word of exactly `n` symbols is accepted.
        let mut layers = Vec::new();
        let mut layer: Vec<DfaState> = self
            .dfa
            .states()
            .filter(|&s| self.dfa.accepts(s).is_some())
            .collect();

        while words.len() < count && !layer.is_empty() {
            if layer.binary_search(&self.dfa.start()).is_ok() {
                self.list_words(&layers, count, &mut words, &mut budget)?;
            }

            let sources = layer
                .iter()
                .flat_map(|state| predecessors.row(state.index()));
            let mut next: Vec<DfaState> = sources.map(|&(_, source)| source).collect();
            budget.spend(next.len())?;
            next.sort_unstable();
            next.dedup();
            next.shrink_to_fit();
            layers.push(std::mem::replace(&mut layer, next));
        }

        Ok(words)
    }

    /// Adds words of `layers.len()` characters in order, until there are `count` in all.
    fn list_words(
        &self,
        layers: &[Vec<DfaState>],
        count: usize,
        words: &mut Vec<String>,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        // Only moves from which a word of the right length is accepted are offered, so the walk
        // below never meets a dead end.
        let choices = |state: DfaState, left: usize| {
            let ranges = self.dfa.alphabet().ranges().iter();
            let useful = ranges.filter_map(move |&(first, last, symbol)| {
                let target = self.dfa.next(state, symbol)?;
                layers
                    .get(left.checked_sub(1)?)?
                    .binary_search(&target)
                    .ok()?;
                Some(
                    (first..=last)
                        .filter_map(char::from_u32)
                        .map(move |c| (c, target)),
                )
            });
            useful.flatten()
        };

        let mut word = String::new();
        let mut stack = vec![choices(self.dfa.start(), layers.len())];

        while words.len() < count && !stack.is_empty() {
            let left = layers.len() + 1 - stack.len();
            if left == 0 {
                budget.spend(word.len() + STEPS_PER_WORD)?;
                words.push(word.clone());
            }

            if let Some((c, target)) = stack.last_mut().and_then(Iterator::next) {
                word.push(c);
                stack.push(choices(target, left - 1));
            } else {
                word.pop();
                stack.pop();
            }
        }

        Ok(())
    }

    /// How many words have exactly `length` characters, in decimal, since it may be very large.
    ///
    /// The working shows how many words of each length lead to each state of the minimal DFA.
    ///
    /// # Errors
    ///
    /// If that takes more work than the limits allow.
    pub fn count_words(&self, length: usize, steps: &mut Steps) -> Result<String, Error> {
        let mut budget = Budget::new(&self.limits);
        let sizes: Vec<usize> = self
            .dfa
            .alphabet()
            .classes()
            .iter()
            .map(|c| c.len())
            .collect();
        let accepted = |ways: &BTreeMap<DfaState, BigUint>| {
            let accepting = ways
                .iter()
                .filter(|(state, _)| self.dfa.accepts(**state).is_some());
            accepting
                .map(|(_, count)| count)
                .sum::<BigUint>()
                .to_string()
        };

        steps.section("Counting words");
        steps.row(|| ["Length", "Accepted", "Words that lead to each state"]);

        let mut ways = BTreeMap::from([(self.dfa.start(), BigUint::from(1_u8))]);
        for done in 0..=length {
            steps.row(|| {
                let counts: Vec<_> = ways
                    .iter()
                    .map(|(s, n)| format!("{}: {n}", letter_name(s.index())))
                    .collect();
                [done.to_string(), accepted(&ways), counts.join(", ")]
            });
            if done == length || ways.is_empty() {
                break;
            }

            for (state, count) in std::mem::take(&mut ways) {
                for &(symbol, target) in self.dfa.transitions(state) {
                    budget.spend(STEPS_PER_SUM + count.iter_u64_digits().len() / STEPS_PER_SUM)?;
                    *ways.entry(target).or_default() += &count * sizes[symbol.index()];
                }
            }
        }

        Ok(accepted(&ways))
    }
}
