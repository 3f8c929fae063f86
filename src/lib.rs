//! A lexer generator: token rules in, a fast table-driven lexer out.
//!
//! Start with [`lexer!`], which makes a token enum, and the [`Lexer`] that yields it. For input that
//! arrives in pieces there is [`Stream`], and for text that is being edited, [`Document`].

#![cfg_attr(
    feature = "macros",
    doc = "",
    doc = "The [`manual`] has a [tutorial](manual::tutorial), [recipes](manual::recipes) for the hard",
    doc = "parts of real languages, and all of [the notation](manual::notation)."
)]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(all(any(doc, doctest), feature = "macros"))]
pub mod manual;

pub use lexloom_runtime::*;

/// The compiler: lexers from rules known only at run time, and the automata on the way.
#[cfg(feature = "compiler")]
pub use lexloom_compiler as compiler;

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use lexloom_macros::lexer as expand_lexer;

/// Defines a token enum and its lexer from rules.
///
/// ```
/// lexloom::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'s> {
///         skip r"\s+";
///         Let -> "let";
///         Name(&'s str) -> letter (letter | digit)*;
///         Int(u64) -> digit+;
///     }
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
/// assert_eq!(tokens?, [Token::Let, Token::Name("x"), Token::Int(42)]);
/// # Ok::<(), lexloom::Error>(())
/// ```
///
/// `lexer! { pub enum Token from "rules.loom"; }` reads the rules from a file, relative to
/// `Cargo.toml`. The manual describes [the notation](manual::notation).
///
/// `Token::lexer(source)` returns a [`Lexer`]. Rules with `type State = …;` also get
/// `Token::lexer_with_state(source, state)`. [`Kind`] and [`Mode`] name the enums of kinds and modes.
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! lexer {
    ($($rules:tt)*) => {
        // `$crate` keeps the lexer working when this crate is renamed or re-exported.
        $crate::expand_lexer! { crate = $crate; $($rules)* }
    };
}
