//! Turns input into actions, one match at a time, knowing nothing of the user's types.
//!
//! The scanner owns the span and the modes, and chooses between the walk and the lanes. A lexer calls
//! [`scan_quickly`], which is inlined into the caller's loop and does only what is quick. All
//! else is left to [`resolve`](Scanner::resolve).
//!
//! Offsets here count from the start of the text at hand, which in a stream is not that of the input.

mod modes;
mod quick;
mod resolve;
#[cfg_attr(not(feature = "alloc"), path = "fixed_stack.rs")]
mod stack;

use core::num::Wrapping;
use core::ops::Range;

use crate::engine::Engine;
use crate::error::ErrorKind;
use crate::lanes::{self, Lanes};
use crate::tables::{ModeChange, Tables};
use crate::text::Text;
use crate::walk::Longest;

pub(crate) use modes::Modes;
pub use quick::Input;
pub(crate) use quick::scan_quickly;

/// This bit is set in the limit while the scanner is held. The limit is then past any text, so the
/// walk's own test of it fails, and no other test is needed.
const HELD: usize = 1 << (usize::BITS - 1);

/// How far the end of the input has been dealt with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Reading,
    /// A rule for `eof` has had its turn.
    Closing,
    Finished,
}

/// A lexer's place in its input. It borrows nothing, so a stream can keep it between buffers.
pub struct Scanner {
    /// The current match. The next one is looked for at its end.
    pub span: Range<usize>,
    pub(crate) phase: Phase,
    pub(crate) modes: Modes,
    /// The inlined walk sees only this much of the text, so one test per step serves every reason to
    /// leave it: the end of the text, the lanes' turn, or a back-up that it must not repeat.
    limit: usize,
    /// Whether the input ends at the limit.
    ends_at_limit: bool,
    /// The engine that was asked for, if any.
    pub(crate) engine: Option<Engine>,
    /// How many bytes were read outside the inlined walk and the blocks that were used, less the
    /// offset at which this scanner began. Tests count these.
    steps: Wrapping<u32>,
    longest: Longest,
    lanes: Lanes,
}

/// A clone starts on the walk with nothing scanned ahead, so cloning to try an alternative is cheap.
impl Clone for Scanner {
    #[inline(always)]
    fn clone(&self) -> Self {
        Scanner {
            phase: self.phase,
            modes: self.modes.clone(),
            limit: self.limit,
            ends_at_limit: self.ends_at_limit,
            engine: self.engine,
            longest: self.longest.clone(),
            ..Self::at(self.span.clone())
        }
    }
}

impl Scanner {
    /// A scanner in `Main` that has just matched `span`.
    ///
    /// It saves a call of [`Self::resolve`] to follow this, or a clone, with [`Self::expect_whole`].
    #[inline(always)]
    pub fn at(span: Range<usize>) -> Self {
        Scanner {
            phase: Phase::Reading,
            modes: Modes::default(),
            limit: 0,
            ends_at_limit: false,
            engine: None,
            steps: -Wrapping(span.end as u32),
            longest: Longest::default(),
            lanes: Lanes::new(span.end),
            span,
        }
    }

    /// Tells a new scanner that its text is the whole input `bytes`.
    #[inline(always)]
    pub fn expect_whole(&mut self, bytes: &[u8]) {
        if self.limit == 0
            && self.phase == Phase::Reading
            && self.longest.horizon() <= self.span.end
        {
            self.limit = self.lanes.walk_limit(&Text::whole(bytes), self.engine);
            self.ends_at_limit = self.limit == bytes.len();
        }
    }

    /// Moves the end of the current match, so that the next one is looked for there.
    #[inline(always)]
    pub fn set_end(&mut self, end: usize) {
        if end != self.span.end {
            self.span.end = end;
            self.lanes.jump();
        }
    }

    /// Notes that the span or the modes were put back to what they were before.
    #[inline]
    pub fn lose_place(&mut self) {
        self.lanes.lose_place();
    }

    /// Changes the mode from outside the rules.
    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        let before = self.modes.current();
        self.modes.apply(change)?;

        if self.modes.current() != before {
            self.lanes.lose_place();
        }
        Ok(())
    }

    /// While a scanner is held, the walk and the lanes find nothing, so the lexer can first hand out
    /// what was peeked at or emitted.
    #[inline(always)]
    pub(crate) fn hold(&mut self, is_held: bool) {
        self.limit = self.limit & !HELD | if is_held { HELD } else { 0 };
        self.lanes.hold(is_held);
    }

    #[inline(always)]
    pub(crate) fn is_held(&self) -> bool {
        self.limit & HELD != 0
    }

    /// Notes that the text at hand has another end.
    #[inline]
    pub(crate) fn forget_limit(&mut self) {
        self.limit &= HELD;
        self.ends_at_limit = false;
    }

    /// Drops what was scanned ahead, and notes that the text has lost its first `dropped` bytes.
    pub(crate) fn forget_text(&mut self, dropped: usize) {
        self.span = self.span.start - dropped..self.span.end - dropped;
        self.steps += dropped as u32;

        self.lanes.forget(dropped);
        self.forget_limit();
    }

    /// Notes that the caller will take every token of `text`, so that there is no need to wait and see
    /// whether scanning ahead pays.
    #[inline]
    pub(crate) fn expect_all_taken(&mut self, text: &Text<'_>) {
        if self.lanes.walk_limit(text, self.engine) < text.bytes.len() {
            self.lanes.start_early(self.span.end);
            self.forget_limit();
        }
    }

    #[cfg(feature = "lanes")]
    pub(crate) fn force_lanes(&mut self, block_length: usize) {
        self.lanes.force(self.span.end, block_length);
        self.forget_limit();
    }

    pub(crate) fn set_engine(&mut self, engine: Engine) {
        self.engine = Some(engine);

        if self.lanes.has_block() {
            self.forget_text(0);
        }
        self.forget_limit();
    }

    /// The engine that scans ahead when that pays.
    pub(crate) fn engine(&self, tables: &Tables) -> Engine {
        match tables.summary.suits_lanes() {
            true => lanes::engine_for(self.engine),
            false => Engine::Plain,
        }
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.phase == Phase::Finished
    }

    /// Ends with `span` as the last match, whatever input is left.
    pub(crate) fn give_up(&mut self, span: Range<usize>) {
        self.span = span;
        self.phase = Phase::Finished;
        self.forget_text(0);
    }

    /// The offset in the input up to which the scanner remembers what it has read.
    #[cfg(feature = "rayon")]
    pub(crate) fn horizon(&self) -> usize {
        self.longest.horizon()
    }

    /// How many bytes were read, counting each time.
    pub(crate) fn steps(&self) -> u64 {
        self.steps.0.wrapping_add(self.span.end as u32).into()
    }
}

impl Engine {
    /// The engines that this build can run on this processor, slowest first.
    pub fn available() -> impl Iterator<Item = Engine> {
        Self::ALL.into_iter().filter(|engine| engine.is_available())
    }

    /// Whether this build can run the engine on this processor.
    pub fn is_available(self) -> bool {
        lanes::engine_for(Some(self)) == self
    }
}

impl core::fmt::Debug for Scanner {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
