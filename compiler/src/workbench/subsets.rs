//! The subset construction, with its subsets named and its working.

use super::spelling::letter_name;
use super::{Automaton, Builder, Error, Kind, Steps, SymbolNames};
use crate::automata::closure::StateSet;
use crate::automata::rows::Rows;
use crate::automata::subsets::construct_from;
use crate::automata::{Dfa, DfaState, NfaState};
use crate::limits::{Budget, Limits};

impl Automaton {
    /// An equivalent DFA with only reachable states and no added trap.
    ///
    /// Its states are named A, B, C, … and the [`origin`](Self::origin) of each is its subset.
    /// A table that is deterministic already keeps its names.
    ///
    /// # Errors
    ///
    /// If the DFA passes `limits`.
    pub fn determinize(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        self.reachable_dfa(limits, steps)?
            .rejecting_like(self, steps)
    }

    pub(super) fn reachable_dfa(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        if !self.numbered && self.is_deterministic() {
            return self.reachable_part(steps);
        }

        let (dfa, kernels) = construct_from(&self.nfa, &self.starts(), &mut Budget::new(limits))?;
        let mut set = StateSet::new(&self.nfa);
        let mut subset_of = |state: DfaState| {
            set.assign(kernels.row(state.index()));
            set.close(&self.nfa);
            set.sorted()
        };

        let origin = |state| self.spell_set(subset_of(state));
        let mut result = Self::lettered(&dfa, &self.symbol_names, origin)?;
        result.rules.clone_from(&self.rules);

        if steps.is_on() {
            self.record_subsets(&dfa, &kernels, &result, steps);
        }
        Ok(result)
    }

    /// The start states. Where a file has several, the implicit state that joins them is left out.
    fn starts(&self) -> Vec<NfaState> {
        let start = self.nfa.start();
        let only_joins =
            self.is_implicit(start) && self.moves(start).is_empty() && !self.is_accepting(start);

        match self.nfa.epsilon_moves(start) {
            joined @ [_, ..] if only_joins => joined.to_vec(),
            _ => vec![start],
        }
    }

    /// `dfa` with its states named A, B, C, …
    pub(super) fn lettered(
        dfa: &Dfa,
        names: &SymbolNames,
        mut origin: impl FnMut(DfaState) -> String,
    ) -> Result<Self, Error> {
        let alphabet = dfa.alphabet();
        let mut builder = Builder::new(Kind::Acceptor, alphabet.classes()).naming(names);

        for state in dfa.states() {
            let from = builder.add_state(&letter_name(state.index()));
            builder.accept_rule(from, dfa.accepts(state));
            builder.set_origin(from, origin(state));

            for &(symbol, to) in dfa.transitions(state) {
                builder.add_move(from, alphabet.chars(symbol), NfaState::new(to.index()));
            }
        }

        builder.finish(NfaState::new(dfa.start().index()))
    }

    /// Puts the table of `dfa` in the working, with its states named A, B, C, …
    pub(super) fn record_dfa(
        dfa: &Dfa,
        names: &SymbolNames,
        heading: &str,
        steps: &mut Steps,
    ) -> Result<(), Error> {
        if steps.is_on() {
            Self::lettered(dfa, names, |_| String::new())?.record_table(heading, steps);
        }

        Ok(())
    }

    /// `B = {1,2}`, for a state with an origin.
    pub(super) fn spell_with_origin(&self, state: DfaState) -> String {
        let state = NfaState::new(state.index());
        format!(
            "{} = {}",
            self.name(state),
            self.origin(state).unwrap_or_default()
        )
    }

    fn record_subsets(
        &self,
        dfa: &Dfa,
        kernels: &Rows<NfaState>,
        result: &Self,
        steps: &mut Steps,
    ) {
        let mut set = StateSet::new(&self.nfa);

        if self.has_epsilon_moves() {
            steps.section("ε-closure of the start");
            steps.line(|| self.spell_growth(&self.starts(), &mut set));
        }

        steps.section("Subset construction");
        steps.line(|| format!("Start with {}.", result.spell_with_origin(dfa.start())));
        steps.row(|| ["From", "Symbol", "Moves to", "Subset", ""]);

        let mut found = 1;
        for state in dfa.states() {
            if !steps.is_on() {
                return;
            }

            set.assign(kernels.row(state.index()));
            set.close(&self.nfa);
            let moves = self.moves_by_symbol(set.members());

            for (&(symbol, target), targets) in
                dfa.transitions(state).iter().zip(moves.into_values())
            {
                let is_new = target.index() == found;
                found += usize::from(is_new);

                steps.row(|| {
                    [
                        letter_name(state.index()),
                        self.spell_symbol(symbol),
                        self.spell_set(targets),
                        result.spell_with_origin(target),
                        if is_new { "new" } else { "" }.to_owned(),
                    ]
                });
            }
        }

        steps.line(|| format!("Accepting: {}", result.spell_set(result.accepting())));
    }
}
