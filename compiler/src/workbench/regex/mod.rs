//! Regexes: reading one, and finding one for an automaton.

mod eliminate;
mod parse;
mod print;
mod simplify;
mod textbook;

pub use parse::Regex;

use super::{Automaton, Error, Method, Steps, SymbolNames};
use crate::automata::NfaState;
use crate::limits::Limits;
use crate::pattern::Pattern;
use eliminate::eliminate;

/// A way to write regexes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The syntax of the `regex` crate, as in `(a|b)+c?`.
    #[default]
    RegexCrate,
    /// The notation of a course, as in `(a+b)*(ε+c)`. [`Regex::textbook`] describes it.
    Textbook,
}

/// All that is needed to write a pattern down.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub(super) notation: Notation,
    pub(super) names: &'a SymbolNames,
}

impl Style<'_> {
    /// The most bytes of a regex in a line of working.
    const LONGEST_IN_WORKING: usize = 400;

    /// Any pattern, for a line of working: with `ε` and `∅`, and cut short if it is long.
    pub(super) fn abbreviate(self, pattern: &Pattern) -> String {
        let text = self.write(pattern, Some(Self::LONGEST_IN_WORKING));
        if text.len() <= Self::LONGEST_IN_WORKING {
            return text;
        }

        text.chars()
            .take(Self::LONGEST_IN_WORKING)
            .chain(['…'])
            .collect()
    }

    /// With a `limit`, the text is for the working, and stops soon after that many bytes.
    fn write(self, pattern: &Pattern, limit: Option<usize>) -> String {
        match self.notation {
            Notation::RegexCrate if self.names.is_empty() => print::print(pattern, limit),
            _ => textbook::print(pattern, self.names, limit),
        }
    }
}

impl Automaton {
    /// An equivalent regex, on one line, in the `regex` crate's syntax.
    ///
    /// States are eliminated both from this automaton and from its minimal DFA, and the shorter
    /// result is kept. The empty word is `()` and the empty language `[^\s\S]`.
    ///
    /// # Errors
    ///
    /// If the regex grows larger than [`Limits::nfa_states`] or too deep for the `regex` crate,
    /// or this is a Mealy or Moore machine, or it has named symbols.
    pub fn to_regex(&self, limits: &Limits, steps: &mut Steps) -> Result<String, Error> {
        self.to_regex_in(Notation::RegexCrate, limits, steps)
    }

    /// The regex that comes of eliminating the states of `order` in that order, and then the rest.
    ///
    /// # Errors
    ///
    /// As [`Self::to_regex_in`].
    pub fn to_regex_by(
        &self,
        order: &[NfaState],
        notation: Notation,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<String, Error> {
        let order: Vec<&str> = order.iter().map(|&state| self.name(state)).collect();
        let given = self.without_anchors()?.without_rules()?;

        eliminate(&given, &order, notation, limits, steps)
    }

    /// Like [`Self::to_regex`], in either notation.
    ///
    /// # Errors
    ///
    /// As [`Self::to_regex`], but the textbook notation can hold named symbols.
    pub fn to_regex_in(
        &self,
        notation: Notation,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<String, Error> {
        let eliminate =
            |source: &Self, steps: &mut Steps| eliminate(source, &[], notation, limits, steps);
        let given = self.without_anchors()?.without_rules()?;
        let quiet = &mut Steps::off();

        let from_given = eliminate(&given, quiet);
        let minimal = given.minimize(Method::Hopcroft, limits, quiet).ok();

        // Each state of a DFA adds about a character to its regex. So if there are more states than
        // the regex in hand has characters, the DFA is not worth trying.
        let longest = from_given.as_ref().map_or(usize::MAX, String::len);
        let minimal = minimal.filter(|dfa| dfa.nfa.state_count() <= longest.saturating_add(1));
        let from_minimal = minimal.as_ref().and_then(|dfa| eliminate(dfa, quiet).ok());

        // If both regexes are equally long, choose the one whose working is easier to follow: a
        // table that the user typed, or else the minimal DFA and not Thompson's NFA.
        let is_better = |regex: &String| match &from_given {
            Ok(other) => regex.len() < other.len() + usize::from(given.numbered),
            Err(_) => true,
        };

        let (source, regex) = match (&minimal, from_minimal.filter(is_better)) {
            (Some(minimal), Some(regex)) => {
                minimal.record_table("The minimal DFA", steps);
                (minimal, regex)
            }
            _ => (&given, from_given?),
        };

        if steps.is_on() {
            eliminate(source, steps)?;
        }
        Ok(regex)
    }
}
