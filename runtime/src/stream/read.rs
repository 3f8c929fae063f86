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
    /// No batch is larger than the [limit on a token](Self::with_max_token) allows.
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

        let most = self.most_to_read();
        let mut length = self.read_once(input, most)?;

        while length < self.reading.batch_size.min(most) && !self.buffer.is_final {
            match self.read_once(input, most - length) {
                Ok(more) => length += more,
                Err(error) => {
                    self.reading.failure = Some(error);
                    break;
                }
            }
        }
        Ok(true)
    }

    /// Reading stops at the byte that would pass the limit. Otherwise a token that is too long would
    /// get through whenever a read happened to hold its end.
    fn most_to_read(&self) -> usize {
        let text = self.buffer.text();
        let held_back =
            (self.place.as_ref()).map_or(0, |place| text.end() - place.resume_offset(text.start));

        // More than the limit is held when tokens were left unread, or a callback waits.
        let left = self.max_token.checked_sub(held_back);
        left.map_or(usize::MAX, |left| left.saturating_add(1))
    }

    fn read_once(&mut self, input: &mut (impl Read + ?Sized), most: usize) -> io::Result<usize> {
        let size = most.min(READ_SIZE);
        let room = self.room(size);
        let length = loop {
            match input.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?.min(size),
            }
        };

        match length {
            0 => self.finish(),
            _ => self.buffer.commit(length),
        }
        Ok(length)
    }
}
