//! logos lexers written as its users write them, with payloads, callbacks and state.
//!
//! Each has a twin for lexloom in `../src/twins`. What a callback does apart from calling its lexer
//! is written once, here, and both sides use it. Like `peers`, this crate knows nothing of lexloom.
//! It is a crate of its own because `peers` takes minutes to build.

use std::hash::{Hash, Hasher};
use std::mem;

use peers::Scanner;
use rules::{Coverage, Language};

/// Makes `Peer` a loop over the tokens of the module's `Token`.
macro_rules! peer {
    () => {
        pub(crate) struct Peer;

        impl peers::Scan for Peer {
            #[inline(never)]
            fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
                let mut consumer = C::default();
                let mut lex = Token::lexer(text);

                while let Some(token) = lex.next() {
                    let number = token.map_or(rules::ERROR, |token| token.number());
                    consumer.take(number, lex.span());
                }

                consumer
            }
        }
    };
}

mod cl100k;
mod graphql;
mod markup;
pub mod protobuf;
pub mod toml;
pub mod wgsl;

/// A way of writing a lexer, named by the language that it is shown on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Habit {
    /// Callbacks read strings and `bump`. Blanks are tokens.
    Toml,
    /// Payloads are parsed or borrowed, and a second lexer reads each string.
    Protobuf,
    /// Callbacks return the slice, and a second lexer reads each string.
    Graphql,
    /// Callbacks choose the variant, and keep state.
    Wgsl,
    /// Hundreds of keywords match in either case.
    Sql,
}

/// The logos lexer for `habit`.
#[inline(never)] // Or the caller's crate would compile the lexers again.
pub fn scanner(habit: Habit) -> Box<dyn Scanner> {
    match habit {
        Habit::Toml => Box::new(toml::Peer),
        Habit::Protobuf => Box::new(protobuf::Peer),
        Habit::Graphql => Box::new(graphql::Peer),
        Habit::Wgsl => Box::new(wgsl::Peer),
        Habit::Sql => peers::logos::scanner(Language::LargeSql, Coverage::Plain),
    }
}

/// The logos lexer for protobuf, behind a `Peekable`.
#[inline(never)]
pub fn peeking_scanner() -> Box<dyn Scanner> {
    Box::new(protobuf::Peeking)
}

/// The logos lexer that cuts prose nearly as the cl100k pattern does.
#[inline(never)]
pub fn cl100k_scanner() -> Box<dyn Scanner> {
    Box::new(cl100k::Peer)
}

/// The logos lexer for light markup.
#[inline(never)]
pub fn markup_scanner() -> Box<dyn Scanner> {
    Box::new(markup::Peer)
}

/// Joins a token's variant and a few bits of its payload into the kind that a consumer takes, so
/// that payloads are compared too, and the optimiser cannot drop them.
#[inline(always)]
pub fn number<T>(token: &T, payload: u64) -> u16 {
    let mut variant = Variant(0);
    mem::discriminant(token).hash(&mut variant);

    variant.0 | (payload as u16 & 0x7F) << 8
}

/// A hasher that records a variant's discriminant. Hashing is the only safe way to get that number
/// from a variant with a payload.
struct Variant(u16);

impl Hasher for Variant {
    #[inline(always)]
    fn write_isize(&mut self, variant: isize) {
        self.0 = variant as u16;
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("a discriminant is an `isize`");
    }

    fn finish(&self) -> u64 {
        self.0.into()
    }
}
