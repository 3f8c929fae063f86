//! The lanes: scan a block ahead with no branch on the data, and hand out its matches.
//!
//! Every block starts at a token's start, in the true mode. What it found holds until a back-up, a
//! `bump` or an unforeseen change of mode. The lexer has then lost its place, and walks until it
//! opens a token at the same offset and in the same state as the lanes did. From there on they agree.
//!
//! Offsets here count from the start of the text at hand.

mod block;
mod pace;
mod step;
mod symbols;
mod trace;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::Engine;
use crate::kernel::{AnyKernel, Entry};
use crate::tables::action::Action;
use crate::tables::{ModeId, Tables};
use crate::text::{CONTEXT, Text};
use block::{Block, Stretch};
use pace::Pace;
use step::Row;
use trace::Guess;

/// How much a lexer walks before it tries the lanes. Many never get further: they are clones, or
/// read one string for another lexer.
const FIRST_WALK: usize = 512;

/// Less than this is not worth a block.
const SHORTEST_BLOCK: usize = 256;

// With either of these bits the cursor is past all entries, so one test serves the caller's loop.
const HELD: usize = 1 << (usize::BITS - 1);
const LOST: usize = HELD >> 1;

pub(crate) struct Lanes {
    /// The matches of the block that are not skips.
    entries: Vec<Entry>,
    /// The index of the next entry.
    cursor: usize,
    /// Where the block starts. While there is none, where the next may start at the earliest.
    start: usize,
    /// `None` until the first block.
    running: Option<Box<(Block, Pace)>>,
}

/// What the lanes need to know of a lexer.
pub(crate) struct Request<'r> {
    pub(crate) tables: &'r Tables,
    pub(crate) text: &'r Text<'r>,
    pub(crate) mode: ModeId,
    /// The mode that most of the input is likely to be in.
    pub(crate) usual_mode: ModeId,
    pub(crate) engine: Option<Engine>,
}

/// The engine that a lexer runs on when it is asked for `wanted`, or for none.
pub(crate) fn engine_for(wanted: Option<Engine>) -> Engine {
    kernel_for(wanted).map_or(Engine::Plain, AnyKernel::engine)
}

fn kernel_for(wanted: Option<Engine>) -> Option<AnyKernel> {
    match wanted {
        Some(Engine::Plain) => None,
        _ => Some(
            wanted
                .and_then(AnyKernel::for_engine)
                .unwrap_or_else(AnyKernel::fastest),
        ),
    }
}

impl Lanes {
    /// The lanes of a lexer that begins at `at`.
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Self {
        Lanes {
            entries: Vec::new(),
            cursor: 0,
            start: at + FIRST_WALK,
            running: None,
        }
    }

    /// The span and the action of the next match, if one is waiting.
    #[inline(always)]
    pub(crate) fn next_match(&self) -> Option<(Range<usize>, Action)> {
        let entry = self.entries.get(self.cursor)?;
        let [start, end] = [entry.start, entry.end].map(|at| self.start + usize::from(at));

        Some((start..end, entry.outcome))
    }

    #[inline(always)]
    pub(crate) fn advance(&mut self) {
        self.cursor += 1;
    }

    /// Keeps the entries back, or lets them be taken again.
    #[inline(always)]
    pub(crate) fn hold(&mut self, is_held: bool) {
        self.cursor = self.cursor & !HELD | if is_held { HELD } else { 0 };
    }

    /// Notes that the lexer's offset or mode is no longer the one that the next entry follows.
    #[inline(always)]
    pub(crate) fn lose_place(&mut self) {
        self.cursor |= LOST;
    }

    /// How far the walk may go in a text of `length` bytes before the lanes want a say.
    #[inline(always)]
    pub(crate) fn walk_limit(&self, length: usize) -> usize {
        match self.running.as_deref() {
            Some((block, _)) if block.length > 0 => 0,
            _ if self.start + SHORTEST_BLOCK <= length => self.start,
            _ => length,
        }
    }

