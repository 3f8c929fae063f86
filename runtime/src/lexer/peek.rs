//! Returning the next token while the span, the mode and the state stay those of the last one.
//!
//! Making a plain token runs none of the user's code. If a fast loop has one ready that leaves the
//! mode as it is, a peek only lends it out, and `next` makes it again.
//!
//! Otherwise a peek lexes the token, keeps it with the place after it, and puts the lexer back. The
//! scanner is then held, so that `next` hands out what was kept. Rules without callbacks do not keep
//! a token that changes the mode, since that would allocate.

use core::mem;
use core::ops::Range;

use super::Lexer;
use super::lexable::Lexable;
use crate::scanner::Phase;
use crate::tables::ModeId;
use crate::tables::action::Action;
use crate::{Error, ErrorKind};

/// How many peeks may be under way at once, through callbacks that peek. Each takes stack.
pub(super) const DEEPEST: u16 = 256;

/// The next item, with what the lexer becomes when it is handed out.
#[derive(Clone)]
pub(super) struct Peeked<T, E, S> {
    item: Option<Option<Result<T, E>>>,
    span: Range<usize>,
    phase: Phase,
    /// `None` if the rules have no callbacks to change it.
    state: Option<S>,
    /// If the item is a plain token that the walk found from the span's start, the mode in which it
    /// did. Another peek from that place in that mode uses the item again.
    walked_in: Option<ModeId>,
    /// How many peeks are under way.
    pub(super) depth: u16,
}

