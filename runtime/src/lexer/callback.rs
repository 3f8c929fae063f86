//! What callbacks may return, and how generated code turns that into a token.

use core::fmt::Display;
use core::str::{FromStr, Utf8Error};

use super::Lexer;
use super::lexable::Lexable;
use crate::{Error, ErrorKind, Source};

/// Returned by a callback to pass over its match. A token with a payload uses [`Filter`].
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token { Comment -> "#" letter* => |_| lexloom::Skip; }
/// }
///
/// assert_eq!(Token::lexer("#one#two").count(), 0);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
///
/// # Examples
///
/// ```
/// use lexloom::Filter;
///
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         // A line break is a token only at the end of a line that has a word.
///         type State = bool;
///
///         Word -> letter+ => |lex| *lex.state_mut() = true;
///         Newline -> "\n" => |lex| {
///             let has_word = std::mem::take(lex.state_mut());
///
///             if has_word { Filter::Emit(()) } else { Filter::Skip }
///         };
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("\nyes\n\n").collect();
/// assert_eq!(tokens, [Ok(Token::Word), Ok(Token::Newline)]);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Filter<T> {
    /// Hand out a token with this payload.
    Emit(T),
    /// Pass over the match.
    Skip,
}

/// Returned by a callback that decides whether its match is a token, and may fail.
///
/// # Examples
///
/// ```
/// use lexloom::{FilterResult, Lexer};
///
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         type Error = String;
///
///         skip " ";
///         Byte(u8) -> digit+ => unless_zero;
///     }
/// }
///
/// fn unless_zero(lex: &mut Lexer<'_, Token>) -> FilterResult<u8, String> {
///     match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(format!("{} is too large", lex.slice())),
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("0 7 300").collect();
/// assert_eq!(tokens, [Ok(Token::Byte(7)), Err("300 is too large".into())]);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Hand out a token with this payload.
    Emit(T),
    /// Pass over the match.
    Skip,
    /// Hand out this error.
    Error(E),
}

/// What an action came to.
pub enum Performed<T, E> {
    /// A token, or the payload for one.
    Token(T),
    /// An error.
    Error(E),
    /// Nothing to hand out.
    Skip,
}

impl<T, E> Performed<T, E> {
    /// Wraps the payload in its variant.
    #[inline(always)]
    pub fn map<U>(self, variant: impl FnOnce(T) -> U) -> Performed<U, E> {
        match self {
            Performed::Token(payload) => Performed::Token(variant(payload)),
            Performed::Error(error) => Performed::Error(error),
            Performed::Skip => Performed::Skip,
        }
    }

    /// Goes on to the next field of a payload.
    #[inline(always)]
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Performed<U, E>) -> Performed<U, E> {
        match self {
            Performed::Token(field) => next(field),
            Performed::Error(error) => Performed::Error(error),
            Performed::Skip => Performed::Skip,
        }
    }

    /// Turns the failure into the lexer's error type.
    #[inline(always)]
    pub fn map_error<F>(self, convert: impl FnOnce(E) -> F) -> Performed<T, F> {
        match self {
            Performed::Token(token) => Performed::Token(token),
            Performed::Error(error) => Performed::Error(convert(error)),
            Performed::Skip => Performed::Skip,
        }
    }
}

/// A value that a callback may return when its token's payload is `P`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token needs `{P}`",
    label = "returns `{Self}`",
    note = "a callback returns the payload, an `Option` or a `Result` of it, a `Filter` or a `FilterResult`"
)]
pub trait Outcome<P> {
    /// The error that it may hold.
    type Failure;

    /// An error of `None` refuses the match without saying why.
    fn into_performed(self) -> Performed<P, Option<Self::Failure>>;
}

impl<P> Outcome<P> for P {
    type Failure = Error;

    #[inline(always)]
    fn into_performed(self) -> Performed<P, Option<Error>> {
        Performed::Token(self)
    }
}

impl<P> Outcome<P> for Option<P> {
    type Failure = Error;

