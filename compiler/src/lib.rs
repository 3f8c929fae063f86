//! Compiles lexloom rules to automata, tables and Rust.
//!
//! [`build()`] writes a lexer from a build script, and [`compile()`] makes one while the program runs.
//! The stages between them, in order:
//!
//! | Module | Holds |
//! |---|---|
//! | [`source`], [`syntax`] | The text of rules, and the parser of regexes |
//! | [`pattern`], [`grammar`] | The syntax tree of a pattern; rules with their names resolved |
//! | [`automata`] | The NFA, the DFA and the minimal DFA |
//! | [`analysis`] | All of these for a file of rules, with its warnings |
//! | [`tables`] | The tables that a lexer runs, and a DFA over bytes for other programs |
//!
//! The feature `workbench` adds the textbook operations on automata, `standalone` lexers that depend
//! on nothing, and `report` overlaps, back-ups and coloured diagnostics. All are on by default.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
mod build;
mod compile;
pub mod diagnostic;
mod emit;
mod expand;
mod forks;
#[doc(hidden)]
pub mod front_end;
pub mod grammar;
mod id;
pub mod limits;
pub mod pattern;
pub mod source;
#[cfg(feature = "standalone")]
pub mod standalone;
pub mod syntax;
pub mod tables;
#[cfg(feature = "workbench")]
pub mod workbench;

pub use build::{Builder, build};
pub use compile::compile;
#[doc(hidden)]
pub use expand::expand;
pub use lexloom_runtime::DynamicLexer;
