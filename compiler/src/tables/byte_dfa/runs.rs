//! A state's moves as runs of bytes, in two halves: ASCII, and the rest.

use std::collections::HashMap;

pub(super) type StateId = u32;

/// The state that stands for "no move".
pub(super) const TRAP: StateId = 0;

/// The bytes after the run before, up to and including `last`, all move to `target`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Run {
    last: u8,
    target: StateId,
}

pub(super) type HalfId = u32;

/// Lists of runs, each stored once.
#[derive(Debug, Clone)]
pub(super) struct Halves {
    lists: Vec<Vec<Run>>,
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

    pub(super) fn target(&self, halves: [HalfId; 2], byte: u8) -> StateId {
        let runs = &self.lists[halves[usize::from(byte >> 7)] as usize];

        runs[runs.partition_point(|run| run.last < byte)].target
    }
}

/// Extends `runs` up to `last` with moves to `target`.
pub(super) fn push_run(runs: &mut Vec<Run>, last: u8, target: StateId) {
    match runs.last_mut() {
        Some(run) if run.target == target => run.last = last,
        _ => runs.push(Run { last, target }),
    }
}
