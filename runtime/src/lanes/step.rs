//! The inner loops: stepping several lanes at once, and repairing the seams between them.

use core::array;
use core::cell::Cell;

use crate::tables::{Column, Tables};

/// A state's id, which in a dense table fits a cell.
pub(super) type Row = u16;

/// A repair that stays in one state for this many bytes is likely to stay there for long.
const STEPS_BEFORE_LOOP: usize = 6;

/// The cells of a dense table, with its row shift fixed at compile time.
#[derive(Clone, Copy)]
pub(super) struct Cells<'t, const SHIFT: u32>(&'t [[u8; 2]]);

impl<'t, const SHIFT: u32> Cells<'t, SHIFT> {
    #[inline(always)]
    pub(super) fn of(tables: &'t Tables) -> Self {
        Cells(tables.column(Column::Cells).as_chunks().0)
    }

    #[inline(always)]
    pub(super) fn get(self, row: Row, symbol: u8) -> Row {
        match self
            .0
            .get((usize::from(row) << SHIFT) + usize::from(symbol))
        {
            Some(&cell) => Row::from_le_bytes(cell),
            None => outside_the_table(),
        }
    }

    /// Steps lanes side by side, from `rows` at `starts`, for an even `length`.
    ///
    /// Stores hold the lanes back most, so two steps share one.
    #[inline(always)]
    pub(super) fn step_lanes<const N: usize>(
        self,
        rows: [Row; N],
        starts: [usize; N],
        length: usize,
        symbols: &[u8],
        states: &mut [Row],
    ) {
        let steps = length / 2;
        let states = Cell::from_mut(states).as_slice_of_cells();

        let states: [_; N] = array::from_fn(|lane| &states[starts[lane]..].as_chunks().0[..steps]);
        let symbols: [&[[u8; 2]]; N] =
            array::from_fn(|lane| &symbols[starts[lane]..].as_chunks().0[..steps]);

        // The rows are kept at full width, or each step would spend an instruction on widening.
        let mut rows: [usize; N] = array::from_fn(|lane| rows[lane].into());

        for step in 0..steps {
            for lane in 0..N {
                let two = &symbols[lane][step];
                let middle = self.get(rows[lane] as Row, two[0]);
                let last = self.get(middle, two[1]);

                crate::kernel::write_two(&states[lane][step], [middle, last]);
                rows[lane] = last.into();
            }
        }
    }

    /// Steps on from the true state before `seam`, through later seams if need be, until a guess had
    /// reached the same state. Returns the index of that state, or the length.
    #[inline(always)]
    pub(super) fn repair(
        self,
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

                row = self.get(row, symbol);
                if core::mem::replace(&mut states[index], row) == row {
                    return index;
                }
                index += 1;
            }
            *slow_steps += STEPS_BEFORE_LOOP;

            // Long repairs are mostly comments, and these loads do not wait for each other.
            if row == before {
                let rest = &symbols[index..];
                let leaves = |&symbol: &u8| self.get(row, symbol) != row;
                let looped = rest.iter().position(leaves).unwrap_or(rest.len());

                states[index..][..looped].fill(row);
                index += looped;
            }
        }
    }
}

/// One exit for all the loads of a loop, with no argument to keep in a register.
#[cold]
#[inline(never)]
fn outside_the_table() -> ! {
    panic!("the compiler did not write these tables")
}
