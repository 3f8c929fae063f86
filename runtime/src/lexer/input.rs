//! Where a lexer's slices come from, and how much of the input its callbacks may see.

use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering};

use crate::Source;
use crate::text::Text;

pub(crate) struct Input<'s, S: ?Sized> {
    /// A part that is known to be valid, so that slices of it need no check, and its offset.
    checked: (&'s S, usize),
    /// `None` for a whole input. Otherwise the bytes of the lexer's `Text` need not be UTF-8.
    pub(super) buffered: Option<Buffered>,
}

pub(super) struct Buffered {
    pub(super) limit: Limit,
    /// How many bytes after a match its callback may see.
    pub(super) lookahead: usize,
    /// Set when a callback asks for more than that.
    pub(super) overreached: AtomicBool,
    /// How many callbacks are running. One that peeks, or takes an item, runs others.
    pub(super) running: usize,
    /// In a document: set for good when a callback looks beyond its lexeme.
    strayed: Option<AtomicBool>,
}

/// How much a stream may hold back.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) max_token: usize,
    /// It does not apply to a thread's piece that ends before this.
    pub(crate) buffer_end: usize,
}

impl<'s, S: Source + ?Sized> Input<'s, S> {
    #[inline]
    pub(super) fn whole(source: &'s S) -> Self {
        Input {
            checked: (source, 0),
            buffered: None,
        }
    }

    pub(crate) fn buffered(checked: (&'s S, usize), limit: Limit, lookahead: usize) -> Self {
        let buffered = Buffered {
            limit,
            lookahead,
            overreached: AtomicBool::new(false),
            running: 0,
            strayed: None,
        };

        Input {
            checked,
            buffered: Some(buffered),
        }
    }

    /// How many bytes after a match its callback may see, if that is limited.
    #[inline]
    pub(super) fn lookahead(&self) -> Option<usize> {
        self.buffered.as_ref().map(|buffered| buffered.lookahead)
    }

    /// The part in `range`, if that is known to be valid.
    #[inline(always)]
    pub(super) fn checked_part(&self, range: Range<usize>) -> Option<&'s S> {
        let (checked, start) = self.checked;

        checked.part(range.start.wrapping_sub(start)..range.end.wrapping_sub(start))
    }

    /// The part of `text` in `range`, as far as it is valid.
    #[inline(always)]
    pub(super) fn part(&self, text: &Text<'s>, range: Range<usize>) -> &'s S {
        self.checked_part(range.clone())
            .unwrap_or_else(|| self.check_part(text, range))
    }

    /// A whole input is all checked, so there `range` cuts a character.
    #[cold]
    #[inline(never)]
    fn check_part(&self, text: &Text<'s>, range: Range<usize>) -> &'s S {
        if self.buffered.is_none() {
            return S::empty();
        }

        let range = range.start - text.start..range.end - text.start;
        text.bytes.get(range).map_or(S::empty(), S::prefix_of)
    }

    /// In a stream, makes the running callback's match an error. Returns whether this is a stream.
    #[cold]
    pub(super) fn overreach(&self) -> bool {
        let Some(buffered) = &self.buffered else {
            return false;
        };

        buffered.overreached.store(true, Ordering::Relaxed);
        self.stray();
        true
    }

    /// The same, if a callback is running.
    #[inline]
    pub(super) fn overreach_in_callback(&self) {
        if self
            .buffered
            .as_ref()
            .is_some_and(|buffered| buffered.running > 0)
        {
            self.overreach();
        }
    }

    /// Notes that a callback looks beyond its lexeme, if a document is watching.
    #[inline]
    pub(super) fn stray(&self) {
        if let Some(strayed) = self.strayed() {
            strayed.store(true, Ordering::Relaxed);
        }
    }

    /// Starts to note whether a callback looks beyond its lexeme.
    #[cfg(feature = "alloc")]
    pub(crate) fn watch(&mut self) {
        if let Some(buffered) = &mut self.buffered {
            buffered.strayed = Some(AtomicBool::new(false));
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn has_strayed(&self) -> bool {
        self.strayed()
            .is_some_and(|strayed| strayed.load(Ordering::Relaxed))
    }

    #[inline]
    fn strayed(&self) -> Option<&AtomicBool> {
        self.buffered.as_ref()?.strayed.as_ref()
    }
}

impl<S: Source + ?Sized> Clone for Input<'_, S> {
    fn clone(&self) -> Self {
        // A callback that clones its lexer does so to look ahead, and nothing tells how far.
        self.overreach_in_callback();

        match &self.buffered {
            Some(buffered) => Input::buffered(self.checked, buffered.limit, buffered.lookahead),
            None => Input::whole(self.checked.0),
        }
    }
}
