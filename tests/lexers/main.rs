//! Tests of whole lexers, on every engine that this processor has.
//!
//! The random tests are seeded. `LEXLOOM_ROUNDS=100` runs a hundred times as many cases, and
//! `LEXLOOM_SEED=7` only the case that a failure named. The ignored tests want a release build.

mod calls;
mod captures;
mod contexts;
mod demanding;
mod edits;
mod engines;
mod error_rules;
#[cfg(unix)]
mod guard_pages;
#[cfg(target_pointer_width = "64")]
mod huge;
mod interface;
mod large;
mod line_ends;
mod linear;
mod memory;
mod mending;
mod model;
mod notation;
mod oracle;
mod python_lexer;
mod reported;
mod standalone;
mod streams;
mod switches;
mod threads;
mod tracing;
