//! Feeding a stream from a [`Read`].

use std::io::{self, Read};

use super::Stream;
use crate::Streamable;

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
}
