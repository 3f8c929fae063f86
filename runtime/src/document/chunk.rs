//! A short part of a document. It knows nothing of its own offset, so it is free to move.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::{Add, Range};

use super::lines::Breaks;
use crate::scanner::Modes;
use crate::source::sealed::Sealed;
use crate::tables::Tables;
use crate::{Kind, Lexable, Lexer, Streamable};

/// A kind, or `None` for an error, and a span.
pub(super) type Token<K> = (Option<K>, Range<usize>);

pub(super) type Chunks<T> = Vec<Chunk<Kind<T>, <T as Lexable<'static>>::State>>;

/// Where a stream waits for more input.
#[derive(Clone, PartialEq)]
pub(super) struct Checkpoint<S> {
    /// How many bytes it has been given of matches that are still undecided.
    pub(super) held_back: usize,
    pub(super) modes: Modes,
    pub(super) state: S,
}

impl<S> Checkpoint<S> {
    pub(super) fn first(state: S) -> Self {
        Checkpoint {
            held_back: 0,
            modes: Modes::default(),
            state,
        }
    }
}

/// `K` is the kind of its tokens, and `S` the state of their callbacks.
#[derive(Clone)]
pub(super) struct Chunk<K, S> {
    /// Where the stream waited for this chunk's text.
    pub(super) checkpoint: Checkpoint<S>,
    pub(super) text: Box<[u8]>,
    /// The tokens that this text decided. Spans count from the first byte that was held back.
    tokens: Box<[Token<K>]>,
    pub(super) breaks: Breaks,
    newlines: usize,
}

impl<K: Copy, S> Chunk<K, S> {
    pub(super) fn new(
        checkpoint: Checkpoint<S>,
        text: &[u8],
        breaks: Breaks,
        tokens: Vec<Token<K>>,
    ) -> Self {
        Chunk {
            checkpoint,
            text: text.into(),
            tokens: tokens.into(),
            breaks,
            newlines: breaks.count(text),
        }
    }

    /// A whole document as one chunk, for callbacks that must see all of it.
    pub(super) fn whole<T>(tables: &Tables, text: &[u8], state: S) -> Self
    where
        T: Streamable<Kind = K, State = S>,
        S: Clone,
    {
        let checkpoint = Checkpoint::first(state.clone());
        let lexer = Lexer::<T::At<'_>>::over(tables, T::Source::prefix_of(text), state);
        let tokens = lexer
            .spanned()
            .map(|(item, span)| (item.ok().map(|token| token.kind()), span));

        Self::new(
            checkpoint,
            text,
            Breaks::after(&[], tables),
            tokens.collect(),
        )
    }

    /// The tokens from `index` on, with the spans that they have if the text begins at `offset`.
    pub(super) fn tokens(&self, offset: usize, index: usize) -> impl Iterator<Item = Token<K>> {
        let base = offset - self.checkpoint.held_back;
        let tokens = self.tokens.get(index..).unwrap_or_default();

        tokens
            .iter()
            .map(move |(kind, span)| (*kind, base + span.start..base + span.end))
    }

    pub(super) fn size(&self) -> Size {
        Size {
            chunks: 1,
            bytes: self.text.len(),
            tokens: self.tokens.len(),
            newlines: self.newlines,
        }
    }
}

/// How much there is in a run of chunks.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) chunks: usize,
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    pub(super) newlines: usize,
}

impl Add for Size {
    type Output = Size;

    #[inline]
    fn add(self, other: Size) -> Size {
        Size {
            chunks: self.chunks + other.chunks,
            bytes: self.bytes + other.bytes,
            tokens: self.tokens + other.tokens,
            newlines: self.newlines + other.newlines,
        }
    }
}
