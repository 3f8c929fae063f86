/// Returned by a callback to pass over its match. A token with a payload uses [`Filter`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Filter<T> {
    /// Hand out a token with this payload.
    Emit(T),
    /// Pass over the match.
    Skip,
}

/// Returned by a callback that decides whether its match is a token, and may fail.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Hand out a token with this payload.
    Emit(T),
    /// Pass over the match.
    Skip,
    /// Hand out this error.
    Error(E),
}

/// The payload, or `None` to skip. An error of `None` refuses the match without saying why.
type Verdict<P, E> = Result<Option<P>, Option<E>>;

/// What a callback may return when its token's payload is `P`, or `()` if it has none.
pub(super) trait Outcome<P> {
    type Cause;

    fn verdict(self) -> Verdict<P, Self::Cause>;
}

impl<P> Outcome<P> for P {
    type Cause = Error;

    fn verdict(self) -> Verdict<P, Error> {
        Ok(Some(self))
    }
}

impl<P> Outcome<P> for Option<P> {
    type Cause = Error;

    fn verdict(self) -> Verdict<P, Error> {
        self.map(Some).ok_or(None)
    }
}

impl<P, E> Outcome<P> for Result<P, E> {
    type Cause = E;

    fn verdict(self) -> Verdict<P, E> {
        self.map(Some).map_err(Some)
    }
}

impl<P> Outcome<P> for Filter<P> {
    type Cause = Error;

    fn verdict(self) -> Verdict<P, Error> {
        match self {
            Self::Emit(payload) => Ok(Some(payload)),
            Self::Skip => Ok(None),
        }
    }
}

impl<P, E> Outcome<P> for FilterResult<P, E> {
    type Cause = E;

    fn verdict(self) -> Verdict<P, E> {
        match self {
            Self::Emit(payload) => Ok(Some(payload)),
            Self::Skip => Ok(None),
            Self::Error(cause) => Err(Some(cause)),
        }
    }
}

impl Outcome<()> for bool {
    type Cause = Error;

    fn verdict(self) -> Verdict<(), Error> {
        self.then_some(()).verdict()
    }
}

impl Outcome<()> for Skip {
    type Cause = Error;

    fn verdict(self) -> Verdict<(), Error> {
        Ok(None)
    }
}

impl<E> Outcome<()> for Result<Skip, E> {
    type Cause = E;

    fn verdict(self) -> Verdict<(), E> {
        self.map(|Skip| None).map_err(Some)
    }
}

/// How the error that a callback returns becomes the lexer's.
pub(super) trait IntoFailure<'s> {
    /// `None` if the lexer has no error type of its own to put it in.
    fn into_failure(self) -> Option<Failure<'s>>;
}

#[cfg(error_type)]
impl<'s, E: Into<Failure<'s>>> IntoFailure<'s> for E {
    fn into_failure(self) -> Option<Failure<'s>> {
        Some(self.into())
    }
}

#[cfg(not(error_type))]
impl<'s, E> IntoFailure<'s> for E {
    fn into_failure(self) -> Option<Failure<'s>> {
        None
    }
}

impl<'s> Lexer<'s> {
    /// Runs the `callback` of a token, and hands its payload to `variant`.
    #[inline]
    pub(super) fn call<P, R: Outcome<P, Cause: IntoFailure<'s>>>(
        &mut self,
        kind: Kind,
        callback: impl FnOnce(&mut Self) -> R,
        variant: impl FnOnce(P) -> Token<'s>,
    ) -> Performed<'s> {
        match callback(self).verdict() {
            Ok(payload) => payload.map(variant).map(Ok),
            Err(cause) => Some(self.fail(Some(kind), cause)),
        }
    }

    /// Runs the `callback` of a `skip` rule.
    #[inline]
    pub(super) fn call_and_skip<R: Outcome<(), Cause: IntoFailure<'s>>>(
        &mut self,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Performed<'s> {
        let cause = callback(self).verdict().err()?;

        Some(self.fail(None, cause))
    }

    fn fail(&self, kind: Option<Kind>, cause: Option<impl IntoFailure<'s>>) -> Item<'s> {
        let failure = cause.and_then(IntoFailure::into_failure);

        failure.map_or_else(|| self.reject(kind), Err)
    }
}
