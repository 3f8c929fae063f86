//! Minimisation, three ways.

mod complete;
mod hopcroft;
mod pairs;
mod rounds;

use std::collections::{BTreeMap, HashMap};

use super::{Automaton, Error, Kind, Steps};
use crate::automata::subsets::construct;
use crate::automata::{Dfa, DfaState, NfaState, RuleId};
use crate::limits::{Budget, Limits};
use complete::Complete;

/// A way to find the equivalent states of a DFA. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Split blocks by a work list of splitters, in O(n log n).
    #[default]
    Hopcroft,
    /// In round k, part the states that a word of length k tells apart.
    Rounds,
    /// Mark each pair of states that some word tells apart, in a triangular table.
    Pairs,
}

/// The DFA that is being minimised, together with the automaton that has its states' names.
struct Subject<'a> {
    automaton: &'a Automaton,
    /// The same moves as a plain DFA. States with different outputs are made to accept different
    /// rules, so that they are never merged.
    dfa: Dfa,
    /// The automaton's state for each of the DFA's.
    rows: Vec<NfaState>,
}

impl Automaton {
    /// The equivalent DFA with the fewest states and no trap, made deterministic first if need be.
    ///
    /// A merged state has the name of its first member, and its members as its
    /// [`origin`](Self::origin). States that differ in rule or output are never merged.
    ///
    /// # Errors
    ///
    /// If the DFA, or the work of one of the slower methods, passes `limits`.
    pub fn minimize(
        &self,
        method: Method,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        let mut automaton = self.reachable_dfa(limits, steps)?;
        let mut budget = Budget::new(limits);
        let subject = Subject::new(&automaton, &mut budget)?;

        let mut block_of = match method {
            Method::Hopcroft => hopcroft::blocks(&subject, steps),
            Method::Rounds => {
                rounds::blocks(&Complete::new(&subject, &mut budget)?, &mut budget, steps)?
            }
            Method::Pairs => {
                pairs::blocks(&Complete::new(&subject, &mut budget)?, &mut budget, steps)?
            }
        };
        block_of.truncate(automaton.nfa.state_count());

        let live = automaton.live_states();
        let mut blocks: BTreeMap<usize, Vec<NfaState>> = BTreeMap::new();
        for state in automaton.nfa.states().filter(|state| live[state.index()]) {
            blocks
                .entry(block_of[state.index()])
                .or_default()
                .push(state);
        }

        let dead = automaton.nfa.states().filter(|state| !live[state.index()]);
        if live.contains(&false) {
            steps.line(|| {
                format!(
                    "No word is accepted from {}: the trap, left out.",
                    automaton.spell_set(dead)
                )
            });
        }
        steps.line(|| {
            format!(
                "Result: {}",
                automaton.spell_blocks(blocks.values().cloned())
            )
        });

        let merged = blocks.values().filter(|block| block.len() > 1);
        let origins = merged.map(|block| (block[0], automaton.spell_set(block.iter().copied())));
        automaton.origins = origins.collect();

        automaton
            .merged(|state| live[state.index()].then(|| blocks[&block_of[state.index()]][0]))?
            .rejecting_like(self, steps)
    }

    /// Writes a partition as in `{p} {q,r}`, in the order of the table.
    fn spell_blocks(&self, blocks: impl Iterator<Item = Vec<NfaState>>) -> String {
        let mut blocks: Vec<_> = blocks.collect();
        blocks.sort_by_cached_key(|block| block.iter().min().copied());

        if blocks.is_empty() {
            return "no states but the trap".to_owned();
        }

        let spelled: Vec<String> = blocks.into_iter().map(|b| self.spell_set(b)).collect();
        spelled.join(" ")
    }
}

impl<'a> Subject<'a> {
    /// `automaton` must be deterministic, with every state reachable.
    fn new(automaton: &'a Automaton, budget: &mut Budget) -> Result<Self, Error> {
        let (mut dfa, kernels) = construct(&automaton.nfa, budget)?;
        let rows: Vec<NfaState> = (0..kernels.len()).map(|s| kernels.row(s)[0]).collect();

        if automaton.kind != Kind::Acceptor {
            let mut rules = HashMap::new();
            dfa = dfa.with_accepts(|state| {
                let row = rows[state.index()];
                let moves = automaton.moves(row).into_iter();
                let outputs: Vec<_> = moves
                    .map(|(s, _)| (s, automaton.move_output(row, s)))
                    .collect();

                let behaviour = (
                    automaton.is_accepting(row),
                    automaton.state_output(row),
                    outputs,
                );
                let next = RuleId::new(rules.len());
                Some(*rules.entry(behaviour).or_insert(next))
            });
        }

        Ok(Self {
            automaton,
            dfa,
            rows,
        })
    }

    fn rows_of(&self, states: &[DfaState]) -> Vec<NfaState> {
        states
            .iter()
            .map(|state| self.rows[state.index()])
            .collect()
    }
}
