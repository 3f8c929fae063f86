//! Other shapes for a lexer's tokens.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Range};

use super::Lexer;
use super::lexable::Lexable;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Yields each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// The kinds and spans of all the remaining items. Callbacks run; payloads are dropped.
    #[cfg(feature = "alloc")]
    pub fn columns(self) -> Columns<T::Kind> {
        self.spanned().collect()
    }
}

/// A lexer that yields each item with its span. It dereferences to the [`Lexer`].
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         skip r"\s+";
///         Int(u32) -> digit+;
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("1 23").spanned().collect();
///
/// assert_eq!(tokens, [(Ok(Token::Int(1)), 0..1), (Ok(Token::Int(23)), 2..4)]);
/// ```
pub struct Spanned<'s, T: Lexable<'s>>(Lexer<'s, T>);

impl<'s, T: Lexable<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;

        Some((item, self.0.span()))
    }

    #[inline]
    fn collect<B: FromIterator<Self::Item>>(mut self) -> B {
        self.0.expect_all_taken();
        B::from_iter(self)
    }
}

impl<'s, T: Lexable<'s>> Deref for Spanned<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexable<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexable<'s>> Clone for Spanned<'s, T>
where
    Lexer<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}

impl<'s, T: Lexable<'s, State: core::fmt::Debug>> core::fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}

/// Tokens as three lists of equal length.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token {
///         skip r"\s+";
///         Word -> letter+;
///     }
/// }
///
/// let columns = Token::lexer("to be?").columns();
/// let word = Some(lexloom::Kind::<Token>::Word);
///
/// assert_eq!(columns.kinds, [word, word, None]);
/// assert_eq!(columns.starts, [0, 3, 5]);
/// assert_eq!(columns.ends, [2, 5, 6]);
/// ```
#[cfg(feature = "alloc")]
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Columns<K> {
    /// The kind of each token, or `None` for an error.
    pub kinds: Vec<Option<K>>,
    /// Where each starts, in bytes.
    pub starts: Vec<usize>,
    /// Where each ends.
    pub ends: Vec<usize>,
}

#[cfg(feature = "alloc")]
impl<K> Default for Columns<K> {
    fn default() -> Self {
        Columns {
            kinds: Vec::new(),
            starts: Vec::new(),
            ends: Vec::new(),
        }
    }
}

#[cfg(feature = "alloc")]
impl<'s, T: Lexable<'s>, E> FromIterator<(Result<T, E>, Range<usize>)> for Columns<T::Kind> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = (Result<T, E>, Range<usize>)>>(items: I) -> Self {
        let mut columns = Columns::default();

        for (item, span) in items {
            columns.kinds.push(item.ok().map(|token| token.kind()));
            columns.starts.push(span.start);
            columns.ends.push(span.end);
        }
        columns
    }
}