impl<T, E, S> Peeked<T, E, S> {
    #[inline(always)]
    pub(super) fn nothing(depth: u16) -> Self {
        Peeked {
            item: None,
            span: 0..0,
            phase: Phase::Reading,
            state: None,
            walked_in: None,
            depth,
        }
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will return. The span, slice, mode and state stay those of the last.
    ///
    /// The item's callback runs now, on a clone of the state that takes the state's place when the
    /// item is handed out. So keep a large state behind a reference. If the mode or the state is
    /// changed first, or the lexer bumped, the item is forgotten and lexed again.
    ///
    /// A callback may peek too, which runs the next token's callback inside its own. If more than 256
    /// tokens in a row do that, they become [one error](ErrorKind::TooDeep).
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
    /// let mut lex = Token::lexer("1 2");
    /// lex.next();
    ///
    /// assert_eq!(lex.peek(), Some(&Ok(Token::Int(2))));
    /// assert_eq!(lex.slice(), "1");
    ///
    /// assert_eq!(lex.next(), Some(Ok(Token::Int(2))));
    /// assert_eq!(lex.slice(), "2");
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::State: Clone,
    {
        // At the limit even a plain token is an error, so that every engine gives the same tokens.
        if !T::CALLBACKS.is_empty() && self.peeked.depth == DEEPEST {
            return self.peek_by_lexing();
        }

        if let Some(found) = self.scanner.waiting_match()
            && let Some(token) = self.plain(&found)
        {
            self.peeked.walked_in = None;
            return self.peeked.item.insert(Some(Ok(token))).as_ref();
        }

        if !self.has_walked_ahead() && !self.walk_ahead() {
            return self.peek_by_lexing();
        }
        self.peeked.item.as_ref()?.as_ref()
    }

    #[inline(always)]
    fn has_walked_ahead(&self) -> bool {
        self.peeked.span.start == self.scanner.span.end
            && self.peeked.walked_in == Some(self.scanner.modes.current())
            && !self.scanner.is_finished()
    }

    /// Returns whether the walk has found a plain token.
    #[inline(never)]
    fn walk_ahead(&mut self) -> bool {
        let Some(token) = self.plain(&self.scanner.walk(self.input())) else {
            return false;
        };

        self.peeked.item = Some(Some(Ok(token)));
        self.peeked.span.start = self.scanner.span.end;
        self.peeked.walked_in = Some(self.scanner.modes.current());
        true
    }

    #[inline(never)]
    fn peek_by_lexing(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::State: Clone,
    {
        if !self.has_peeked() {
            if self.has_emitted() {
                return self.pending.as_ref()?.items.front().map(|(item, _)| item);
            }
            self.lex_ahead();
        }

        self.peeked.item.as_ref()?.as_ref()
    }

    #[inline]
    fn lex_ahead(&mut self)
    where
        T::State: Clone,
    {
        let (span, phase) = (self.scanner.span.clone(), self.scanner.phase);
        let before = (self.scanner.modes.clone(), self.resume_and_deferred());
        let state = (!T::CALLBACKS.is_empty()).then(|| self.state.clone());

        let item = self.next_within_depth();

        self.hold();
        self.peeked = Peeked {
            item: Some(item),
            span: mem::replace(&mut self.scanner.span, span),
            phase: mem::replace(&mut self.scanner.phase, phase),
            state: state.map(|state| mem::replace(&mut self.state, state)),
            walked_in: None,
            depth: self.peeked.depth,
        };

        if self.scanner.modes != before.0 || self.resume_and_deferred() != before.1 {
            let modes = mem::replace(&mut self.scanner.modes, before.0);

            // With no callback to run twice, lexing again spares an allocation.
            if T::CALLBACKS.is_empty() && self.pending.is_none() {
                self.scanner.hold(false);
                self.scanner.lose_place();
                self.scanner.forget_limit();
            } else {
                let pending = self.pending_mut();
                let resume = mem::replace(&mut pending.resume, before.1.0);
                let deferred = mem::replace(&mut pending.deferred, before.1.1);

                pending.after_peeked = Some((modes, resume, deferred));
            }
        }
    }

    fn resume_and_deferred(&self) -> (Option<usize>, Option<Action>) {
        (self.pending.as_ref()).map_or((None, None), |pending| (pending.resume, pending.deferred))
    }

    #[inline]
    fn next_within_depth(&mut self) -> Option<Result<T, T::Error>> {
        if T::CALLBACKS.is_empty() {
            return self.next();
        }

        // Once the limit is passed, every callback on the way back fails without going down again.
        let has_failed = self.peeked.depth > 0 && self.too_deep_to().is_some();
        if has_failed || self.peeked.depth == DEEPEST {
            let end = self.span().end;

            self.pending_mut().too_deep_to.get_or_insert(end);
            return Some(Err(self.too_deep()));
        }

        self.forget_too_deep();
        self.peeked.depth += 1;
        let item = self.next();
        self.peeked.depth -= 1;
        item
    }

    #[inline]
    pub(super) fn too_deep_to(&self) -> Option<usize> {
        self.pending.as_ref()?.too_deep_to
    }

    /// Stretches the span over the tokens whose peeks nested too deeply, and returns their error.
    #[cold]
    pub(super) fn too_deep(&mut self) -> T::Error {
        let end = self.too_deep_to().map_or(0, |end| end - self.base);
        let limit = DEEPEST.into();

        self.scanner.span.end = self.scanner.span.end.max(end);
        self.scanner.lose_place();
        Error::new(ErrorKind::TooDeep { limit }, self.span()).into()
    }

    /// The failure is over once no peek is under way.
    #[inline]
    pub(super) fn forget_too_deep(&mut self) {
        if let (Some(pending), 0) = (&mut self.pending, self.peeked.depth) {
            pending.too_deep_to = None;
        }
    }

    #[inline]
    pub(super) fn has_peeked(&self) -> bool {
        self.scanner.is_held() && self.peeked.item.is_some()
    }

    /// Makes the scanner find nothing, until what is pending has been dealt with.
    #[inline]
    pub(super) fn hold(&mut self) {
        if !self.scanner.is_held() {
            (self.peeked.item, self.peeked.walked_in) = (None, None);
            self.scanner.hold(true);
        }
    }

    #[inline]
    pub(super) fn release_if_idle(&mut self) {
        if !self
            .pending
            .as_ref()
            .is_some_and(|pending| pending.is_active())
        {
            self.scanner.hold(false);
        }
    }

    #[inline]
    pub(super) fn accept_peeked(&mut self) -> Option<Result<T, T::Error>> {
        self.scanner.span = self.peeked.span.clone();
        self.scanner.phase = self.peeked.phase;

        if let Some(state) = self.peeked.state.take() {
            self.state = state;
        }
        if let Some(pending) = &mut self.pending
            && let Some(after) = pending.after_peeked.take()
        {
            (self.scanner.modes, pending.resume, pending.deferred) = after;
        }

        self.release_if_idle();
        self.peeked.item.take()?
    }

    /// Forgets the item that was peeked at, if any, so that it is lexed again.
    #[inline]
    pub(crate) fn unpeek(&mut self) {
        if self.has_peeked() {
            self.forget_peeked();
        }
    }

    #[cold]
    fn forget_peeked(&mut self) {
        self.peeked = Peeked::nothing(self.peeked.depth);

        if let Some(pending) = &mut self.pending {
            pending.after_peeked = None;
            while pending.items.pop().is_some() {}
        }

        self.release_if_idle();
        self.scanner.lose_place();
        self.scanner.forget_limit();
    }
}
