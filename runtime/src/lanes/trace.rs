//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use core::{array, mem};

use super::grid::{Grid, Moves, Row};
use crate::scanner::walk::loop_length;

/// How many lanes a whole block has. Their constant length keeps each one's state in a register.
const LANES: usize = 8;

/// Not a power of two, which keeps the lanes out of each other's cache sets.
const LANE: usize = 2080;

/// The longest block.
pub(super) const BLOCK: usize = LANES * LANE;

/// A shorter lane gains less than its seam costs.
const SHORTEST_LANE: usize = 10;

/// Writes the state after `bytes[i]` to `trace[i + 1]`, given the first state in `trace[0]`.
///
/// With no `guess` there is one lane. Returns how many steps the repairs took outside loops, which
/// are the slow ones.
pub(super) fn trace(grid: &Grid<'_>, bytes: &[u8], trace: &mut [Row], guess: Option<Row>) -> usize {
    if grid.is_wide() {
        trace_on::<true>(grid, bytes, trace, guess)
    } else {
        trace_on::<false>(grid, bytes, trace, guess)
    }
}

fn trace_on<const WIDE: bool>(
    grid: &Grid<'_>,
    bytes: &[u8],
    trace: &mut [Row],
    guess: Option<Row>,
) -> usize {
    let (lanes, length) = match guess {
        Some(guess) if bytes.len() == BLOCK => {
            step_block::<WIDE>(grid, bytes, trace, guess);
            (LANES, LANE)
        }
        Some(guess) if bytes.len() >= 4 * SHORTEST_LANE => {
            step_quarters::<WIDE>(grid, bytes, trace, guess);
            (4, bytes.len() / 4)
        }
        _ => (0, 0),
    };

    let moves = grid.moves::<WIDE>();
    let mut repaired = 0;

    for seam in (1..lanes).map(|lane| lane * length) {
        let (before, lane) = trace.split_at_mut(seam + 1);

        repaired += repair(moves, before[seam], &bytes[seam..][..length], lane);
    }

    let done = lanes * length;
    step_lane(moves, &bytes[done..], &mut trace[done..]);
    repaired
}

#[inline(never)]
fn step_block<const WIDE: bool>(grid: &Grid<'_>, bytes: &[u8], trace: &mut [Row], guess: Row) {
    let mut lanes = Lanes::<WIDE, LANES>::new(grid, trace[0], guess);
    let (bytes, trace) = (&bytes[..BLOCK], &mut trace[1..=BLOCK]);

    for step in 0..LANE {
        for lane in 0..LANES {
            let index = lane * LANE + step;
            trace[index] = lanes.step(lane, bytes[index]);
        }
    }
}

/// Four lanes of any length: as many as there are registers for.
#[inline(never)]
fn step_quarters<const WIDE: bool>(grid: &Grid<'_>, bytes: &[u8], trace: &mut [Row], guess: Row) {
    let mut lanes = Lanes::<WIDE, 4>::new(grid, trace[0], guess);
    let length = bytes.len() / 4;

    let bytes: [&[u8]; 4] = array::from_fn(|lane| &bytes[lane * length..][..length]);
    let mut rest = &mut trace[1..];
    let trace: [&mut [Row]; 4] = array::from_fn(|_| {
        let (lane, later) = mem::take(&mut rest).split_at_mut(length);
        rest = later;
        lane
    });

    for step in 0..length {
        for lane in 0..4 {
            trace[lane][step] = lanes.step(lane, bytes[lane][step]);
        }
    }
}

struct Lanes<'t, const WIDE: bool, const COUNT: usize> {
    moves: Moves<'t, WIDE>,
    /// At full width, or each step would spend an instruction on widening.
    rows: [usize; COUNT],
}

impl<'t, const WIDE: bool, const COUNT: usize> Lanes<'t, WIDE, COUNT> {
    #[inline(always)]
    fn new(grid: &Grid<'t>, first: Row, guess: Row) -> Self {
        let mut rows = [guess.into(); COUNT];
        rows[0] = first.into();

        Lanes {
            moves: grid.moves(),
            rows,
        }
    }

    #[inline(always)]
    fn step(&mut self, lane: usize, byte: u8) -> Row {
        let row = self.moves.step(self.rows[lane] as Row, byte);

        self.rows[lane] = row.into();
        row
    }
}

#[inline]
fn step_lane<const WIDE: bool>(moves: Moves<'_, WIDE>, bytes: &[u8], trace: &mut [Row]) {
    let mut row = trace[0];

    for (&byte, slot) in bytes.iter().zip(&mut trace[1..]) {
        row = moves.step(row, byte);
        *slot = row;
    }
}

/// Steps on from the true `row` over one lane, until the guess had reached the same state.
#[inline(always)]
fn repair<const WIDE: bool>(
    moves: Moves<'_, WIDE>,
    mut row: Row,
    bytes: &[u8],
    trace: &mut [Row],
) -> usize {
    let trace = &mut trace[..bytes.len()];
    let mut index = 0;
    let mut slow_steps = 0;

    while index < bytes.len() {
        for _ in 0..4.min(bytes.len() - index) {
            row = moves.step(row, bytes[index]);
            if trace[index] == row {
                return slow_steps;
            }

            trace[index] = row;
            index += 1;
        }
        slow_steps += 4;

        // Long repairs are mostly comments.
        let run = loop_length(&bytes[index..], |byte| moves.step(row, byte) == row);
        trace[index..][..run].fill(row);
        index += run;
    }
    slow_steps
}
