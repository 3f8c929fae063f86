//! Sets of NFA states, and their ε-closure.

use super::{Nfa, NfaState, Symbol};

/// A set of NFA states that is emptied in constant time.
#[derive(Debug)]
pub(crate) struct StateSet {
    /// In the order they were added.
    members: Vec<NfaState>,
    /// A state is a member if its stamp is the current one.
    stamps: Box<[u64]>,
    stamp: u64,
}

impl StateSet {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self {
            members: Vec::new(),
            stamps: vec![0; nfa.state_count()].into(),
            stamp: 1,
        }
    }

    #[inline(always)]
    pub(crate) fn members(&self) -> &[NfaState] {
        self.members.as_slice()
    }

    pub(crate) fn sorted(&self) -> Vec<NfaState> {
        let mut members = self.members.clone();
        members.sort_unstable();
        members
    }

    #[inline(always)]
    pub(crate) fn contains(&self, state: NfaState) -> bool {
        self.stamps[state.index()] == self.stamp
    }

    /// Makes `states` the only members.
    pub(crate) fn assign(&mut self, states: &[NfaState]) {
        self.members.clear();
        self.stamp += 1;
        self.extend(states);
    }

    #[inline(always)]
    fn extend(&mut self, mut states: &[NfaState]) {
        // This loops with a slice pattern because, unlike an iterator, that makes no calls in an
        // unoptimised build.
        while let [state, rest @ ..] = states {
            if !self.contains(*state) {
                self.stamps[state.index()] = self.stamp;
                self.members.push(*state);
            }
            states = rest;
        }
    }

    /// Replaces the members by the states that they move to on `symbol`.
    pub(crate) fn step(&mut self, nfa: &Nfa, symbol: Symbol) {
        let moves = self.members.iter().flat_map(|&state| nfa.moves(state));
        let taken = moves.filter(|(label, _)| nfa.symbols(*label).contains(&symbol));
        let targets: Vec<NfaState> = taken.map(|&(_, target)| target).collect();

        self.assign(&targets);
    }

    /// Adds every state that the members reach by ε-moves. Returns the number of moves followed.
    pub(crate) fn close(&mut self, nfa: &Nfa) -> usize {
        self.close_in_rounds(nfa, |_| {})
    }

    /// Like [`Self::close`], showing `observe` the set at first and after each round that grew it.
    pub(crate) fn close_in_rounds(&mut self, nfa: &Nfa, mut observe: impl FnMut(&Self)) -> usize {
        let mut followed = 0;
        let mut next = 0;

        while next < self.members.len() {
            observe(self);

            let round_end = self.members.len();
            while next < round_end {
                let targets = nfa.epsilon_moves(self.members()[next]);
                self.extend(targets);
                followed += targets.len();
                next += 1;
            }
        }

        followed
    }
}
