//! A second table for small automata, which takes two bytes a step.
//!
//! The lanes are held back by their loads and stores, and this takes fewer of both. Pairs of bytes
//! that no state tells apart share a *column*. One table gives each pair's column; the other, at the
//! column plus a row, gives the rows after both bytes. Since rows are a stride apart, that many
//! columns fit between them, and further ones begin a new tile.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicU16, Ordering};

use super::grid::{Grid, Moves, NARROW_STRIDE, Row};
use super::step::Stepper;
use crate::kernel::{Cell, CellWriter, Cells, read_cell, read_two};
use crate::tables::{StateId, Zones};

/// How many values a `u16` has.
const SIZE: usize = 1 << 16;

/// Room for any column plus any row, so that no load needs a check.
const MOVES: usize = 2 * SIZE;

/// Where the mark is that the columns fit: after them and the moves.
const MARK: usize = SIZE + 2 * MOVES;

/// The columns of more states than this hardly ever fit.
const MOST_STATES: StateId = 128;

/// Filling writes hundreds of kilobytes, which a program that lexes little should not pay for.
const BLOCKS_BEFORE_FILLING: u16 = 128;

/// The room for the columns, the moves, a mark that they fit, and a lock.
pub(crate) const fn pair_cells(zones: Zones) -> usize {
    // Without `unsafe` each half of a cell takes a load, and nothing is gained.
    if zones.cold < MOST_STATES && !cfg!(feature = "forbid-unsafe") {
        MARK + 2
    } else {
        0
    }
}

/// The storage of the tables, which are filled once a program has lexed enough to gain by them.
#[derive(Debug)]
pub(crate) struct LazyPairs {
    cells: Cells,
    blocks: AtomicU16,
}

impl LazyPairs {
    pub(crate) const fn new(cells: Cells) -> Self {
        LazyPairs {
            cells,
            blocks: AtomicU16::new(0),
        }
    }

    pub(crate) fn stop_waiting(&self) {
        self.blocks.store(BLOCKS_BEFORE_FILLING, Ordering::Relaxed);
    }

    /// The tables to step one more block with, if they are worth it and fit.
    pub(super) fn for_block<'t>(&'t self, grid: &Grid<'t>) -> Option<Pairs<'t>> {
        // Threads may lose each other's counts, which only puts off the filling.
        let blocks = self.blocks.load(Ordering::Relaxed);
        if blocks < BLOCKS_BEFORE_FILLING {
            self.blocks.store(blocks + 1, Ordering::Relaxed);
            return None;
        }

        let cells = self.cells.get_or_fill(&|writer| fill(grid, writer))?;
        let (columns, cells) = cells.split_first_chunk()?;
        let (moves, [mark]) = cells.as_chunks() else {
            return None;
        };
        let moves = moves.first_chunk()?;

        (read_cell(mark) != 0).then(|| Pairs {
            columns,
            moves,
            singles: grid.moves(),
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pairs<'t> {
    columns: &'t [Cell; SIZE],
    moves: &'t [[Cell; 2]; MOVES],
    singles: Moves<'t, false>,
}

impl Stepper for Pairs<'_> {
    #[inline(always)]
    fn checked(self) -> Self {
        Pairs {
            singles: self.singles.checked(),
            ..self
        }
    }

    #[inline(always)]
    fn one(self, row: Row, byte: u8) -> Row {
        self.singles.one(row, byte)
    }

    #[inline(always)]
    fn two(self, row: Row, bytes: &[u8; 2]) -> [Row; 2] {
        let column = read_cell(&self.columns[usize::from(u16::from_le_bytes(*bytes))]);

        // The column is added first, so that only the load waits for the row.
        read_two(&self.moves[usize::from(column)..][usize::from(row)])
    }
}

#[cold]
fn fill(grid: &Grid<'_>, cells: CellWriter<'_>) {
    let rows: Vec<Row> = grid.rows().collect();
    let (stride, tile) = (usize::from(NARROW_STRIDE), rows.len() + 1);
    let bytes = Classes::of(0..=u8::MAX, &rows, grid);
    let mut count = 0;

    for (class, &first) in bytes.samples.iter().enumerate() {
        let middles: Vec<Row> = rows.iter().map(|&row| grid.step(row, first)).collect();
        let seconds = Classes::of(bytes.samples.iter().copied(), &middles, grid);

        let column = |second: usize| {
            let index = count + second;
            index / stride * tile * stride + index % stride
        };
        if column(seconds.samples.len()) + tile * stride > SIZE {
            return;
        }

        for (index, &second) in seconds.samples.iter().enumerate() {
            for (&row, &middle) in rows.iter().zip(&middles) {
                let at = SIZE + 2 * (column(index) + usize::from(row));

                cells.set(at, middle);
                cells.set(at + 1, grid.step(middle, second));
            }
        }

        for first in (0..256).filter(|&byte| bytes.indices[byte] == class) {
            for (second, &class) in bytes.indices.iter().enumerate() {
                cells.set(second << 8 | first, column(seconds.indices[class]) as u16);
            }
        }
        count += seconds.samples.len();
    }

    cells.set(MARK, 1);
}

/// Bytes, sorted by their moves from some rows.
struct Classes {
    /// The class of each byte.
    indices: Vec<usize>,
    /// One byte of each class.
    samples: Vec<u8>,
}

impl Classes {
    fn of(bytes: impl Iterator<Item = u8>, rows: &[Row], grid: &Grid<'_>) -> Self {
        let mut samples = Vec::new();

        let class_of = |byte| {
            let moves_alike = |&sample: &u8| {
                rows.iter()
                    .all(|&row| grid.step(row, sample) == grid.step(row, byte))
            };

            samples.iter().position(moves_alike).unwrap_or_else(|| {
                samples.push(byte);
                samples.len() - 1
            })
        };

        Classes {
            indices: bytes.map(class_of).collect(),
            samples,
        }
    }
}
