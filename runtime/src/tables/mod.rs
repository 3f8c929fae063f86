//! The compiled form of a lexer's rules.
//!
//! The tables are compact, read-only and need no allocator: the plain engine reads them as they
//! are. The lanes spread them out once, at first use. The layout is private to one version of the
//! runtime; it is visible only so that the compiler can write it.

pub mod action;
#[cfg(feature = "alloc")]
mod layout;
mod numbers;
mod records;

use crate::held::Held;
#[cfg(feature = "lanes")]
use crate::{kernel::Cells, lanes};
use action::Action;
use numbers::Numbers;

#[cfg(feature = "alloc")]
pub use layout::{LaneState, Layout, Run, State};
pub use records::{Arm, Context, Length, ModeChange, ModeId, StateId, TRAP, Zones};

#[cfg(feature = "lanes")]
pub use crate::kernel::Cache;

/// Room for one of the lanes' tables, of which there is no need in this build.
#[cfg(not(feature = "lanes"))]
#[derive(Debug)]
pub struct Cache<const CELLS: usize>;

#[cfg(not(feature = "lanes"))]
impl<const CELLS: usize> Cache<CELLS> {
    /// An empty cache.
    pub const fn empty() -> Self {
        Cache
    }
}

/// The sizes of the two [`Cache`]s for tables with these zones.
#[cfg_attr(not(feature = "lanes"), expect(unused_variables))]
pub const fn cache_cells(zones: Zones) -> [usize; 2] {
    #[cfg(feature = "lanes")]
    return [lanes::grid_cells(zones), lanes::pair_cells(zones)];

    #[cfg(not(feature = "lanes"))]
    return [0; 2];
}

/// How many byte strings make up the tables.
pub const COLUMNS: usize = 11;

/// The numbers that are read too often to live in a column.
#[derive(Debug, Clone, Copy)]
pub struct Summary {
    /// How the states of the lanes are ordered.
    pub zones: Zones,
    /// What is handed out once after all else.
    pub end: Option<Action>,
    /// Whether the rules match bytes, and so do not ask for UTF-8.
    pub over_bytes: bool,
}

/// A lexer's automaton over bytes, with the meaning of its accepting states.
#[derive(Debug)]
pub struct Tables {
    bounds: Held<[u8]>,
    label_text: Held<[u8]>,
    halves: Numbers,
    targets: Numbers,
    accepts: Numbers,
    accepts_at_end: Numbers,
    under_way: Numbers,
    arms: Numbers,
    starts: Numbers,
    #[cfg_attr(not(feature = "lanes"), expect(dead_code))]
    lane_states: Numbers,
    label_ends: Numbers,
    pub(crate) summary: Summary,
    #[cfg(feature = "lanes")]
    pub(crate) grid: Cells,
    #[cfg(feature = "lanes")]
    pub(crate) pairs: lanes::LazyPairs,
}

/// Builds `Tables` from an array of columns. A function could not serve both callers, since a
/// `const fn` may not move out of an array of values that have destructors.
macro_rules! tables {
    ($columns:expr, $hold:expr, $summary:expr, $grid:expr, $pairs:expr) => {{
        let [a, b, c, d, e, f, g, h, i, j, k] = $columns;

        Tables {
            bounds: $hold(a),
            label_text: $hold(b),
            halves: Numbers($hold(c)),
            targets: Numbers($hold(d)),
            accepts: Numbers($hold(e)),
            accepts_at_end: Numbers($hold(f)),
            under_way: Numbers($hold(g)),
            arms: Numbers($hold(h)),
            starts: Numbers($hold(i)),
            lane_states: Numbers($hold(j)),
            label_ends: Numbers($hold(k)),
            summary: $summary,
            #[cfg(feature = "lanes")]
            grid: $grid,
            #[cfg(feature = "lanes")]
            pairs: lanes::LazyPairs::new($pairs),
        }
    }};
}

