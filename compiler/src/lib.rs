//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]

mod id;
pub mod limits;
pub mod pattern;
