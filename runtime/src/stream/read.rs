//! Feeding a stream from a [`Read`].

use core::ops::Range;
use std::io::{self, Read};

use super::Stream;
use crate::lexer::detach;
use crate::{OwnedToken, Streamable};

/// Small enough to stay in the second-level cache between being read and being lexed.
const READ_SIZE: usize = 128 << 10;

impl<'r, T: Streamable> Stream<'r, T> {
    /// Reads once from `input`, and finishes the stream if that is at its end.
    ///
    /// Returns false when the stream had already ended, so that there can be no new tokens:
    /// `while stream.read_from(&mut file)? { for token in stream.tokens() { … } }`.
    ///
    /// # Errors
    ///
    /// Those of `input`, but for `Interrupted`, which is retried. The stream can go on afterwards.
    pub fn read_from(&mut self, input: &mut (impl Read + ?Sized)) -> io::Result<bool> {
        if self.buffer.is_final || self.has_given_up() {
            return Ok(false);
        }

        let room = self.room(READ_SIZE);
        let length = loop {
            match input.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };

        match length {
            0 => self.finish(),
            _ => self.buffer.commit(length.min(READ_SIZE)),
        }
        Ok(true)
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
