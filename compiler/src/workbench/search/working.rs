//! The working of a search: the DFA, and its run from each position.

use std::ops::Range;

use lexloom_runtime::tables::{Recognizer, StateId};

use super::{Match, Searcher};
use crate::pattern::END_OF_INPUT;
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

        let spell = |bytes: Range<usize>| spell_word(&String::from_utf8_lossy(&text[bytes]));
        let record = |first, read: Range<usize>, found: Option<&Match>| {
            steps.row(|| {
                [
                    read.start.to_string(),
                    spell(read.clone()),
                    self.state_names(first, text, read),
                    found.map_or_else(|| "-".to_owned(), |found| spell(found.span.clone())),
                ]
            });
        };

        self.find_observed(text, record).for_each(drop);
        Ok(())
    }

    /// The states that the DFA passes through from `first` on, as it reads that part of `text`.
    fn state_names(&self, first: StateId, text: &[u8], read: Range<usize>) -> String {
        let recognizer = self.recognizer();
        let (mut states, mut state, mut at) = (vec![first], first, read.start);

        while at < read.end {
            let (symbol, length) = recognizer.first_symbol(&text[at..]);

            state = recognizer.next(state, symbol).unwrap_or(state);
            states.push(state);
            at += length;
        }
        if at == text.len() {
            states.extend(recognizer.next_on(state, END_OF_INPUT));
        }

        Vec::from_iter(states.into_iter().map(|state| letter_name(state as usize))).join(" ")
    }
}