    #[inline(always)]
    fn into_performed(self) -> Performed<P, Option<Error>> {
        self.map_or(Performed::Error(None), Performed::Token)
    }
}

impl<P> Outcome<P> for Filter<P> {
    type Failure = Error;

    #[inline(always)]
    fn into_performed(self) -> Performed<P, Option<Error>> {
        match self {
            Filter::Emit(payload) => Performed::Token(payload),
            Filter::Skip => Performed::Skip,
        }
    }
}

impl Outcome<()> for bool {
    type Failure = Error;

    #[inline(always)]
    fn into_performed(self) -> Performed<(), Option<Error>> {
        self.then_some(()).into_performed()
    }
}

impl<P, E> Outcome<P> for Result<P, E> {
    type Failure = E;

    #[inline(always)]
    fn into_performed(self) -> Performed<P, Option<E>> {
        self.map_or_else(|error| Performed::Error(Some(error)), Performed::Token)
    }
}

impl<P, E> Outcome<P> for FilterResult<P, E> {
    type Failure = E;

    #[inline(always)]
    fn into_performed(self) -> Performed<P, Option<E>> {
        match self {
            FilterResult::Emit(payload) => Performed::Token(payload),
            FilterResult::Skip => Performed::Skip,
            FilterResult::Error(error) => Performed::Error(Some(error)),
        }
    }
}

impl Outcome<()> for Skip {
    type Failure = Error;

    #[inline(always)]
    fn into_performed(self) -> Performed<(), Option<Error>> {
        Performed::Skip
    }
}

impl<E> Outcome<()> for Result<Skip, E> {
    type Failure = E;

    #[inline(always)]
    fn into_performed(self) -> Performed<(), Option<E>> {
        self.map_or_else(
            |error| Performed::Error(Some(error)),
            |Skip| Performed::Skip,
        )
    }
}

/// Runs `callback`. Going through a function gives a closure the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexable<'s>, P, R: Outcome<P>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Performed<P, Option<R::Failure>> {
    callback(lexer).into_performed()
}

/// The error to give in place of calling back, where an empty match would go round for ever.
#[inline]
pub fn stall<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>) -> Option<T::Error> {
    lexer.break_stall().map(Into::into)
}

/// Parses a lexeme or a capture as a payload.
#[inline(always)]
pub fn parse<P: FromStr>(slice: &(impl Source + ?Sized)) -> Performed<P, Option<P::Err>> {
    (slice.as_text()).map_or(Performed::Error(None), |text| {
        text.parse::<P>().into_performed()
    })
}

/// A lexeme or a capture as a `&str` payload, in a lexer over bytes.
#[inline(always)]
pub fn text(slice: &[u8]) -> Performed<&str, Option<Utf8Error>> {
    str::from_utf8(slice).into_performed()
}

/// The error for a match that was refused. `label` is the index of the rule's label.
#[cold]
pub fn rejection<'s, T: Lexable<'s>>(
    lexer: &Lexer<'s, T>,
    label: u32,
    cause: Option<&dyn Display>,
) -> T::Error {
    let label = lexer.tables.label(label);
    let error = Error::new(ErrorKind::Rejected, lexer.span()).labelled(label);

    match cause {
        Some(cause) => error.caused_by(cause).into(),
        None => error.into(),
    }
}

/// Gives `(&Cause(&error)).as_display()` a value only if the error can be displayed: method lookup
/// finds [`Displayable`] before it adds the reference that [`Opaque`] needs.
pub struct Cause<'e, E>(pub &'e E);

/// See [`Cause`].
pub trait Displayable<'e> {
    /// The error.
    fn as_display(&self) -> Option<&'e dyn Display>;
}

impl<'e, E: Display> Displayable<'e> for Cause<'e, E> {
    fn as_display(&self) -> Option<&'e dyn Display> {
        Some(self.0)
    }
}

/// See [`Cause`].
pub trait Opaque<'e> {
    /// Nothing.
    fn as_display(&self) -> Option<&'e dyn Display> {
        None
    }
}

impl<'e, E> Opaque<'e> for &Cause<'e, E> {}
