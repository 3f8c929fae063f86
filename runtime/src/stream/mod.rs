//! Lexing input that arrives in pieces.
//!
//! A stream keeps a lexer's place between buffers. For each batch of tokens it builds an ordinary
//! [`Lexer`](crate::Lexer) around the buffer, and takes the place back when the batch is dropped.

mod batch;
mod buffer;
#[cfg(feature = "std")]
mod read;
#[cfg(feature = "std")]
mod reader;

use core::fmt;

use crate::lexer::Pending;
use crate::locator::Locator;
use crate::scanner::Scanner;
use crate::tables::Tables;
use crate::text::CONTEXT;
use crate::{Engine, Generated, Streamable};
use buffer::Buffer;

pub use batch::Batch;
#[cfg(feature = "std")]
pub use reader::Reader;

/// Lexes input that arrives in pieces, cut anywhere, into the tokens that the whole would give.
///
/// [Push](Self::push) a piece, take the [tokens](Self::tokens) that no further input can change,
/// and at the end [finish](Self::finish) and take the rest. Offsets, lines and columns count from
/// the start of the stream. `'r` is the lifetime of the rules: `'static` for those of `lexer!`.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         skip r"\s+";
///         Int(u32) -> digit+;
///     }
/// }
///
/// let mut stream = lexloom::Stream::<Token>::new();
///
/// // The last number is held back, since more digits may follow.
/// stream.push("1 2");
/// assert_eq!(Vec::from_iter(stream.tokens()), [Ok(Token::Int(1))]);
///
/// stream.push("3");
/// stream.finish();
/// assert_eq!(Vec::from_iter(stream.tokens()), [Ok(Token::Int(23))]);
/// ```
pub struct Stream<'r, T: Streamable> {
    tables: &'r Tables,
    buffer: Buffer,
    /// `None` while a batch has it.
    place: Option<Place<T>>,
    max_token: usize,
    reach: usize,
    #[cfg(feature = "std")]
    reading: read::Reading,
}

/// The parts of a lexer that outlive a buffer.
struct Place<T: Streamable> {
    scanner: Scanner,
    state: T::State,
    pending: Option<Pending<T, T::Error>>,
    locator: Locator,
}

impl<T: Streamable + Generated> Stream<'static, T> {
    /// A stream that has had no input yet.
    pub fn new() -> Self
    where
        T::State: Default,
    {
        Self::with_state(T::State::default())
    }

    /// A stream whose callbacks begin with `state`.
    pub fn with_state(state: T::State) -> Self {
        Self::over(T::tables(), state)
    }
}

