//! The lexer that users hold: lexloom's scanner, with a source to slice and the extras.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use lexloom_runtime::scan_quickly;
use lexloom_runtime::support::{Forks, Input, Scanner};
use lexloom_runtime::tables::Tables;
use lexloom_runtime::tables::action::{self, Action};

use crate::Logos;
use crate::outcome::Performed;
use crate::source::{self, Source};

/// A range of bytes in the input.
pub type Span = Range<usize>;

type Slice<'source, Token> = <<Token as Logos<'source>>::Source as Source>::Slice<'source>;

/// Yields the tokens of one input.
///
/// The longest match wins, and then the highest priority. Where nothing matches, one error covers
/// all that was read in the attempt, and lexing goes on after it.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    /// Both ends of its span are always boundaries of `source`.
    scanner: Scanner,
    /// Whether the input ends with `source`.
    is_whole: bool,
    /// What the callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`. `Token::lexer(source)` is the same.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, whose callbacks begin with `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::assemble(source, Scanner::at(0..0), true, extras)
    }

    #[inline(always)]
    fn assemble(
        source: &'source Token::Source,
        mut scanner: Scanner,
        is_whole: bool,
        extras: Token::Extras,
    ) -> Self {
        if is_whole {
            scanner.expect_whole(source::bytes_of(source));
        }

        Self {
            source,
            scanner,
            is_whole,
            extras,
        }
    }

    /// A lexer for the start of an input, of which more may follow.
    ///
    /// It yields `None` at the first token that more input could change. Its span is then empty,
    /// and lies where lexing must go on.
    ///
    /// ```
    /// # extern crate lexloom_logos as logos;
    /// # use logos::{Lexer, Logos};
    /// #[derive(Logos, Debug, PartialEq)]
    /// #[logos(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// # fn main() {
    /// let mut lex = Lexer::<Token>::new_partial("one tw");
    ///
    /// assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::Word)), None));
    /// assert_eq!(lex.remainder(), "tw");
    /// # }
    /// ```
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with callbacks that begin with `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::assemble(source, Scanner::at(0..0), false, extras)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The bytes of the input that the last token or error covers.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.span.clone()
    }

    #[doc(hidden)]
    #[deprecated(note = "this is called `span` now")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.span())
    }

    /// The input that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.part(self.span().end..self.source.len())
    }

    /// Extends the current token by the first `length` bytes of the [remainder](Self::remainder).
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let end = self.span().end.saturating_add(length);
        if !self.source.is_boundary(end) {
            refuse_bump(end);
        }

        self.scanner.set_end(end);
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Goes on from the same place with the rules of another enum. The extras are converted.
    ///
    /// ```
    /// # extern crate lexloom_logos as logos;
    /// # use logos::Logos;
    /// #[derive(Logos, Debug, PartialEq)]
    /// enum Code {
    ///     #[token("'")]
    ///     Quote,
    /// }
    ///
    /// #[derive(Logos, Debug, PartialEq)]
    /// enum Quoted {
    ///     #[regex("[^']+")]
    ///     Text,
    /// }
    ///
    /// # fn main() {
    /// let mut code = Code::lexer("'a b'");
    /// assert_eq!(code.next(), Some(Ok(Code::Quote)));
    ///
    /// let mut quoted = code.morph::<Quoted>();
    /// assert_eq!((quoted.next(), quoted.span()), (Some(Ok(Quoted::Text)), 1..4));
    /// # }
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with `extras` in place of the old ones.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with the default extras in place of the old ones.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras that `convert` makes of the old ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let scanner = Scanner::at(self.span());

        Lexer::assemble(self.source, scanner, self.is_whole, convert(self.extras))
    }

    #[inline(always)]
    fn input<'a, F: Forks>(&self, tables: &'a Tables, is_utf8: bool) -> Input<'a, F>
    where
        'source: 'a,
    {
        Input::new(tables, source::bytes_of(self.source), is_utf8)
    }

    /// The token for a match at `span`, if its `action` is a plain one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain(&self, span: Span, action: Action) -> Option<Token> {
        if action >= Token::LEXLOOM_PLAIN_ACTIONS {
            return None;
        }

        let held = if Token::LEXLOOM_HOLDS_SLICES {
            span
        } else {
            0..0
        };
        Token::lexloom_plain(action, self.part(held))
    }

    /// Lengthens the current match to a boundary of the source.
    #[inline]
    fn end_at_boundary(&mut self) {
        let end = self.span().end;

        self.bump(self.source.find_boundary(end) - end);
    }

    #[cold]
    #[inline(never)]
    fn resolve<F: Forks, const IS_UTF8: bool>(&mut self, taken: Action, tables: &Tables) -> Action {
        let input = self.input::<F>(tables, IS_UTF8);
        let resolved = self.scanner.resolve_in(taken, input, self.is_whole);

        resolved.unwrap_or(action::UNEXPECTED)
    }

    /// The text between two of the span's ends and the input's end.
    #[inline(always)]
    fn part(&self, span: Span) -> Slice<'source, Token> {
        #[cfg(feature = "forbid_unsafe")]
        return (self.source.slice(span)).expect("a lexer stops only at boundaries");

        // SAFETY: the scanner stops only at boundaries, and `bump` checks for one.
        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe {
            self.source.slice_unchecked(span)
        }
    }
}

#[cold]
#[track_caller]
fn refuse_bump(end: usize) -> ! {
    panic!("Invalid Lexer bump: offset {end} is outside the input or inside a character")
}

/// Reads the next item. `perform` runs each action that is not plain, and `refuse` makes the error for
/// text that is no token.
///
/// `IS_UTF8` says that the source is a `str`, and `IS_CUSTOM` that it is one of the user's. That is
/// scanned as bytes, so each match is then lengthened to a boundary.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lex<'source, Token: Logos<'source>, F: Forks, const IS_UTF8: bool, const IS_CUSTOM: bool>(
    lexer: &mut Lexer<'source, Token>,
    tables: &Tables,
    perform: impl Fn(&mut Lexer<'source, Token>, Action) -> Performed<'source, Token>,
    refuse: impl FnOnce(&mut Lexer<'source, Token>) -> Token::Error,
) -> Option<Result<Token, Token::Error>> {
    if !IS_CUSTOM
        && let Some(found) = lexer
            .scanner
            .usual_single(lexer.input::<F>(tables, IS_UTF8))
        && let Some(token) = lexer.plain(found.span.clone(), found.action)
    {
        lexer.scanner.accept(found);
        return Some(Ok(token));
    }

    loop {
        let mut action = scan_quickly!(lexer.scanner, lexer.input::<F>(tables, IS_UTF8), |found| {
            match IS_CUSTOM {
                true => None,
                false => lexer.plain(found.span.clone(), found.action),
            }
        });

        if IS_CUSTOM || action >= action::FIRST_RESERVED {
            if let action::REREAD | action::UNREAD = action {
                action = lexer.resolve::<F, IS_UTF8>(action, tables);
            }
            match action {
                action::UNREAD => continue,
                action::STOP => return None,
                _ if IS_CUSTOM => lexer.end_at_boundary(),
                _ => {}
            }

            if let Some(token) = lexer.plain(lexer.span(), action) {
                return Some(Ok(token));
            }
        }

        return Some(match perform(lexer, action) {
            Performed::Item(item) => item,
            Performed::Skip => continue,
            Performed::Refused => Err(refuse(lexer)),
        });
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self::assemble(
            self.source,
            self.scanner.clone(),
            self.is_whole,
            self.extras.clone(),
        )
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// Yields each item with its span. It comes from [`Lexer::spanned`], and derefs to that lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
