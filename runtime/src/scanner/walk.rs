//! Running the automaton along the input until it has no move.

use crate::tables::{StateId, TRAP, Tables};

/// An automaton to walk: the tables themselves, or the faster grid spread out from them.
pub(crate) trait Steps: Copy {
    type State: Copy + Eq;

    fn state(self, id: StateId) -> Self::State;

    fn id(self, state: Self::State) -> StateId;

    /// The move on `byte`, if there is one that this form of the automaton can follow.
    fn step(self, state: Self::State, byte: u8) -> Option<Self::State>;

    fn accepts(self, state: Self::State) -> bool;
}

impl Steps for &Tables {
    type State = StateId;

    fn state(self, id: StateId) -> StateId {
        id
    }

    fn id(self, state: StateId) -> StateId {
        state
    }

    #[inline]
    fn step(self, state: StateId, byte: u8) -> Option<StateId> {
        Some(self.next(state, byte)).filter(|&next| next != TRAP)
    }

    #[inline]
    fn accepts(self, state: StateId) -> bool {
        Tables::accepts(self, state)
    }
}

/// A state, and the offset of the next byte that it reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) offset: usize,
    pub(crate) state: StateId,
}

/// The search for one token, as far as it has come.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Walk {
    pub(crate) at: Point,
    /// The last accepting point, or the first point if none accepted.
    pub(crate) accepted: Point,
}

/// After this many steps a token is long enough to be worth looking for a loop in.
const STEPS_BEFORE_LOOP: usize = 16;

impl Walk {
    pub(crate) fn new(at: Point) -> Self {
        Walk { at, accepted: at }
    }

    /// Reads `bytes`, which begin at the walk's offset, until they or the moves run out.
    #[inline]
    pub(crate) fn read<S: Steps>(&mut self, steps: S, bytes: &[u8]) {
        let mut state = steps.state(self.at.state);
        let mut read = 0;
        let (mut accepted, mut accepted_after) = (state, 0);

        'walk: while read < bytes.len() {
            for &byte in bytes[read..].iter().take(STEPS_BEFORE_LOOP) {
                let Some(next) = steps.step(state, byte) else {
                    break 'walk;
                };

                state = next;
                read += 1;
                if steps.accepts(state) {
                    (accepted, accepted_after) = (state, read);
                }
            }

            read += loop_length(&bytes[read..], |byte| {
                steps.step(state, byte) == Some(state)
            });
            if steps.accepts(state) {
                accepted_after = read;
            }
        }

        let start = self.at.offset;
        let point = |state, length| Point {
            offset: start + length,
            state: steps.id(state),
        };

        self.at = point(state, read);
        if accepted_after > 0 {
            self.accepted = point(accepted, accepted_after);
        }
    }
}

/// How many of `bytes` keep an automaton in its state. No load here waits for the one before it.
#[inline(always)]
pub(crate) fn loop_length(bytes: &[u8], stays: impl Fn(u8) -> bool) -> usize {
    let (eights, rest) = bytes.as_chunks::<8>();
    let leaves = |&byte: &u8| !stays(byte);

    for (count, eight) in eights.iter().enumerate() {
        if let Some(index) = eight.iter().position(leaves) {
            return 8 * count + index;
        }
    }
    8 * eights.len() + rest.iter().position(leaves).unwrap_or(rest.len())
}
