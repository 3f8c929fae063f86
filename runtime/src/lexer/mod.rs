//! The lexer that users hold: typed tokens on top of the scanner.

mod adapters;
pub(crate) mod callback;
mod emit;
mod input;
mod next;
mod peek;
mod pending;
mod queue;

use core::fmt;
use core::ops::Range;

use crate::location::Locator;
use crate::scanner::{Rules, Scanner};
use crate::source::sealed::Sealed;
use crate::tables::ModeChange;
use crate::text::Text;
use crate::{Engine, Error, ErrorKind, Generated, Lexable, Location};
use peek::Peeked;

#[cfg(feature = "alloc")]
pub use adapters::Columns;
pub use adapters::Spanned;
pub(crate) use callback::Step;
pub(crate) use input::Input;
#[cfg(feature = "alloc")]
pub(crate) use input::Limit;
pub(crate) use pending::Pending;
#[cfg(feature = "std")]
pub(crate) use pending::detach;

/// Yields the tokens of one input.
///
/// The longest match wins, then the earliest rule. Text that no rule matches gives an error for one
/// character, and lexing goes on after it.
pub struct Lexer<'s, T: Lexable<'s>> {
    pub(crate) scanner: Scanner,
    pub(crate) rules: Rules<'s>,
    pub(crate) text: Text<'s>,
    pub(crate) input: Input<'s, T::Source>,
    pub(crate) state: T::State,
    pub(crate) pending: Pending<T, T::Error>,
    pub(crate) locator: Locator,
    peeked: Option<Peeked<T, T::Error, T::State>>,
    /// Only a place for `peek` to lend a token from.
    glimpse: Option<Result<T, T::Error>>,
}

