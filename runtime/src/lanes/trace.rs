//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use core::array;
use core::cell::Cell;

use super::grid::{Grid, Moves, Row};
use super::pairs::Pairs;
use crate::kernel::write_two;

/// How many lanes a whole block has. Their constant length keeps each one's state in a register.
pub(super) const LANES: usize = 8;

/// Not a power of two, which keeps the lanes out of each other's cache sets.
pub(super) const LANE: usize = 2080;

/// The longest block.
pub(super) const BLOCK: usize = LANES * LANE;

/// A shorter lane gains less than its seam costs.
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
    fn rows<const WIDE: bool, const N: usize>(
        self,
        moves: Moves<'_, WIDE>,
        first: Row,
        bytes: &[u8],
        length: usize,
    ) -> [Row; N] {
        let mut rows = match self {
            Guess::AtLineBreak(start) if length > RUN_UP => run_up(moves, start, bytes, length),
            Guess::AtSeam(start) | Guess::AtLineBreak(start) => [start; N],
        };

        rows[0] = first;
        rows
    }
}

#[inline(never)]
fn run_up<const WIDE: bool, const N: usize>(
    moves: Moves<'_, WIDE>,
    start: Row,
    bytes: &[u8],
    length: usize,
) -> [Row; N] {
    let moves = moves.whole();
    let mut rows = [start; N];

    for distance in (1..=RUN_UP).rev() {
        for (lane, row) in rows.iter_mut().enumerate().skip(1) {
            let byte = bytes[lane * length - distance];
            let before = core::hint::select_unpredictable(byte == b'\n', start, *row);

            *row = moves.step(before, byte);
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
#[inline]
pub(super) fn trace(
    grid: &Grid<'_>,
    bytes: &[u8],
    trace: &mut [Row],
    guess: Option<Guess>,
) -> Cost {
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
    guess: Option<Guess>,
) -> Cost {
    let moves = grid.moves::<WIDE>();
    let (first, states) = (trace[0], &mut trace[1..=bytes.len()]);
    let mut cost = Cost {
        steps: bytes.len(),
        slow_steps: 0,
    };

    let length = match guess {
        Some(guess) if bytes.len() == BLOCK => {
            let rows = guess.rows(moves, first, bytes, LANE);

            if let Some(pairs) = grid.tables.pairs.for_block(grid) {
                step_block_by_pairs(pairs, rows, bytes, states);
                cost.steps /= 2;
            } else {
                step_block(moves, rows, bytes, states);
            }
            LANE
        }
        Some(guess) if bytes.len() >= 4 * SHORTEST_LANE => {
            let length = quarter(bytes.len());

            step_quarters(
                moves,
                guess.rows(moves, first, bytes, length),
                bytes,
                states,
            );
            length
        }
        _ => {
            step_lane(moves, first, bytes, states);
            return cost;
        }
    };

    let mut seam = length;
    while seam < bytes.len() {
        let agreed_at = repair(moves, seam, bytes, states, &mut cost.slow_steps);

        while seam <= agreed_at {
            seam += length;
        }
    }
    cost
}

#[inline(never)]
fn step_block<const WIDE: bool>(
    moves: Moves<'_, WIDE>,
    rows: [Row; LANES],
    bytes: &[u8],
    states: &mut [Row],
) {
    let starts = array::from_fn(|lane| lane * LANE);

    step_lanes(
        moves,
        rows,
        starts,
        LANE,
        &bytes[..BLOCK],
        &mut states[..BLOCK],
    );
}

#[inline(never)]
fn step_block_by_pairs(pairs: Pairs<'_>, mut rows: [Row; LANES], bytes: &[u8], states: &mut [Row]) {
    let bytes = &bytes.as_chunks().0[..BLOCK / 2];
    let states = &Cell::from_mut(states).as_slice_of_cells().as_chunks().0[..BLOCK / 2];

    for step in 0..LANE / 4 {
        for (lane, row) in rows.iter_mut().enumerate() {
            for half in 0..2 {
                let index = lane * LANE / 2 + 2 * step + half;
                let both = pairs.step(*row, u16::from_le_bytes(bytes[index]));

                write_two(&states[index], both);
                *row = both[1];
            }
        }
    }
}

/// The even length of four lanes that cover `length` bytes.
fn quarter(length: usize) -> usize {
    length.div_ceil(8) * 2
}

/// Four lanes of any length: as many as there are registers for.
///
/// The last starts early enough to end with the bytes. The third overwrites what they share.
#[inline(never)]
fn step_quarters<const WIDE: bool>(
    moves: Moves<'_, WIDE>,
    rows: [Row; 4],
    bytes: &[u8],
    states: &mut [Row],
) {
    let length = quarter(bytes.len());
    let starts = [0, length, 2 * length, bytes.len() - length];

    step_lanes(moves, rows, starts, length, bytes, states);
}

/// Steps lanes of an even `length` side by side. Stores hold them back most, so two steps share one.
#[inline(always)]
fn step_lanes<const WIDE: bool, const N: usize>(
    moves: Moves<'_, WIDE>,
    rows: [Row; N],
    starts: [usize; N],
    length: usize,
    bytes: &[u8],
    states: &mut [Row],
) {
    let (moves, steps) = (moves.whole(), length / 2);
    let states = Cell::from_mut(states).as_slice_of_cells();

    let states: [_; N] = array::from_fn(|lane| &states[starts[lane]..].as_chunks().0[..steps]);
    let bytes: [_; N] = array::from_fn(|lane| &bytes[starts[lane]..].as_chunks().0[..steps]);

    // At full width, or each step would spend an instruction on widening.
    let mut rows: [usize; N] = array::from_fn(|lane| rows[lane].into());

    for step in 0..steps {
        for lane in 0..N {
            let [first, second] = &bytes[lane][step];
            let middle = moves.step(rows[lane] as Row, *first);
            let last = moves.step(middle, *second);

            write_two(&states[lane][step], [middle, last]);
            rows[lane] = last.into();
        }
    }
}

#[inline]
fn step_lane<const WIDE: bool>(
    moves: Moves<'_, WIDE>,
    mut row: Row,
    bytes: &[u8],
    states: &mut [Row],
) {
    for (&byte, slot) in bytes.iter().zip(states) {
        row = moves.step(row, byte);
        *slot = row;
    }
}

/// Steps on from the true state before `seam`, through later seams if need be, until a guess had
/// reached the same state. Returns the index of that state, or the length.
#[inline(always)]
fn repair<const WIDE: bool>(
    moves: Moves<'_, WIDE>,
    seam: usize,
    bytes: &[u8],
    states: &mut [Row],
    slow_steps: &mut usize,
) -> usize {
    let states = &mut states[..bytes.len()];
    let (mut index, mut row) = (seam, states[seam - 1]);

    loop {
        for _ in 0..4 {
            let Some(&byte) = bytes.get(index) else {
                return index;
            };

            row = moves.step(row, byte);
            if states[index] == row {
                return index;
            }

            states[index] = row;
            index += 1;
        }
        *slow_steps += 4;

        // Long repairs are mostly comments. No load here waits for the one before it.
        'looping: while let (Some(eight), Some(slots)) = (
            bytes[index..].first_chunk::<8>(),
            states[index..].first_chunk_mut::<8>(),
        ) {
            for (count, &byte) in eight.iter().enumerate() {
                if moves.step(row, byte) != row {
                    index += count;
                    break 'looping;
                }
                slots[count] = row;
            }
            index += 8;
        }
    }
}
