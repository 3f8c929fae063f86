//! Storage that is filled once and then only read.
//!
//! For a generated lexer it is a zeroed static: it takes no room in the executable and no
//! allocation, and the pages that stay unused take no memory.

use core::fmt;
use core::ops::Range;
use core::sync::atomic::{AtomicU16, Ordering};

use crate::held::Held;

/// One number of filled storage. Atomic loads cost the lanes an instruction for each byte.
#[cfg(not(feature = "forbid-unsafe"))]
pub(crate) type Cell = u16;
#[cfg(feature = "forbid-unsafe")]
pub(crate) type Cell = AtomicU16;

#[inline(always)]
pub(crate) fn read_cell(cell: &Cell) -> u16 {
    #[cfg(not(feature = "forbid-unsafe"))]
    return *cell;
    #[cfg(feature = "forbid-unsafe")]
    return cell.load(Ordering::Relaxed);
}

/// Room for one of the lanes' tables.
pub struct Cache<const CELLS: usize>([AtomicU16; CELLS]);

impl<const CELLS: usize> Cache<CELLS> {
    /// An empty cache.
    pub const fn empty() -> Self {
        Cache([const { AtomicU16::new(0) }; CELLS])
    }

    pub(crate) const fn cells(&'static self) -> Cells {
        Cells(Held::Static(&self.0))
    }
}

/// The values of the lock.
const EMPTY: u16 = 0;
const FILLING: u16 = 1;
const FILLED: u16 = 2;
const ABANDONED: u16 = 3;

/// The contents, then a lock. Only this file can reach the atomics.
pub(crate) struct Cells(Held<[AtomicU16]>);

impl Cells {
    pub(crate) fn new(count: usize) -> Self {
        Cells(Held::Owned((0..count).map(|_| AtomicU16::new(0)).collect()))
    }

    /// The contents, which `fill` writes if nobody has yet.
    ///
    /// This is `None` if filling them has panicked. Without `std` it also is while another caller
    /// fills them: waiting for that in an interrupt handler would never end.
    #[inline]
    pub(crate) fn get_or_fill(&self, fill: &dyn Fn(CellWriter<'_>)) -> Option<&[Cell]> {
        let (lock, cells) = self.0.split_last()?;

        if lock.load(Ordering::Acquire) != FILLED {
            fill_once(lock, cells, fill)?;
        }

        #[cfg(not(feature = "forbid-unsafe"))]
        // SAFETY: `AtomicU16` has the size and the valid values of `u16`, and at least its
        // alignment. The lock has been seen `FILLED`, so the only `CellWriter` that will ever exist
        // for these cells is gone, and its writes happened before.
        let cells = unsafe { core::slice::from_raw_parts(cells.as_ptr().cast(), cells.len()) };

        Some(cells)
    }
}

#[cold]
fn fill_once(lock: &AtomicU16, cells: &[AtomicU16], fill: &dyn Fn(CellWriter<'_>)) -> Option<()> {
    /// Leaves a value in the lock even if `fill` panics, so that nobody waits for ever.
    struct Filling<'a> {
        lock: &'a AtomicU16,
        outcome: u16,
    }

    impl Drop for Filling<'_> {
        fn drop(&mut self) {
            self.lock.store(self.outcome, Ordering::Release);
        }
    }

    loop {
        match lock.compare_exchange(EMPTY, FILLING, Ordering::Acquire, Ordering::Acquire) {
            Ok(_) => {
                let mut filling = Filling {
                    lock,
                    outcome: ABANDONED,
                };
                fill(CellWriter(cells));
                filling.outcome = FILLED;
            }
            Err(FILLED) => return Some(()),
            Err(ABANDONED) => return None,
            #[cfg(feature = "std")]
            Err(_) => std::thread::yield_now(),
            #[cfg(not(feature = "std"))]
            Err(_) => return None,
        }
    }
}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cells").finish_non_exhaustive()
    }
}

/// Leave to write the cells. Its lifetime keeps it inside the call that it is passed to.
pub(crate) struct CellWriter<'a>(&'a [AtomicU16]);

impl CellWriter<'_> {
    pub(crate) fn set(&self, index: usize, value: u16) {
        self.0[index].store(value, Ordering::Relaxed);
    }

    pub(crate) fn fill(&self, range: Range<usize>, value: u16) {
        for cell in &self.0[range] {
            cell.store(value, Ordering::Relaxed);
        }
    }
}
