//! Finds the state after every byte of a block, by running lanes side by side.
//!
//! One walk through a table waits several cycles for each load. So a block is cut into lanes, which
//! are stepped in one loop and whose loads overlap. Only the first lane knows its true state; the
//! others guess. Each seam is then repaired: stepping on from the true state, until it agrees with
//! what the guess led to. The result never depends on the guess.

use crate::kernel::step_lanes;
use crate::tables::{Cells, Tables};

/// A state's id, which in a dense table fits a cell.
pub(super) type Row = u16;

/// How many lanes a whole block has. Their constant length keeps each one's state in a register.
const LANES: usize = 8;

/// A shorter block has fewer lanes. Their length varies, so each needs a register for its offset too.
const FEWER_LANES: usize = 5;

/// Not a power of two, which keeps the lanes out of each other's cache sets.
const LANE: usize = 2080;

/// The longest block.
pub(super) const BLOCK: usize = LANES * LANE;

/// How far before its seam a lane looks for the start of a line.
const RUN_UP: usize = 80;

/// A repair that stays in one state for this many bytes is likely to stay there for long.
const STEPS_BEFORE_LOOP: usize = 6;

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
/// `bytes` are what the symbols stand for. Both `symbols` and `trace` go on past them, by enough to
/// make the lanes equally long. Returns how many steps of the repairs had to wait for the
/// one before.
#[inline(never)]
pub(super) fn trace(
    tables: &Tables,
    bytes: &[u8],
    symbols: &[u8],
    trace: &mut [Row],
    guess: Guess,
) -> usize {
    let lanes = if bytes.len() == BLOCK {
        LANES
    } else {
        FEWER_LANES
    };
    let length = bytes.len().div_ceil(2 * lanes) * 2;

    let symbols = &symbols[..lanes * length];
    let (first, states) = (trace[0], &mut trace[1..=symbols.len()]);

    let mut rows = [guess.start; LANES];
    if guess.is_at_line_break && length > RUN_UP {
        run_up(tables.cells(), &mut rows[..lanes], length, bytes, symbols);
    }
    rows[0] = first;

    match lanes {
        LANES => step_whole(tables, rows, symbols, states),
        _ => step_shorter(tables, rows.as_chunks().0[0], symbols, states),
    }

    let (mut seam, mut slow_steps) = (length, 0);
    while seam < symbols.len() {
        let agreed_at = repair(tables.cells(), seam, symbols, states, &mut slow_steps);

        while seam <= agreed_at {
            seam += length;
        }
    }
    slow_steps
}

/// Takes lanes that are `length` apart from the last line break before their seams up to the seams.
#[inline(never)]
fn run_up(cells: Cells<'_>, rows: &mut [Row], length: usize, bytes: &[u8], symbols: &[u8]) {
    let start = rows[0];

    for distance in (1..=RUN_UP).rev() {
        for (lane, row) in rows.iter_mut().enumerate().skip(1) {
            let index = lane * length - distance;
            let before = core::hint::select_unpredictable(bytes[index] == b'\n', start, *row);

            *row = cells.get(before.into(), symbols[index].into());
        }
    }
}

#[inline(never)]
fn step_whole(tables: &Tables, rows: [Row; LANES], symbols: &[u8], states: &mut [Row]) {
    step_lanes(tables, rows, &symbols[..BLOCK], &mut states[..BLOCK]);
}

#[inline(never)]
fn step_shorter(tables: &Tables, rows: [Row; FEWER_LANES], symbols: &[u8], states: &mut [Row]) {
    step_lanes(tables, rows, symbols, states);
}

/// Steps on from the true state before `seam`, through later seams if need be, until a guess had
/// reached the same state. Returns the index of that state, or the length.
#[inline(always)]
fn repair(
    cells: Cells<'_>,
    seam: usize,
    symbols: &[u8],
    states: &mut [Row],
    slow_steps: &mut usize,
) -> usize {
    let states = &mut states[..symbols.len()];
    let (mut index, mut row) = (seam, states[seam - 1]);

    loop {
        let before = row;

        for _ in 0..STEPS_BEFORE_LOOP {
            let Some(&symbol) = symbols.get(index) else {
                return index;
            };

            row = cells.get(row.into(), symbol.into());
            if core::mem::replace(&mut states[index], row) == row {
                return index;
            }
            index += 1;
        }
        *slow_steps += STEPS_BEFORE_LOOP;

        // Long repairs are mostly comments, and these loads do not wait for each other.
        if row == before {
            let rest = &symbols[index..];
            let leaves = |&symbol: &u8| cells.get(row.into(), symbol.into()) != row;
            let looped = rest.iter().position(leaves).unwrap_or(rest.len());

            states[index..][..looped].fill(row);
            index += looped;
        }
    }
}
