#[cfg(emit)]
extern crate alloc;

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use self::runtime::error::{self as cause, Fault};
use self::runtime::scanner::{Input, Scanner, scan_quickly};
use self::runtime::tables::action::{self, Action};
use self::tables::{TABLES, TokenForks};
#[cfg(rejections)]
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
pub(super) type Performed<'s> = Option<Item<'s>>;

/// Yields the tokens of one input.
///
/// The longest match wins, then the earliest rule. Text that no rule matches gives an error
/// for one character, and lexing goes on after it.
pub struct Lexer<'s, T = Token<'s>> {
    source: &'s Source,
    scanner: Scanner,
    stall: Option<Stall>,
    #[cfg(emit)]
    emitted: Emitted<Item<'s>>,
    state: UserState<'s>,
    token: PhantomData<T>,
}

impl<'s> Lexer<'s> {
    #[inline]
    pub(super) fn start(source: &'s Source, state: UserState<'s>) -> Self {
        let mut scanner = Scanner::at(0..0);
        scanner.expect_whole(bytes_of(source));

        Self {
            source,
            scanner,
            stall: None,
            #[cfg(emit)]
            emitted: Emitted::NONE,
            state,
            token: PhantomData,
        }
    }

    /// The bytes of the input that the last token or error covers.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        #[cfg(emit)]
        if let Some(span) = &self.emitted.span {
            return span.clone();
        }

        self.scanner.span.clone()
    }

    /// The text of the last token or error.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s Source {
        &self.source[self.span()]
    }

    /// The whole input.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'s Source {
        self.source
    }

    /// Yields each item with its span.
    #[inline]
    #[must_use]
    pub fn spanned(self) -> Spanned<'s> {
        Spanned(self)
    }
}

impl<T> Clone for Lexer<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        let mut scanner = self.scanner.clone();
        scanner.expect_whole(bytes_of(self.source));

        Self {
            source: self.source,
            scanner,
            stall: self.stall,
            #[cfg(emit)]
            emitted: self.emitted.clone(),
            state: Clone::clone(&self.state),
            token: PhantomData,
        }
    }
}

impl fmt::Debug for Lexer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

/// A lexer that yields each item with its span. It dereferences to the [`Lexer`].
#[derive(Debug, Clone)]
pub struct Spanned<'s>(Lexer<'s>);

impl<'s> Iterator for Spanned<'s> {
    type Item = (Item<'s>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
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
