//! Extra tokens from callbacks, such as those for indentation.

use core::ops::Range;

use super::Lexer;
use super::lexable::Lexable;
use crate::{Error, ErrorKind};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Hands out `token` before the current match's own, with an empty span at the match's start.
    ///
    /// A callback may emit any number of tokens. Without an allocator, a 17th becomes an error and
    /// stands for the rest.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Semicolon;
    ///         Word -> letter+;
    ///         Close -> "}" => |lex| lex.emit(Token::Semicolon);
    ///     }
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("a}").spanned().skip(1).collect();
    /// assert_eq!(tokens, [(Ok(Token::Semicolon), 1..1), (Ok(Token::Close), 1..2)]);
    /// ```
    #[inline]
    pub fn emit(&mut self, token: T) {
        let start = self.span().start;

        self.enqueue(token, start..start);
    }

    /// As [`emit`](Self::emit), with a span of the caller's choice.
    ///
    /// In a stream the token becomes an error if its span leaves the match by more than the lookahead.
    ///
    /// # Panics
    ///
    /// If the span runs backwards, or an end of it is outside the input or inside a character.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Int;
    ///         Unit;
    ///         skip digit+ "px" => |lex| {
    ///             let span = lex.span();
    ///             let middle = span.end - "px".len();
    ///
    ///             lex.emit_at(Token::Int, span.start..middle);
    ///             lex.emit_at(Token::Unit, middle..span.end);
    ///         };
    ///     }
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("120px").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Int), 0..3), (Ok(Token::Unit), 3..5)]);
    /// ```
    #[track_caller]
    #[inline]
    pub fn emit_at(&mut self, token: T, span: Range<usize>) {
        assert!(span.start <= span.end, "the span {span:?} runs backwards");

        let lexeme = self.span();
        if (span.start < lexeme.start || span.end > lexeme.end) && self.is_out_of_reach(&span) {
            return self.emit_error(ErrorKind::NoLookahead);
        }

        self.assert_boundary(span.start);
        self.assert_boundary(span.end);

        self.enqueue(token, span);
    }

    /// Whether `span`, which goes beyond the lexeme, could lie outside the buffer if the stream's
    /// reads had other sizes.
    fn is_out_of_reach(&self, span: &Range<usize>) -> bool {
        let Some(window) = self.window() else {
            return false;
        };
        let earliest = self.span().start.saturating_sub(window.limits.reach);

        // A document gives up its chunks for this, and runs the callback again on the whole text.
        window.note_look_beyond();
        span.start < earliest.max(self.base) || span.end > self.visible_end()
    }

    #[cold]
    pub(super) fn emit_error(&mut self, kind: ErrorKind) {
        let span = self.span();

        // The last slot is for the callback's own item.
        if self.make_room() > 1 {
            let place = span.start..span.start;

            self.pending_mut()
                .items
                .push((Err(Error::new(kind, span).into()), place));
        }
    }

    #[inline]
    fn enqueue(&mut self, token: T, span: Range<usize>) {
        if self.make_room() > 2 {
            self.pending_mut().items.push((Ok(token), span));
        } else {
            self.emit_error(ErrorKind::OutOfRoom);
        }
    }

    /// Gets the lexer ready to queue items, and tells how many fit.
    #[inline]
    fn make_room(&mut self) -> usize {
        self.unpeek();
        self.hold();
        self.pending_mut().items.room()
    }
}
