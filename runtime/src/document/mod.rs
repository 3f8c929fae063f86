//! A text and its tokens, kept up to date through edits.
//!
//! The text is held in short chunks, which were pushed to a stream one by one. Each chunk keeps the
//! tokens that came out when it went in, and a checkpoint: where the stream was waiting before it.
//! A stream hands out a token only when no further input can change it, so the tokens of earlier
//! chunks never looked at this one, whatever the back-ups, anchors and trailing contexts.
//!
//! An edit resumes the stream at the checkpoint of the edited chunk. It ends at the first later
//! checkpoint that the stream reaches again, since from there on all would go as it did before.

mod change;
mod chunk;
mod cutter;
mod lines;
mod tree;

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::source::sealed::Sealed;
use crate::tables::Tables;
use crate::text::CONTEXT;
use crate::{Generated, Streamable};
use chunk::{Checkpoint, Chunk, Chunks, Token};
use cutter::Cutter;
use lines::Breaks;
use tree::Tree;

pub use change::{Change, EditError};

/// How many bytes lie between two checkpoints, within a factor of two.
const CHUNK_SIZE: usize = 512;

/// A text with its tokens, for editors and language servers.
///
/// After any [edits](Self::edit) the tokens are those that lexing the whole text would give. Each is
/// a kind, or `None` for an error, and a span. `'r` is the lifetime of the rules: `'static` for
/// those of `lexer!`.
///
/// Callbacks run again wherever text is lexed again, on a clone of the state as it was there. What
/// they do must not depend on anything but the lexer, nor on the value of an offset other than 0.
/// If one looks beyond its lexeme (`remainder`, `bump`, `source`, `location`), the tokens are still
/// right, but each edit lexes the whole text, after a first try in which the remainder is empty
/// and the source is only a part of the text. It must not panic on those.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token {
///         skip r"\s+";
///         Word -> letter+;
///     }
/// }
///
/// let mut document = lexloom::Document::<Token>::new("one two");
/// document.edit(7..7, " three")?;
///
/// let (kind, span) = document.token(document.index_at(10)).unwrap();
/// assert_eq!(kind, Some(lexloom::Kind::<Token>::Word));
/// assert_eq!(document.slice(span).unwrap(), "three");
/// # Ok::<(), lexloom::EditError>(())
/// ```
pub struct Document<'r, T: Streamable> {
    tables: &'r Tables,
    /// Never empty: the last chunk has the tokens that come with the end of the input.
    chunks: Tree<T::Kind, T::State>,
    chunk_size: usize,
}

impl<T: Streamable<State: Clone + PartialEq> + Generated> Document<'static, T> {
    /// Copies and lexes `text`.
    pub fn new(text: &T::Source) -> Self
    where
        T::State: Default,
    {
        Self::with_state(text, T::State::default())
    }

    /// Copies and lexes `text`, with callbacks that begin with `state`.
    pub fn with_state(text: &T::Source, state: T::State) -> Self {
        Self::over(T::tables(), text, state)
    }
}

impl<'r, T: Streamable<State: Clone + PartialEq>> Document<'r, T> {
    pub(crate) fn over(tables: &'r Tables, text: &T::Source, state: T::State) -> Self {
        let mut document = Document {
            tables,
            chunks: Tree::new(Chunk::new(
                Checkpoint::first(state),
                &[],
                Breaks::after(&[], tables),
                Vec::new(),
            )),
            chunk_size: CHUNK_SIZE,
        };

        let (old, new) = document.lex_again(&(0..0), text.as_ref());
        document.chunks.splice(old, new);
        document
    }

    /// Sets the size of the chunks that later edits make, so that tests can cut short texts.
    #[doc(hidden)]
    pub fn set_chunk_size(&mut self, bytes: usize) {
        self.chunk_size = bytes.max(1);
    }

    /// Replaces the bytes in `range` with `text`, and tells which tokens changed.
    ///
    /// The time depends on how much is lexed again: the edit, the tokens that looked at it or that
    /// it changed, and a few hundred bytes around them.
    ///
    /// # Errors
    ///
    /// If the range runs backwards, ends outside the text or cuts a character. Nothing changes.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     enum Token {
    ///         skip r"\s+";
    ///         Word -> letter+;
    ///     }
    /// }
    ///
    /// let mut document = lexloom::Document::<Token>::new("a notebook here");
    ///
    /// // A space makes two tokens of the one at index 1.
    /// let change = document.edit(6..6, " ")?;
    ///
    /// assert_eq!(document.text(), "a note book here");
    /// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
    /// # Ok::<(), lexloom::EditError>(())
    /// ```
    pub fn edit(&mut self, range: Range<usize>, text: &T::Source) -> Result<Change, EditError> {
        self.check(&range)?;

        let text = text.as_ref();
        let (old, new) = self.lex_again(&range, text);

        let (first, _) = self.chunks.at_index(old.start);
        let removed = self.tokens_of(old.clone());
        let added = new.len();
        self.chunks.splice(old, new);

        let inserted = self.tokens_of(first.chunks..first.chunks + added);
        Ok(Change::between(
            first.tokens,
            &removed,
            &inserted,
            &range,
            text.len(),
        ))
    }

    /// The chunks that the edit outdates, and those to put in their place.
    fn lex_again(&self, range: &Range<usize>, text: &[u8]) -> (Range<usize>, Chunks<T>) {
        self.lex_until_rejoined(range, text).unwrap_or_else(|| {
            let (before, after) = (0..range.start, range.end..self.text_len());
            let whole = [&self.bytes(before), text, &self.bytes(after)].concat();

            let (_, first) = self.chunks.at_offset(0);
            let chunk = Chunk::whole::<T>(self.tables, &whole, first.checkpoint.state.clone());

            (0..self.chunks.size().chunks, alloc::vec![chunk])
        })
    }

