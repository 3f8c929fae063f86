//! The part of an input that a stream or a thread shows to a lexer, and how much of it the lexer's
//! callbacks may see. A lexer over a whole input has no window, and pays for none of this.

#![cfg_attr(not(feature = "alloc"), expect(dead_code))]

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::sync::atomic::{AtomicBool, Ordering};

use super::Lexer;
use super::lexable::Lexable;
use crate::Location;
use crate::text::Text;

pub(crate) struct Window<'s> {
    /// Its bytes need not be UTF-8.
    pub(super) text: Text<'s>,
    /// The location of the first of them.
    pub(super) origin: Location,
    pub(super) limits: WindowLimits,
    /// How many callbacks are running. One that peeks, or takes an item, runs others.
    pub(super) running: usize,
    /// Set when a callback asks for more than its reach, which makes its match an error.
    is_out_of_reach: AtomicBool,
    /// Set for good when a callback looks beyond its lexeme, which a document must know.
    has_looked_beyond: AtomicBool,
}

/// A stream's limits on what callbacks see, and on the length of a token.
#[derive(Clone, Copy)]
pub(crate) struct WindowLimits {
    /// How many bytes after a match its callback may see.
    pub(crate) reach: usize,
    /// How many bytes may be held back for one token.
    pub(crate) max_token: usize,
    /// That limit does not apply to a thread's piece that ends before this.
    pub(crate) buffer_end: usize,
}

impl<'s> Window<'s> {
    pub(crate) fn new(text: Text<'s>, origin: Location, limits: WindowLimits) -> Self {
        Window {
            text,
            origin,
            limits,
            running: 0,
            is_out_of_reach: AtomicBool::new(false),
            has_looked_beyond: AtomicBool::new(false),
        }
    }

    /// The window of a lexer's clone.
    #[cold]
    pub(super) fn for_clone(&self) -> Self {
        // A callback that clones its lexer does so to look ahead, and nothing tells how far.
        self.fail_running_callback();

        Window::new(self.text, self.origin, self.limits)
    }

    /// Makes the match of the running callback an error.
    #[cold]
    pub(super) fn fail_callback(&self) {
        self.is_out_of_reach.store(true, Ordering::Relaxed);
        self.note_look_beyond();
    }

    /// The same, if a callback is running.
    #[inline]
    pub(super) fn fail_running_callback(&self) {
        if self.running > 0 {
            self.fail_callback();
        }
    }

    #[inline]
    pub(super) fn note_look_beyond(&self) {
        self.has_looked_beyond.store(true, Ordering::Relaxed);
    }

    /// Counts a callback as running, unless it must wait for more input after its match's `end`.
    #[inline]
    pub(super) fn begin_callback(&mut self, end: usize) -> bool {
        if self.running == 0 {
            *self.is_out_of_reach.get_mut() = false;
        }

        let is_ready = self.text.is_final || self.text.end() - end >= self.limits.reach;
        match is_ready {
            true => self.running += 1,
            false => self.fail_running_callback(),
        }
        is_ready
    }

    /// Returns whether the callback that has ended stayed within its reach.
    #[inline]
    pub(super) fn end_callback(&mut self) -> bool {
        self.running -= 1;

        // The flag is not cleared, so an outer callback that peeked at this token fails too.
        !*self.is_out_of_reach.get_mut()
    }
}

/// The window, which only a build with an allocator can have.
impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(super) fn window(&self) -> Option<&Window<'s>> {
        #[cfg(feature = "alloc")]
        return self.window.as_deref();

        #[cfg(not(feature = "alloc"))]
        return None;
    }

    #[inline(always)]
    pub(super) fn window_mut(&mut self) -> Option<&mut Window<'s>> {
        #[cfg(feature = "alloc")]
        return self.window.as_deref_mut();

        #[cfg(not(feature = "alloc"))]
        return None;
    }

    /// The new window must start where the old one does.
    #[cfg(feature = "alloc")]
    pub(crate) fn replace_window(
        &mut self,
        window: Option<Box<Window<'s>>>,
    ) -> Option<Box<Window<'s>>> {
        self.scanner.forget_limit();
        core::mem::replace(&mut self.window, window)
    }

    /// The text at hand.
    #[inline]
    pub(crate) fn text(&self) -> Text<'s> {
        let Some(window) = self.window() else {
            return Text::whole(self.source.as_ref());
        };

        // Without this hint the optimiser copies either text from memory, and waits for the stores.
        crate::unlikely();
        window.text
    }

    #[cfg(feature = "rayon")]
    pub(crate) fn window_limits(&self) -> WindowLimits {
        let unlimited = WindowLimits {
            reach: usize::MAX,
            max_token: usize::MAX,
            buffer_end: usize::MAX,
        };

        self.window().map_or(unlimited, |window| window.limits)
    }

    /// Whether a callback has looked beyond its lexeme in this window.
    #[cfg(feature = "alloc")]
    pub(crate) fn has_looked_beyond(&self) -> bool {
        (self.window()).is_some_and(|window| window.has_looked_beyond.load(Ordering::Relaxed))
    }
}
