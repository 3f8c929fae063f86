//! The tokens of a stream's buffer.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{LEAKED, Place, Stream};
use crate::lexer::{Window, WindowLimits};
use crate::{Lexer, Streamable};

/// The tokens that a [`Stream`] has ready. They may borrow from its buffer.
///
/// It dereferences to a [`Lexer`], for the span, slice, location, state and mode, and for
/// threads.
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
/// let mut file = "one\n two".as_bytes();
/// let mut stream = lexloom::Stream::<Token>::new();
/// let mut found = Vec::new();
///
/// while stream.read_from(&mut file)? {
///     let mut batch = stream.tokens();
///
///     while let Some(token) = batch.next() {
///         let Token::Word(word) = token?;
///         found.push(format!("{} {word}", batch.location()));
///     }
/// }
/// assert_eq!(found, ["1:1 one", "2:2 two"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Batch<'b, T: Streamable> {
    /// `None` only while the batch is dropped.
    lexer: Option<Lexer<'b, T::At<'b>>>,
    home: &'b mut Option<Place<T>>,
}

impl<'b, T: Streamable> Batch<'b, T> {
    pub(super) fn open(stream: &'b mut Stream<'_, T>) -> Self {
        let place = stream.place.take().expect(LEAKED);
        let origin = stream.buffer.origin;
        let (text, checked) = stream.buffer.checked_text();
        let limits = WindowLimits {
            reach: stream.reach,
            max_token: stream.max_token,
            buffer_end: text.end(),
        };

        let window = Window::new(text, origin, limits);
        let mut lexer =
            Lexer::in_window(stream.tables, checked, window, place.scanner, place.state);
        lexer.locator = place.locator;
        if let Some(pending) = place.pending {
            *lexer.pending_mut() = pending.convert(|token| Some(token.attach()));
        }

        Batch {
            lexer: Some(lexer),
            home: &mut stream.place,
        }
    }
}

impl<'b, T: Streamable> Iterator for Batch<'b, T> {
    type Item = Result<T::At<'b>, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.lexer.as_mut()?.next()
    }
}

impl<T: Streamable> Drop for Batch<'_, T> {
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else {
            return;
        };
        lexer.unpeek();

        *self.home = Some(Place {
            scanner: lexer.scanner,
            state: lexer.state,
            pending: lexer.pending.map(|pending| pending.convert(T::detach)),
            locator: lexer.locator,
        });
    }
}

const OPEN: &str = "a batch has its lexer until it is dropped";

impl<'b, T: Streamable> Deref for Batch<'b, T> {
    type Target = Lexer<'b, T::At<'b>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.lexer.as_ref().expect(OPEN)
    }
}

impl<T: Streamable> DerefMut for Batch<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.lexer.as_mut().expect(OPEN)
    }
}

impl<T: Streamable> fmt::Debug for Batch<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
