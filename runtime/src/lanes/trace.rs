//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use core::array;

use super::grid::{Grid, Row};
use super::step::{Stepper, repair, step_lane, step_lanes};

/// How many lanes a whole block has. Their constant length keeps each one's state in a register.
pub(super) const LANES: usize = 8;

/// Not a power of two, which keeps the lanes out of each other's cache sets.
pub(super) const LANE: usize = 2080;

/// The longest block.
pub(super) const BLOCK: usize = LANES * LANE;

/// A shorter lane gains less than its seam costs. It also keeps the last two of four lanes from
/// writing a state that they share in the same step.
const SHORTEST_LANE: usize = 10;

/// How far before its seam a lane looks for the start of a line.
const RUN_UP: usize = 80;

/// How the lanes after the first find a state to begin in.
#[derive(Clone, Copy)]
pub(super) enum Guess {
    /// A token begins at the seam, from this state.
    AtSeam(Row),
    /// A token begins at the last line break before the seam. That costs more, but where strings
    /// may span lines, a lane that starts inside one can stay inside out to its end.
    AtLineBreak(Row),
}

impl Guess {
    /// The first state of each of `N` lanes that are `length` apart.
    #[inline(always)]
    fn rows<const N: usize>(
        self,
        stepper: impl Stepper,
        first: Row,
        bytes: &[u8],
        length: usize,
    ) -> [Row; N] {
        let mut rows = match self {
            Guess::AtLineBreak(start) if length > RUN_UP => run_up(stepper, start, bytes, length),
            Guess::AtSeam(start) | Guess::AtLineBreak(start) => [start; N],
        };

        rows[0] = first;
        rows
    }
}

#[inline(never)]
fn run_up<const N: usize>(
    stepper: impl Stepper,
    start: Row,
    bytes: &[u8],
    length: usize,
) -> [Row; N] {
    let stepper = stepper.checked();
    let mut rows = [start; N];

    for distance in (1..=RUN_UP).rev() {
        for (lane, row) in rows.iter_mut().enumerate().skip(1) {
            let byte = bytes[lane * length - distance];
            let before = core::hint::select_unpredictable(byte == b'\n', start, *row);

            *row = stepper.one(before, byte);
        }
    }
    rows
}

/// What a trace took.
pub(super) struct Cost {
    /// Of the lanes.
    pub(super) steps: usize,
    /// Of the repairs, outside loops. Each waits for the one before.
    pub(super) slow_steps: usize,
}

/// Writes the state after `bytes[i]` to `trace[i + 1]`, given the first state in `trace[0]`.
///
/// With no `guess` there is one lane.
#[inline(never)]
pub(super) fn trace(
    grid: &Grid<'_>,
    bytes: &[u8],
    trace: &mut [Row],
    guess: Option<Guess>,
) -> Cost {
    if bytes.len() == BLOCK
        && let Some(pairs) = grid.tables.pairs.for_block(grid)
    {
        let cost = trace_with(pairs, &bytes[..BLOCK], trace, guess);

        return Cost {
            steps: cost.steps / 2,
            ..cost
        };
    }

    if grid.is_wide() {
        trace_with(grid.moves::<true>(), bytes, trace, guess)
    } else {
        trace_with(grid.moves::<false>(), bytes, trace, guess)
    }
}

#[inline(always)]
fn trace_with(
    stepper: impl Stepper,
    bytes: &[u8],
    trace: &mut [Row],
    guess: Option<Guess>,
) -> Cost {
    let (first, states) = (trace[0], &mut trace[1..=bytes.len()]);
    let mut cost = Cost {
        steps: bytes.len(),
        slow_steps: 0,
    };

    let length = match guess {
        Some(guess) if bytes.len() == BLOCK => {
            let rows = guess.rows(stepper, first, bytes, LANE);

            step_block(stepper, rows, bytes, states);
            LANE
        }
        Some(guess) if bytes.len() >= 4 * SHORTEST_LANE => {
            let length = quarter(bytes.len());
            let rows = guess.rows(stepper, first, bytes, length);

            step_quarters(stepper, rows, bytes, states);
            length
        }
        _ => {
            step_lane(stepper, first, bytes, states);
            return cost;
        }
    };

    let mut seam = length;
    while seam < bytes.len() {
        let agreed_at = repair(stepper, seam, bytes, states, &mut cost.slow_steps);

        while seam <= agreed_at {
            seam += length;
        }
    }
    cost
}

#[inline(never)]
fn step_block(stepper: impl Stepper, rows: [Row; LANES], bytes: &[u8], states: &mut [Row]) {
    let starts = array::from_fn(|lane| lane * LANE);

    step_lanes(
        stepper,
        rows,
        starts,
        LANE,
        &bytes[..BLOCK],
        &mut states[..BLOCK],
    );
}

/// The even length of four lanes that cover `length` bytes.
fn quarter(length: usize) -> usize {
    length.div_ceil(8) * 2
}

/// Four lanes of any length: as many as there are registers for.
///
/// The last starts early enough to end with the bytes. The third overwrites what they share.
#[inline(never)]
fn step_quarters(stepper: impl Stepper, rows: [Row; 4], bytes: &[u8], states: &mut [Row]) {
    let length = quarter(bytes.len());
    let starts = [0, length, 2 * length, bytes.len() - length];

    step_lanes(stepper, rows, starts, length, bytes, states);
}
