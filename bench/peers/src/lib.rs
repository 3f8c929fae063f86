//! The lexers that lexloom is raced against, and what every contender has in common.
//!
//! They are slow to build and know nothing of lexloom, so a change to it leaves them be.

pub mod command;
pub mod consumer;
pub mod logos;
pub mod native;
mod scanner;
pub mod textbook;

pub use scanner::{Scan, Scanner, Text};

/// How often a loop that looks ahead clones its lexer.
pub const TOKENS_PER_CLONE: usize = 4;
