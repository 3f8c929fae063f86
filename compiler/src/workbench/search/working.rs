//! The working of a search: the DFA, and its run from each position.

use std::ops::Range;

use super::{Match, Observer, Searcher};
use crate::automata::DfaState;
use crate::workbench::spelling::{letter_name, spell_word};
use crate::workbench::{Automaton, Error, Steps, SymbolNames};

impl Searcher {
    /// Writes the working of [`Self::find`] on `text`.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`](crate::workbench::Builder::finish).
    pub fn explain(&self, text: &[u8], steps: &mut Steps) -> Result<(), Error> {
        if !steps.is_on() {
            return Ok(());
        }
        Automaton::record_dfa(&self.dfa, &SymbolNames::default(), "The minimal DFA", steps)?;

        steps.section("Searching");
        steps.line(|| {
            "Run the DFA from each byte that it can read, and go on after a match.".to_owned()
        });
        steps.row(|| ["From", "Reads", "States", "Longest match"]);

        let states = Vec::new();
        self.find_observed(
            text,
            Recorder {
                text,
                steps,
                states,
            },
        )
        .for_each(drop);
        Ok(())
    }
}

struct Recorder<'a> {
    text: &'a [u8],
    steps: &'a mut Steps,
    /// The states that the current run of the DFA has passed through.
    states: Vec<DfaState>,
}

impl Observer for Recorder<'_> {
    fn enter(&mut self, state: DfaState) {
        self.states.push(state);
    }

    fn stop(&mut self, read: Range<usize>, found: Option<&Match>) {
        let spell =
            |bytes: &Range<usize>| spell_word(&String::from_utf8_lossy(&self.text[bytes.clone()]));

        if !read.is_empty() {
            self.steps.row(|| {
                let names: Vec<_> = self.states.iter().map(|s| letter_name(s.index())).collect();
                let longest = found.map_or_else(|| "-".to_owned(), |found| spell(&found.span));

                [
                    read.start.to_string(),
                    spell(&read),
                    names.join(" "),
                    longest,
                ]
            });
        }
        self.states.clear();
    }
}