    /// As [`Self::lex_again`], but gives up if a callback looks beyond its lexeme.
    fn lex_until_rejoined(
        &self,
        range: &Range<usize>,
        text: &[u8],
    ) -> Option<(Range<usize>, Chunks<T>)> {
        let (first, chunk) = self.chunks.at_offset(range.start);
        let (last, _) = self.chunks.at_offset(range.end);

        let mut cutter = Cutter::resume(self, first.bytes, &chunk.checkpoint);
        cutter.push(&self.bytes(first.bytes..range.start));
        cutter.push(text);

        let mut pushed_to = range.end;
        for (before, chunk) in self.chunks.starting_at(last.chunks + 1) {
            cutter.push(&self.bytes(pushed_to..before.bytes));
            cutter.cut()?;
            pushed_to = before.bytes;

            // The bytes before a match count too, since they decide `^`.
            let is_past_edit = before.bytes - chunk.checkpoint.held_back >= range.end + CONTEXT;
            if is_past_edit && cutter.is_at(&chunk.checkpoint) {
                return Some((first.chunks..before.chunks, cutter.into_chunks()));
            }
        }

        cutter.push(&self.bytes(pushed_to..self.text_len()));
        Some((first.chunks..self.chunks.size().chunks, cutter.finish()?))
    }
}

impl<T: Streamable> Document<'_, T> {
    /// The length of the text in bytes.
    pub fn text_len(&self) -> usize {
        self.chunks.size().bytes
    }

    /// A copy of the text.
    pub fn text(&self) -> <T::Source as ToOwned>::Owned
    where
        T::Source: ToOwned,
    {
        T::Source::prefix_of(&self.bytes(0..self.text_len())).to_owned()
    }

    /// A copy of a part of the text, or `None` for a range that [`Self::edit`] would refuse.
    pub fn slice(&self, range: Range<usize>) -> Option<<T::Source as ToOwned>::Owned>
    where
        T::Source: ToOwned,
    {
        self.check(&range).ok()?;

        Some(T::Source::prefix_of(&self.bytes(range)).to_owned())
    }

    /// How many tokens and errors there are.
    pub fn token_count(&self) -> usize {
        self.chunks.size().tokens
    }

    /// The kind and span of the token with this index.
    pub fn token(&self, index: usize) -> Option<(Option<T::Kind>, Range<usize>)> {
        self.tokens_from(index).next()
    }

    /// The kinds and spans of all tokens.
    pub fn tokens(&self) -> impl Iterator<Item = (Option<T::Kind>, Range<usize>)> {
        self.tokens_from(0)
    }

    /// The kinds and spans of the tokens from `index` on.
    pub fn tokens_from(
        &self,
        index: usize,
    ) -> impl Iterator<Item = (Option<T::Kind>, Range<usize>)> {
        let (first, _) = self.chunks.find(|size| size.tokens > index);

        self.chunks
            .starting_at(first.chunks)
            .flat_map(move |(before, chunk)| {
                chunk.tokens(before.bytes, index.saturating_sub(before.tokens))
            })
    }

    /// The index of the token that covers `offset`, or else of the next one.
    ///
    /// After the last token, that is the [count](Self::token_count).
    pub fn index_at(&self, offset: usize) -> usize {
        let (mut low, mut high) = (0, self.token_count());

        while low < high {
            let middle = low.midpoint(high);

            match self.token(middle) {
                Some((_, span)) if span.end <= offset => low = middle + 1,
                _ => high = middle,
            }
        }
        low
    }

    fn tokens_of(&self, chunks: Range<usize>) -> Vec<Token<T::Kind>> {
        let chunks = self.chunks.starting_at(chunks.start).take(chunks.len());

        chunks
            .flat_map(|(before, chunk)| chunk.tokens(before.bytes, 0))
            .collect()
    }

    fn bytes(&self, range: Range<usize>) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(range.len());

        while bytes.len() < range.len() {
            let offset = range.start + bytes.len();
            let (before, chunk) = self.chunks.at_offset(offset);
            let rest = &chunk.text[offset - before.bytes..];

            bytes.extend_from_slice(&rest[..rest.len().min(range.end - offset)]);
        }
        bytes
    }

    fn check(&self, range: &Range<usize>) -> Result<(), EditError> {
        let (start, end, length) = (range.start, range.end, self.text_len());
        if start > end {
            return Err(EditError::Backwards { start, end });
        }
        if end > length {
            return Err(EditError::OutsideText { end, length });
        }

        let cuts_character = |&offset: &usize| {
            let (before, chunk) = self.chunks.at_offset(offset);
            let next = chunk.text.get(offset - before.bytes);

            next.is_some_and(|&byte| !T::Source::may_cut_before(byte))
        };

        match [start, end].into_iter().find(cuts_character) {
            Some(offset) => Err(EditError::InsideCharacter { offset }),
            None => Ok(()),
        }
    }
}

impl<T: Streamable<State: Clone>> Clone for Document<'_, T> {
    fn clone(&self) -> Self {
        Document {
            chunks: self.chunks.clone(),
            ..*self
        }
    }
}

impl<T: Streamable> fmt::Debug for Document<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("text_len", &self.text_len())
            .field("token_count", &self.token_count())
            .finish_non_exhaustive()
    }
}
