//! What a lexer must deal with before it asks the scanner again. Most lexers never have any.

use core::ops::Range;

use super::queue::Queue;
use crate::scanner::Modes;
use crate::tables::action::Action;
#[cfg(feature = "alloc")]
use crate::{Error, ErrorKind};

/// Where a lexer keeps its [`Pending`], so that it stays small where it can.
#[cfg(feature = "alloc")]
pub(super) type Stored<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
pub(super) type Stored<T> = T;

#[derive(Clone)]
pub(crate) struct Pending<T, E> {
    /// What callbacks emitted, each with its span.
    pub(super) items: Queue<(Result<T, E>, Range<usize>)>,
    /// Where scanning goes on, while the lexer's span is that of a queued item.
    pub(crate) resume: Option<usize>,
    /// A callback that waits for a stream to buffer its lookahead.
    pub(super) deferred: Option<Action>,
    /// What else changes when the item that was peeked at is handed out.
    pub(super) after_peeked: Option<(Modes, Option<usize>, Option<Action>)>,
    /// While callbacks return from peeks that nested too deeply: where the last of their tokens ends.
    pub(super) too_deep_to: Option<usize>,
    pub(super) stall: Stall,
}

/// The whole matches that callbacks have given back at one offset.
#[derive(Clone, Copy, Default)]
pub(super) struct Stall {
    pub(super) offset: usize,
    /// The least depth of the modes among them.
    pub(super) depth: usize,
    /// How many there were since that depth was reached.
    pub(super) count: usize,
}

impl<T, E> Default for Pending<T, E> {
    #[inline]
    fn default() -> Self {
        Pending {
            items: Queue::new(),
            resume: None,
            deferred: None,
            after_peeked: None,
            too_deep_to: None,
            stall: Stall::default(),
        }
    }
}

impl<T, E> Pending<T, E> {
    #[inline]
    pub(crate) fn has_items(&self) -> bool {
        self.items.front().is_some()
    }

    #[inline]
    pub(super) fn is_active(&self) -> bool {
        self.has_items()
            || self.resume.is_some()
            || self.deferred.is_some()
            || self.too_deep_to.is_some()
    }

    /// The same with tokens of another type. One that does not convert becomes an error.
    #[cfg(feature = "alloc")]
    pub(crate) fn convert<U>(mut self, convert: impl Fn(T) -> Option<U>) -> Pending<U, E>
    where
        E: From<Error>,
    {
        let mut items = Queue::new();
        while let Some((item, span)) = self.items.pop() {
            items.push((detach(item, &span, &convert), span));
        }

        Pending {
            items,
            resume: self.resume,
            deferred: self.deferred,
            stall: self.stall,
            ..Pending::default()
        }
    }
}

/// `item` with its token converted, or an error if that cannot outlive its buffer.
#[cfg(feature = "alloc")]
pub(crate) fn detach<T, U, E: From<Error>>(
    item: Result<T, E>,
    span: &Range<usize>,
    convert: impl Fn(T) -> Option<U>,
) -> Result<U, E> {
    convert(item?).ok_or_else(|| Error::new(ErrorKind::Dropped, span.clone()).into())
}
