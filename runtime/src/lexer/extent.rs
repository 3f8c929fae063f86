//! Making the current token longer or shorter.

use super::Lexer;
use super::lexable::Lexable;
use super::pending::Stall;
use crate::source::sealed::Sealed;
use crate::{Error, ErrorKind};

/// How often callbacks may give a whole match back at one place without leaving a mode.
const MOST_STALLS: usize = 256;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The input that has not been lexed yet. In a stream, as much of it as the lookahead allows.
    // This and `bump` stay calls, which keeps a callback small enough to be inlined itself.
    #[inline(never)]
    pub fn remainder(&self) -> &'s T::Source {
        if self.is_simple()
            && let Some(rest) = self.source.rest(self.scanner.span.end)
        {
            return rest;
        }
        self.limited_remainder()
    }

    #[cold]
    fn limited_remainder(&self) -> &'s T::Source {
        if let Some(window) = self.window().filter(|window| window.limits.reach == 0) {
            window.fail_callback();
        }

        self.part(self.resume_offset() - self.base..self.visible_end() - self.base)
    }

    /// Extends the current token by the first `length` bytes of the [remainder](Self::remainder).
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token<'s> {
    ///         // The digit says how many bytes follow it.
    ///         Field(&'s str) -> digit => |lex| {
    ///             let length = lex.slice().parse::<usize>().ok()?;
    ///             let field = lex.remainder().get(..length)?;
    ///
    ///             lex.bump(length);
    ///             Some(field)
    ///         };
    ///     }
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("2ab3123").collect();
    /// assert_eq!(tokens, [Ok(Token::Field("ab")), Ok(Token::Field("123"))]);
    /// ```
    #[track_caller]
    #[inline(never)]
    pub fn bump(&mut self, length: usize) {
        let end = self.scanner.span.end.saturating_add(length);

        if self.is_simple() && self.source.rest(end).is_some() {
            self.scanner.set_end(end);
        } else {
            self.bump_slowly(length);
        }
    }

    #[cold]
    #[track_caller]
    fn bump_slowly(&mut self, length: usize) {
        self.unpeek();

        let end = self.resume_offset().saturating_add(length);
        match self.window() {
            Some(window) if end > self.visible_end() => window.fail_callback(),
            _ if length > 0 => self.move_end(end),
            _ => {}
        }
    }

    /// Keeps only the first `length` bytes of the current token, as flex's `yyless` does. The rest is
    /// lexed again.
    ///
    /// To keep nothing makes sense along with a change of mode or state. If that happens 256 times at
    /// one place, with no `pop` to a shallower mode, the match stays whole and
    /// [an error](ErrorKind::NoProgress) comes before it.
    ///
    /// # Panics
    ///
    /// If that would end past the token's end or inside a character.
    ///
    /// # Examples
    ///
    /// A parser that wants one `>` gives the second back.
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Greater -> ">";
    ///         Shift -> ">>";
    ///     }
    /// }
    ///
    /// let mut lex = Token::lexer(">>");
    /// assert_eq!(lex.next(), Some(Ok(Token::Shift)));
    ///
    /// lex.shorten(1);
    /// assert_eq!(lex.slice(), ">");
    /// assert_eq!(lex.next(), Some(Ok(Token::Greater)));
    /// ```
    #[track_caller]
    pub fn shorten(&mut self, length: usize) {
        self.unpeek();

        let span = self.span();
        assert!(
            length <= span.len(),
            "cannot keep {length} bytes of the token at {span:?}"
        );

        if length == 0 && self.stalls_for_ever(span.start) {
            self.emit_error(ErrorKind::NoProgress);
        } else if length < span.len() {
            self.move_end(span.start + length);
        }
    }

    /// The error, if the current match is empty and callbacks keep undoing its change of mode.
    ///
    /// Lexing then goes on a character later, or ends if there is none.
    pub(super) fn break_stall(&mut self) -> Option<Error> {
        let (span, text) = (self.span(), self.text());
        if !span.is_empty() || !self.stalls_for_ever(span.start) {
            return None;
        }

        if span.end < text.end() {
            self.move_end(span.end + text.unit_at(span.end).length().unwrap_or(0));
        } else {
            self.scanner.give_up(self.scanner.span.clone());
        }
        Some(Error::new(ErrorKind::NoProgress, self.span()))
    }

    fn stalls_for_ever(&mut self, offset: usize) -> bool {
        let depth = self.scanner.modes.depth();
        let stall = &mut self.pending_mut().stall;

        if stall.count == 0 || stall.offset != offset || depth < stall.depth {
            *stall = Stall {
                offset,
                depth,
                count: 0,
            };
        }
        stall.count += 1;
        stall.count > MOST_STALLS
    }

    /// Ends the current token at `end`, and goes on from there.
    #[track_caller]
    fn move_end(&mut self, end: usize) {
        self.assert_boundary(end);

        self.scanner.span.end = end - self.base;
        self.scanner.span.start = self.scanner.span.start.min(self.scanner.span.end);
        self.scanner.lose_place();

        if let Some(resume) = self
            .pending
            .as_mut()
            .and_then(|pending| pending.resume.as_mut())
        {
            *resume = end;
        }
    }

    /// Where scanning goes on.
    #[inline]
    pub(super) fn resume_offset(&self) -> usize {
        let resume = self.pending.as_ref().and_then(|pending| pending.resume);

        resume.unwrap_or(self.span().end)
    }

    /// Where the remainder ends. In a stream that must not depend on how the input was cut.
    #[inline]
    pub(super) fn visible_end(&self) -> usize {
        let reach = self
            .window()
            .map_or(usize::MAX, |window| window.limits.reach);

        self.text()
            .end()
            .min(self.resume_offset().saturating_add(reach))
    }

    #[inline]
    #[track_caller]
    pub(super) fn assert_boundary(&self, offset: usize) {
        if self.source.rest(offset.wrapping_sub(self.base)).is_none() {
            self.assert_unusual_boundary(offset);
        }
    }

    #[cold]
    #[track_caller]
    fn assert_unusual_boundary(&self, offset: usize) {
        let text = self.text();
        let at_hand = text.start..=text.end();
        assert!(
            at_hand.contains(&offset),
            "offset {offset} is outside the input, which is {at_hand:?}"
        );

        let next = text.from(offset).first();
        assert!(
            next.is_none_or(|&byte| T::Source::may_cut_before(byte))
                || text.character_start(offset) == offset,
            "offset {offset} is inside a character"
        );
    }
}
