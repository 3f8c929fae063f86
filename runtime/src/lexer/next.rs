//! Handing out the next token.

use core::mem;

use super::{Input, Lexer, Step};
use crate::tables::action::{self, Action};
use crate::{Error, ErrorKind, Lexable};

type Item<'s, T> = Result<T, <T as Lexable<'s>>::Error>;

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut action = self.scanner.take(&self.rules);

        loop {
            if let Some(token) = T::plain(action, self) {
                return Some(Ok(token));
            }

            match self.handle(action) {
                Next::Item(item) => return item,
                Next::Action(next) => action = next,
            }
        }
    }
}

enum Next<I> {
    Item(Option<I>),
    Action(Action),
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Deals with an action that does not make a plain token.
    #[inline]
    fn handle(&mut self, action: Action) -> Next<Item<'s, T>> {
        if action < action::FIRST_RESERVED {
            return self.perform(action);
        }

        match (action, T::ERROR_ACTION) {
            (action::UNEXPECTED | action::FAULT, Some(variant)) if self.is_unmatched(action) => {
                Next::Action(variant)
            }
            (action::UNEXPECTED, _) => {
                let error = Error::new(ErrorKind::Unexpected, self.span());
                Next::Item(Some(Err(error.into())))
            }
            (action::FAULT, _) => {
                let error = self.scanner.error(self.rules.tables);
                Next::Item(Some(Err(error.into())))
            }
            (action::STOP, _) => Next::Item(None),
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
    fn perform(&mut self, action: Action) -> Next<Item<'s, T>> {
        let is_callback = T::CALLBACKS.contains(&action);
        if is_callback && !self.prepare_callback(action) {
            return Next::Item(None);
        }

        let mut step = T::perform(action, self).unwrap_or(Step::Skip);
        if is_callback && self.callback_left_work() {
            step = self.finish_callback(step);
        }

        match step {
            Step::Token(token) => Next::Item(Some(Ok(token))),
            Step::Error(error) => Next::Item(Some(Err(error))),
            Step::Skip => Next::Action(self.scanner.take(&self.rules)),
        }
    }

    /// Returns false if a stream must buffer more before the callback runs.
    #[inline]
    fn prepare_callback(&mut self, action: Action) -> bool {
        let Input::Buffered {
            lookahead,
            overreached,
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
    #[inline(never)]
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
    #[inline(never)]
    fn take_waiting(&mut self) -> Next<Item<'s, T>> {
        if let Some(peeked) = self.peeked.take() {
            return Next::Item(self.accept_peeked(peeked));
        }

        if let Some(item) = self.pending.pop(&mut self.scanner.span) {
            return Next::Item(Some(item));
        }

        Next::Action(
            self.pending
                .deferred
                .take()
                .unwrap_or(action::NOTHING_SCANNED),
        )
    }
}
