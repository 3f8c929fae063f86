//! Lets generated code treat a value by its type, where one trait could not.
//!
//! A second trait implementation would leave `|_| None` or `|_| Filter::Skip` with two types to
//! choose from. Method lookup has an order instead: it takes the first method that can apply, and
//! adds a reference only after that has failed.

use super::Lexer;
use super::callback::{Outcome, Performed};
use super::lexable::Lexable;
use crate::Error;

/// Runs the callback of a rule without a payload. This gives a closure the type of its parameter.
#[inline(always)]
pub fn run<'s, T: Lexable<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// What such a callback has returned. `(&Returned(&value)).reading()` tells how to read it.
pub struct Returned<'r, R>(pub &'r R);

/// See [`Returned`].
pub trait ForOwnToken {
    /// The value only says whether the rule's own token is handed out.
    #[inline(always)]
    fn reading(&self) -> OwnToken {
        OwnToken
    }
}

impl<R: Outcome<()>> ForOwnToken for Returned<'_, R> {}

/// See [`Returned`].
pub trait ForWholeToken {
    /// The value holds the token to hand out.
    #[inline(always)]
    fn reading(&self) -> WholeToken {
        WholeToken
    }
}

impl<R> ForWholeToken for &Returned<'_, R> {}

/// See [`ForOwnToken`].
pub struct OwnToken;

impl OwnToken {
    /// `own` is the rule's token, or `None` for a `skip` rule.
    #[inline(always)]
    pub fn performed<T, R: Outcome<()>>(
        self,
        returned: R,
        own: impl FnOnce() -> Option<T>,
    ) -> Performed<T, Option<R::Failure>> {
        (returned.into_performed()).and_then(|()| own().map_or(Performed::Skip, Performed::Token))
    }
}

/// See [`ForWholeToken`].
pub struct WholeToken;

impl WholeToken {
    /// The rule's own token has no part in this.
    #[inline(always)]
    pub fn performed<T, R: HoldsToken<T>>(
        self,
        returned: R,
        _own: impl FnOnce() -> Option<T>,
    ) -> Performed<T, Option<R::Failure>> {
        returned.token_performed()
    }
}

/// The same as `Outcome<T>`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no payload",
    label = "returns `{Self}`",
    note = "it can return a `bool` or `Skip`, or else `()` or a whole `{T}`",
    note = "the last two can be in an `Option`, a `Result`, a `Filter` or a `FilterResult`"
)]
pub trait HoldsToken<T> {
    /// The error that it may hold.
    type Failure;

    /// An error of `None` refuses the match without saying why.
    fn token_performed(self) -> Performed<T, Option<Self::Failure>>;
}

#[diagnostic::do_not_recommend]
impl<T, R: Outcome<T>> HoldsToken<T> for R {
    type Failure = R::Failure;

    #[inline(always)]
    fn token_performed(self) -> Performed<T, Option<R::Failure>> {
        self.into_performed()
    }
}

/// A callback's error. `Failure(error).convert::<T>()` makes the lexer's error of it.
pub struct Failure<E>(pub E);

impl Failure<Error> {
    /// [`Lexable`] promises this conversion, so rustc does not report its lack once more here.
    #[inline(always)]
    pub fn convert<'s, T: Lexable<'s>>(self) -> T::Error {
        self.0.into()
    }
}

/// See [`Failure`].
pub trait OtherFailure<E> {
    /// The conversion that the user has written.
    fn convert<'s, T: Lexable<'s, Error: From<E>>>(self) -> T::Error;
}

impl<E> OtherFailure<E> for Failure<E> {
    #[inline(always)]
    fn convert<'s, T: Lexable<'s, Error: From<E>>>(self) -> T::Error {
        self.0.into()
    }
}
