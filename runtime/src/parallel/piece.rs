//! Where an input is cut, and the tokens between two cuts.

use alloc::vec::Vec;
use core::ops::Range;
use core::{fmt, iter};
use std::sync::OnceLock;

use crate::lexer::Window;
use crate::location::Mark;
use crate::text::Text;
use crate::{Lexable, Lexer, Location};

/// The pieces of one round.
pub(super) struct Pieces<'s> {
    text: Text<'s>,
    /// Where each piece starts, and then where the last ends.
    offsets: Vec<usize>,
    /// The location of the first byte of `text`.
    origin: Location,
    /// A place at or before the first offset.
    mark: Mark,
    /// A mark at each offset. Lines are counted only if some piece asks for a location.
    marks: OnceLock<Vec<Mark>>,
}

impl<'s> Pieces<'s> {
    /// Up to `count` pieces of `size` bytes, from `start` on.
    pub(super) fn new(
        text: Text<'s>,
        origin: Location,
        mark: Mark,
        start: usize,
        size: usize,
        count: usize,
    ) -> Self {
        let next = |&cut: &usize| (cut < text.end()).then(|| cut + size.min(text.end() - cut));

        Pieces {
            text,
            offsets: iter::successors(Some(start), next)
                .take(count + 1)
                .collect(),
            origin,
            mark,
            marks: OnceLock::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(super) fn end(&self) -> usize {
        self.offsets[self.len()]
    }

    /// The text up to the start of a piece.
    pub(super) fn text_before(&self, index: usize) -> Text<'s> {
        let end = self.offsets[index];

        Text {
            bytes: self.text.between(self.text.start..end),
            is_final: self.text.is_final && end == self.text.end(),
            ..self.text
        }
    }

    /// The mark that has come furthest.
    pub(super) fn into_mark(self) -> Mark {
        let last = self.marks.into_inner().and_then(|mut all| all.pop());

        last.unwrap_or(self.mark)
    }

    fn mark_at(&self, index: usize) -> Mark {
        let mut mark = self.mark;
        let advance = |&offset| {
            mark.move_to(&self.text, self.origin, offset);
            mark
        };

        self.marks
            .get_or_init(|| self.offsets.iter().map(advance).collect())[index]
    }
}

/// A run of consecutive tokens, from [`Lexer::par_map`]. It may be empty.
///
/// Spans and locations count from the start of the whole input.
///
/// # Examples
///
/// ```
/// # lexloom::lexer! { #[derive(Debug, PartialEq)] enum Token { skip " "; Word -> letter+; } }
/// let text = "to be ".repeat(100_000);
/// let last_spans = Token::lexer(&text).par_map(|piece| piece.spanned().last().map(|item| item.1));
///
/// assert_eq!(last_spans.into_iter().flatten().last(), Some(599_997..599_999));
/// ```
pub struct Piece<'p, 's, T: Lexable<'s>> {
    lexer: &'p mut Lexer<'s, T>,
    /// The pieces and the index of this piece, unless it is the only one.
    among: Option<(&'p Pieces<'s>, usize)>,
    /// The place that was last asked for.
    mark: Option<Mark>,
}

impl<'s, T: Lexable<'s>> Piece<'_, 's, T> {
    /// The bytes of the input that the last token or error covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.lexer.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.lexer.slice()
    }

    /// The bytes of the last token or error.
    #[inline]
    pub fn bytes(&self) -> &'s [u8] {
        self.lexer.bytes()
    }

    /// The line and column at which the last token starts.
    pub fn location(&mut self) -> Location {
        let Some((pieces, index)) = self.among else {
            return self.lexer.location();
        };
        let mark = self.mark.get_or_insert_with(|| pieces.mark_at(index));

        mark.move_to(&pieces.text, pieces.origin, self.lexer.span().start)
    }

    /// Yields each item with its span.
    #[inline]
    pub fn spanned(self) -> impl Iterator<Item = (Result<T, T::Error>, Range<usize>)> {
        Spanned(self)
    }
}

/// A closure would do, but its iterator is not inlined into the caller's loop.
struct Spanned<'p, 's, T: Lexable<'s>>(Piece<'p, 's, T>);

impl<'s, T: Lexable<'s>> Iterator for Spanned<'_, 's, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lexable<'s>> Iterator for Piece<'_, 's, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.lexer.next()
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Piece<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Piece")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Maps the tokens from here up to the end of a piece.
    pub(super) fn map_piece<R>(
        &mut self,
        pieces: &Pieces<'s>,
        index: usize,
        map: impl Fn(Piece<'_, 's, T>) -> R,
    ) -> R {
        let window = Window::new(
            pieces.text_before(index + 1),
            pieces.origin,
            self.window_limits(),
        );
        let own_window = self.replace_window(Some(window.into()));
        let result = self.map_tokens(Some((pieces, index)), map);

        self.replace_window(own_window);
        result
    }

    /// Calls `map` on the tokens up to the end of the text at hand.
    pub(super) fn map_tokens<R>(
        &mut self,
        among: Option<(&Pieces<'s>, usize)>,
        map: impl Fn(Piece<'_, 's, T>) -> R,
    ) -> R {
        self.expect_all_taken();

        let result = map(Piece {
            lexer: self,
            among,
            mark: None,
        });

        // The next piece starts at the cut, even if `map` stopped early.
        self.for_each(drop);
        result
    }
}
