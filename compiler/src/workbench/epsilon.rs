//! ε-closures as they grow, and removing ε-moves.

use super::builder::STEPS_PER_MOVE;
use super::{Automaton, Builder, Error, Steps};
use crate::automata::NfaState;
use crate::automata::closure::StateSet;
use crate::limits::{Budget, Limits};

impl Automaton {
    /// The states that `states` reach by ε-moves alone, themselves included, in order.
    ///
    /// The working shows the set after each round of moves.
    pub fn closure(&self, states: &[NfaState], steps: &mut Steps) -> Vec<NfaState> {
        steps.section("ε-closure");
        steps.line(|| self.spell_growth(states, &mut StateSet::new(&self.nfa)));

        self.nfa.closure(states)
    }

    /// Writes the closure of `states` after each round of ε-moves, as in `{1}, {1,2,5},
    /// {1,2,5,6,7}`.
    pub(super) fn spell_growth(&self, states: &[NfaState], set: &mut StateSet) -> String {
        // A long chain of ε-moves would take space quadratic in its length.
        const MOST_ROUNDS: usize = 20;

        let mut sizes = Vec::new();
        set.assign(states);
        set.close_in_rounds(&self.nfa, |set| sizes.push(set.members().len()));

        let spell = |&size: &usize| self.spell_set(set.members()[..size].iter().copied());
        let mut rounds: Vec<String> = sizes.iter().take(MOST_ROUNDS).map(spell).collect();
        if sizes.len() > MOST_ROUNDS {
            rounds.extend(["…".to_owned(), spell(&set.members().len())]);
        }

        rounds.join(", ")
    }

    /// An equivalent automaton on the same states with no ε-moves.
    ///
    /// A state moves on a symbol to the closure of wherever its own closure moves, and accepts if
    /// its closure does.
    ///
    /// # Errors
    ///
    /// If there would be too many moves for `limits`.
    pub fn without_epsilon(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        if !self.has_epsilon_moves() {
            steps.section("Removing ε-moves");
            steps.line(|| "There are none.".to_owned());
            return Ok(self.clone());
        }

        let mut set = StateSet::new(&self.nfa);
        steps.section("ε-closures");
        steps.row(|| ["State", "The closure, as it grows"]);
        for state in self.nfa.states() {
            steps.row(|| {
                [
                    self.name(state).to_owned(),
                    self.spell_growth(&[state], &mut set),
                ]
            });
        }

        steps.section("Removing ε-moves");
        steps.line(|| "A state accepts if its closure holds one that does.".to_owned());
        steps.row(|| ["State", "Closure", "Symbol", "Moves to", "Closure of that"]);

        let mut budget = Budget::new(limits);
        let mut builder = Builder::like(self, self.alphabet().classes());
        for state in self.nfa.states() {
            builder.copy_state(self, state);
            set.assign(&[state]);
            budget.spend(set.close(&self.nfa))?;

            let closure = set.sorted();
            builder.accept_rule(state, self.nfa.winner(&closure));

            for (symbol, targets) in self.moves_by_symbol(&closure) {
                set.assign(&targets);
                let followed = set.close(&self.nfa);
                budget.spend(followed + targets.len() + set.members().len() * STEPS_PER_MOVE)?;

                for &to in set.members() {
                    builder.add_move(state, self.alphabet().chars(symbol), to);
                }
                steps.row(|| {
                    [
                        self.name(state).to_owned(),
                        self.spell_set(closure.iter().copied()),
                        self.spell_symbol(symbol),
                        self.spell_set(targets),
                        self.spell_set(set.sorted()),
                    ]
                });
            }
        }

        builder.finish(self.nfa.start())
    }
}