impl Tables {
    /// Tables that are part of the program.
    ///
    /// Columns that the compiler did not write give wrong tokens or a panic, but nothing unsound.
    #[cfg_attr(not(feature = "lanes"), expect(unused_variables))]
    pub const fn new<const GRID: usize, const PAIRS: usize>(
        columns: [&'static [u8]; COLUMNS],
        summary: Summary,
        grid: &'static Cache<GRID>,
        pairs: &'static Cache<PAIRS>,
    ) -> Self {
        tables!(columns, Held::Static, summary, grid.cells(), pairs.cells())
    }

    /// Tables made at run time.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn from_layout(layout: &Layout) -> Self {
        tables!(
            layout.pack().map(alloc::vec::Vec::into_boxed_slice),
            Held::Owned,
            layout.summary(),
            Cells::new(lanes::grid_cells(layout.zones)),
            Cells::new(lanes::pair_cells(layout.zones))
        )
    }

    /// The state that `state` moves to on `byte`, or the trap.
    #[inline(never)]
    pub(crate) fn next(&self, state: StateId, byte: u8) -> StateId {
        let (offset, bounds) = self.half(state, usize::from(byte >> 7));

        self.targets
            .get(offset + bounds.partition_point(|&last| last < byte))
    }

    /// The moves of `state` over all bytes in order, as runs: a last byte and a target.
    pub(crate) fn runs(&self, state: StateId) -> impl Iterator<Item = (u8, StateId)> {
        (0..2).flat_map(move |half| {
            let (offset, bounds) = self.half(state, half);
            let targets = (offset..).map(|index| self.targets.get(index));

            bounds.iter().copied().zip(targets)
        })
    }

    /// Where the targets of one half of a state's moves begin, and the last byte of each run.
    #[inline]
    fn half(&self, state: StateId, half: usize) -> (usize, &[u8]) {
        let header = self.halves.get(state as usize * 2 + half) as usize;
        let length = usize::from(self.bounds[header]);

        (header + 1, &self.bounds[header + 1..][..length])
    }

    #[inline]
    pub(crate) fn accepts(&self, state: StateId) -> bool {
        self.accepts.get(state as usize) != 0
    }

    #[inline]
    pub(crate) fn arm(&self, state: StateId) -> Option<Arm> {
        self.arm_numbered(self.accepts.get(state as usize))
    }

    /// Whether any rule asks for the end of the input.
    #[inline]
    pub(crate) fn has_rule_for_end(&self) -> bool {
        !self.accepts_at_end.is_all_zero()
    }

    #[inline]
    pub(crate) fn accepts_at_end(&self, state: StateId) -> bool {
        self.has_rule_for_end() && self.accepts_at_end.get(state as usize) != 0
    }

    /// The arm that wins in `state` by matching the end of the input too.
    #[inline]
    pub(crate) fn arm_at_end(&self, state: StateId) -> Option<Arm> {
        self.arm_numbered(self.accepts_at_end.get(state as usize))
    }

    #[inline]
    fn arm_numbered(&self, number: u32) -> Option<Arm> {
        let index = number.checked_sub(1)?;

        Some(Arm::from_numbers(self.arms.record(index as usize)))
    }

    #[inline]
    pub(crate) fn start(&self, mode: ModeId, at_line_start: bool) -> StateId {
        self.starts
            .get(usize::from(mode) * 2 + usize::from(at_line_start))
    }

    /// The index of the label of the token that `state` is in the middle of.
    pub(crate) fn under_way(&self, state: StateId) -> Option<u32> {
        self.under_way.get(state as usize).checked_sub(1)
    }

    /// What a token that ends in `state` is, as far as the lanes can tell.
    #[cfg(feature = "lanes")]
    pub(crate) fn lane_action(&self, state: StateId) -> Action {
        self.lane_states.get(state as usize * 2) as Action
    }

    /// The state from which the lanes begin the token after one that ends in `state`.
    #[cfg(feature = "lanes")]
    #[inline]
    pub(crate) fn restart(&self, state: StateId) -> StateId {
        self.lane_states.get(state as usize * 2 + 1)
    }

    pub(crate) fn label(&self, index: u32) -> Held<str> {
        let [start, end] = [index, index + 1].map(|at| self.label_ends.get(at as usize) as usize);

        match &self.label_text {
            Held::Static(bytes) => Held::Static(label_text(&bytes[start..end])),
            #[cfg(feature = "alloc")]
            Held::Owned(bytes) => Held::Owned(label_text(&bytes[start..end]).into()),
        }
    }
}

fn label_text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}
