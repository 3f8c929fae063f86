//! Regexes as courses write them, where `+` is union and spaces mean nothing.

mod parse;
mod print;
mod tokens;

pub(super) use parse::parse;
pub(super) use print::print;
