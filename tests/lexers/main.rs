//! Tests of whole lexers, on every engine that this processor has.
//!
//! The random tests are seeded. `LEXLOOM_ROUNDS=100` runs a hundred times as many cases, and
//! `LEXLOOM_SEED=7` only the case that a failure named.

mod contexts;
mod edits;
mod engines;
mod error_rules;
mod model;
mod standalone;
mod threads;
mod tracing;
