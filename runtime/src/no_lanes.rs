//! The lanes of a build without them, which never have a match waiting.

use core::num::Wrapping;
use core::ops::Range;

use crate::engine::{Engine, Request};
use crate::text::Text;
use crate::walk::Match;

pub(crate) struct Lanes;

pub(crate) fn engine_for(_: Option<Engine>) -> Engine {
    Engine::Plain
}

impl Lanes {
    #[inline(always)]
    pub(crate) fn new(_: usize) -> Self {
        Lanes
    }

    #[inline(always)]
    pub(crate) fn waiting_match(&self) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub(crate) fn take_match(&mut self) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub(crate) fn walk_limit(&self, text: &Text<'_>, _: Option<Engine>) -> usize {
        text.bytes.len()
    }

    pub(crate) fn has_block(&self) -> bool {
        false
    }

    pub(crate) fn seek(&mut self, _: &mut usize, _: &Request<'_>, _: &mut Wrapping<u32>) -> bool {
        false
    }

    pub(crate) fn hold(&mut self, _: bool) {}

    pub(crate) fn lose_place(&mut self) {}

    pub(crate) fn jump(&mut self) {}

    pub(crate) fn pass_by(&mut self, _: &Range<usize>) {}

    pub(crate) fn forget(&mut self, _: usize) {}

    pub(crate) fn start_early(&mut self, _: usize) {}
}
