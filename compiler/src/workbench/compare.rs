//! Equivalence and inclusion of languages, with a shortest counterexample.

use super::spelling::{letter_name, spell_word};
use super::{Automaton, Error, Language, Steps};
use crate::automata::paths::Paths;
use crate::automata::product::product;
use crate::automata::{Dfa, DfaState};
use crate::limits::Budget;

/// A word that one of two languages has and the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// No shorter word tells the languages apart.
    pub word: String,
    /// Whether it is the first language that has it.
    pub is_in_first: bool,
}

impl Language {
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
        let paths = Paths::alphabetical(&dfa);

        Automaton::record_dfa(&self.dfa, "The first minimal DFA", steps)?;
        Automaton::record_dfa(&other.dfa, "The second minimal DFA", steps)?;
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
