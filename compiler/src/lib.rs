//! Compiles lexloom rules to automata, tables and Rust.

#![forbid(unsafe_code)]
