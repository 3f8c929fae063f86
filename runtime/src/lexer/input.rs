//! Where a lexer's slices come from, and how much of the input its callbacks may see.

use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering};

use crate::Source;
use crate::text::Text;

pub(crate) enum Input<'s, S: ?Sized> {
    Whole(&'s S),
    /// The bytes of the lexer's `Text`, which need not be UTF-8.
    Buffered {
        /// A part that is known to be valid, so that slices of it need no check, and its offset.
        checked: (&'s S, usize),
        limit: Limit,
        /// How many bytes after a match its callback may see.
        lookahead: usize,
        /// Set when a callback asks for more than that.
        overreached: AtomicBool,
        /// In a document: set for good when a callback looks beyond its lexeme.
        strayed: Option<AtomicBool>,
    },
}

/// How much a stream may hold back.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) max_token: usize,
    /// It does not apply to a thread's piece that ends before this.
    pub(crate) buffer_end: usize,
}

impl<'s, S: Source + ?Sized> Input<'s, S> {
    pub(crate) fn buffered(checked: (&'s S, usize), limit: Limit, lookahead: usize) -> Self {
        Input::Buffered {
            checked,
            limit,
            lookahead,
            overreached: AtomicBool::new(false),
            strayed: None,
        }
    }

    /// The part of `text` in `range`, as far as it is valid.
    #[inline(always)]
    pub(super) fn part(&self, text: &Text<'s>, range: Range<usize>) -> &'s S {
        match *self {
            Input::Whole(source) => source.part(range).unwrap_or(S::empty()),
            Input::Buffered {
                checked: (checked, start),
                ..
            } => checked
                .part(range.start.wrapping_sub(start)..range.end.wrapping_sub(start))
                .unwrap_or_else(|| check(text, range)),
        }
    }

    /// In a stream, makes the running callback's match an error. Returns whether this is a stream.
    #[cold]
    pub(super) fn overreach(&self) -> bool {
        let Input::Buffered { overreached, .. } = self else {
            return false;
        };

        overreached.store(true, Ordering::Relaxed);
        self.stray();
        true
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
        if let Input::Buffered { strayed, .. } = self {
            *strayed = Some(AtomicBool::new(false));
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
        match self {
            Input::Whole(_) => None,
            Input::Buffered { strayed, .. } => strayed.as_ref(),
        }
    }
}

impl<S: Source + ?Sized> Clone for Input<'_, S> {
    fn clone(&self) -> Self {
        // A callback that clones its lexer does so to look ahead.
        self.stray();

        match *self {
            Input::Whole(source) => Input::Whole(source),
            Input::Buffered {
                checked,
                limit,
                lookahead,
                ..
            } => Input::buffered(checked, limit, lookahead),
        }
    }
}

#[inline(never)]
fn check<'s, S: Source + ?Sized>(text: &Text<'s>, range: Range<usize>) -> &'s S {
    let range = range.start - text.start..range.end - text.start;

    text.bytes.get(range).map_or(S::empty(), S::prefix_of)
}
