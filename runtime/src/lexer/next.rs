//! Handing out the next token.

use super::lexable::Lexable;
use super::{Lexer, Step};
use crate::error::Fault;
use crate::source::sealed::Sealed;
use crate::tables::action::{self, Action};
use crate::walk::{Forks, Match};
use crate::{Error, ErrorKind};

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // An item that a call writes through a pointer would make the caller's loop keep every item in
    // memory. So all that is usual is inlined, and the other calls return a `Next`.
    //
    // `take_plain` is called separately for the lanes, the forks and the table. A fork's action is a
    // constant, so its copy leads straight to the token. One shared copy would make the optimiser
    // branch on the action for all three.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(tables) = T::Forks::TABLES
            && self.is_simple()
            && let Some(action) =
                (self.scanner).take_single(tables, self.source.as_ref(), T::PLAIN_ACTIONS)
        {
            return Self::plain(action, || self.slice()).map(Ok);
        }

        loop {
            let mut found = if let Some(found) = self.scanner.waiting_match() {
                if let Some(token) = self.take_plain(&found) {
                    return Some(Ok(token));
                }
                found
            } else {
                let found = self.walk();

                if found.is_from_fork
                    && let Some(token) = self.take_plain(&found)
                {
                    return Some(Ok(token));
                }
                found
            };

            if found.action >= action::FIRST_RESERVED && !self.settle(&mut found) {
                let next = match found.action {
                    action::SKIP => continue,
                    action::STOP => return None,
                    action::UNEXPECTED => match T::ERROR_ACTION {
                        Some(variant) => Next::Action(variant),
                        None => return Some(Err(self.unexpected())),
                    },
                    action => self.resolve(action),
                };

                match next {
                    Next::Token(token) => return Some(Ok(token)),
                    Next::Error(error) => return Some(Err(T::owning_nothing(error))),
                    Next::Stop => return None,
                    Next::Action(action) => found = self.scanner.reopen(action),
                    Next::Scan => continue,
                }
            }

            if let Some(token) = self.take_plain(&found) {
                return Some(Ok(token));
            }
            self.scanner.advance_to(found.span);

            let is_callback = T::CALLBACKS.contains(&found.action);
            if is_callback && self.window().is_some() && !self.begin_callback(found.action) {
                return None;
            }

            // Each arm builds its own item, so that the usual token stays in registers.
            let item = match T::perform(found.action, self) {
                Some(Step::Token(token)) if !is_callback || self.is_simple() => {
                    return Some(Ok(token));
                }
                Some(Step::Token(token)) => Some(Ok(token)),
                Some(Step::Error(error)) if !is_callback => return Some(Err(error)),
                Some(Step::Error(error)) => Some(Err(error)),
                Some(Step::Skip) | None if !is_callback || self.is_simple() => continue,
                Some(Step::Skip) | None => None,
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
    /// Makes `found` the current match and returns its token, if that is a plain one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_plain(&mut self, found: &Match) -> Option<T> {
        let token = Self::plain(found.action, || match found.is_from_fork {
            // This form calls nothing, so the optimiser removes it for tokens that hold no slice.
            true => (self.source.part(found.span.clone())).unwrap_or(T::Source::empty()),
            false => self.part(found.span.clone()),
        })?;

        self.scanner.advance_to(found.span.clone());
        Some(token)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&self) -> Match {
        let tables = T::Forks::TABLES.unwrap_or(self.tables);
        let bytes = self.source.as_ref();

        if T::Source::IS_UTF8 {
            self.scanner.walk::<T::Forks, true>(tables, bytes)
        } else {
            self.scanner.walk::<T::Forks, false>(tables, bytes)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, found: &mut Match) -> bool {
        let tables = T::Forks::TABLES.unwrap_or(self.tables);
        let bytes = self.source.as_ref();

        if T::Source::IS_UTF8 {
            self.scanner.settle::<T::Forks, true>(tables, bytes, found)
        } else {
            self.scanner.settle::<T::Forks, false>(tables, bytes, found)
        }
    }

    /// The token for `action`, if it is a plain one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain(action: Action, slice: impl FnOnce() -> &'s T::Source) -> Option<T> {
        if action >= T::PLAIN_ACTIONS {
            return None;
        }

        // With the slice in hand, choosing the variant needs no branch.
        T::plain(
            action,
            if T::HOLDS_SLICES {
                slice()
            } else {
                T::Source::empty()
            },
        )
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
        match self.scanner.resolve::<T::Forks>(taken, self.tables, &text) {
            Ok(action::UNREAD) => Next::Scan,
            Ok(action::STOP) => self.stop(),
            Ok(action::UNEXPECTED) => self.fail(ErrorKind::Unexpected.into()),
            Ok(action) => Next::Action(action),
            Err(fault) => self.fail(fault),
        }
    }

    #[inline(always)]
    fn unexpected(&self) -> T::Error {
        Error::new(ErrorKind::Unexpected, self.span()).into()
    }

    fn fail(&self, fault: Fault) -> Next<T, T::Error> {
        // The error variant stands for what is wrong with the input, not for running out of room.
        if let Some(variant) = T::ERROR_ACTION.filter(|_| fault.kind != ErrorKind::OutOfRoom) {
            return Next::Action(variant);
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

        let (limit, buffer_end) = (window.reach.max_token, window.reach.buffer_end);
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
