//! The lexer that users hold: typed tokens on top of the scanner.

mod adapters;
pub(crate) mod callback;
pub(crate) mod capture;
mod clone;
pub(crate) mod dispatch;
mod emit;
mod extent;
pub(crate) mod lexable;
mod lines;
mod modes;
mod next;
mod peek;
mod pending;
#[cfg_attr(not(feature = "alloc"), path = "fixed_queue.rs")]
mod queue;
mod window;

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use crate::Engine;
use crate::locator::Locator;
use crate::scanner::Scanner;
use crate::source::sealed::Sealed;
use crate::tables::Tables;
use lexable::{Generated, Lexable};
use peek::Peeked;
use pending::Stored;

#[cfg(feature = "alloc")]
pub use adapters::Columns;
pub use adapters::Spanned;
pub(crate) use callback::Performed;
pub(crate) use pending::Pending;
#[cfg(feature = "std")]
pub(crate) use pending::detach;
#[cfg(feature = "alloc")]
pub(crate) use window::{Window, WindowLimits};

/// Yields the tokens of one input.
///
/// The longest match wins, then the earliest rule. Text that no rule matches gives an error for one
/// character, and lexing goes on after it.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'s> {
///         skip r"\s+";
///         Word(&'s str) -> letter+;
///     }
/// }
///
/// let mut lex = Token::lexer("to be?");
///
/// assert_eq!(lex.next(), Some(Ok(Token::Word("to"))));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..2, "to", " be?"));
///
/// assert_eq!(lex.next(), Some(Ok(Token::Word("be"))));
/// assert!(matches!(lex.next(), Some(Err(_))));
/// assert_eq!(lex.next(), None);
/// ```
pub struct Lexer<'s, T: Lexable<'s>> {
    pub(crate) scanner: Scanner,
    pub(crate) tables: &'s Tables,
    /// The whole input, or as much of a window as is known to be valid.
    pub(crate) source: &'s T::Source,
    /// The offset in the input that the scanner's offsets count from.
    base: usize,
    pub(crate) state: T::State,
    #[cfg(feature = "alloc")]
    window: Option<Box<Window<'s>>>,
    pub(crate) pending: Option<Stored<Pending<T, T::Error>>>,
    pub(crate) locator: Locator,
    peeked: Peeked<T, T::Error, T::State>,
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
        Self::over(T::tables(), source, state)
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn over(tables: &'s Tables, source: &'s T::Source, state: T::State) -> Self {
        let mut lexer = Self::assemble(tables, source, Scanner::at(0..0), state);

        lexer.scanner.expect_whole(source.as_ref());
        lexer
    }

    /// A lexer that goes on in `window`, of which `source` is a valid start.
    #[cfg(feature = "alloc")]
    pub(crate) fn in_window(
        tables: &'s Tables,
        source: &'s T::Source,
        window: Window<'s>,
        scanner: Scanner,
        state: T::State,
    ) -> Self {
        let mut lexer = Self::assemble(tables, source, scanner, state);

        lexer.base = window.text.start;
        lexer.replace_window(Some(window.into()));
        lexer
    }

    #[inline(always)]
    fn assemble(
        tables: &'s Tables,
        source: &'s T::Source,
        scanner: Scanner,
        state: T::State,
    ) -> Self {
        Lexer {
            scanner,
            tables,
            source,
            base: 0,
            state,
            #[cfg(feature = "alloc")]
            window: None,
            pending: None,
            locator: Locator::default(),
            peeked: Peeked::nothing(0),
        }
    }

    /// Goes on with `engine`, or with the fastest one if that is not
    /// [available](Engine::is_available).
    #[must_use]
    #[inline]
    pub fn with_engine(mut self, engine: Engine) -> Self {
        self.scanner.set_engine(engine);

        if self.window().is_none() {
            self.scanner.expect_whole(self.source.as_ref());
        }
        self
    }

    /// The engine in use.
    pub fn engine(&self) -> Engine {
        self.scanner.engine(self.tables)
    }

