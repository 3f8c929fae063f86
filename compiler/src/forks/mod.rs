//! Writes the states near a token's start as code, which generated lexers have besides their table.
//!
//! These are the states that have only a few ways to go on: the insides of strings, comments and
//! numbers, and operators of several characters. Names and keywords are taken whole, and told apart
//! by a hash. The code does just what the walk would do on the table, and is worked out from the
//! table alone.
//!
//! The code is a tree, so a state that is reached in two ways is written twice. Its size is therefore
//! capped, and the table takes over wherever a part was left out.

mod comparisons;
mod hash;
mod names;
mod plan;
mod text;
mod view;

use crate::tables::Layout;

#[cfg(feature = "standalone")]
pub(crate) use text::block;

/// The items inside `impl Forks`, as Rust text. `Keywords`, `Reached` and `Walk` must be in scope.
pub(crate) fn items(layout: &Layout) -> String {
    text::items(&plan::modes(layout))
}

/// Sorted `bytes` as ranges, each with its first byte and its last.
fn ranges(bytes: &[u8]) -> Vec<[u8; 2]> {
    let runs = bytes.chunk_by(|a, b| b - a == 1);

    runs.map(|run| [run[0], run[run.len() - 1]]).collect()
}
