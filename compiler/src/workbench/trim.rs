//! Adding the trap state, and dropping states that play no part.

use super::builder::STEPS_PER_MOVE;
use super::{Automaton, Builder, Error, Kind, Steps};
use crate::automata::NfaState;
use crate::automata::rows::Rows;
use crate::limits::{Budget, Limits};

impl Automaton {
    /// This automaton without the states that the start cannot reach.
    ///
    /// A Mealy or Moore machine keeps one accepting state, since without any it accepts every word.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`].
    pub fn without_unreachable(&self, steps: &mut Steps) -> Result<Self, Error> {
        self.reachable_part(steps)?.rejecting_like(self, steps)
    }

    /// A Mealy or Moore machine with no accepting state accepts every word. So if this machine has
    /// lost all the accepting states of `original`, one of them is put back.
    pub(super) fn rejecting_like(self, original: &Self, steps: &mut Steps) -> Result<Self, Error> {
        let Some(state) = original
            .accepting()
            .next()
            .filter(|_| self.only_translates())
        else {
            return Ok(self);
        };

        steps.line(|| {
            let name = original.name(state);
            format!("Put {name} back: a machine with no accepting state would accept every word.")
        });

        let mut builder = Builder::like(&self, self.alphabet().classes());
        let _ = builder.copy(&self);
        builder.copy_state(original, state);
        builder.finish(self.nfa.start())
    }

    pub(super) fn reachable_part(&self, steps: &mut Steps) -> Result<Self, Error> {
        let successors = Rows::grouped(self.nfa.state_count(), self.all_moves().into_iter());
        let reached = reach(&successors, vec![self.nfa.start()]);

        if reached.contains(&false) {
            steps.section("Unreachable states");
            steps.line(|| {
                format!(
                    "No word leads to {}. Drop them.",
                    self.spell_missing(&reached)
                )
            });
        }

        self.merged(|state| reached[state.index()].then_some(state))
    }

    /// This automaton without its traps: the states from which no word is accepted.
    ///
    /// The start always remains. A Mealy or Moore machine has no traps.
    ///
    /// # Errors
    ///
    /// As [`Builder::finish`].
    pub fn without_trap(&self, steps: &mut Steps) -> Result<Self, Error> {
        let live = self.live_states();

        if live.contains(&false) {
            steps.section("Hiding the trap");
            steps.line(|| format!("No word is accepted from {}.", self.spell_missing(&live)));
        }

        self.merged(|state| live[state.index()].then_some(state))
    }

    /// This automaton with a move on every symbol from every state.
    ///
    /// The missing moves go to a trap that it has already, or else to a new state named `trap`.
    ///
    /// # Errors
    ///
    /// If there would be too many moves for `limits`, or this is a Mealy or Moore machine.
    pub fn with_trap(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        self.require_acceptor()?;

        let alphabet = self.alphabet();
        let cells = self.nfa.state_count().saturating_mul(alphabet.len());
        Budget::new(limits).spend(cells.saturating_mul(STEPS_PER_MOVE))?;

        let missing_from = |state: NfaState| {
            let moves = self.moves_by_symbol(&[state]);
            let missing = alphabet.symbols().filter(move |s| !moves.contains_key(s));
            missing.map(move |symbol| (state, symbol))
        };

        let count = self.nfa.states().flat_map(missing_from).count();
        steps.section("Adding the trap");
        if count == 0 {
            steps.line(|| "No move is missing, so none is needed.".to_owned());
            return Ok(self.clone());
        }

        let mut builder = Builder::like(self, alphabet.classes());
        let _ = builder.copy(self);

        let dead = self
            .live_states()
            .iter()
            .position(|live| !live)
            .map(NfaState::new);
        let name = dead.map_or_else(|| self.fresh_name("trap"), |s| self.name(s).to_owned());
        let trap = dead.unwrap_or_else(|| builder.add_state(&name));
        steps.line(|| format!("Send each missing move to {name}, from which no word is accepted."));

        let loops = alphabet
            .symbols()
            .filter(|_| dead.is_none())
            .map(|symbol| (trap, symbol));
        for (from, symbol) in self.nfa.states().flat_map(missing_from).chain(loops) {
            builder.add_move(from, alphabet.chars(symbol), trap);
        }

        builder.finish(self.nfa.start())
    }

    /// Replaces each state by the one that `representative` gives, or drops it and the moves into
    /// it.
    ///
    /// A representative must represent itself. If the start is dropped, it is kept with no moves.
    pub(super) fn merged(
        &self,
        representative: impl Fn(NfaState) -> Option<NfaState>,
    ) -> Result<Self, Error> {
        let mut builder = Builder::like(self, self.alphabet().classes());
        let kept = self
            .nfa
            .states()
            .filter(|&state| representative(state) == Some(state));

        let mut copies = vec![None; self.nfa.state_count()];
        for state in kept.clone() {
            copies[state.index()] = Some(builder.copy_state(self, state));
        }

        let copy_of = |state| copies[representative(state)?.index()];
        for state in kept {
            builder.copy_moves(self, state, copy_of);
        }

        let start = self.nfa.start();
        let start = copy_of(start).unwrap_or_else(|| builder.copy_state(self, start));
        builder.finish(start)
    }

    /// For each state, whether some word is accepted from it. In a Mealy or Moore machine every
    /// state counts, since it may still write something.
    pub(super) fn live_states(&self) -> Vec<bool> {
        let reverse = |(from, to): (usize, NfaState)| (to.index(), NfaState::new(from));
        let reversed = self.all_moves().into_iter().map(reverse);
        let predecessors = Rows::grouped(self.nfa.state_count(), reversed);

        let is_goal = |&state: &NfaState| self.is_accepting(state) || self.kind != Kind::Acceptor;
        reach(&predecessors, self.nfa.states().filter(is_goal).collect())
    }

    /// Every move as `(source, target)`, whatever it reads.
    fn all_moves(&self) -> Vec<(usize, NfaState)> {
        let from = |state: NfaState| {
            let targets = self.nfa.transitions(state).map(|(_, target)| target);
            let targets = targets.chain(self.nfa.epsilon_moves(state).iter().copied());
            targets.map(move |target| (state.index(), target))
        };

        self.nfa.states().flat_map(from).collect()
    }

    fn spell_missing(&self, present: &[bool]) -> String {
        self.spell_set(self.nfa.states().filter(|state| !present[state.index()]))
    }
}

/// For each state, whether `neighbours` lead to it from one of `pending`.
fn reach(neighbours: &Rows<NfaState>, mut pending: Vec<NfaState>) -> Vec<bool> {
    let mut reached = vec![false; neighbours.len()];

    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend(neighbours.row(state.index()));
        }
    }

    reached
}
