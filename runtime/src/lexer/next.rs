//! Handing out the next token.

use super::lexable::Lexable;
use super::{Lexer, Performed};
use crate::error::Fault;
use crate::scanner::{Input, scan_quickly};
use crate::source::sealed::Sealed;
use crate::tables::action::{self, Action};
use crate::walk::Match;
use crate::{Error, ErrorKind};

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // An item that a call writes through a pointer would make the caller's loop keep every item in
    // memory. So all that is usual is inlined, and the other calls return a `Next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.is_simple()
            && let Some(found) = self.scanner.usual_single(self.input())
            && let Some(token) = self.plain(&found)
        {
            self.scanner.accept(found);
            return Some(Ok(token));
        }

        loop {
            let mut action = scan_quickly!(self.scanner, self.input(), |found| self.plain(found));

            if action >= action::FIRST_RESERVED || action < T::PLAIN_ACTIONS {
                let next = match action {
                    action::STOP => return None,
                    action::UNEXPECTED if T::ERROR_ACTION.is_none() => {
                        return Some(Err(self.unexpected()));
                    }
                    _ => self.resolve(action),
                };

                action = match next {
                    Next::Token(token) => return Some(Ok(token)),
                    Next::Error(error) => return Some(Err(T::owning_nothing(error))),
                    Next::Stop => return None,
                    Next::Action(action) => action,
                    Next::Scan => continue,
                };
            }

            let is_callback = T::CALLBACKS.contains(&action);
            if is_callback && self.window().is_some() && !self.begin_callback(action) {
                return None;
            }

            // Each arm builds its own item, so that the usual token stays in registers.
            let item = match T::perform(action, self) {
                Some(Performed::Token(token)) if !is_callback || self.is_simple() => {
                    return Some(Ok(token));
                }
                Some(Performed::Token(token)) => Some(Ok(token)),
                Some(Performed::Error(error)) if !is_callback => return Some(Err(error)),
                Some(Performed::Error(error)) => Some(Err(error)),
                Some(Performed::Skip) | None if !is_callback || self.is_simple() => continue,
                Some(Performed::Skip) | None => None,
            };
            match self.end_callback(item) {
                Next::Token(token) => return Some(Ok(token)),
                Next::Error(error) => return Some(Err(error)),
                _ => {}
            }
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut total: B, mut add: F) -> B {
        self.expect_all_taken();

        for item in &mut self {
            total = add(total, item);
        }
        total
    }

    #[inline]
    fn collect<B: FromIterator<Self::Item>>(mut self) -> B {
        self.expect_all_taken();
        B::from_iter(self)
    }
}

/// What `next` does next.
enum Next<T, E> {
    Token(T),
    Error(E),
    Stop,
    Action(Action),
    Scan,
}

impl<T, E> From<Option<Result<T, E>>> for Next<T, E> {
    #[inline]
    fn from(item: Option<Result<T, E>>) -> Self {
        item.map_or(Next::Stop, |item| {
            item.map_or_else(Next::Error, Next::Token)
        })
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(super) fn input(&self) -> Input<'s, T::Forks> {
        Input::new(self.tables, self.source.as_ref(), T::Source::IS_UTF8)
    }

    /// The token for `found`, if that is a plain one and lies in the valid part of the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain(&self, found: &Match) -> Option<T> {
        if found.action >= T::PLAIN_ACTIONS {
            return None;
        }

