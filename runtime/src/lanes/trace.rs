//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use super::grid::{Grid, Moves, Row};

/// The longest block. Its lanes are not a power of two long, to keep them out of each other's
/// cache sets.
pub(super) const BLOCK: usize = 8 * 2080;

/// Writes the state after `bytes[i]` to `trace[i + 1]`, given the first state in `trace[0]`.
///
/// Returns how many steps the repairs took outside loops, which are the slow ones.
pub(super) fn trace(grid: &Grid<'_>, bytes: &[u8], trace: &mut [Row], guess: Row) -> usize {
    if grid.is_wide() {
        Tracer::<true>::run(grid, bytes, trace, guess)
    } else {
        Tracer::<false>::run(grid, bytes, trace, guess)
    }
}

/// As [`trace`], in a single lane: for input on which guessing does not pay.
pub(super) fn trace_in_order(grid: &Grid<'_>, bytes: &[u8], trace: &mut [Row]) {
    if grid.is_wide() {
        step_lane(grid.moves::<true>(), bytes, trace);
    } else {
        step_lane(grid.moves::<false>(), bytes, trace);
    }
}

struct Tracer<'a, const WIDE: bool> {
    grid: &'a Grid<'a>,
    bytes: &'a [u8],
    trace: &'a mut [Row],
    guess: Row,
    done: usize,
    repaired: usize,
}

impl<'a, const WIDE: bool> Tracer<'a, WIDE> {
    fn run(grid: &'a Grid<'a>, bytes: &'a [u8], trace: &'a mut [Row], guess: Row) -> usize {
        let mut tracer = Self {
            grid,
            bytes,
            trace,
            guess,
            done: 0,
            repaired: 0,
        };

        // Constant lengths keep every lane's state in a register.
        tracer.cover::<8, { BLOCK / 8 }>();
        tracer.cover::<8, 992>();
        tracer.cover::<8, 416>();
        tracer.cover::<8, 144>();
        tracer.cover::<4, 80>();
        tracer.cover::<4, 24>();

        let done = tracer.done;
        step_lane(
            grid.moves::<WIDE>(),
            &bytes[done..],
            &mut tracer.trace[done..],
        );

        tracer.repaired
    }

    /// Traces as many groups of `LANES` lanes as fit in what is left.
    #[inline(always)]
    fn cover<const LANES: usize, const LENGTH: usize>(&mut self) {
        while self.bytes.len() - self.done >= LANES * LENGTH {
            let bytes = &self.bytes[self.done..][..LANES * LENGTH];
            let trace = &mut self.trace[self.done..][..=LANES * LENGTH];

            step_lanes::<WIDE, LANES, LENGTH>(self.grid, bytes, trace, self.guess);
            self.repaired += repair_seams::<WIDE>(self.grid, bytes, trace, LENGTH);
            self.done += LANES * LENGTH;
        }
    }
}

#[inline(never)]
fn step_lanes<const WIDE: bool, const LANES: usize, const LENGTH: usize>(
    grid: &Grid<'_>,
    bytes: &[u8],
    trace: &mut [Row],
    guess: Row,
) {
    let moves = grid.moves::<WIDE>();
    let mut rows = [usize::from(guess); LANES];
    rows[0] = trace[0].into();

    let bytes = &bytes[..LANES * LENGTH];
    let trace = &mut trace[1..=LANES * LENGTH];

    for step in 0..LENGTH {
        for (lane, row) in rows.iter_mut().enumerate() {
            let index = lane * LENGTH + step;

            trace[index] = moves.step(*row as Row, bytes[index]);
            *row = trace[index].into();
        }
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

#[inline(never)]
fn repair_seams<const WIDE: bool>(
    grid: &Grid<'_>,
    bytes: &[u8],
    trace: &mut [Row],
    length: usize,
) -> usize {
    let moves = grid.moves::<WIDE>();
    let mut repaired = 0;
    let mut seam = length;

    while seam < bytes.len() {
        let (before, lane) = trace.split_at_mut(seam + 1);

        repaired += repair(moves, before[seam], &bytes[seam..][..length], lane);
        seam += length;
    }
    repaired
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

        // Long repairs are mostly comments. In their loop no load waits for the one before.
        while index < bytes.len() && moves.step(row, bytes[index]) == row && trace[index] != row {
            trace[index] = row;
            index += 1;
        }
    }
    slow_steps
}
