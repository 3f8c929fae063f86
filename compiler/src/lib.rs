//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
mod compile;
pub mod diagnostic;
mod emit;
pub mod grammar;
mod id;
pub mod limits;
pub mod pattern;
pub mod source;
pub mod syntax;
pub mod tables;
#[cfg(feature = "workbench")]
pub mod workbench;

pub use compile::compile;
pub use lexloom_runtime::DynamicLexer;
