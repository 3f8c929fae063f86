//! The tables as the compiler fills them in, and how they are packed into columns.

use alloc::string::String;
use alloc::vec::Vec;

use super::action::Action;
use super::numbers::Numbers;
use super::records::{Arm, StateId, Zones};
use super::{COLUMNS, Summary};

/// The bytes after the run before, up to and including `last`, all move to `target`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Run {
    /// The run's last byte.
    pub last: u8,
    /// The state moved to.
    pub target: StateId,
}

/// A state of the byte automaton.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct State {
    /// The moves on ASCII and on the other bytes, as indices into [`Layout::halves`].
    ///
    /// They are kept apart because all the prefixes of keywords share one upper half.
    pub halves: [u32; 2],
    /// The index of the arm that accepts here.
    pub accept: Option<u32>,
    /// The index of the arm that accepts here if the input ends.
    pub accept_at_end: Option<u32>,
    /// The index of the label of what is under way, in a state that does not accept.
    pub under_way: Option<u32>,
}

/// What the lanes know of a state besides its moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LaneState {
    /// What a token that ends in this state is.
    pub action: Action,
    /// The state whose moves apply where this one has none: the next token's start state.
    pub restart: StateId,
}

/// Everything that a lexer needs to know of its rules.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// Lists of runs, each covering the lower or the upper half of the bytes.
    pub halves: Vec<Vec<Run>>,
    /// The automaton, with the trap first.
    pub states: Vec<State>,
    /// The meanings of the accepting states.
    pub arms: Vec<Arm>,
    /// For each mode, the start state inside a line and at a line's start.
    pub starts: Vec<[StateId; 2]>,
    /// One for each state up to `zones.cold`.
    pub lane_states: Vec<LaneState>,
    /// How those states are ordered.
    pub zones: Zones,
    /// What is handed out once after all else.
    pub end: Option<Action>,
    /// Whether the rules match bytes.
    pub over_bytes: bool,
    /// Readable names for errors: one for each kind, then any others, then the rules' messages.
    pub labels: Vec<String>,
}

impl Layout {
    /// The few numbers that are kept outside the columns.
    pub fn summary(&self) -> Summary {
        Summary {
            zones: self.zones,
            end: self.end,
            over_bytes: self.over_bytes,
        }
    }

    /// The columns, in the order that [`Tables::new`](super::Tables::new) takes them.
    #[inline]
    pub fn pack(&self) -> [Vec<u8>; COLUMNS] {
        // Each half is its length followed by its runs, at the same index in both columns.
        let mut offsets = Vec::with_capacity(self.halves.len());
        let mut bounds = Vec::new();
        let mut targets = Vec::new();
        for runs in &self.halves {
            offsets.push(bounds.len() as u32);
            bounds.push(runs.len() as u8);
            targets.push(0);

            for run in runs {
                bounds.push(run.last);
                targets.push(run.target);
            }
        }

        let halves = self.states.iter().flat_map(|state| state.halves);
        let optional = |field: fn(&State) -> Option<u32>| {
            let values = self.states.iter().map(field);
            Numbers::pack(values.map(|value| value.map_or(0, |index| index + 1)))
        };
        let lane_states = self.lane_states.iter();
        let label_ends = self.labels.iter().scan(0, |end, label| {
            *end += label.len() as u32;
            Some(*end)
        });

        [
            bounds,
            self.labels.concat().into_bytes(),
            Numbers::pack(halves.map(|half| offsets[half as usize])),
            Numbers::pack(targets),
            optional(|state| state.accept),
            optional(|state| state.accept_at_end),
            optional(|state| state.under_way),
            Numbers::pack(self.arms.iter().flat_map(|arm| arm.to_numbers())),
            Numbers::pack(self.starts.iter().flatten().copied()),
            Numbers::pack(lane_states.flat_map(|state| [state.action.into(), state.restart])),
            Numbers::pack([0].into_iter().chain(label_ends)),
        ]
    }
}
