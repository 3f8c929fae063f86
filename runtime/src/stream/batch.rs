//! The tokens of a stream's buffer.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{LEAKED, Place, Stream};
use crate::lexer::Input;
use crate::{Error, ErrorKind, Lexer, Streamable};

/// The tokens that a [`Stream`] has ready. They may borrow from its buffer.
///
/// It dereferences to a [`Lexer`], for the span, slice, location, state and mode.
pub struct Batch<'b, T: Streamable> {
    /// `None` only while the batch is dropped.
    lexer: Option<Lexer<'b, T::At<'b>>>,
    home: &'b mut Option<Place<T>>,
    max_token: usize,
}

impl<'b, T: Streamable> Batch<'b, T> {
    pub(super) fn open(stream: &'b mut Stream<'_, T>) -> Self {
        let place = stream.place.take().expect(LEAKED);
        let offset = place.scanner.span.end;
        let (text, checked) = stream.buffer.checked_text(offset);
        let input = Input::buffered((checked, offset), stream.lookahead);

        let mut lexer = Lexer::assemble(stream.rules, text, input, place.state);
        lexer.scanner = place.scanner;
        lexer.pending = place.pending.convert(|token| Some(token.attach()));
        lexer.locator = place.locator;

        Batch {
            lexer: Some(lexer),
            home: &mut stream.place,
            max_token: stream.max_token,
        }
    }

    /// When the lexer waits for more input: gives up if it already holds back too much.
    #[cold]
    fn check_limit(&mut self) -> Option<Error> {
        let limit = self.max_token;
        let held_back = self.scanner.span.end..self.text.end();

        let is_too_long = held_back.len() > limit && self.pending.deferred.is_none();
        if !is_too_long || self.scanner.is_finished() {
            return None;
        }

        self.scanner.give_up(held_back.clone());
        Some(Error::new(ErrorKind::TooLong { limit }, held_back))
    }
}

#[cfg(feature = "rayon")]
impl<'b, T: Streamable<State: Clone + Sync>> Batch<'b, T> {
    /// Maps the batch's tokens on several threads, as [`Lexer::par_map`] does.
    ///
    /// It pays for batches of a megabyte a thread or more: see [`Stream::with_batch_size`].
    pub fn par_map<R: Send>(
        &mut self,
        map: impl Fn(crate::Piece<'_, 'b, T::At<'b>>) -> R + Sync,
    ) -> alloc::vec::Vec<R> {
        let mut results = Lexer::par_map(self, &map);

        if let Some(error) = self.check_limit() {
            let span = error.span();

            self.pending.push_error(error.into(), span);
            results.push(self.map_rest(map));
        }
        results
    }
}

impl<'b, T: Streamable> Iterator for Batch<'b, T> {
    type Item = Result<T::At<'b>, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.lexer.as_mut()?.next() {
            None => self.check_limit().map(|error| Err(error.into())),
            item => item,
        }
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
            pending: lexer.pending.convert(T::detach),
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
