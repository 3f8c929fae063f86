//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
mod build;
mod compile;
pub mod diagnostic;
mod emit;
mod expand;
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
