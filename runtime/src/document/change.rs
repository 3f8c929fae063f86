//! What comes of an edit.

use core::fmt;
use core::ops::Range;

use super::chunk::Token;

/// The tokens that an edit replaced, as two ranges of indexes with the same start.
///
/// The tokens before them are as they were. Those after have the same kinds and text, and have moved
/// with that text. Both ranges are empty if only skipped text changed.
///
/// # Examples
///
/// ```
/// # lexloom::lexer! { #[derive(Debug, PartialEq)] enum Token { skip " "; Word -> letter+; } }
/// let mut words = lexloom::Document::<Token>::new("one two three");
/// let change = words.edit(4..7, "and a")?;
///
/// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
/// # Ok::<(), lexloom::EditError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The tokens that are gone, as they were numbered before the edit.
    pub removed: Range<usize>,
    /// The tokens in their place.
    pub inserted: Range<usize>,
}

impl Change {
    /// Narrows what was lexed again, from token `first` on, to what differs.
    ///
    /// The edit put `length` bytes in the place of those in `edited`.
    pub(super) fn between<K: PartialEq>(
        first: usize,
        old: &[Token<K>],
        new: &[Token<K>],
        edited: &Range<usize>,
        length: usize,
    ) -> Self {
        let moved = |offset: usize| offset - edited.len() + length;

        let has_stayed =
            |(old, new): &(&Token<K>, &Token<K>)| old == new && old.1.end <= edited.start;
        let has_moved = |((kind, span), new): &(&Token<K>, &Token<K>)| {
            span.start >= edited.end
                && *kind == new.0
                && (moved(span.start)..moved(span.end)) == new.1
        };

        let before = old.iter().zip(new).take_while(has_stayed).count();
        let (old, new) = (&old[before..], &new[before..]);

        let from_the_end = old.iter().rev().zip(new.iter().rev());
        let after = from_the_end.take_while(has_moved).count();

        let start = first + before;
        Change {
            removed: start..start + old.len() - after,
            inserted: start..start + new.len() - after,
        }
    }
}

/// Why a [`Document`](crate::Document) refused an edit.
///
/// # Examples
///
/// ```
/// # lexloom::lexer! { #[derive(Debug, PartialEq)] enum Token { skip " "; Word -> letter+; } }
/// let refusal = lexloom::Document::<Token>::new("é").edit(1..2, "");
///
/// assert_eq!(refusal, Err(lexloom::EditError::InsideCharacter { offset: 1 }));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range ends before it starts.
    Backwards {
        /// The start of the range.
        start: usize,
        /// The end of the range.
        end: usize,
    },
    /// The range ends after the text does.
    OutsideText {
        /// The end of the range.
        end: usize,
        /// The length of the text.
        length: usize,
    },
    /// An end of the range is inside a character.
    InsideCharacter {
        /// That end.
        offset: usize,
    },
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Backwards { start, end } => write!(f, "the edit {start}..{end} runs backwards"),
            Self::OutsideText { end, length } => {
                write!(f, "the edit ends at byte {end}, but the text at {length}")
            }
            Self::InsideCharacter { offset } => {
                write!(f, "the edit cuts a character at byte {offset}")
            }
        }
    }
}

impl core::error::Error for EditError {}
