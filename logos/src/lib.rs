//! Runs a lexer written for logos 0.13 to 0.16 on lexloom. It is not affiliated with logos.
//!
//! Depend on it under the name `logos`, and leave the code as it is:
//!
//! ```toml
//! logos = { package = "lexloom-logos", path = "path/to/lexloom/logos" }
//! ```
//!
//! ```
//! # extern crate lexloom_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("let x 42 ?").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Int(42)), Err(())]);
//! # }
//! ```
//!
//! The attributes, and what differs from logos, are described in `docs/logos.md`.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(doctest)]
#[doc = include_str!("../../docs/logos.md")]
mod manual {}

mod lexer;
mod outcome;
pub mod source;

use core::fmt::Debug;

pub use lexer::{Lexer, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use lexloom_logos_derive::Logos;
pub use lexloom_runtime::{Filter, FilterResult, Skip};
pub use source::Source;

/// An enum of tokens that can be read from input that lives for `'source`. Derive it.
pub trait Logos<'source>: Sized {
    /// What callbacks share, from `#[logos(extras = …)]`. The default is `()`.
    type Extras;

    /// The input: `str`, or `[u8]` after `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What stands for text that is no token, from `#[logos(error = …)]`. The default is `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads the next item. [`Lexer::next`] does the same.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The actions below this make their token without running any of the user's code.
    #[doc(hidden)]
    const LEXLOOM_PLAIN_ACTIONS: u16 = 0;

    /// Whether any of those tokens holds its slice.
    #[doc(hidden)]
    const LEXLOOM_HOLDS_SLICES: bool = false;

    /// The token for a plain action. Only with the slice as an argument does the optimiser choose
    /// the variant without a branch.
    #[doc(hidden)]
    fn lexloom_plain(
        _action: u16,
        _slice: <Self::Source as Source>::Slice<'source>,
    ) -> Option<Self> {
        None
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, whose callbacks begin with `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that passes over its match, as in `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What the derive's code calls. It changes with the version, as that code does.
#[doc(hidden)]
pub mod support {
    pub use lexloom_runtime::{support, tables};

    pub use crate::lexer::lex;
    pub use crate::outcome::{Outcome, Performed, SkipOutcome, call, call_apart};
}
