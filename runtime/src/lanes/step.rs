//! The inner loops: stepping one lane or several, two bytes at a time.
//!
//! Stores hold the lanes back most, so two steps share one.

use core::array;
use core::cell::Cell;

use super::grid::Row;
use crate::kernel::write_two;
use crate::scanner::walk::loop_length;

/// A repair that stays in one state for this many bytes is likely to stay there for long.
const BYTES_BEFORE_LOOP: usize = 6;

/// A table to step with.
pub(super) trait Stepper: Copy {
    /// Checks the table's length once, in a function that is handed it, so that no step needs to.
    fn checked(self) -> Self;

    fn one(self, row: Row, byte: u8) -> Row;

    /// The rows after the first and after the second of `bytes`.
    #[inline(always)]
    fn two(self, row: Row, bytes: &[u8; 2]) -> [Row; 2] {
        let middle = self.one(row, bytes[0]);

        [middle, self.one(middle, bytes[1])]
    }
}

/// Steps lanes side by side, from `rows` at `starts`. Of an odd `length` the last byte is left out.
#[inline(always)]
pub(super) fn step_lanes<const N: usize>(
    stepper: impl Stepper,
    rows: [Row; N],
    starts: [usize; N],
    length: usize,
    bytes: &[u8],
    states: &mut [Row],
) {
    let (stepper, steps) = (stepper.checked(), length / 2);
    let states = Cell::from_mut(states).as_slice_of_cells();

    let states: [_; N] = array::from_fn(|lane| &states[starts[lane]..].as_chunks().0[..steps]);
    let bytes: [_; N] = array::from_fn(|lane| &bytes[starts[lane]..].as_chunks().0[..steps]);

    // At full width, or each step would spend an instruction on widening.
    let mut rows: [usize; N] = array::from_fn(|lane| rows[lane].into());

    for step in 0..steps {
        for lane in 0..N {
            let both = stepper.two(rows[lane] as Row, &bytes[lane][step]);

            write_two(&states[lane][step], both);
            rows[lane] = both[1].into();
        }
    }
}

/// Steps one lane of any length.
#[inline(always)]
pub(super) fn step_lane(stepper: impl Stepper, row: Row, bytes: &[u8], states: &mut [Row]) {
    step_lanes(stepper, [row], [0], bytes.len(), bytes, states);

    // Stepping the last byte twice is quicker than finding out whether it is left over.
    if let Some(last) = bytes.len().checked_sub(1) {
        let before = states[..last].last().copied().unwrap_or(row);

        states[last] = stepper.one(before, bytes[last]);
    }
}

/// Steps on from the true state before `seam`, through later seams if need be, until a guess had
/// reached the same state. Returns the index of that state, or the length.
#[inline(always)]
pub(super) fn repair(
    stepper: impl Stepper,
    seam: usize,
    bytes: &[u8],
    states: &mut [Row],
    slow_steps: &mut usize,
) -> usize {
    let states = &mut states[..bytes.len()];
    let (mut index, mut row) = (seam, states[seam - 1]);

    loop {
        let mut changes = 0;

        for _ in 0..BYTES_BEFORE_LOOP / 2 {
            let (Some(two), Some(slots)) = (
                bytes[index..].first_chunk(),
                states[index..].first_chunk_mut::<2>(),
            ) else {
                if let Some(&byte) = bytes.get(index) {
                    states[index] = stepper.one(row, byte);
                }
                return bytes.len();
            };

            let [middle, last] = stepper.two(row, two);
            let guessed = slots[1];

            *slots = [middle, last];
            if guessed == last {
                return index + 1;
            }

            changes |= last ^ row;
            row = last;
            index += 2;
        }
        *slow_steps += BYTES_BEFORE_LOOP;

        // Long repairs are mostly comments.
        if changes == 0 {
            let looped = loop_length(&bytes[index..], |byte| stepper.one(row, byte) == row);

            states[index..][..looped].fill(row);
            index += looped;
        }
    }
}
