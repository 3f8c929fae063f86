//! A lexer's tables in the forms that its engine reads.

use super::walk::Walk;
use crate::Engine;
use crate::tables::{StateId, Tables};
#[cfg(feature = "lanes")]
use crate::{kernel::Squeezer, lanes::Grid};

#[derive(Clone, Copy)]
pub(crate) struct Rules<'t> {
    pub(crate) tables: &'t Tables,
    /// `None` on the plain engine.
    #[cfg(feature = "lanes")]
    pub(crate) grid: Option<Grid<'t>>,
}

impl<'t> Rules<'t> {
    /// The rules on `engine`, or on the fastest engine if that is `None` or not available.
    #[cfg(feature = "lanes")]
    #[inline]
    pub(crate) fn new(tables: &'t Tables, engine: Option<Engine>) -> Self {
        let grid = if engine == Some(Engine::Plain) {
            None
        } else {
            let chosen = engine.and_then(Squeezer::for_engine);
            Grid::of(tables, chosen.unwrap_or_else(Squeezer::fastest))
        };

        Rules { tables, grid }
    }

    #[cfg(not(feature = "lanes"))]
    pub(crate) fn new(tables: &'t Tables, _: Option<Engine>) -> Self {
        Rules { tables }
    }

    pub(crate) fn engine(&self) -> Engine {
        #[cfg(feature = "lanes")]
        if let Some(grid) = &self.grid {
            return grid.squeezer.engine();
        }

        Engine::Plain
    }

    /// The move of a start state, which has one on every byte.
    #[inline]
    pub(super) fn first_step(&self, start: StateId, byte: u8) -> StateId {
        #[cfg(feature = "lanes")]
        if let Some(grid) = &self.grid {
            return grid.first_step(start, byte);
        }

        self.tables.next(start, byte)
    }

    /// Takes `walk` along `bytes`: on the grid as far as that reaches, then on the tables.
    #[inline]
    pub(super) fn read(&self, walk: &mut Walk, bytes: &[u8]) {
        let start = walk.at.offset;

        #[cfg(feature = "lanes")]
        if self
            .grid
            .as_ref()
            .is_some_and(|grid| grid.read(walk, bytes))
        {
            return;
        }

        walk.read(self.tables, &bytes[walk.at.offset - start..]);
    }
}
