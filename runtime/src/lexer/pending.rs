//! What a lexer must deal with before it asks the scanner again.

use core::ops::Range;

use super::queue::Queue;
use crate::tables::action::Action;
#[cfg(feature = "alloc")]
use crate::{Error, ErrorKind};

#[derive(Clone)]
pub(crate) struct Pending<T, E> {
    /// The first item, once `peek` has asked for it.
    peeked: Option<(Result<T, E>, Range<usize>)>,
    /// `None` stands for the next of `errors`, which are kept apart because they are large and rare.
    tokens: Queue<(Option<T>, Range<usize>)>,
    errors: Queue<E>,
    /// Where scanning goes on, while the lexer's span is that of a queued item.
    pub(crate) resume: Option<usize>,
    /// A callback that waits for a stream to buffer its lookahead.
    pub(crate) deferred: Option<Action>,
}

impl<T, E> Pending<T, E> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Pending {
            peeked: None,
            tokens: Queue::new(),
            errors: Queue::new(),
            resume: None,
            deferred: None,
        }
    }

    #[inline]
    pub(crate) fn has_items(&self) -> bool {
        self.tokens.len() > 0 || self.peeked.is_some()
    }

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        self.has_items() || self.resume.is_some() || self.deferred.is_some()
    }

    /// How many more items fit.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.tokens.room()
    }

    #[inline(always)]
    pub(super) fn push_token(&mut self, token: T, span: Range<usize>) {
        self.tokens.push((Some(token), span));
    }

    #[cold]
    pub(crate) fn push_error(&mut self, error: E, span: Range<usize>) {
        self.tokens.push((None, span));
        self.errors.push(error);
    }

    pub(super) fn peek(&mut self) -> Option<&Result<T, E>> {
        self.peeked = self.pop_with_span();
        self.peeked.as_ref().map(|(item, _)| item)
    }

    /// The next item if it is a token that nobody has peeked at, with `span` set to its own.
    #[inline(always)]
    pub(super) fn pop_token(&mut self, span: &mut Range<usize>) -> Option<T> {
        if self.peeked.is_some() || self.tokens.front()?.0.is_none() {
            return None;
        }

        let (token, own_span) = self.tokens.pop()?;
        self.show(own_span, span);
        token
    }

    /// The next item, with `span` set to its own.
    pub(super) fn pop(&mut self, span: &mut Range<usize>) -> Option<Result<T, E>> {
        let (item, own_span) = self.pop_with_span()?;

        self.show(own_span, span);
        Some(item)
    }

    /// After the last item, puts `span` back at the place where scanning goes on.
    #[inline]
    pub(super) fn restore(&mut self, span: &mut Range<usize>) {
        if let Some(resume) = self.resume.take() {
            *span = resume..resume;
        }
    }

    pub(super) fn clear(&mut self) {
        while self.pop_with_span().is_some() {}
    }

    #[inline(always)]
    fn show(&mut self, own_span: Range<usize>, span: &mut Range<usize>) {
        self.resume.get_or_insert(span.end);
        *span = own_span;
    }

    fn pop_with_span(&mut self) -> Option<(Result<T, E>, Range<usize>)> {
        self.peeked.take().or_else(|| match self.tokens.pop()? {
            (Some(token), span) => Some((Ok(token), span)),
            (None, span) => Some((Err(self.errors.pop()?), span)),
        })
    }

    /// The same with tokens of another type. One that does not convert becomes an error.
    #[cfg(feature = "alloc")]
    pub(crate) fn convert<U>(mut self, convert: impl Fn(T) -> Option<U>) -> Pending<U, E>
    where
        E: From<Error>,
    {
        let mut converted = Pending::new();
        (converted.resume, converted.deferred) = (self.resume, self.deferred);

        while let Some((item, span)) = self.pop_with_span() {
            match detach(item, &span, &convert) {
                Ok(token) => converted.push_token(token, span),
                Err(error) => converted.push_error(error, span),
            }
        }
        converted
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
