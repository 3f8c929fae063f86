//! Equivalence and inclusion of languages, with a shortest counterexample.

use std::borrow::Cow;

use super::spelling::letter_name;
use super::{Automaton, Error, Language, Steps, SymbolNames};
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

/// A word that these give has the [`SymbolNames`] of the second operand, once that has been passed
/// through [`Automaton::with_names_after`].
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

    /// As [`Automaton::with_names_after`].
    fn with_names_after(&self, first: &SymbolNames) -> Result<Cow<'_, Self>, Error> {
        if first.is_empty() || *first == self.symbol_names {
            return Ok(Cow::Borrowed(self));
        }

        let automaton = Automaton::lettered(&self.dfa, &self.symbol_names, |_| String::new())?;
        automaton
            .with_names_after(first)?
            .language(&self.limits)
            .map(Cow::Owned)
    }

    fn search_product(
        &self,
        other: &Self,
        (goal, accept): (&str, fn(bool, bool) -> bool),
        steps: &mut Steps,
    ) -> Result<Option<String>, Error> {
        let other = other.with_names_after(&self.symbol_names)?;
        let names = &other.symbol_names;
        let (dfa, pairs) = product(
            &self.dfa,
            &other.dfa,
            accept,
            &mut Budget::new(&self.limits),
        )?;
        let paths = Paths::alphabetical(&dfa);

        Automaton::record_dfa(&self.dfa, names, "The first minimal DFA", steps)?;
        Automaton::record_dfa(&other.dfa, names, "The second minimal DFA", steps)?;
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
                    names.spell_word(&paths.word_to(state)),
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
