//! Estimates how many of a block's bytes the walk would have read slowly, from a sample of the trace.
//!
//! The walk passes quickly over a run, and over a token's first few bytes. Wherever it must decode, or
//! step far through the table, each byte takes longer than on the lanes.

use super::block::Block;
use crate::engine::Request;
use crate::tables::symbol;

/// At how many places a block is sampled.
const SAMPLES: usize = 32;

/// After this many changes of state in a row, a token has usually left the forks for the table.
const LONG_CHAIN: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct SlowBytes {
    /// Those of longer characters that are in no run, such as the letters of a word.
    pub(super) decoded: usize,
    /// Those in long chains of states, such as a timestamp's.
    pub(super) stepped: usize,
}

impl SlowBytes {
    pub(super) fn of(block: &Block, request: &Request<'_>) -> Self {
        let (tables, trace) = (request.tables, &block.trace[block.skew..]);
        let (mut fillers, mut outside_runs, mut chains) = (0, 0, 0);

        // An odd distance keeps the samples out of step with most regular text.
        let spacing = (block.length / SAMPLES) | 1;

        for offset in (0..block.length.saturating_sub(LONG_CHAIN)).step_by(spacing) {
            let states = &trace[offset..=offset + LONG_CHAIN];
            let steps = states.windows(2).filter(|pair| {
                (pair[0] != pair[1]) & !tables.summary.zones.is_opening(pair[1].into())
            });
            chains += usize::from(steps.count() == LONG_CHAIN);

            if usize::from(block.symbols[offset]) == symbol::FILLER {
                let set = tables.cell(states[0].into(), symbol::LOOP);

                // In text that may not be valid, every run stops at a longer character.
                let is_in_run =
                    request.is_utf8 && tables.loop_set(request.mode, set).contains(0x80);

                fillers += 1;
                outside_runs += usize::from(!is_in_run);
            }
        }

        SlowBytes {
            decoded: block.decoded * outside_runs / fillers.max(1),
            stepped: chains * spacing,
        }
    }
}
