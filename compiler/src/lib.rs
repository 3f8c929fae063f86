//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
pub mod diagnostic;
pub mod grammar;
mod id;
pub mod limits;
pub mod pattern;
pub mod source;
pub mod syntax;
#[cfg(feature = "workbench")]
pub mod workbench;
