#[cfg(emit)]
extern crate alloc;

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::Kind;
#[cfg(modes)]
use super::Mode;

#[cfg(not(bytes))]
type Source = str;
#[cfg(bytes)]
type Source = [u8];

#[cfg(borrows)]
type Token<'s> = super::Token<'s>;
#[cfg(not(borrows))]
type Token<'s> = super::Token;

#[cfg(state)]
type UserState<'s> = super::TokenState<'s>;
#[cfg(not(state))]
type UserState<'s> = ();

#[cfg(error_type)]
type Failure<'s> = super::TokenError<'s>;
#[cfg(not(error_type))]
type Failure<'s> = Error;

pub(super) type Item<'s> = Result<Token<'s>, Failure<'s>>;

/// What a match comes to. `None` hands out nothing.
pub(super) type Step<'s> = Option<Item<'s>>;

/// Yields the tokens of one input.
///
/// The longest match wins, then the earliest rule. Text that no rule matches gives an error
/// for one character, and lexing goes on after it.
#[derive(Clone)]
pub struct Lexer<'s, T = Token<'s>> {
    source: &'s Source,
    span: Range<usize>,
    /// Where the next match is looked for.
    offset: usize,
    dead_ends: DeadEnds,
    #[cfg(eof)]
    has_tried_eof: bool,
    #[cfg(end_variant)]
    has_ended: bool,
    #[cfg(modes)]
    modes: Modes,
    #[cfg(emit)]
    emitted: alloc::collections::VecDeque<(Item<'s>, Range<usize>)>,
    state: UserState<'s>,
    token: PhantomData<T>,
}

impl<'s> Lexer<'s> {
    pub(super) fn start(source: &'s Source, state: UserState<'s>) -> Self {
        Self {
            source,
            span: 0..0,
            offset: 0,
            dead_ends: DeadEnds::default(),
            #[cfg(eof)]
            has_tried_eof: false,
            #[cfg(end_variant)]
            has_ended: false,
            #[cfg(modes)]
            modes: Modes::new(),
            #[cfg(emit)]
            emitted: alloc::collections::VecDeque::new(),
            state,
            token: PhantomData,
        }
    }

    /// The bytes of the input that the last token or error covers.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text of the last token or error.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s Source {
        &self.source[self.span()]
    }

    /// The whole input.
    #[must_use]
    pub fn source(&self) -> &'s Source {
        self.source
    }

    /// The input that has not been lexed yet.
    #[must_use]
    pub fn remainder(&self) -> &'s Source {
        &self.source[self.offset..]
    }

    /// Extends the current token by the first `length` bytes of the remainder.
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character.
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        self.offset += self.remainder()[..length].len();
        self.span.end = self.offset;
    }

    /// Yields each item with its span.
    #[must_use]
    pub fn spanned(self) -> Spanned<'s> {
        Spanned(self)
    }
}

impl<'s> Iterator for Lexer<'s> {
    type Item = Item<'s>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            #[cfg(emit)]
            if let Some((item, span)) = self.emitted.pop_front() {
                self.span = span;
                return Some(item);
            }

            let item = match self.scan()? {
                Ok(rule) => self.perform(rule),
                #[cfg(error_variant)]
                Err(error) if error.is_lexical() => self.perform(&tables::ERROR),
                Err(error) => Some(error.raise()),
            };

            #[cfg(emit)]
            let item = self.queue_behind_emitted(item);

            if item.is_some() {
                return item;
            }
        }
    }
}

impl fmt::Debug for Lexer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

/// A lexer that yields each item with its span. It dereferences to the [`Lexer`].
#[derive(Debug, Clone)]
pub struct Spanned<'s>(Lexer<'s>);

impl<'s> Iterator for Spanned<'s> {
    type Item = (Item<'s>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;

        Some((item, self.0.span()))
    }
}

impl<'s> core::ops::Deref for Spanned<'s> {
    type Target = Lexer<'s>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl core::ops::DerefMut for Spanned<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
