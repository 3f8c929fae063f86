//! The memo of a build without an allocator, which remembers nothing. Back-ups there can take
//! quadratic time, as in other lexer generators.

use super::walk::{Point, Walk};
use crate::tables::Tables;
use crate::text::Text;

#[derive(Debug)]
pub(super) struct Memo;

impl Memo {
    pub(super) const EMPTY: Self = Memo;

    pub(super) fn beyond(&self, _: usize) -> Self {
        Memo
    }

    pub(super) fn next_checkpoint(&self, _: usize) -> Option<usize> {
        None
    }

    pub(super) fn stop_after(&self, _: Point) -> Option<Point> {
        None
    }

    pub(super) fn remember(&mut self, _: &Tables, _: &Text<'_>, _: &Walk, _: usize) {}
}
