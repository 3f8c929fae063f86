//! A stream and its input as one iterator.

use alloc::collections::VecDeque;
use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::{LEAKED, Stream};
use crate::lexer::detach;
use crate::location::Mark;
use crate::{Location, OwnedToken, Streamable};

/// Opening a batch costs as much as lexing dozens of tokens, so this many are taken from each.
const TOKENS_AHEAD: usize = 256;

type Spanned<T> = (
    Result<T, <T as crate::Lexable<'static>>::Error>,
    Range<usize>,
);

impl<'r, T: Streamable + OwnedToken> Stream<'r, T> {
    /// An iterator over the tokens of `input`, for token types that borrow nothing.
    ///
    /// For rules with callbacks, looping over [`Self::read_from`] is several times faster.
    pub fn reader<R: Read>(self, input: R) -> Reader<'r, T, R> {
        Reader {
            stream: self,
            input,
            ahead: VecDeque::new(),
            span: None,
        }
    }
}

/// The tokens of a [`Read`], each with its span. An I/O error comes after the tokens before it.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         skip r"\s+";
///         Int(u32) -> digit+;
///     }
/// }
///
/// let file = "1 20 300".as_bytes();
/// let mut sum = 0;
///
/// for item in lexloom::Stream::<Token>::new().reader(file) {
///     let (token, _span) = item?; // The input could not be read.
///     let Token::Int(number) = token?; // The text is no token.
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<'r, T: Streamable, R> {
    stream: Stream<'r, T>,
    input: R,
    ahead: VecDeque<Spanned<T>>,
    /// The span of the last item, if that was a token or a lexical error.
    span: Option<Range<usize>>,
}

impl<T: Streamable, R> Reader<'_, T, R> {
    /// The bytes of the last token or lexical error. After anything else they are empty.
    pub fn bytes(&self) -> &[u8] {
        let text = self.stream.buffer.text();

        self.span.clone().map_or(&[], |span| text.between(span))
    }

    /// The line and column at which the last token or lexical error starts, or else lexing stopped.
    pub fn location(&mut self) -> Location {
        let place = self.stream.place.as_mut().expect(LEAKED);
        let text = self.stream.buffer.text();
        let ends_lines_at_cr = self.stream.tables.summary.ends_lines_at_cr;
        let first = Mark::first(&text, self.stream.buffer.origin, ends_lines_at_cr);
        let stopped_at = text.start + place.scanner.span.start;
        let offset = self.span.as_ref().map_or(stopped_at, |span| span.start);

        place.locator.locate(&text, first, offset)
    }

    /// Ends lexing and gives up the callbacks' state.
    pub fn into_state(self) -> T::State {
        self.stream.into_state()
    }
}

impl<T: Streamable, R: Read> Reader<'_, T, R> {
    /// Reads until some tokens are ahead or the input ends.
    #[inline(never)]
    fn lex_ahead(&mut self) -> io::Result<()> {
        // A callback runs only as its token is handed out.
        let most = match T::CALLBACKS.is_empty() {
            true => TOKENS_AHEAD,
            false => 1,
        };
        self.span = None;

        loop {
            let mut batch = self.stream.tokens();

            // Emitted tokens are all taken now, or each batch would carry them in and out again.
            while (self.ahead.len() < most || batch.has_emitted())
                && let Some(item) = batch.next()
            {
                let span = batch.span();
                self.ahead.push_back((detach(item, &span, T::detach), span));
            }
            drop(batch);

            if !self.ahead.is_empty() || !self.stream.read_from(&mut self.input)? {
                return Ok(());
            }
        }
    }
}

impl<T: Streamable, R: Read> Iterator for Reader<'_, T, R> {
    type Item = io::Result<(Result<T, T::Error>, Range<usize>)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.ahead.is_empty()
            && let Err(error) = self.lex_ahead()
        {
            return Some(Err(error));
        }

        let (item, span) = self.ahead.pop_front()?;
        self.span = Some(span.clone());
        Some(Ok((item, span)))
    }
}

impl<T: Streamable, R> fmt::Debug for Reader<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
