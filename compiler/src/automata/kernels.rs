//! The subsets found so far, looked up without sorting them.

use super::closure::StateSet;
use super::rows::Rows;
use super::{DfaState, NfaState};

/// The kernel of each DFA state, in a hash table with open addressing.
#[derive(Debug)]
pub(super) struct Kernels {
    members: Rows<NfaState>,
    hashes: Vec<u64>,
    /// A power of two long, and at most half full.
    slots: Box<[Option<DfaState>]>,
}

impl Kernels {
    pub(super) fn new() -> Self {
        Self {
            members: Rows::new(),
            hashes: Vec::new(),
            slots: vec![None; 16].into(),
        }
    }

    pub(super) fn rows(&self) -> &Rows<NfaState> {
        &self.members
    }

    pub(super) fn into_rows(self) -> Rows<NfaState> {
        self.members
    }

    pub(super) fn find(&self, kernel: &StateSet) -> Option<DfaState> {
        let hash = hash_set(kernel.members());
        let mut slot = hash as usize;

        loop {
            let state = self.slots[slot & (self.slots.len() - 1)]?;
            if self.hashes.as_slice()[state.index()] == hash {
                let members = self.members.row(state.index());
                if members.len() == kernel.members().len()
                    && members.iter().all(|&member| kernel.contains(member))
                {
                    return Some(state);
                }
            }
            slot = slot.wrapping_add(1);
        }
    }

    /// Adds a kernel that [`Self::find`] did not find, as the next state.
    pub(super) fn insert(&mut self, kernel: &StateSet) -> DfaState {
        let state = DfaState::new(self.hashes.len());
        self.members.push_row(kernel.members());
        self.hashes.push(hash_set(kernel.members()));

        if self.hashes.len() * 2 > self.slots.len() {
            self.slots = vec![None; self.slots.len() * 4].into();
            (0..state.index()).for_each(|earlier| self.place(DfaState::new(earlier)));
        }

        self.place(state);
        state
    }

    fn place(&mut self, state: DfaState) {
        let mask = self.slots.len() - 1;
        let mut slot = self.hashes[state.index()] as usize & mask;
        while self.slots[slot].is_some() {
            slot = (slot + 1) & mask;
        }

        self.slots[slot] = Some(state);
    }
}

/// A hash of distinct states that does not depend on their order.
pub(super) fn hash_set(mut states: &[NfaState]) -> u64 {
    const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

    let mut sum = 0_u64;
    while let [state, rest @ ..] = states {
        let spread = (state.index() as u64 + 1).wrapping_mul(MULTIPLIER);
        let mixed = (spread ^ (spread >> 32)).wrapping_mul(MULTIPLIER);
        sum = sum.wrapping_add(mixed ^ (mixed >> 32));
        states = rest;
    }

    sum
}
