//! Cuts text into chunks, and lexes them through a stream.
//!
//! The methods that lex return `None` if a callback looks beyond its lexeme. A checkpoint does not
//! say what such a callback saw, so the chunks are then of no use.

use alloc::vec::Vec;
use core::mem;

use super::Document;
use super::chunk::{Checkpoint, Chunk, Chunks};
use super::lines::Breaks;
use crate::scanner::Scanner;
use crate::source::sealed::Sealed;
use crate::text::CONTEXT;
use crate::{Lexable, Stream, Streamable};

pub(super) struct Cutter<'r, T: Streamable> {
    stream: Stream<'r, T>,
    /// Where the stream waits.
    checkpoint: Checkpoint<T::State>,
    /// Where the next chunk begins.
    offset: usize,
    /// How lines end in the next chunk.
    breaks: Breaks,
    /// Text that is in no chunk yet.
    uncut: Vec<u8>,
    chunks: Chunks<T>,
    chunk_size: usize,
}

impl<'r, T: Streamable<State: Clone + PartialEq>> Cutter<'r, T> {
    /// Goes on from the checkpoint that `document` has at `offset`.
    pub(super) fn resume(
        document: &Document<'r, T>,
        offset: usize,
        checkpoint: &Checkpoint<T::State>,
    ) -> Self {
        let start = offset - checkpoint.held_back;

        // A few bytes more tell whether a line starts here. They begin with a whole character.
        let bytes = document.bytes(start.saturating_sub(CONTEXT + 3)..offset);
        let spare = bytes.len().saturating_sub(checkpoint.held_back + CONTEXT);
        let is_inside = |&&byte: &&u8| !T::Source::may_cut_before(byte);
        let bytes = &bytes[bytes[..spare].iter().take_while(is_inside).count()..];

        let context = bytes.len() - checkpoint.held_back;
        let mut scanner = Scanner::at(context..context);
        scanner.modes = checkpoint.modes.clone();

        let stream = Stream::over(document.tables, checkpoint.state.clone())
            .with_max_token(usize::MAX)
            .resuming(scanner, start - context, bytes);

        Cutter {
            stream,
            checkpoint: checkpoint.clone(),
            offset,
            breaks: Breaks::after(bytes, document.tables),
            uncut: Vec::new(),
            chunks: Vec::new(),
            chunk_size: document.chunk_size,
        }
    }

    pub(super) fn push(&mut self, text: &[u8]) {
        self.uncut.extend_from_slice(text);
    }

    /// Makes chunks of all the text so far, unless the last would be too short.
    pub(super) fn cut(&mut self) -> Option<()> {
        let rest = self.cut_all_but_last()?;

        if rest.len() >= self.chunk_size.div_ceil(2) {
            self.stream.push(&rest);
            self.lex(&rest)?;
        } else {
            self.uncut = rest;
        }
        Some(())
    }

    /// Whether all the text is in chunks, and the stream waits at `checkpoint`.
    pub(super) fn is_at(&self, checkpoint: &Checkpoint<T::State>) -> bool {
        self.uncut.is_empty() && self.checkpoint == *checkpoint
    }

    pub(super) fn into_chunks(self) -> Chunks<T> {
        self.chunks
    }

    /// The chunks, where the input ends with the text so far.
    pub(super) fn finish(mut self) -> Option<Chunks<T>> {
        let rest = self.cut_all_but_last()?;

        self.stream.push(&rest);
        self.stream.finish();
        self.lex(&rest)?;

        Some(self.chunks)
    }

    /// Returns the text that is left, which is less than two chunks.
    fn cut_all_but_last(&mut self) -> Option<Vec<u8>> {
        let uncut = mem::take(&mut self.uncut);
        let mut rest = uncut.as_slice();

        while rest.len() / 2 >= self.chunk_size {
            let text = rest.split_off(..self.chunk_size)?;

            self.stream.push(text);
            self.lex(text)?;
        }
        Some(rest.to_vec())
    }

    /// Makes a chunk of `text`, which the stream has just been given.
    fn lex(&mut self, text: &[u8]) -> Option<()> {
        let base = self.offset - self.checkpoint.held_back;
        let mut tokens = Vec::with_capacity(text.len() / 4);

        let mut batch = self.stream.tokens();

        while let Some(item) = batch.next()
            && !batch.has_looked_beyond()
        {
            let (kind, span) = (item.ok().map(|token| token.kind()), batch.span());

            tokens.push((kind, span.start - base..span.end - base));
        }
        if batch.has_looked_beyond() {
            return None;
        }

        self.offset += text.len();
        let next = Checkpoint {
            held_back: self.offset - batch.span().end,
            modes: batch.scanner.modes.clone(),
            state: batch.state().clone(),
        };

        let checkpoint = mem::replace(&mut self.checkpoint, next);
        self.chunks
            .push(Chunk::new(checkpoint, text, self.breaks, tokens));
        self.breaks = self.breaks.past(text);
        Some(())
    }
}
