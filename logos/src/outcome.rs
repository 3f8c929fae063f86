//! What callbacks may return, and what each such value comes to.
//!
//! Closures lean on type inference, as in `|lex| lex.slice().parse().ok()`. One more implementation
//! here could make such a closure ambiguous, so there are exactly the types that logos takes.

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// What a match came to.
pub enum Performed<'s, T: Logos<'s>> {
    /// A token or an error to hand out.
    Item(Result<T, T::Error>),
    /// Nothing to hand out.
    Skip,
    /// The error for text that is no token.
    Refused,
}

/// A value that a callback may return for a variant of `T` that holds a `P`, or `()` if nothing.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{P}`",
    label = "returns `{Self}`",
    note = "a callback returns the field, an `Option` or a `Result` of it, a `Filter` or a `FilterResult`",
    note = "for a variant without a field it may also return a `bool`, `Skip` or a whole token"
)]
pub trait Outcome<'s, P, T: Logos<'s>> {
    /// `variant` makes a token of the field.
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T>;
}

impl<'s, P, T: Logos<'s>> Outcome<'s, P, T> for P {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T> {
        Performed::Item(Ok(variant(self)))
    }
}

impl<'s, P, T: Logos<'s>> Outcome<'s, P, T> for Option<P> {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T> {
        match self {
            Some(field) => Performed::Item(Ok(variant(field))),
            None => Performed::Refused,
        }
    }
}

impl<'s, P, T: Logos<'s>, E: Into<T::Error>> Outcome<'s, P, T> for Result<P, E> {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T> {
        Performed::Item(match self {
            Ok(field) => Ok(variant(field)),
            Err(error) => Err(error.into()),
        })
    }
}

impl<'s, P, T: Logos<'s>> Outcome<'s, P, T> for Filter<P> {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T> {
        match self {
            Filter::Emit(field) => Performed::Item(Ok(variant(field))),
            Filter::Skip => Performed::Skip,
        }
    }
}

impl<'s, P, T: Logos<'s>, E: Into<T::Error>> Outcome<'s, P, T> for FilterResult<P, E> {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(P) -> T) -> Performed<'s, T> {
        match self {
            FilterResult::Emit(field) => Performed::Item(Ok(variant(field))),
            FilterResult::Skip => Performed::Skip,
            FilterResult::Error(error) => Performed::Item(Err(error.into())),
        }
    }
}

impl<'s, T: Logos<'s>> Outcome<'s, (), T> for bool {
    #[inline]
    fn into_performed(self, variant: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Outcome::<(), T>::into_performed(self.then_some(()), variant)
    }
}

impl<'s, T: Logos<'s>> Outcome<'s, (), T> for Skip {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Performed::Skip
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> Outcome<'s, (), T> for Result<Skip, E> {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        self.into_skip()
    }
}

impl<'s, T: Logos<'s>> Outcome<'s, (), T> for T {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Performed::Item(Ok(self))
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> Outcome<'s, (), T> for Result<T, E> {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Outcome::<T, T>::into_performed(self, |token| token)
    }
}

impl<'s, T: Logos<'s>> Outcome<'s, (), T> for Filter<T> {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Outcome::<T, T>::into_performed(self, |token| token)
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> Outcome<'s, (), T> for FilterResult<T, E> {
    #[inline]
    fn into_performed(self, _: impl FnOnce(()) -> T) -> Performed<'s, T> {
        Outcome::<T, T>::into_performed(self, |token| token)
    }
}

/// A value that the callback of `#[logos(skip(…))]` may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "it returns `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipOutcome<'s, T: Logos<'s>> {
    /// Keeps only an error.
    fn into_skip(self) -> Performed<'s, T>;
}

impl<'s, T: Logos<'s>> SkipOutcome<'s, T> for () {
    #[inline]
    fn into_skip(self) -> Performed<'s, T> {
        Performed::Skip
    }
}

impl<'s, T: Logos<'s>> SkipOutcome<'s, T> for Skip {
    #[inline]
    fn into_skip(self) -> Performed<'s, T> {
        Performed::Skip
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> SkipOutcome<'s, T> for Result<(), E> {
    #[inline]
    fn into_skip(self) -> Performed<'s, T> {
        self.map(|()| Skip).into_skip()
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> SkipOutcome<'s, T> for Result<Skip, E> {
    #[inline]
    fn into_skip(self) -> Performed<'s, T> {
        match self {
            Ok(Skip) => Performed::Skip,
            Err(error) => Performed::Item(Err(error.into())),
        }
    }
}

/// Runs `closure`. Going through a function gives it the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Logos<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    closure: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    closure(lexer)
}

/// Runs a named callback as a call of its own. Inlined among all the lexer's code, its loops would be
/// short of registers.
#[inline(never)]
pub fn call_apart<L, R>(lexer: L, callback: impl FnOnce(L) -> R) -> R {
    callback(lexer)
}