impl<'s, T: Lexable<'s> + Generated> Lexer<'s, T> {
    /// A lexer at the start of `source`. `Token::lexer(source)` is the same.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::State: Default,
    {
        Self::with_state(source, T::State::default())
    }

    /// A lexer at the start of `source`, whose callbacks begin with `state`.
    #[inline]
    pub fn with_state(source: &'s T::Source, state: T::State) -> Self {
        Self::over(Rules::new(T::tables(), None), source, state)
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn over(rules: Rules<'s>, source: &'s T::Source, state: T::State) -> Self {
        Self::assemble(
            rules,
            Text::whole(source.as_ref()),
            Input::whole(source),
            state,
        )
    }

    #[inline]
    pub(crate) fn assemble(
        rules: Rules<'s>,
        text: Text<'s>,
        input: Input<'s, T::Source>,
        state: T::State,
    ) -> Self {
        Lexer {
            scanner: Scanner::default(),
            rules,
            text,
            input,
            state,
            pending: Pending::new(),
            locator: Locator::new(0, Location::START),
            peeked: None,
            glimpse: None,
        }
    }

    /// Goes on with `engine`, or with the fastest one if that is not
    /// [available](Engine::is_available).
    #[must_use]
    #[inline]
    pub fn with_engine(mut self, engine: Engine) -> Self {
        self.rules = Rules::new(self.rules.tables, Some(engine));
        self.scanner.lose_lookahead();
        self
    }

    /// The engine in use.
    pub fn engine(&self) -> Engine {
        self.rules.engine()
    }

    /// The bytes of the input that the last token or error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.scanner.span.clone()
    }

    /// The text of the last token or error.
    ///
    /// In a stream of `str` this is empty for a byte that is not UTF-8; see [`Self::bytes`].
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.part(self.span())
    }

    /// The bytes of the last token or error.
    #[inline]
    pub fn bytes(&self) -> &'s [u8] {
        self.text.between(self.span())
    }

    /// The whole input. In a stream, the part that is buffered.
    pub fn source(&self) -> &'s T::Source {
        self.input.stray();
        self.part(self.text.start..self.text.end())
    }

    /// The input that has not been lexed yet. In a stream, as much of it as the lookahead allows.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        if self.input.lookahead() == Some(0) {
            self.input.overreach();
        }

        self.part(self.resume_offset()..self.visible_end())
    }

    /// Extends the current token by the first `length` bytes of the [remainder](Self::remainder).
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character.
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        self.unpeek();

        let end = self.resume_offset().saturating_add(length);
        if end > self.visible_end() && self.input.overreach() {
            return;
        }
        self.assert_boundary(end);

        *self
            .pending
            .resume
            .as_mut()
            .unwrap_or(&mut self.scanner.span.end) = end;
        if length > 0 {
            self.scanner.lose_lookahead();
        }
    }

    /// What the callbacks share.
    #[inline]
    pub fn state(&self) -> &T::State {
        &self.state
    }

    /// What the callbacks share, to be changed. A token that was peeked at is lexed again.
    #[inline]
    pub fn state_mut(&mut self) -> &mut T::State {
        self.unpeek();
        &mut self.state
    }

    /// Ends lexing and gives up the state.
    pub fn into_state(self) -> T::State {
        self.state
    }

    /// The mode in which the next token is looked for.
    pub fn mode(&self) -> T::Mode {
        let before_peek = self.peeked.as_ref().and_then(Peeked::mode_before);

        T::mode_with_id(before_peek.unwrap_or(self.scanner.modes.current()))
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: T::Mode) {
        // Replacing cannot fail.
        let _ = self.change_mode(ModeChange::Goto(T::mode_id(mode)));
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// Without an allocator a 33rd push changes nothing and makes the next item an error.
    pub fn push_mode(&mut self, mode: T::Mode) {
        if let Err(kind) = self.change_mode(ModeChange::Push(T::mode_id(mode))) {
            self.emit_error(kind);
        }
    }

    /// Returns to the mode remembered last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode was pushed. The mode then stays.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(ModeChange::Pop)
            .map_err(|kind| Error::new(kind, self.span()))
    }

    /// The line and column at which the last token starts.
    ///
    /// Lines are counted only when asked for, from the place last asked for.
    pub fn location(&mut self) -> Location {
        self.input.stray();
        self.locator.locate(&self.text, self.scanner.span.start)
    }

    /// The line and column of a byte offset, or `None` if it is outside the [source](Self::source).
    pub fn location_of(&mut self, offset: usize) -> Option<Location> {
        self.input.stray();
        let is_at_hand = (self.text.start..=self.text.end()).contains(&offset);

        is_at_hand.then(|| self.locator.locate(&self.text, offset))
    }

    /// Lets all lexers of these rules take two bytes a step from now on, if they ever would. For
    /// tests.
    #[cfg(feature = "lanes")]
    #[doc(hidden)]
    pub fn hasten_pairs(&self) {
        self.rules.tables.pairs.stop_waiting();
    }

    /// How many steps the engine has taken, for tests of linear time.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.scanner.steps()
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.unpeek();
        self.scanner.change_mode(change)
    }

    /// Where scanning goes on.
    #[inline]
    pub(crate) fn resume_offset(&self) -> usize {
        self.pending.resume.unwrap_or(self.scanner.span.end)
    }

    /// Where the remainder ends. In a stream that must not depend on how the input was cut.
    #[inline]
    fn visible_end(&self) -> usize {
        match self.input.lookahead() {
            None => self.text.end(),
            Some(lookahead) => self
                .text
                .end()
                .min(self.resume_offset().saturating_add(lookahead)),
        }
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &'s T::Source {
        self.input.part(&self.text, range)
    }

    #[inline]
    fn slice_as_text(&self) -> Option<&'s str> {
        self.slice().as_text()
    }

    #[inline]
    #[track_caller]
    fn assert_boundary(&self, offset: usize) {
        let next = self.text.bytes.get(offset.wrapping_sub(self.text.start));

        if !next.is_some_and(|&byte| T::Source::may_cut_before(byte)) {
            self.assert_unusual_boundary(offset);
        }
    }

    #[cold]
    #[track_caller]
    fn assert_unusual_boundary(&self, offset: usize) {
        let at_hand = self.text.start..=self.text.end();
        assert!(
            at_hand.contains(&offset),
            "offset {offset} is outside the input, which is {at_hand:?}"
        );

        let next = self.text.from(offset).first();
        assert!(
            next.is_none_or(|&byte| T::Source::may_cut_before(byte))
                || self.text.character_start(offset) == offset,
            "offset {offset} is inside a character"
        );
    }
}

impl<'s, T> Clone for Lexer<'s, T>
where
    T: Lexable<'s, State: Clone, Error: Clone> + Clone,
{
    fn clone(&self) -> Self {
        Lexer {
            scanner: self.scanner.clone(),
            rules: self.rules,
            text: self.text,
            input: self.input.clone(),
            state: self.state.clone(),
            pending: self.pending.clone(),
            locator: self.locator,
            peeked: self.peeked.clone(),
            glimpse: None,
        }
    }
}

impl<'s, T: Lexable<'s, State: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