        // With the slice in hand, choosing the variant needs no branch. A fork reads only valid text,
        // so its slice cannot fail, and the optimiser removes it from tokens that do not hold it.
        let slice = match (T::HOLDS_SLICES, found.is_from_fork) {
            (false, _) => T::Source::empty(),
            (true, true) => (self.source.part(found.span.clone())).unwrap_or(T::Source::empty()),
            (true, false) => self.source.part(found.span.clone())?,
        };
        T::plain(found.action, slice)
    }

    /// Goes on where the scanner is held, or its fast loops could not tell the token.
    #[cold]
    #[inline(never)]
    fn resolve(&mut self, taken: Action) -> Next<T, T::Error> {
        if self.scanner.is_held() {
            self.forget_too_deep();

            return match self.has_peeked() {
                true => self.accept_peeked().into(),
                false => self.take_pending(),
            };
        }

        let text = self.text();
        let outcome = match taken {
            action::REREAD | action::UNREAD => self.scanner.resolve(taken, self.input(), &text),
            _ => Ok(taken),
        };

        match outcome {
            Ok(action::UNREAD) => Next::Scan,
            Ok(action::STOP) => self.stop(),
            Ok(action::UNEXPECTED) => self.fail(ErrorKind::Unexpected.into()),
            Ok(action) => self.go_on_with(action),
            Err(fault) => self.fail(fault),
        }
    }

    fn go_on_with(&self, action: Action) -> Next<T, T::Error> {
        let token = (action < T::PLAIN_ACTIONS).then(|| T::plain(action, self.slice()));

        token.flatten().map_or(Next::Action(action), Next::Token)
    }

    #[inline(always)]
    fn unexpected(&self) -> T::Error {
        Error::new(ErrorKind::Unexpected, self.span()).into()
    }

    fn fail(&self, fault: Fault) -> Next<T, T::Error> {
        // The error variant stands for what is wrong with the input, not for running out of room.
        if let Some(variant) = T::ERROR_ACTION.filter(|_| fault.kind != ErrorKind::OutOfRoom) {
            return self.go_on_with(variant);
        }

        let error = Error::new(fault.kind, self.span());
        Next::Error(match fault.label {
            Some(label) => error.labelled(self.tables.label(label)).into(),
            None => error.into(),
        })
    }

    /// A stream that waits for more input gives up if it already holds back too much.
    fn stop(&mut self) -> Next<T, T::Error> {
        let Some(window) = self.window() else {
            return Next::Stop;
        };

        // A callback must not take the end of a stream's buffer for the end of the input.
        if !window.text.is_final {
            window.fail_running_callback();
        }

        let (limit, buffer_end) = (window.limits.max_token, window.limits.buffer_end);
        let held_back = self.scanner.span.end..window.text.bytes.len();
        if window.text.end() != buffer_end || held_back.len() <= limit || self.scanner.is_finished()
        {
            return Next::Stop;
        }

        self.scanner.give_up(held_back);
        Next::Error(Error::new(ErrorKind::TooLong { limit }, self.span()).into())
    }

    /// Returns false if a stream must buffer more before the callback runs.
    #[cold]
    fn begin_callback(&mut self, action: Action) -> bool {
        let end = self.span().end;
        let is_ready = self
            .window_mut()
            .is_none_or(|window| window.begin_callback(end));

        if !is_ready {
            self.hold();
            self.pending_mut().deferred = Some(action);
        }
        is_ready
    }

    /// Deals with what a callback did besides returning `item`.
    #[cold]
    #[inline(never)]
    fn end_callback(&mut self, mut item: Option<Result<T, T::Error>>) -> Next<T, T::Error> {
        self.unpeek();

        if self
            .window_mut()
            .is_some_and(|window| !window.end_callback())
        {
            item = Some(Err(Error::new(ErrorKind::NoLookahead, self.span()).into()));
        } else if self.too_deep_to().is_some() {
            item = Some(Err(self.too_deep()));
        }
        self.forget_too_deep();

        if !self.has_emitted() {
            return item.map_or(Next::Scan, |item| Some(item).into());
        }

        // The callback's own item comes after those that it emitted.
        let span = self.span();
        if let Some(item) = item {
            self.pending_mut().items.push((item, span));
        }
        self.take_emitted().into()
    }

    /// Hands out what was emitted, or resumes what that interrupted.
    #[inline]
    fn take_pending(&mut self) -> Next<T, T::Error> {
        if let item @ Some(_) = self.take_emitted() {
            return item.into();
        }

        let deferred = self.pending.as_mut().and_then(|pending| {
            if let Some(resume) = pending.resume.take() {
                self.scanner.span = resume - self.base..resume - self.base;
            }
            pending.too_deep_to = None;
            pending.deferred.take()
        });

        self.release_if_idle();
        deferred.map_or(Next::Scan, Next::Action)
    }

    #[inline]
    fn take_emitted(&mut self) -> Option<Result<T, T::Error>> {
        let (base, span) = (self.base, &mut self.scanner.span);
        let pending = self.pending.as_mut()?;
        let (item, own) = pending.items.pop()?;

        let resume = *pending.resume.get_or_insert(base + span.end);
        if resume == own.end && !pending.has_items() {
            pending.resume = None;
        }
        *span = own.start - base..own.end - base;

        self.release_if_idle();
        Some(item)
    }
}
