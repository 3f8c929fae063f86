//! Random rules and inputs, and what a lexer should make of them.
//!
//! Nothing here but [`run`] uses the product. The fuzz targets share this module.

pub(crate) mod captures;
mod dice;
mod inputs;
mod naive;
mod random;
mod random_looks;
mod rules;
pub(crate) mod run;
mod spans;

pub(crate) use dice::{Dice, for_each_seed};
pub(crate) use inputs::{long_input, pieces, short_input};
pub(crate) use naive::{NaiveLexer, Outline, error_length};
pub(crate) use random::Operators;
pub(crate) use rules::{Change, Rules};
