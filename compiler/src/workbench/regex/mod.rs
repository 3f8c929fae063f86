//! Regexes: reading one, and finding one for an automaton.

mod eliminate;
mod parse;
mod print;
mod simplify;

pub use parse::Regex;
pub(super) use print::abbreviate;

use super::{Automaton, Error, Method, Steps};
use crate::limits::Limits;
use eliminate::eliminate;

impl Automaton {
    /// An equivalent regex, on one line, in the `regex` crate's syntax.
    ///
    /// States are eliminated both from this automaton and from its minimal DFA, and the shorter
    /// result is kept. The empty word is `()` and the empty language `[^\s\S]`.
    ///
    /// # Errors
    ///
    /// If the regex grows larger than [`Limits::nfa_states`] or too deep for the `regex` crate,
    /// or this is a Mealy or Moore machine.
    pub fn to_regex(&self, limits: &Limits, steps: &mut Steps) -> Result<String, Error> {
        let given = self.without_anchors()?.without_rules()?;
        let quiet = &mut Steps::off();

        let from_given = eliminate(&given, limits, quiet);
        let minimal = given.minimize(Method::Hopcroft, limits, quiet).ok();

        // A DFA with more states than the regex in hand has characters will not give a shorter one.
        let longest = from_given.as_ref().map_or(usize::MAX, String::len);
        let minimal = minimal.filter(|dfa| dfa.nfa.state_count() <= longest.saturating_add(1));
        let from_minimal = minimal
            .as_ref()
            .and_then(|dfa| eliminate(dfa, limits, quiet).ok());

        // On a tie, the working is easier to follow on one's own table, or else on the fewer states.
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
            eliminate(source, limits, steps)?;
        }
        Ok(regex)
    }
}
