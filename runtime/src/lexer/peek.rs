//! Looking at the next token while everything still speaks of the last one.

use core::mem;
use core::ops::Range;

use super::Lexer;
use crate::Lexable;
use crate::scanner::{Phase, Undo};
use crate::tables::ModeId;
use crate::tables::action::Action;

/// The next item, with what the lexer becomes when it is handed out.
#[derive(Clone)]
pub(super) struct Peeked<T, E, S> {
    item: Option<Result<T, E>>,
    place: Place,
    /// `None` if the rules have no callbacks to change it.
    state: Option<S>,
    /// The modes have already moved on.
    modes: Option<Undo>,
}

impl<T, E, S> Peeked<T, E, S> {
    pub(super) fn mode_before(&self) -> Option<ModeId> {
        self.modes.as_ref().map(|undo| undo.current)
    }
}

#[derive(Clone)]
struct Place {
    span: Range<usize>,
    resume: Option<usize>,
    deferred: Option<Action>,
    phase: Phase,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will return. The span, slice, mode and state stay those of the last.
    ///
    /// The item's callback runs now, on a clone of the state that takes the state's place when the
    /// item is handed out. So keep a large state behind a reference. If the mode or the state is
    /// changed first, or the lexer bumped, the item is forgotten and lexed again.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::State: Clone,
    {
        // Making a plain token changes nothing, so `next` can just make it again.
        if let Some((span, action)) = self.scanner.next_match()
            && let Some(token) = Self::plain(action, || self.input.checked_part(span))
        {
            return Some(self.glimpse.insert(Ok(token)));
        }

        self.peek_by_lexing()
    }

    #[inline(never)]
    fn peek_by_lexing(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::State: Clone,
    {
        if self.peeked.is_none() {
            if self.pending.has_items() {
                return self.pending.peek();
            }
            self.look_ahead();
        }

        self.peeked.as_ref()?.item.as_ref()
    }

    fn look_ahead(&mut self)
    where
        T::State: Clone,
    {
        let place = self.place();
        let state = (!T::CALLBACKS.is_empty()).then(|| self.state.clone());
        let outer = self.scanner.modes.record();

        let item = self.next();

        self.scanner.pause();
        self.peeked = Some(Peeked {
            item,
            place: self.replace_place(place),
            state: state.map(|state| mem::replace(&mut self.state, state)),
            modes: self.scanner.modes.stop_recording(outer),
        });
    }

    pub(super) fn accept_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.peeked.take()?;

        self.replace_place(peeked.place);
        if let Some(state) = peeked.state {
            self.state = state;
        }
        if !self.pending.is_active() {
            self.scanner.unpause();
        }

        peeked.item
    }

    /// Forgets the item that was peeked at, if any, so that it is lexed again.
    #[inline]
    pub(crate) fn unpeek(&mut self) {
        if self.peeked.is_some() {
            self.rewind();
        }
    }

    #[cold]
    fn rewind(&mut self) {
        if let Some(undo) = self.peeked.take().and_then(|peeked| peeked.modes) {
            self.scanner.modes.undo(undo);
        }

        self.pending.clear();
        self.scanner.lose_lookahead();
    }

    fn place(&self) -> Place {
        Place {
            span: self.span(),
            resume: self.pending.resume,
            deferred: self.pending.deferred,
            phase: self.scanner.phase,
        }
    }

    fn replace_place(&mut self, place: Place) -> Place {
        Place {
            span: mem::replace(&mut self.scanner.span, place.span),
            resume: mem::replace(&mut self.pending.resume, place.resume),
            deferred: mem::replace(&mut self.pending.deferred, place.deferred),
            phase: mem::replace(&mut self.scanner.phase, place.phase),
        }
    }
}
