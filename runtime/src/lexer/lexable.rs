//! What the runtime needs to know of a token type.

use core::fmt::Debug;
use core::hash::Hash;

use super::{Lexer, Performed};
use crate::tables::action::Action;
use crate::tables::{ModeId, Tables};
use crate::walk::Forks;
use crate::{Error, Source};

/// A token type that a [`Lexer`] can yield from input that lives for `'s`.
///
/// `lexer!` and `build` implement it. It is not meant to be implemented by hand.
pub trait Lexable<'s>: Sized {
    /// The input: `str` or `[u8]`.
    type Source: Source + ?Sized;

    /// What callbacks share, from `type State = …;`.
    type State;

    /// The error type, from `type Error = …;`.
    type Error: From<Error>;

    /// The token without its payload. See [`Kind`].
    type Kind: Copy + Debug + Eq + Hash + Send + Sync + 'static;

    /// The modes of the rules. See [`Mode`].
    type Mode: Copy + Debug + Eq + 'static;

    /// The states that the lexer has as code.
    #[doc(hidden)]
    type Forks: Forks;

    /// The token without its payload.
    fn kind(&self) -> Self::Kind;

    #[doc(hidden)]
    const CALLBACKS: core::ops::Range<Action> = 0..0;

    /// The actions below this make their token without fail, and run none of the user's code.
    #[doc(hidden)]
    const PLAIN_ACTIONS: Action;

    /// Whether any of those tokens holds its slice.
    #[doc(hidden)]
    const HOLDS_SLICES: bool = false;

    /// The token for one of those actions.
    #[doc(hidden)]
    fn plain(action: Action, slice: &'s Self::Source) -> Option<Self>;

    /// Performs an action that parses a payload or runs a callback.
    #[doc(hidden)]
    #[inline(always)]
    fn perform(
        _action: Action,
        _lexer: &mut Lexer<'s, Self>,
    ) -> Option<Performed<Self, Self::Error>> {
        None
    }

    /// The same error. Where errors never allocate, this lets the optimiser see it, so that a loop
    /// which drops them has no call in it.
    #[doc(hidden)]
    #[inline(always)]
    fn owning_nothing(error: Self::Error) -> Self::Error {
        error
    }

    /// The action of the error variant.
    #[doc(hidden)]
    const ERROR_ACTION: Option<Action> = None;

    #[doc(hidden)]
    fn mode_id(mode: Self::Mode) -> ModeId;

    #[doc(hidden)]
    fn mode_with_id(id: ModeId) -> Self::Mode;
}

/// A token type whose tables are part of the program: one from `lexer!` or `build`.
pub trait Generated {
    #[doc(hidden)]
    fn tables() -> &'static Tables;
}

/// A token type whose tokens can borrow from a buffer that comes and goes.
///
/// `lexer!` and `build` implement it for `Token<'static>`, unless the state or the error type
/// borrows from the input.
///
/// # Examples
///
/// ```
/// # lexloom::lexer! { #[derive(Debug, PartialEq)] enum Token { skip " "; Word -> letter+; } }
/// fn count<T: lexloom::Streamable>(mut stream: lexloom::Stream<'_, T>) -> usize {
///     stream.push("to be");
///     stream.finish();
///     stream.tokens().count()
/// }
///
/// assert_eq!(count(lexloom::Stream::<Token>::new()), 2);
/// ```
pub trait Streamable: Lexable<'static> + 'static {
    /// The same token type, borrowing for `'s`.
    type At<'s>: Lexable<
            's,
            Source = Self::Source,
            State = Self::State,
            Error = Self::Error,
            Kind = Self::Kind,
            Mode = Self::Mode,
        >;

    #[doc(hidden)]
    fn attach<'s>(self) -> Self::At<'s>;

    /// The token, unless its payload borrows.
    #[doc(hidden)]
    fn detach(token: Self::At<'_>) -> Option<Self>;
}

/// A token type whose tokens borrow nothing: an enum without a lifetime.
pub trait OwnedToken {}

/// The kinds of the token type `T`: an enum with the same variants and no payloads.
///
/// It has `ALL`, the kinds in order; `name()`, the name as written in the rules; and `label()`, a
/// readable name for messages, which is also its `Display`. Give it a name of your own with
/// `type Kind = lexloom::Kind<Token<'static>>;`.
///
/// # Examples
///
/// ```
/// use lexloom::Lexable;
///
/// lexloom::lexer! {
///     enum Token {
///         #[label = "a number"]
///         Int(u32) -> digit+;
///         Plus -> "+";
///     }
/// }
///
/// type Kind = lexloom::Kind<Token>;
///
/// assert_eq!(Token::Int(7).kind(), Kind::Int);
/// assert_eq!(format!("{} or {}", Kind::Int, Kind::Plus), "a number or `+`");
/// ```
pub type Kind<T> = <T as Lexable<'static>>::Kind;

/// The modes of the token type `T`: an enum with `Main` and a variant for each `mode` block.
///
/// Give it a name of your own with `type Mode = lexloom::Mode<Token<'static>>;`.
pub type Mode<T> = <T as Lexable<'static>>::Mode;
