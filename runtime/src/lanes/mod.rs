//! The lanes: scan a block ahead with no branch on the data, and hand out its matches.
//!
//! Every block starts at a token's start, in the true mode. What it found holds until a `bump`, an
//! unforeseen change of mode, or a back-up that was not [mended](mend). The lexer has then lost its
//! place, and walks until it opens a token at the same offset and in the same state as the lanes did.
//! From there on they agree.
//!
//! Offsets here count from the start of the text at hand.

mod block;
mod foresight;
mod mend;
mod pace;
mod slow_bytes;
mod symbols;
mod trace;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::num::Wrapping;
use core::ops::Range;

use crate::engine::{Engine, Request};
use crate::kernel::{AnyKernel, Entry};
use crate::tables::action;
use crate::text::{CONTEXT, Text};
use crate::walk::{HAS_VECTORS, Match};
use block::{Block, Stretch};
use pace::{INTERRUPTIONS_FOR_JUMP, Pace, Prices};
use slow_bytes::SlowBytes;
use trace::{Guess, Row};

/// How much a lexer walks before it tries the lanes. Many never get further: they are clones, or
/// read one string for another lexer.
const FIRST_WALK: usize = 512;

/// A token longer than this, where the first block would start, puts that block off. The walk is
/// faster on long tokens, and a lexer that reads one string should allocate nothing.
const LONG_TOKEN: usize = 128;

/// The longest distance that a lexer walks before it checks again whether the lanes could be faster.
const LONGEST_WAIT: usize = 4 << 10;

/// Less than this is not worth a block.
const SHORTEST_BLOCK: usize = 512;

/// Less than this is not worth allocating for.
const SHORTEST_FIRST_BLOCK: usize = 3 << 10;

/// A shorter input is only walked, unless an engine is asked for. The first lanes of a process ask
/// the processor what it can do and touch new pages, which takes longer than walking this much.
const SHORTEST_INPUT: usize = 16 << 10;

// With either of these bits the cursor is past all entries, so one test serves the caller's loop.
const HELD: u32 = 1 << 31;
const LOST: u32 = HELD >> 1;

pub(crate) struct Lanes {
    /// The matches of the block that are not skips.
    entries: Vec<Entry>,
    /// The index of the next entry.
    cursor: u32,
    /// How often the lexer has lost its place in this block, or would have in this walk.
    interruptions: u16,
    /// The length of this walk, as far as it fits, or zero if there is none.
    walked: u16,
    /// Where the block starts. While there is none, where the next may start at the earliest.
    start: usize,
    /// `None` until the first block.
    running: Option<Box<(Block, Pace)>>,
}

/// The engine that a lexer runs on when it is asked for `wanted`, or for none.
pub(crate) fn engine_for(wanted: Option<Engine>) -> Engine {
    match wanted {
        Some(Engine::Plain) => Engine::Plain,
        _ => kernel_for(wanted).engine(),
    }
}

fn kernel_for(wanted: Option<Engine>) -> AnyKernel {
    (wanted.and_then(AnyKernel::for_engine)).unwrap_or_else(AnyKernel::fastest)
}

impl Lanes {
    /// The lanes of a lexer that begins at `at`.
    #[inline(always)]
    pub(crate) fn new(at: usize) -> Self {
        Lanes {
            entries: Vec::new(),
            cursor: 0,
            interruptions: 0,
            walked: FIRST_WALK as u16,
            start: at + FIRST_WALK,
            running: None,
        }
    }

    /// The next match, if one is waiting.
    #[inline(always)]
    pub(crate) fn waiting_match(&self) -> Option<Match> {
        let entry = self.entries.get(self.cursor as usize)?;
        let [start, end] = [entry.start, entry.end].map(|at| self.start + usize::from(at));

        Some(Match::new(start..end, entry.outcome))
    }

    #[inline(always)]
    pub(crate) fn take_match(&mut self) -> Option<Match> {
        self.waiting_match().inspect(|_| self.cursor += 1)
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
        self.interruptions = self.interruptions.wrapping_add(1);
    }

    /// The same for a `bump`, which costs more: the lanes have taken what it passes over for tokens.
    #[inline(always)]
    pub(crate) fn jump(&mut self) {
        self.cursor |= LOST;
        self.interruptions = self.interruptions.wrapping_add(INTERRUPTIONS_FOR_JUMP);
    }

    /// Notes that the token at `span` was read outside both fast loops. That spoils a block, if there
    /// is one.
    #[inline]
    pub(crate) fn pass_by(&mut self, span: &Range<usize>) {
        if self.has_block() {
            self.lose_place();
        } else if self.running.is_none() && span.len() > LONG_TOKEN && self.start <= span.end {
            self.walk_from(span.end, FIRST_WALK);
        }
    }

    /// Whether there is a block.
    #[inline(always)]
    pub(crate) fn has_block(&self) -> bool {
        (self.running.as_deref()).is_some_and(|(block, _)| block.length > 0)
    }

    /// How far the walk may go in `text` before the lanes want a say.
    #[inline(always)]
    pub(crate) fn walk_limit(&self, text: &Text<'_>, engine: Option<Engine>) -> usize {
        let length = text.bytes.len();

        match self.running {
            _ if self.has_block() => 0,
            None if text.end() < SHORTEST_INPUT && engine.is_none() => length,
            _ if self.start + self.shortest_block() <= length => self.start,
            _ => length,
        }
    }

