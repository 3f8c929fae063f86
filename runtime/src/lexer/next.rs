//! Handing out the next token.

use core::mem;

use super::{Input, Lexer, Step};
use crate::tables::action::{self, Action};
use crate::{Error, ErrorKind, Lexable};

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // An item that a call writes through a pointer would make the caller's loop keep every item in
    // memory. So calls return a `Next`, and the item is built here.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut action = self.scanner.take(&self.rules);

        loop {
            if let Some(token) = T::plain(action, self) {
                return Some(Ok(token));
            }

            let next = if T::PERFORMS && action < action::FIRST_RESERVED {
                self.perform(action)
            } else if action == action::UNEXPECTED && T::ERROR_ACTION.is_none() {
                let error = Error::new(ErrorKind::Unexpected, self.span());
                return Some(Err(error.into()));
            } else {
                self.handle(action)
            };

            match next {
                Next::Token(token) => return Some(Ok(token)),
                Next::Error(error) => return Some(Err(error)),
                Next::Stop => return None,
                Next::Action(next) => action = next,
            }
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
    /// Deals with one of the engine's own actions.
    #[cold]
    #[inline(never)]
    fn handle(&mut self, action: Action) -> Next<T, T::Error> {
        match (action, T::ERROR_ACTION) {
            (action::UNEXPECTED | action::FAULT, Some(variant)) if self.is_unmatched(action) => {
                Next::Action(variant)
            }
            (action::FAULT, _) => Next::Error(self.scanner.error(self.rules.tables).into()),
            (action::STOP, _) => Next::Stop,
            (action::SKIP, _) => Next::Action(self.scanner.take(&self.rules)),
            _ if self.peeked.is_some() || self.pending.is_active() => self.take_waiting(),
            _ => Next::Action(self.scanner.resolve(action, &self.rules, &self.text)),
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

        let mut step = T::perform(action, self).unwrap_or(Step::Skip);
        if is_callback && self.callback_left_work() {
            step = self.finish_callback(step);
        }

        match step {
            Step::Token(token) => Next::Token(token),
            Step::Error(error) => Next::Error(error),
            Step::Skip => Next::Action(self.scanner.take(&self.rules)),
        }
    }

    /// Returns false if a stream must buffer more before the callback runs.
    #[inline]
    fn prepare_callback(&mut self, action: Action) -> bool {
        let Input::Buffered {
            lookahead,
            overreached,
            ..
        } = &mut self.input
        else {
            return true;
        };
        *overreached.get_mut() = false;

        let is_ready = self.text.is_final || self.text.end() - self.scanner.span.end >= *lookahead;
        if !is_ready {
            self.pending.deferred = Some(action);
            self.scanner.pause();
        }
        is_ready
    }

    #[inline]
    fn callback_left_work(&self) -> bool {
        self.peeked.is_some()
            || self.pending.has_tokens()
            || matches!(self.input, Input::Buffered { .. })
    }

    /// Puts the callback's own token after those that it emitted.
    #[inline]
    fn finish_callback(&mut self, mut step: Step<T, T::Error>) -> Step<T, T::Error> {
        self.unpeek();

        if let Input::Buffered { overreached, .. } = &mut self.input
            && mem::take(overreached.get_mut())
        {
            step = Step::Error(Error::new(ErrorKind::NoLookahead, self.span()).into());
        }

        if !self.pending.has_tokens() {
            return step;
        }

        match step {
            Step::Token(token) => self.pending.push_last(Ok(token), self.span()),
            Step::Error(error) => self.pending.push_last(Err(error), self.span()),
            Step::Skip => {}
        }
        Step::Skip
    }

    /// Hands out what was peeked at or emitted, or resumes what that interrupted.
    #[inline]
    fn take_waiting(&mut self) -> Next<T, T::Error> {
        if let Some(peeked) = self.peeked.take() {
            return self.accept_peeked(peeked).into();
        }

        if let Some(item) = self.pending.pop(&mut self.scanner.span) {
            return Some(item).into();
        }

        Next::Action(
            self.pending
                .deferred
                .take()
                .unwrap_or(action::NOTHING_SCANNED),
        )
    }
}
