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

/// How many tokens a cloning loop takes between one clone of its lexer and the next.
pub const TOKENS_PER_CLONE: usize = 4;
