//! Extra tokens from callbacks, such as those for indentation.

use core::ops::Range;

use super::Lexer;
use super::queue::Queue;
use crate::tables::action::Action;
use crate::{Error, ErrorKind, Lexable};

/// What must be dealt with before the scanner is asked again.
#[derive(Clone)]
pub(crate) struct Pending<T, E> {
    queue: Queue<(Result<T, E>, Range<usize>)>,
    /// Where scanning goes on, while the lexer's span is that of a queued token.
    pub(crate) resume: Option<usize>,
    /// A callback that waits for a stream to buffer its lookahead.
    pub(crate) deferred: Option<Action>,
}

impl<T, E> Pending<T, E> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Pending {
            queue: Queue::new(),
            resume: None,
            deferred: None,
        }
    }

    #[inline]
    pub(crate) fn has_tokens(&self) -> bool {
        self.queue.len() > 0
    }

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        self.has_tokens() || self.resume.is_some() || self.deferred.is_some()
    }

    pub(super) fn front(&self) -> Option<&Result<T, E>> {
        self.queue.front().map(|(item, _)| item)
    }

    /// Queues an item for which room was kept.
    #[inline(always)]
    pub(crate) fn push_last(&mut self, item: Result<T, E>, span: Range<usize>) {
        self.queue.push((item, span));
    }

    /// The next queued item, with `span` set to its own. After the last, puts `span` back at the
    /// place where scanning goes on.
    #[inline]
    pub(super) fn pop(&mut self, span: &mut Range<usize>) -> Option<Result<T, E>> {
        let Some((item, own_span)) = self.queue.pop() else {
            if let Some(resume) = self.resume.take() {
                *span = resume..resume;
            }
            return None;
        };

        self.resume.get_or_insert(span.end);
        *span = own_span;
        Some(item)
    }

    pub(super) fn clear(&mut self) {
        while self.queue.pop().is_some() {}
    }

    /// The same with tokens of another type. One that does not convert becomes an error.
    #[cfg(feature = "alloc")]
    pub(crate) fn convert<U>(self, convert: impl Fn(T) -> Option<U>) -> Pending<U, E>
    where
        E: From<Error>,
    {
        let queue = self
            .queue
            .map(|(item, span)| (detach(item, &span, &convert), span));

        Pending {
            queue,
            resume: self.resume,
            deferred: self.deferred,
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

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Hands out `token` before the current match's own, with an empty span at the match's start.
    ///
    /// A callback may emit any number of tokens. Without an allocator, a 17th becomes an error and
    /// stands for the rest.
    #[inline]
    pub fn emit(&mut self, token: T) {
        let start = self.scanner.span.start;

        self.enqueue(Ok(token), start..start);
    }

    /// As [`emit`](Self::emit), with a span of the caller's choice.
    ///
    /// # Panics
    ///
    /// If the span runs backwards, or an end of it is outside the input or inside a character.
    #[track_caller]
    #[inline]
    pub fn emit_at(&mut self, token: T, span: Range<usize>) {
        assert!(span.start <= span.end, "the span {span:?} runs backwards");

        // A document gives up its chunks for this, and runs the callback again on the whole text.
        let lexeme = &self.scanner.span;
        if (span.start < lexeme.start || span.end > lexeme.end) && self.input.stray() {
            return;
        }

        self.assert_boundary(span.start);
        self.assert_boundary(span.end);

        self.enqueue(Ok(token), span);
    }

    pub(super) fn emit_error(&mut self, kind: ErrorKind) {
        let start = self.scanner.span.start;

        self.enqueue(Err(Error::new(kind, self.span()).into()), start..start);
    }

    #[inline(always)]
    fn enqueue(&mut self, item: Result<T, T::Error>, span: Range<usize>) {
        self.unpeek();
        self.scanner.pause();

        // The last slot is for the callback's own token, and the one before it for this error.
        match self.pending.queue.room() {
            0 | 1 => {}
            2 => {
                let error = Error::new(ErrorKind::OutOfRoom, span.clone());
                self.pending.push_last(Err(error.into()), span);
            }
            _ => self.pending.push_last(item, span),
        }
    }
}
