//! Splitting a match of `head / tail` into the token and its trailing context.

use crate::automata::{Dfa, determinize, thompson};
use crate::grammar::Context;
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

    /// The length of the longest start of `characters` that `head` matches while `tail` matches the
    /// rest.
    pub(super) fn head_length(&self, characters: &[u32]) -> usize {
        let states = characters
            .iter()
            .scan(self.head.start(), |state, &character| {
                *state = self.head.next_on(*state, character)?;
                Some(*state)
            });

        let heads = (0..)
            .zip([self.head.start()].into_iter().chain(states))
            .filter(|&(_, state)| self.head.accepts(state).is_some());
        let lengths: Vec<usize> = heads.map(|(length, _)| length).collect();

        let leaves_tail = |&length: &usize| {
            self.tail
                .run(characters[length..].iter().copied())
                .is_some()
        };
        lengths.into_iter().rfind(leaves_tail).unwrap_or(0)
    }
}
