//! `lexer!` under strict lints and among clashing names, in this edition as in that of `user/`.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

extern crate lexloom as loom;

#[path = "user/src/hygiene.rs"]
pub mod hygiene;
