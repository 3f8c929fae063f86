//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use core::array;

use super::step::{Cells, Row};

/// How many lanes a whole block has. Their constant length keeps each one's state in a register.
const LANES: usize = 8;

/// Not a power of two, which keeps the lanes out of each other's cache sets.
const LANE: usize = 2080;

/// The longest block.
pub(super) const BLOCK: usize = LANES * LANE;

/// How far before its seam a lane looks for the start of a line.
const RUN_UP: usize = 80;

/// How the lanes after the first find a state to begin in.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    /// The state in which most tokens begin.
    pub(super) start: Row,
    /// Whether a token is taken to begin at the last line break before the seam, and not at the seam.
    /// That costs more, but where strings may span lines, a lane that starts inside one can take
    /// text for code and code for text to its end.
    pub(super) is_at_line_break: bool,
}

/// Writes the state after `symbols[i]` to `trace[i + 1]`, given the first state in `trace[0]`.
///
/// `bytes` are what the symbols stand for. Returns how many steps of the repairs had to wait for the
/// one before.
#[inline(never)]
pub(super) fn trace<const SHIFT: u32>(
    cells: Cells<'_, SHIFT>,
    bytes: &[u8],
    symbols: &[u8],
    trace: &mut [Row],
    guess: Guess,
) -> usize {
    let (first, states) = (trace[0], &mut trace[1..=symbols.len()]);
    let is_whole = symbols.len() == BLOCK;

    // The length of a lane is even, and four of them cover a shorter block.
    let length = match is_whole {
        true => LANE,
        false => symbols.len().div_ceil(8) * 2,
    };

    let mut rows = [guess.start; LANES];
    if guess.is_at_line_break && length > RUN_UP {
        let lanes = if is_whole { LANES } else { 4 };

        run_up(cells, &mut rows[..lanes], length, bytes, symbols);
    }
    rows[0] = first;

    match is_whole {
        true => step_block(cells, rows, symbols, states),
        false => step_quarters(
            cells,
            array::from_fn(|lane| rows[lane]),
            length,
            symbols,
            states,
        ),
    }

    let (mut seam, mut slow_steps) = (length, 0);
    while seam < symbols.len() {
        let agreed_at = cells.repair(seam, symbols, states, &mut slow_steps);

        while seam <= agreed_at {
            seam += length;
        }
    }
    slow_steps
}

/// Takes lanes that are `length` apart from the last line break before their seams up to the seams.
#[inline(never)]
fn run_up<const SHIFT: u32>(
    cells: Cells<'_, SHIFT>,
    rows: &mut [Row],
    length: usize,
    bytes: &[u8],
    symbols: &[u8],
) {
    let start = rows[0];

    for distance in (1..=RUN_UP).rev() {
        for (lane, row) in rows.iter_mut().enumerate().skip(1) {
            let index = lane * length - distance;
            let before = core::hint::select_unpredictable(bytes[index] == b'\n', start, *row);

            *row = cells.get(before, symbols[index]);
        }
    }
}

#[inline(never)]
fn step_block<const SHIFT: u32>(
    cells: Cells<'_, SHIFT>,
    rows: [Row; LANES],
    symbols: &[u8],
    states: &mut [Row],
) {
    let starts = array::from_fn(|lane| lane * LANE);

    cells.step_lanes(rows, starts, LANE, &symbols[..BLOCK], &mut states[..BLOCK]);
}

/// Four lanes of any length: as many as there are registers for.
///
/// The last starts early enough to end with the symbols. The third overwrites what they share.
#[inline(never)]
fn step_quarters<const SHIFT: u32>(
    cells: Cells<'_, SHIFT>,
    rows: [Row; 4],
    length: usize,
    symbols: &[u8],
    states: &mut [Row],
) {
    let starts = [0, length, 2 * length, symbols.len() - length];

    cells.step_lanes(rows, starts, length, symbols, states);
}
