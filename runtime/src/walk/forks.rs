//! What the generated code for a token's first few states is written against.
//!
//! A step through the table takes a dozen instructions, and ends in an action that must be looked
//! up and then told apart. So the compiler also writes the simple states near the start as code: each
//! is a *fork* on the next byte. There the loop sets and the actions are constants, and the optimiser
//! leads straight from a token's last byte to the code that uses it. The table does all the rest.

use super::super::sixteen::first_outside;
use super::super::tables::action::{Action, REREAD};
use super::super::tables::{ModeId, Tables};
use super::keywords::Keywords;
use super::run::{HAS_VECTORS, after_long_run, after_short_run, chunk_at};

/// The longest back-up that is made without the memo, which keeps the time linear.
pub const FURTHEST_BACK_UP: usize = 32;

/// The tables and the forks of one lexer, as constants. A lexer that is compiled at run time has
/// `()`, which has neither.
///
/// Forks do not check UTF-8. A generated lexer reads a `str`, or has rules over bytes.
pub trait Forks {
    /// The tables that the forks go with. Code that takes them from here has their shape as
    /// constants, and leaves out whatever the rules do not use.
    const TABLES: Option<&'static Tables> = None;

    /// Goes on with a token whose `first` byte has been taken, and which does not start a line.
    #[inline(always)]
    fn follow(_first: u8, _walk: &mut Walk<'_>) -> Reached {
        Reached::Start
    }
}

impl Forks for () {}

/// How far the forks took a token.
///
/// All fields have one type. Otherwise rustc packs the enum into a number, and the optimiser can no
/// longer see which variant each fork returns.
#[derive(Debug, Clone, Copy)]
pub enum Reached {
    /// The table reads it from its start.
    Start,
    /// The table goes on from this state.
    State(u16),
    /// It is complete, and its action is this constant.
    Token(Action),
    /// It is complete, and this action was looked up for it.
    Name(Action),
}

/// A token that is being read.
#[derive(Debug)]
pub struct Walk<'a> {
    pub(super) tables: &'a Tables,
    pub(super) mode: ModeId,
    pub(super) bytes: &'a [u8],
    pub(super) start: usize,
    /// The offset of the next byte.
    pub(super) end: usize,
    /// The end and the action of the match to back up to.
    accepted: (usize, Action),
}

impl<'a> Walk<'a> {
    /// A token whose first byte, at `start`, has been taken.
    #[inline(always)]
    pub(super) fn new(tables: &'a Tables, mode: ModeId, bytes: &'a [u8], start: usize) -> Self {
        Walk {
            tables,
            mode,
            bytes,
            start,
            end: start + 1,
            accepted: (start + 1, REREAD),
        }
    }

    /// The mode in which the token began.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.tables.mode_index(self.mode)
    }

    /// The next byte.
    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.bytes.get(self.end).copied()
    }

    /// Takes the next byte.
    #[inline(always)]
    pub fn step(&mut self) {
        self.end += 1;
    }

    /// Notes that what has been taken is a match with `action`, in case no longer one comes.
    #[inline(always)]
    pub fn accept(&mut self, action: Action) {
        self.accepted = (self.end, action);
    }

    /// Ends the token where it was last accepted.
    #[inline(always)]
    pub fn back_up(&mut self) -> Reached {
        let (end, action) = self.accepted;
        if self.end - end > FURTHEST_BACK_UP {
            return Reached::Token(REREAD);
        }

        self.end = end;
        Reached::Token(action)
    }

    /// Takes the bytes that are in a loop set whose runs tend to be short, such as decimal digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_over(&mut self, set: u16) {
        let members = self.tables.loop_set(self.mode, set);

        self.end = after_short_run(|byte| members.contains(byte), self.bytes, self.end);
    }

    /// Takes a run that is often empty but may be long, such as blanks. `ranges` are exactly the loop
    /// set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_over_uneven<const N: usize>(&mut self, set: u16, ranges: [[u8; 2]; N]) {
        let members = self.tables.loop_set(self.mode, set);

        if self.peek().is_some_and(|byte| members.contains(byte)) {
            self.step();
            self.pass_over_long(set, ranges, []);
        }
    }

    /// Takes the bytes that are in a loop set whose runs tend to be long, such as a string's.
    ///
    /// Every byte that is in `ranges` and not in `but` is in the set, which may hold a few more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_over_long<const N: usize, const M: usize>(
        &mut self,
        set: u16,
        ranges: [[u8; 2]; N],
        but: [u8; M],
    ) {
        let members = self.tables.loop_set(self.mode, set);

        self.end = after_long_run(
            |byte| members.contains(byte),
            ranges,
            but,
            self.bytes,
            self.end,
        );
    }

    /// Takes the rest of a name or a word, whose bytes are in `ranges`, and returns the byte after it.
    ///
    /// It tests sixteen bytes at once, so the name's length costs no mispredicted branch. It returns
    /// `None` if fewer than sixteen are left, or if the target has no vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_letters<const N: usize>(&mut self, ranges: [[u8; 2]; N]) -> Option<u8> {
        loop {
            let sixteen = chunk_at(self.bytes, self.end).filter(|_| HAS_VECTORS)?;

            if let Some(index) = first_outside(sixteen, ranges, []) {
                self.end += index;
                return Some(sixteen[index % 16]);
            }
            self.end += 16;
        }
    }

    /// Looks up the name that was taken. It has the action `otherwise` if it is no keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up(&self, otherwise: Action, keywords: Keywords<'_>) -> Reached {
        match chunk_at(self.bytes, self.start) {
            Some(key) => Reached::Name(keywords.action(key, self.end - self.start, otherwise)),
            None => Reached::Start,
        }
    }
}
