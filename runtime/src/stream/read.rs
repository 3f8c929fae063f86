//! Feeding a stream from a [`Read`].

use core::ops::Range;
use std::io::{self, Read};

use super::Stream;
use crate::lexer::detach;
use crate::{OwnedToken, Streamable};

/// Small enough to stay in the second-level cache between being read and being lexed.
const READ_SIZE: usize = 128 << 10;

/// What a stream keeps from one read to the next.
#[derive(Default)]
pub(super) struct Reading {
    batch_size: usize,
    /// An error that waits for the tokens before it to be taken.
    failure: Option<io::Error>,
}

impl<'r, T: Streamable> Stream<'r, T> {
    /// Makes [`Self::read_from`] go on reading until this many bytes have come, or the input ends.
    ///
    /// Large batches are for threads. By default one read is enough, so a prompt stays responsive.
    #[must_use]
    pub fn with_batch_size(mut self, bytes: usize) -> Self {
        self.reading.batch_size = bytes;
        self
    }

    /// Reads from `input`, and finishes the stream if that is at its end.
    ///
    /// Returns false when the stream had already ended, so that there can be no new tokens:
    /// `while stream.read_from(&mut file)? { for token in stream.tokens() { … } }`.
    ///
    /// # Errors
    ///
    /// Those of `input`, but for `Interrupted`, which is retried. The stream can go on afterwards.
    pub fn read_from(&mut self, input: &mut (impl Read + ?Sized)) -> io::Result<bool> {
        if let Some(error) = self.reading.failure.take() {
            return Err(error);
        }
        if self.buffer.is_final || self.has_given_up() {
            return Ok(false);
        }

        let mut length = self.read_once(input)?;

        while length < self.reading.batch_size && !self.buffer.is_final {
            match self.read_once(input) {
                Ok(more) => length += more,
                Err(error) => {
                    self.reading.failure = Some(error);
                    break;
                }
            }
        }
        Ok(true)
    }

    fn read_once(&mut self, input: &mut (impl Read + ?Sized)) -> io::Result<usize> {
        let room = self.room(READ_SIZE);
        let length = loop {
            match input.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?.min(READ_SIZE),
            }
        };

        match length {
            0 => self.finish(),
            _ => self.buffer.commit(length),
        }
        Ok(length)
    }

    /// An iterator over the tokens of `input`, for token types that borrow nothing.
    ///
    /// It takes a batch for each token. Looping over [`Self::read_from`] is several times faster.
    pub fn reader<R: Read>(self, input: R) -> Reader<'r, T, R>
    where
        T: OwnedToken,
    {
        Reader {
            stream: self,
            input,
        }
    }
}

/// The tokens of a [`Read`], each with its span. An I/O error comes after the tokens before it.
#[derive(Debug)]
pub struct Reader<'r, T: Streamable, R> {
    stream: Stream<'r, T>,
    input: R,
}

impl<'r, T: Streamable, R> Reader<'r, T, R> {
    /// The stream, whose next batch tells the last token's slice and location and sets the mode.
    pub fn stream(&mut self) -> &mut Stream<'r, T> {
        &mut self.stream
    }
}

impl<T: Streamable, R: Read> Iterator for Reader<'_, T, R> {
    type Item = io::Result<(Result<T, T::Error>, Range<usize>)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut batch = self.stream.tokens();
            if let Some(item) = batch.next() {
                let span = batch.span();
                return Some(Ok((detach(item, &span, T::detach), span)));
            }
            drop(batch);

            match self.stream.read_from(&mut self.input) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