    #[inline(always)]
    fn shortest_block(&self) -> usize {
        match self.running.as_deref() {
            Some((_, pace)) if pace.forced.is_some() => 1,
            Some(_) => SHORTEST_BLOCK,
            None => SHORTEST_FIRST_BLOCK,
        }
    }

    /// Resets the counters, and lets the next block start `distance` bytes after `at`.
    fn walk_from(&mut self, at: usize, distance: usize) {
        (self.start, self.walked) = (at + distance, distance.try_into().unwrap_or(u16::MAX));
        (self.cursor, self.interruptions) = (self.cursor & HELD, 0);
    }

    /// Scans blocks of `length` bytes from `at` on, whether or not they pay.
    pub(crate) fn force(&mut self, at: usize, length: usize) {
        let (_, pace) = &mut **self.running.get_or_insert_default();
        pace.forced = Some(length.max(1));

        self.forget(0);
        self.walk_from(at, 0);
    }

    /// Drops the block, because the text changes or loses its first `dropped` bytes.
    pub(crate) fn forget(&mut self, dropped: usize) {
        if let Some((block, _)) = self.running.as_deref_mut() {
            block.length = 0;
        }

        self.entries.clear();
        self.start = self.start.saturating_sub(dropped);
    }

    /// Lets the first block start at `at`, unless one has been scanned.
    pub(crate) fn start_early(&mut self, at: usize) {
        if self.running.is_none() {
            self.walk_from(at, 0);
        }
    }

    /// Gets an entry ready for the token at `at`, scanning on and passing over skips as needed.
    ///
    /// Returns false if that token is for the walk to read. Adds the bytes scanned in vain to `steps`.
    #[inline(always)]
    pub(crate) fn seek(
        &mut self,
        at: &mut usize,
        request: &Request<'_>,
        steps: &mut Wrapping<u32>,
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
    fn follow(
        &mut self,
        at: &mut usize,
        request: &Request<'_>,
        steps: &mut Wrapping<u32>,
    ) -> Option<bool> {
        let (block, pace) = self.running.as_deref_mut()?;
        if block.length == 0 {
            return None;
        }

        let offset = *at - self.start;
        let mut cursor = (self.cursor & !LOST) as usize;
        let mut is_in_place = self.cursor & LOST == 0;

        if !is_in_place {
            let lost_at = cursor;
            cursor = first_from(&self.entries, cursor, offset);

            if pace.is_worth_rejoining(lost_at, cursor, self.interruptions)
                && offset < block.settled
            {
                is_in_place = block.opens_as(request.tables, request.start(*at).into(), offset);

                if !is_in_place {
                    self.cursor = cursor as u32 | LOST;
                    return Some(false);
                }
            }
        }

        if is_in_place && cursor < self.entries.len() {
            self.cursor = cursor as u32;
            return Some(true);
        }
        if is_in_place {
            *at = self.start + block.settled;
        }

        let unused = block.length.saturating_sub(*at - self.start);
        *steps += (unused + block.slow_steps + block.mended) as u32;

        let distance = pace.judge(
            request.prices(),
            block,
            SlowBytes::of(block, request),
            &self.entries,
            cursor,
            self.interruptions,
        );

        self.forget(0);
        self.walk_from(*at, distance);
        None
    }

    /// Scans a block from `at`, if there is enough text for one.
    #[inline(never)]
    fn scan(&mut self, at: usize, request: &Request<'_>) -> bool {
        let Request { tables, text, .. } = *request;

        // The rest of the last character may be yet to come.
        let end = text.character_start(text.end()) - text.start;

        if !request.allows_lanes()
            || self.walk_limit(text, request.engine) == text.bytes.len()
            || at + self.shortest_block() > end
        {
            self.start = text.bytes.len();
            return false;
        }

        // The lanes do not know that a line starts after a byte-order mark.
        if at < CONTEXT && tables.summary.is_anchored {
            self.start = CONTEXT;
            return false;
        }

        // A lexer that has just walked knows whether the lanes would have paid there.
        if !(request.prices()).could_have_paid(self.walked, self.interruptions) {
            self.walk_from(at, LONGEST_WAIT.min(2 * usize::from(self.walked)));
            return false;
        }

        let (block, pace) = &mut **self.running.get_or_insert_default();

        let stretch = Stretch {
            rest: &text.bytes[at..],
            length: pace.next_length(end - at),
            start: request.start(at),
            guess: Guess {
                start: tables.start(request.usual_mode, false) as Row,
                is_at_line_break: pace.guesses_at_line_breaks(),
            },
        };
        block.scan(
            kernel_for(request.engine),
            tables,
            &stretch,
            &mut self.entries,
        );

        self.walk_from(at, 0);
        true
    }
}

impl Request<'_> {
    fn allows_lanes(&self) -> bool {
        let summary = &self.tables.summary;

        // Where most tokens are single bytes, the caller's tight loop over those cannot be beaten.
        let has_tight_loop = self.has_forks && summary.usual_single < action::FIRST_RESERVED;

        self.engine != Some(Engine::Plain) && summary.suits_lanes() && !has_tight_loop
    }

    fn prices(&self) -> Prices {
        Prices::new(
            engine_for(self.engine) != Engine::Portable,
            self.has_forks && HAS_VECTORS,
        )
    }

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
