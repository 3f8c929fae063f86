//! Splitting a match of `head / tail` into the token and its trailing context.

use lexloom_runtime::support::{Side, Split};

use crate::analysis::recognizer::DfaRecognizer;
use crate::automata::{Dfa, determinize, thompson};
use crate::grammar::{Context, Source};
use crate::limits::{LimitError, Limits};

#[derive(Clone, Debug)]
pub(super) struct Splitter {
    head: Dfa,
    tail: Dfa,
}

impl Splitter {
    pub(super) fn new(context: &Context, limits: &Limits) -> Result<Self, LimitError> {
        let dfa_of =
            |pattern| determinize(&thompson(std::slice::from_ref(pattern), limits)?, limits);

        Ok(Self {
            head: dfa_of(&context.head)?,
            tail: dfa_of(&context.tail)?,
        })
    }

    /// The length of the longest start of `matched` that the head matches while the tail matches the
    /// rest. `takes_end` tells whether the end of the input was matched too.
    pub(super) fn head_length(&self, matched: &[u8], source: Source, takes_end: bool) -> usize {
        let recognizers = [&self.head, &self.tail].map(|dfa| DfaRecognizer::new(dfa, source));
        let [head, tail] = recognizers.each_ref().map(|dfa| Side {
            dfa,
            start: dfa.start(false),
        });

        Split {
            head,
            tail,
            takes_end,
        }
        .head_length(matched)
    }
}
