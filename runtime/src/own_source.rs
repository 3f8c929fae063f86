//! The text of the scanner and of all that it needs, which the compiler copies into standalone lexers.
//!
//! These files are copied as a build with no features has them, so they must keep to a few rules:
//!
//! - They are valid in edition 2021 too, which has no let chains, and they have no `unsafe`.
//! - A condition names one feature, or `test`, and stands on a line of its own.
//! - Of the crate's root they use only `FIXED_MODE_DEPTH` and `unlikely`.
//!
//! The tests of standalone lexers fail if one of these is broken.

/// The path of each module, and its text.
pub const MODULES: &[(&str, &str)] = &[
    ("engine", include_str!("engine.rs")),
    ("error", include_str!("error/kind.rs")),
    ("held", include_str!("held.rs")),
    ("lanes", include_str!("no_lanes.rs")),
    ("scanner", include_str!("scanner/mod.rs")),
    ("scanner::modes", include_str!("scanner/modes.rs")),
    ("scanner::quick", include_str!("scanner/quick.rs")),
    ("scanner::resolve", include_str!("scanner/resolve.rs")),
    ("scanner::stack", include_str!("scanner/fixed_stack.rs")),
    ("sixteen", include_str!("sixteen.rs")),
    ("tables", include_str!("tables/mod.rs")),
    ("tables::action", include_str!("tables/action.rs")),
    ("tables::dense", include_str!("tables/dense.rs")),
    ("tables::meaning", include_str!("tables/meaning.rs")),
    ("tables::numbers", include_str!("tables/numbers.rs")),
    ("tables::records", include_str!("tables/records.rs")),
    ("tables::summary", include_str!("tables/summary.rs")),
    ("tables::symbol", include_str!("tables/symbol.rs")),
    ("text", include_str!("text.rs")),
    ("walk", include_str!("walk/mod.rs")),
    ("walk::context", include_str!("walk/context.rs")),
    ("walk::forks", include_str!("walk/forks.rs")),
    ("walk::keywords", include_str!("walk/keywords.rs")),
    ("walk::longest", include_str!("walk/longest.rs")),
    ("walk::memo", include_str!("walk/fixed_memo.rs")),
    ("walk::run", include_str!("walk/run.rs")),
    ("walk::search", include_str!("walk/search.rs")),
];
