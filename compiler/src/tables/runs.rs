//! A state's moves as runs of bytes, in two halves: ASCII, and the rest.

use std::collections::HashMap;

use lexloom_runtime::tables::{Run, StateId, TRAP};

pub(super) type HalfId = u32;

/// Lists of runs, each stored once.
#[derive(Debug, Clone)]
pub(super) struct Halves {
    pub(super) lists: Vec<Vec<Run>>,
    known: HashMap<Vec<Run>, HalfId>,
}

impl Halves {
    pub(super) const NO_MOVES: [HalfId; 2] = [0, 1];

    pub(super) fn new() -> Self {
        let mut halves = Halves {
            lists: Vec::new(),
            known: HashMap::new(),
        };

        for last in [0x7F, 0xFF] {
            halves.intern(vec![Run { last, target: TRAP }]);
        }
        halves
    }

    pub(super) fn intern(&mut self, runs: Vec<Run>) -> HalfId {
        *self.known.entry(runs).or_insert_with_key(|runs| {
            self.lists.push(runs.clone());
            self.lists.len() as HalfId - 1
        })
    }

    /// Stores a list without looking for its like, which is quicker when there can be none.
    pub(super) fn push(&mut self, runs: Vec<Run>) -> HalfId {
        self.lists.push(runs);
        self.lists.len() as HalfId - 1
    }

    /// The halves of a state with these moves.
    pub(super) fn of_moves(&mut self, moves: &[StateId; 256]) -> [HalfId; 2] {
        [0..=0x7F, 0x80..=0xFF].map(|bytes| {
            let mut runs = Vec::new();
            for byte in bytes {
                push_run(&mut runs, byte, moves[usize::from(byte)]);
            }
            self.intern(runs)
        })
    }

    pub(super) fn target(&self, halves: [HalfId; 2], byte: u8) -> StateId {
        let runs = &self.lists[halves[usize::from(byte >> 7)] as usize];

        runs[runs.partition_point(|run| run.last < byte)].target
    }

    /// The states that are moved to, some more than once.
    pub(super) fn targets(&self, halves: [HalfId; 2]) -> impl Iterator<Item = StateId> {
        let [low, high] = halves.map(|half| &self.lists[half as usize]);

        low.iter()
            .chain(high)
            .map(|run| run.target)
            .filter(|&target| target != TRAP)
    }
}

/// Extends `runs` up to `last` with moves to `target`.
pub(super) fn push_run(runs: &mut Vec<Run>, last: u8, target: StateId) {
    match runs.last_mut() {
        Some(run) if run.target == target => run.last = last,
        _ => runs.push(Run { last, target }),
    }
}

/// `runs` with each target but the trap replaced.
pub(super) fn retarget(runs: &[Run], mut replace: impl FnMut(StateId) -> StateId) -> Vec<Run> {
    let mut runs = runs.to_vec();

    for run in &mut runs {
        if run.target != TRAP {
            run.target = replace(run.target);
        }
    }
    runs
}