impl<T: Streamable<State: Default> + Generated> Default for Stream<'static, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'r, T: Streamable> Stream<'r, T> {
    /// The longest token that a stream buffers unless told otherwise: 16 MiB.
    pub const DEFAULT_MAX_TOKEN: usize = 16 << 20;

    pub(crate) fn over(tables: &'r Tables, state: T::State) -> Self {
        Stream {
            tables,
            buffer: Buffer::starting_at(0),
            place: Some(Place {
                scanner: Scanner::at(0..0),
                state,
                pending: None,
                locator: Locator::default(),
            }),
            max_token: Self::DEFAULT_MAX_TOKEN,
            reach: 0,
            #[cfg(feature = "std")]
            reading: read::Reading::default(),
        }
    }

    /// Makes a new stream go on where `scanner` is, with `bytes` buffered at `offset`.
    ///
    /// Its locations mean nothing.
    pub(crate) fn resuming(mut self, scanner: Scanner, offset: usize, bytes: &[u8]) -> Self {
        self.buffer = Buffer::starting_at(offset);
        self.buffer.room(bytes.len()).copy_from_slice(bytes);
        self.buffer.commit(bytes.len());

        if let Some(place) = &mut self.place {
            place.scanner = scanner;
        }
        self
    }

    /// Sets how many bytes the stream may hold back while it waits for a token to end.
    ///
    /// Past that, it gives an [error](crate::ErrorKind::TooLong) and ends. With a `Read` that does
    /// not depend on the sizes of the reads, unless the lookahead is larger. Pieces that are
    /// [pushed](Self::push) are taken whole, so a longer token that ends in one gets through.
    #[must_use]
    pub fn with_max_token(mut self, bytes: usize) -> Self {
        self.max_token = bytes;
        self
    }

    /// Lets callbacks see and `bump` over this many bytes after their match.
    ///
    /// A callback then waits until they have arrived. With the default of none, one that asks for
    /// the remainder gives an [error](crate::ErrorKind::NoLookahead) in place of its token.
    /// A span given to `emit_at` may lie as far outside the match, on either side.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Word(bool) -> letter+ => |lex| lex.remainder().starts_with("()");
    ///         skip any;
    ///     }
    /// }
    ///
    /// let mut stream = lexloom::Stream::<Token>::new().with_lookahead(2);
    ///
    /// // The callback waits until it can see two bytes after its match.
    /// stream.push("run(");
    /// assert_eq!(stream.tokens().next(), None);
    ///
    /// stream.push(");");
    /// assert_eq!(stream.tokens().next(), Some(Ok(Token::Word(true))));
    /// ```
    #[must_use]
    pub fn with_lookahead(mut self, bytes: usize) -> Self {
        self.reach = bytes;
        self
    }

    /// Goes on with `engine`, as [`Lexer::with_engine`](crate::Lexer::with_engine) does.
    #[must_use]
    pub fn with_engine(mut self, engine: Engine) -> Self {
        if let Some(place) = &mut self.place {
            place.scanner.set_engine(engine);
        }
        self
    }

    /// Appends a piece of input. After a token that was too long, input is passed over.
    ///
    /// # Panics
    ///
    /// If the stream was [finished](Self::finish).
    #[track_caller]
    pub fn push(&mut self, piece: impl AsRef<[u8]>) {
        assert!(!self.buffer.is_final, "input pushed to a finished stream");

        if !self.has_given_up() {
            let piece = piece.as_ref();

            self.room(piece.len()).copy_from_slice(piece);
            self.buffer.commit(piece.len());
        }
    }

    /// Says that the input has ended, so that the next batch holds all the remaining tokens.
    pub fn finish(&mut self) {
        self.buffer.is_final = true;
    }

    /// The tokens that no further input can change. Those left unread come with the next batch.
    ///
    /// # Panics
    ///
    /// If an earlier batch was leaked.
    pub fn tokens(&mut self) -> Batch<'_, T> {
        Batch::open(self)
    }

    /// Ends lexing and gives up the callbacks' state.
    ///
    /// # Panics
    ///
    /// If a batch was leaked.
    pub fn into_state(self) -> T::State {
        self.place.expect(LEAKED).state
    }

    fn has_given_up(&self) -> bool {
        let is_finished = |place: &Place<T>| place.scanner.is_finished();

        !self.buffer.is_final && self.place.as_ref().is_some_and(is_finished)
    }

    /// Drops the input that is done with, and makes room for `length` more bytes.
    fn room(&mut self, length: usize) -> &mut [u8] {
        // Emitted tokens may lie anywhere in the buffer.
        if let Some(place) = &mut self.place
            && !place.pending.as_ref().is_some_and(Pending::has_items)
            && let needed = place.needed_from(self.buffer.text().start)
            && let needed = needed.saturating_sub(self.reach.max(CONTEXT))
            && let Some(dropped) = self
                .buffer
                .drop_before(needed, self.tables.summary.ends_lines_at_cr)
        {
            place.scanner.forget_text(dropped);
            place.locator = Locator::default();
        }

        self.buffer.room(length)
    }
}

impl<T: Streamable> Place<T> {
    /// Where scanning goes on, if the buffer starts at `base`.
    fn resume_offset(&self, base: usize) -> usize {
        let resume = self.pending.as_ref().and_then(|pending| pending.resume);

        resume.unwrap_or(base + self.scanner.span.end)
    }

    /// The first offset that the lexer may still be asked about.
    fn needed_from(&self, base: usize) -> usize {
        self.resume_offset(base).min(base + self.scanner.span.start)
    }
}

const LEAKED: &str = "a batch of this stream was leaked";

impl<T: Streamable> fmt::Debug for Stream<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.buffer.text();

        f.debug_struct("Stream")
            .field("buffered", &(text.start..text.end()))
            .field("is_finished", &text.is_final)
            .finish_non_exhaustive()
    }
}
