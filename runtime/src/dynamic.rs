//! Lexers whose rules are compiled while the program runs.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Range;

use crate::lexer::Performed;
use crate::tables::action::{self, Action};
use crate::tables::{ModeId, Tables};
use crate::walk;
use crate::{Document, Error, Lexable, Lexer, OwnedToken, Source, Stream, Streamable};

/// Rules that were compiled at run time. They run on the same engines as those of `lexer!`.
///
/// Kinds and modes are numbered from zero, in order of first appearance. Callbacks are not run.
///
/// # Examples
///
/// ```
/// let rules = lexloom_compiler::compile("word -> letter+; number -> digit+; skip ' '")?;
/// let mut lex = rules.lexer("route 66");
///
/// let token = lex.nth(1).unwrap()?;
/// assert_eq!((rules.name(token), lex.slice()), ("number", "66"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DynamicLexer {
    tables: Tables,
    kinds: Vec<String>,
    modes: Vec<String>,
    /// For each of the [`action::CAPTURES`].
    captures: Vec<Captures>,
}

/// One way in which a rule cuts its lexeme into captures.
#[derive(Debug, Clone)]
pub struct Captures {
    /// For each part in turn: the arm whose context ends it, and whether it is captured.
    pub parts: Vec<(u32, bool)>,
    /// Whether the last part takes the end of the input.
    pub takes_end: bool,
}

// `#[inline]` leaves these to be compiled by the crates that call them, which few do.
impl DynamicLexer {
    #[doc(hidden)]
    #[inline]
    pub fn new(
        tables: Tables,
        kinds: Vec<String>,
        modes: Vec<String>,
        captures: Vec<Captures>,
    ) -> Self {
        DynamicLexer {
            tables,
            kinds,
            modes,
            captures,
        }
    }

    /// A lexer at the start of `source`.
    ///
    /// Rules that match single bytes are for [`Self::lexer_bytes`]: here, a token that cuts a
    /// character has an empty slice.
    #[inline]
    pub fn lexer<'s>(&'s self, source: &'s str) -> Lexer<'s, DynamicToken> {
        Lexer::over(&self.tables, source, ())
    }

    /// A lexer at the start of bytes that need not be UTF-8.
    #[inline]
    pub fn lexer_bytes<'s>(&'s self, source: &'s [u8]) -> Lexer<'s, DynamicToken<[u8]>> {
        Lexer::over(&self.tables, source, ())
    }

    /// A stream that has had no input yet.
    #[inline]
    pub fn stream(&self) -> Stream<'_, DynamicToken<[u8]>> {
        Stream::over(&self.tables, ())
    }

    /// Copies and lexes a text that is to be edited.
    #[inline]
    pub fn document(&self, text: &str) -> Document<'_, DynamicToken> {
        Document::over(&self.tables, text, ())
    }

    /// As [`Self::document`], for bytes that need not be UTF-8.
    #[inline]
    pub fn document_bytes(&self, text: &[u8]) -> Document<'_, DynamicToken<[u8]>> {
        Document::over(&self.tables, text, ())
    }

    /// The names of the kinds, as written in the rules.
    pub fn names(&self) -> &[String] {
        &self.kinds
    }

    /// The name of a token's kind, as written in the rules.
    ///
    /// # Panics
    ///
    /// May panic if the token comes from other rules.
    pub fn name<S: ?Sized>(&self, token: DynamicToken<S>) -> &str {
        &self.kinds[token.index()]
    }

    /// Where the parts that `capture` marks lie within `lexeme`, which is the text of `token`.
    ///
    /// There are none if the token's rule has no captures.
    ///
    /// # Panics
    ///
    /// May panic if the token comes from other rules, or the lexeme from another token.
    ///
    /// # Examples
    ///
    /// ```
    /// let rules = lexloom_compiler::compile(
    ///     "pair(&'s str, u16) -> capture letter+ '=' capture digit+",
    /// )?;
    /// let mut lex = rules.lexer("port=80");
    ///
    /// let token = lex.next().unwrap()?;
    /// assert_eq!(Vec::from_iter(rules.captures(token, lex.bytes())), [0..4, 5..7]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn captures<S: ?Sized>(
        &self,
        token: DynamicToken<S>,
        lexeme: &(impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = Range<usize>> {
        let captures = token.action.checked_sub(action::CAPTURES.start);
        let captures = captures.map(|index| &self.captures[usize::from(index)]);
        let (lexeme, mut end) = (lexeme.as_ref(), 0);

        let parts = captures
            .into_iter()
            .flat_map(|all| all.parts.iter().map(|&part| (part, all.takes_end)));
        parts.filter_map(move |((cut, is_captured), takes_end)| {
            let start = end;
            end += walk::first_part(&self.tables, cut, &lexeme[start..], takes_end);

            is_captured.then_some(start..end)
        })
    }

    /// The mode with this name, for [`Lexer::set_mode`] and [`Lexer::push_mode`].
    pub fn mode(&self, name: &str) -> Option<DynamicMode> {
        let index = self.modes.iter().position(|mode| mode == name)?;

        Some(DynamicMode(index as ModeId))
    }
}

