//! The memo of a build without an allocator, which remembers nothing. Back-ups there can take
//! quadratic time, as in other lexer generators.

use super::super::tables::Tables;
use super::super::text::Text;
use super::search::{Point, Search};

#[derive(Debug, Clone, Default)]
pub(super) struct Memo;

impl Memo {
    pub(super) fn horizon(&self) -> usize {
        0
    }

    pub(super) fn next_checkpoint(&self, _: usize) -> Option<usize> {
        None
    }

    pub(super) fn stop_after(&self, _: Point) -> Option<Point> {
        None
    }

    pub(super) fn remember(&mut self, _: &Tables, _: &Text<'_>, _: &Search, _: usize) {}

    pub(super) fn suspend(&mut self, _: Point, _: Search) {}

    pub(super) fn resume(&mut self, _: Point) -> Option<Search> {
        None
    }
}