    /// Goes on from the same place with the rules of another token type, in its mode `Main`.
    ///
    /// The span stays, and the state is converted. An item that was peeked at is forgotten, and so
    /// are emitted tokens that have not been handed out.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Page {
    ///         Text -> letter+;
    ///         Open -> "{";
    ///     }
    /// }
    ///
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Code {
    ///         Int(u32) -> digit+;
    ///     }
    /// }
    ///
    /// let mut page = Page::lexer("page{42");
    /// assert_eq!(page.nth(1), Some(Ok(Page::Open)));
    ///
    /// let mut code = page.morph::<Code>();
    /// assert_eq!(code.next(), Some(Ok(Code::Int(42))));
    /// assert_eq!(code.span(), 5..7);
    /// ```
    #[inline]
    pub fn morph<U>(mut self) -> Lexer<'s, U>
    where
        U: Lexable<'s, Source = T::Source> + Generated,
        T::State: Into<U::State>,
    {
        self.unpeek();

        let end = self.resume_offset() - self.base;
        let mut scanner = Scanner::at(self.scanner.span.start.min(end)..end);
        scanner.engine = self.scanner.engine;

        if self.window().is_none() {
            scanner.expect_whole(self.source.as_ref());
        }

        Lexer {
            base: self.base,
            #[cfg(feature = "alloc")]
            window: self.window,
            locator: self.locator,
            ..Lexer::assemble(U::tables(), self.source, scanner, self.state.into())
        }
    }

    /// The bytes of the input that the last token or error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.base + self.scanner.span.start..self.base + self.scanner.span.end
    }

    /// The text of the last token or error.
    ///
    /// In a stream of `str` this is empty for a byte that is not UTF-8; see [`Self::bytes`].
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.part(self.scanner.span.clone())
    }

    /// The bytes of the last token or error.
    #[inline]
    pub fn bytes(&self) -> &'s [u8] {
        &self.text().bytes[self.scanner.span.clone()]
    }

    /// The whole input. In a stream, the part that is buffered.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        let Some(window) = self.window() else {
            return self.source;
        };

        window.note_look_beyond();
        self.part(0..window.text.bytes.len())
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

    /// Calls `update` with the state, the span and the slice, which [`Self::state_mut`] cannot lend
    /// together.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     enum Token {
    ///         type State = Vec<String>;
    ///
    ///         skip " ";
    ///         skip "@" letter+ => |lex| lex.update_state(|tags, _, tag| tags.push(tag.into()));
    ///         Word -> letter+;
    ///     }
    /// }
    ///
    /// let mut lex = Token::lexer("call @home soon");
    ///
    /// assert_eq!(lex.by_ref().count(), 2);
    /// assert_eq!(lex.into_state(), ["@home"]);
    /// ```
    #[inline]
    pub fn update_state<R>(
        &mut self,
        update: impl FnOnce(&mut T::State, Range<usize>, &'s T::Source) -> R,
    ) -> R {
        let (span, slice) = (self.span(), self.slice());

        update(self.state_mut(), span, slice)
    }

    /// Ends lexing and gives up the state.
    pub fn into_state(self) -> T::State {
        self.state
    }

    /// Makes the lanes run from here on, in blocks of this length, whether or not they pay. For tests.
    #[cfg(feature = "lanes")]
    #[doc(hidden)]
    pub fn force_lanes(&mut self, block_length: usize) {
        self.unpeek();
        self.scanner.force_lanes(block_length);
    }

    /// How many steps the engine has taken, for tests of linear time.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.scanner.steps()
    }

    /// Lets the lanes start at once, for a call that takes every token.
    #[inline]
    pub(crate) fn expect_all_taken(&mut self) {
        self.scanner.expect_all_taken(&self.text());
    }

    /// Whether the input is whole and nothing is pending, as it nearly always is.
    #[inline(always)]
    fn is_simple(&self) -> bool {
        !self.scanner.is_held() && self.window().is_none()
    }

    #[inline]
    pub(crate) fn has_emitted(&self) -> bool {
        self.pending
            .as_ref()
            .is_some_and(|pending| pending.has_items())
    }

    #[inline]
    pub(crate) fn pending_mut(&mut self) -> &mut Pending<T, T::Error> {
        self.pending.get_or_insert_default()
    }

    /// The part of the text at hand in `range`, as far as it is valid.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&self, range: Range<usize>) -> &'s T::Source {
        self.source
            .part(range.clone())
            .unwrap_or_else(|| self.check_part(range))
    }

    /// The slow path of `part`. In a window, it returns the valid start of `range`. In a whole input,
    /// `range` must cut a character, so the result is empty.
    #[cold]
    #[inline(never)]
    fn check_part(&self, range: Range<usize>) -> &'s T::Source {
        let bytes = self
            .window()
            .and_then(|window| window.text.bytes.get(range));

        bytes.map_or(T::Source::empty(), T::Source::prefix_of)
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
