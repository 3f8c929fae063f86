//! Handing out the next token.

use super::input::Buffered;
use super::{Lexer, Step};
use crate::source::sealed::Sealed;
use crate::tables::action::{self, Action};
use crate::{Error, ErrorKind, Lexable, unlikely};

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // An item that a call writes through a pointer would make the caller's loop keep every item in
    // memory. So calls return a `Next`, and the item is built here.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut action = action::NOTHING_SCANNED;

        if let Some(scanned) = self.scanner.show_next() {
            // Advancing only now gives the arms of `plain` a block of their own to meet in, without
            // which the optimiser may leave them as a jump on the kind.
            let token = Self::plain(scanned, || self.input.checked_part(self.span()));
            self.scanner.advance();

            if let Some(token) = token {
                return Some(Ok(token));
            }
            action = scanned;
        }

        let next = if Self::IS_BUSY {
            self.settle(action)
        } else if action == action::UNEXPECTED && T::ERROR_ACTION.is_none() {
            unlikely();
            self.unexpected()
        } else {
            let next = self.settle_out_of_line(action);
            self.scanner.restate();
            next
        };

        match next {
            Next::Token(token) => Some(Ok(token)),
            Next::Error(error) => Some(Err(T::owning_nothing(error))),
            Next::Stop | Next::Action(_) => None,
        }
    }
}

enum Next<T, E> {
    Token(T),
    Error(E),
    Stop,
    Action(Action),
}

