//! Chooses how a match of `head / tail` is split. Only if both sides vary does that take automata.

use std::collections::HashMap;

use lexloom_runtime::tables::{Context, Length, StateId};

use super::byte_dfa::ByteDfa;
use super::machine::Machine;
use crate::analysis::Stages;
use crate::automata::Dfa;
use crate::grammar::{self, Source};
use crate::limits::{Budget, LimitError};
use crate::pattern::Pattern;

/// The start states of the heads and tails that the machine has.
pub(super) struct Contexts {
    source: Source,
    /// By [`Pattern::identity`], which spares building the DFA again.
    of_pattern: HashMap<usize, StateId>,
    of_dfa: HashMap<Dfa, StateId>,
}

impl Contexts {
    pub(super) fn new(source: Source) -> Self {
        Contexts {
            source,
            of_pattern: HashMap::new(),
            of_dfa: HashMap::new(),
        }
    }

    /// How to split a match, unless the tail is always empty. Adds what that takes to `machine`.
    pub(super) fn split(
        &mut self,
        grammar::Context { head, tail }: &grammar::Context,
        machine: &mut Machine,
        budget: &mut Budget,
    ) -> Result<Option<Context>, LimitError> {
        let length = match self.source {
            Source::Text => Length::Characters,
            Source::Bytes => Length::Bytes,
        };

        Ok(match (head.fixed_length(), tail.fixed_length()) {
            (_, Some(0)) => None,
            (_, Some(count)) => Some(Context::FixedTail(length(count))),
            (Some(count), None) => Some(Context::FixedHead(length(count))),
            (None, None) => Some(Context::Variable {
                head: self.start_of(head, machine, budget)?,
                tail: self.start_of(tail, machine, budget)?,
            }),
        })
    }

    fn start_of(
        &mut self,
        pattern: &Pattern,
        machine: &mut Machine,
        budget: &mut Budget,
    ) -> Result<StateId, LimitError> {
        if let Some(&start) = self.of_pattern.get(&pattern.identity()) {
            return Ok(start);
        }

        let (stages, cost) = Stages::with_cost(std::slice::from_ref(pattern), &budget.limits)?;
        budget.spend(cost)?;

        let start = match self.of_dfa.get(&stages.minimal) {
            Some(&start) => start,
            None => {
                let dfa = ByteDfa::within(&stages.minimal, self.source, None, budget)?;

                // Only whether it accepts matters, so any arm will do: the one being made.
                let [start, _] = machine.append(&dfa, 0, machine.arms.len());
                self.of_dfa.insert(stages.minimal, start);
                start
            }
        };

        self.of_pattern.insert(pattern.identity(), start);
        Ok(start)
    }
}