impl fmt::Debug for DynamicLexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynamicLexer")
            .field("kinds", &self.kinds)
            .field("modes", &self.modes)
            .finish_non_exhaustive()
    }
}

/// A mode of a [`DynamicLexer`]. It means nothing to another one.
///
/// # Examples
///
/// ```
/// let rules = lexloom_compiler::compile("open -> '<' => push Tag; mode Tag { name -> letter+; }")?;
/// let mut lex = rules.lexer("<b");
///
/// lex.next();
/// assert_eq!(Some(lex.mode()), rules.mode("Tag"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct DynamicMode(ModeId);

/// A token of a [`DynamicLexer`] that reads `S`.
///
/// # Examples
///
/// ```
/// let rules = lexloom_compiler::compile("word -> letter+; number -> digit+")?;
/// let token = rules.lexer("42").next().unwrap()?;
///
/// assert_eq!((token.index(), rules.name(token)), (1, "number"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DynamicToken<S: ?Sized = str> {
    kind: Action,
    /// The same as the kind, unless the rule has captures.
    action: Action,
    source: PhantomData<fn(&S)>,
}

impl<S: ?Sized> DynamicToken<S> {
    /// The number of the token's kind: an index into [`DynamicLexer::names`].
    #[inline]
    pub fn index(self) -> usize {
        self.kind.into()
    }
}

impl<'s, S: Source + ?Sized> Lexable<'s> for DynamicToken<S> {
    type Source = S;
    type State = ();
    type Error = Error;
    type Kind = usize;
    type Mode = DynamicMode;
    type Forks = ();

    #[inline]
    fn kind(&self) -> usize {
        self.index()
    }

    const PLAIN_ACTIONS: Action = action::CAPTURES.start;

    #[inline(always)]
    fn plain(action: Action, _: &'s S) -> Option<Self> {
        Some(DynamicToken {
            kind: action,
            action,
            source: PhantomData,
        })
    }

    #[inline]
    fn perform(action: Action, lexer: &mut Lexer<'s, Self>) -> Option<Performed<Self, Error>> {
        let kind = lexer.tables.kind_of_captures(action);

        Some(Performed::Token(DynamicToken {
            kind,
            action,
            source: PhantomData,
        }))
    }

    fn mode_id(mode: DynamicMode) -> ModeId {
        mode.0
    }

    fn mode_with_id(id: ModeId) -> DynamicMode {
        DynamicMode(id)
    }
}

impl<S: Source + ?Sized> Streamable for DynamicToken<S> {
    type At<'s> = Self;

    fn attach<'s>(self) -> Self::At<'s> {
        self
    }

    fn detach(token: Self) -> Option<Self> {
        Some(token)
    }
}

impl<S: ?Sized> OwnedToken for DynamicToken<S> {}

// Deriving these would ask them of `S` as well.

impl<S: ?Sized> Clone for DynamicToken<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for DynamicToken<S> {}

impl<S: ?Sized> PartialEq for DynamicToken<S> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl<S: ?Sized> Eq for DynamicToken<S> {}

impl<S: ?Sized> Hash for DynamicToken<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind.hash(state);
    }
}

impl<S: ?Sized> fmt::Debug for DynamicToken<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DynamicToken").field(&self.kind).finish()
    }
}