impl<T, E> From<Option<Result<T, E>>> for Next<T, E> {
    fn from(item: Option<Result<T, E>>) -> Self {
        item.map_or(Next::Stop, |item| {
            item.map_or_else(Next::Error, Next::Token)
        })
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Whether many actions are no plain tokens, so that settling them belongs in the caller's loop.
    const IS_BUSY: bool = T::PERFORMS || T::SWITCHES_MODE;

    /// The token for `action`, if it is a plain one and `slice` finds any slice that it needs.
    #[inline(always)]
    pub(super) fn plain(
        action: Action,
        slice: impl FnOnce() -> Option<&'s T::Source>,
    ) -> Option<T> {
        if action >= T::PLAIN_ACTIONS {
            return None;
        }

        // With the range checked and the slice in hand, choosing the variant needs no branch.
        let slice = if T::HOLDS_SLICES {
            slice()?
        } else {
            T::Source::empty()
        };
        T::plain(action, slice)
    }

    /// Goes on from any action, until there is something other than an action.
    #[inline(always)]
    fn settle(&mut self, mut action: Action) -> Next<T, T::Error> {
        loop {
            if let Some(token) = Self::plain(action, || Some(self.slice())) {
                return Next::Token(token);
            }

            let next = if T::PERFORMS && action < action::FIRST_RESERVED {
                self.perform(action)
            } else if action == action::UNEXPECTED && T::ERROR_ACTION.is_none() {
                self.unexpected()
            } else if T::SWITCHES_MODE
                && let Some(action) = self.scanner.switch_mode(action, &self.rules)
            {
                Next::Action(action)
            } else if Self::IS_BUSY {
                self.handle_out_of_line(action)
            } else {
                self.handle(action)
            };

            match next {
                Next::Action(next) => action = next,
                next => return next,
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn settle_out_of_line(&mut self, action: Action) -> Next<T, T::Error> {
        self.settle(action)
    }

    #[cold]
    #[inline(never)]
    fn handle_out_of_line(&mut self, action: Action) -> Next<T, T::Error> {
        self.handle(action)
    }

    #[inline(always)]
    fn unexpected(&self) -> Next<T, T::Error> {
        Next::Error(Error::new(ErrorKind::Unexpected, self.span()).into())
    }

    /// Deals with one of the engine's own actions.
    #[inline(always)]
    fn handle(&mut self, action: Action) -> Next<T, T::Error> {
        match (action, T::ERROR_ACTION) {
            (action::UNEXPECTED | action::FAULT, Some(variant)) if self.is_unmatched(action) => {
                Next::Action(variant)
            }
            (action::FAULT, _) => Next::Error(self.scanner.error(self.rules.tables).into()),
            (action::STOP, _) => self.stop(),
            (action::SKIP, _) => Next::Action(self.scanner.take()),
            _ if self.peeked.is_some() => self.accept_peeked().into(),
            _ if self.pending.is_active() => self.take_pending(),
            _ => Next::Action(self.scanner.resolve(action, &self.rules, &self.text)),
        }
    }

    /// A stream that waits for more input gives up if it already holds back too much.
    fn stop(&mut self) -> Next<T, T::Error> {
        // A callback must not take the end of a stream's buffer for the end of the input.
        if !self.text.is_final {
            self.input.overreach_in_callback();
        }

        let held_back = self.scanner.span.end..self.text.end();

        match self.input.buffered {
            Some(Buffered { limit, .. })
                if held_back.end == limit.buffer_end
                    && held_back.len() > limit.max_token
                    && !self.scanner.is_finished() =>
            {
                let kind = ErrorKind::TooLong {
                    limit: limit.max_token,
                };

                self.scanner.give_up(held_back.clone());
                Next::Error(Error::new(kind, held_back).into())
            }
            _ => Next::Stop,
        }
    }

    /// Whether the error is one that the error variant stands for.
    fn is_unmatched(&self, action: Action) -> bool {
        action == action::UNEXPECTED || self.scanner.fault_is_lexical()
    }

    /// Runs the user's code for `action`.
    #[inline]
    fn perform(&mut self, action: Action) -> Next<T, T::Error> {
        let is_callback = T::CALLBACKS.contains(&action);
        if is_callback && !self.prepare_callback(action) {
            return Next::Stop;
        }

        // Errors are large. Keeping them off this path keeps tokens in registers.
        let token = match T::perform(action, self) {
            Some(Step::Token(token)) => Some(token),
            Some(Step::Skip) | None => None,
            Some(Step::Error(error)) if is_callback => return self.fail_callback(error),
            Some(Step::Error(error)) => return Next::Error(error),
        };

        if is_callback {
            if let Some(error) = self.end_callback() {
                return self.queue_error(error);
            }

            // The callback's own token comes after those that it emitted.
            if self.pending.has_items() {
                if let Some(token) = token {
                    self.pending.push_token(token, self.span());
                }
                return self.take_pending();
            }
        }

        token.map_or_else(|| Next::Action(self.scanner.take()), Next::Token)
    }

    /// Returns false if a stream must buffer more before the callback runs.
    #[inline]
    fn prepare_callback(&mut self, action: Action) -> bool {
        let Some(buffered) = &mut self.input.buffered else {
            return true;
        };
        if buffered.running == 0 {
            *buffered.overreached.get_mut() = false;
        }

        let is_ready =
            self.text.is_final || self.text.end() - self.scanner.span.end >= buffered.lookahead;
        if is_ready {
            buffered.running += 1;
        } else {
            self.input.overreach_in_callback();
            self.pending.deferred = Some(action);
            self.scanner.pause();
        }
        is_ready
    }

    /// Returns the error that takes the place of the callback's result, if it read too far.
    #[inline(always)]
    fn end_callback(&mut self) -> Option<T::Error> {
        self.unpeek();

        let buffered = self.input.buffered.as_mut()?;
        buffered.running -= 1;

        // The flag stays set for a callback that ran this one, and has seen a false error.
        let has_overreached = *buffered.overreached.get_mut();

        has_overreached.then(|| Error::new(ErrorKind::NoLookahead, self.span()).into())
    }

    #[cold]
    fn fail_callback(&mut self, error: T::Error) -> Next<T, T::Error> {
        let error = self.end_callback().unwrap_or(error);

        self.queue_error(error)
    }

    /// A callback's error comes after the tokens that it emitted.
    #[cold]
    fn queue_error(&mut self, error: T::Error) -> Next<T, T::Error> {
        if !self.pending.has_items() {
            return Next::Error(error);
        }

        self.pending.push_error(error, self.span());
        self.take_pending()
    }

    /// Hands out what was emitted, or resumes what that interrupted.
    #[inline(always)]
    fn take_pending(&mut self) -> Next<T, T::Error> {
        let span = &mut self.scanner.span;

        if let Some(token) = self.pending.pop_token(span) {
            return Next::Token(token);
        }
        if self.pending.has_items() {
            return self.pending.pop(span).into();
        }
        self.pending.restore(span);

        let deferred = self.pending.deferred.take();
        Next::Action(deferred.unwrap_or_else(|| {
            self.scanner.unpause();
            self.scanner.take()
        }))
    }
}
