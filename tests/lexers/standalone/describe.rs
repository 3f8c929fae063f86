//! Puts what a lexer yields into words. The programs that the tests build share this module.

use std::fmt::{Debug, Display};
use std::ops::Range;

/// A line for each item.
pub(crate) fn describe<T: Debug, E: Display>(
    items: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
) -> Vec<String> {
    let line = |(item, span): (Result<T, E>, _)| match item {
        Ok(token) => format!("{span:?} {token:?}"),
        Err(error) => {
            // The message of a `FromStr` would be a third part of the text. It is cut off, since a
            // standalone lexer does not keep it.
            let text = error.to_string();
            format!("{span:?} {:?}", Vec::from_iter(text.split(": ").take(2)))
        }
    };

    items.map(line).collect()
}
