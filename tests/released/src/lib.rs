//! Programs that were written against commit 7ce77d9.

#![cfg(test)]
#![allow(deprecated)]

mod compiler;
mod files;
#[rustfmt::skip]
mod generated;
mod large_inputs;
mod macros;

const SETTINGS: &str = include_str!("../files/settings.txt");