    /// Drops the block, because the text changes or loses its first `dropped` bytes.
    pub(crate) fn forget(&mut self, dropped: usize) {
        if let Some((block, _)) = self.running.as_deref_mut() {
            block.length = 0;
        }

        self.entries.clear();
        self.start = self.start.saturating_sub(dropped);
    }

    /// Lets the first block start at `at`, unless a text of `length` bytes is too short for any.
    pub(crate) fn start_early(&mut self, at: usize, length: usize) {
        if self.running.is_none() && self.walk_limit(length) < length {
            self.start = at;
        }
    }

    /// Gets an entry ready for the token at `at`, scanning on and passing over skips as needed.
    ///
    /// Returns false if that token is for the walk to read. Adds the bytes scanned in vain to `steps`.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        at: &mut usize,
        request: &Request<'_>,
        steps: &mut usize,
    ) -> bool {
        while *at >= self.start {
            if let Some(is_ready) = self.follow(at, request, steps) {
                return is_ready;
            }
            if *at < self.start || !self.scan(*at, request) {
                break;
            }
        }
        false
    }

    /// Whether the block has an entry ready, or `None` if there is no block or it is done with.
    #[inline]
    fn follow(&mut self, at: &mut usize, request: &Request<'_>, steps: &mut usize) -> Option<bool> {
        let (block, pace) = self.running.as_deref_mut()?;
        if block.length == 0 {
            return None;
        }

        let offset = *at - self.start;
        let mut cursor = self.cursor & !LOST;
        let mut is_in_place = self.cursor == cursor;

        if !is_in_place {
            let lost_at = cursor;
            cursor = first_from(&self.entries, cursor, offset);

            if pace.note_interruption(lost_at, cursor) && offset < block.settled {
                is_in_place = block.opens_as(request.tables, request.start(*at).into(), offset);

                if !is_in_place {
                    self.cursor = cursor | LOST;
                    return Some(false);
                }
            }
        }

        if is_in_place && cursor < self.entries.len() {
            self.cursor = cursor;
            return Some(true);
        }
        if is_in_place {
            *at = self.start + block.settled;
        }

        *steps += block.length.saturating_sub(*at - self.start) + block.slow_steps;
        self.start = *at + pace.judge(block, cursor);
        self.forget(0);
        None
    }

    /// Scans a block from `at`, if there is enough text for one.
    #[inline(never)]
    fn scan(&mut self, at: usize, request: &Request<'_>) -> bool {
        let Request { tables, text, .. } = *request;

        // The rest of the last character may be yet to come.
        let end = text.character_start(text.end()) - text.start;
        let kernel = kernel_for(request.engine).filter(|_| tables.summary.suits_lanes());

        let (Some(kernel), SHORTEST_BLOCK..) = (kernel, end.saturating_sub(at)) else {
            self.start = text.bytes.len();
            return false;
        };

        // The lanes do not know that a line starts after a byte-order mark.
        if at < CONTEXT && tables.summary.is_anchored {
            self.start = CONTEXT;
            return false;
        }

        let new = || Box::new((Block::default(), Pace::new()));
        let (block, pace) = &mut **self.running.get_or_insert_with(new);

        let stretch = Stretch {
            rest: &text.bytes[at..],
            length: pace.allowance.min(end - at),
            start: request.start(at),
            guess: Guess {
                start: tables.start(request.usual_mode, false) as Row,
                is_at_line_break: pace.guesses_at_line_breaks(),
            },
        };
        block.scan(kernel, tables, &stretch, &mut self.entries);

        (self.start, self.cursor) = (at, 0);
        true
    }
}

impl Request<'_> {
    #[inline]
    fn start(&self, at: usize) -> Row {
        self.tables.start_at(self.mode, self.text.bytes, at) as Row
    }
}

/// The index of the first entry that starts at `offset` or later. It is mostly close to `near`.
#[inline]
fn first_from(entries: &[Entry], near: usize, offset: usize) -> usize {
    let is_before = |entry: &&Entry| usize::from(entry.start) < offset;
    let (behind, ahead) = entries.split_at(near);

    near + ahead.iter().take_while(is_before).count()
        - behind
            .iter()
            .rev()
            .take_while(|entry| !is_before(entry))
            .count()
}
