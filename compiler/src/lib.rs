//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]

pub mod automata;
mod id;
pub mod limits;
pub mod pattern;
#[cfg(feature = "workbench")]
pub mod workbench;
