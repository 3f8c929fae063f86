//! Turns a page of the manual into text for rustdoc.
//!
//! The pages link to files, so that they can be read in a repository, but rustdoc has no such files.

use std::path::Path;
use std::{fs, io};

/// The text of the page at `path`, with links that work in `lexloom::manual`.
pub(crate) fn page(path: &Path) -> io::Result<String> {
    let text = fs::read_to_string(path)?;
    let mut page = String::new();

    // Every second piece is a block of code, where brackets are not links.
    for (index, piece) in text.split("```").enumerate() {
        if index.is_multiple_of(2) {
            page += &relink(piece, path)?;
        } else {
            page += &format!("```{piece}```");
        }
    }
    Ok(page)
}

fn relink(mut prose: &str, path: &Path) -> io::Result<String> {
    let mut relinked = String::new();

    while let Some((before, label, target, after)) = first_link(prose) {
        relinked += before;
        relinked += &match new_target(target, path)? {
            Some(target) => format!("[{label}]({target})"),
            None => label.to_owned(),
        };
        prose = after;
    }
    Ok(relinked + prose)
}

/// Splits `prose` around the first `[label](target)` that is not between backticks.
fn first_link(prose: &str) -> Option<(&str, &str, &str, &str)> {
    let is_outside_code = |offset: usize| prose[..offset].matches('`').count().is_multiple_of(2);
    let (middle, _) = prose
        .match_indices("](")
        .find(|&(offset, _)| is_outside_code(offset))?;
    let (start, _) = prose[..middle]
        .rmatch_indices('[')
        .find(|&(offset, _)| is_outside_code(offset))?;
    let (target, after) = prose[middle + "](".len()..].split_once(')')?;

    Some((&prose[..start], &prose[start + 1..middle], target, after))
}

/// Where a link on the page at `path` leads in rustdoc, or `None` for a file outside the manual.
fn new_target(target: &str, path: &Path) -> io::Result<Option<String>> {
    if target.starts_with('#') || target.contains("://") {
        return Ok(Some(target.to_owned()));
    }
    if target.starts_with("../") {
        return Ok(None);
    }
    if let Some((name, anchor)) = target.split_once(".md") {
        let module = name.replace('-', "_");

        return Ok(Some(format!("crate::manual::{module}{anchor}")));
    }
    if !target.ends_with(".svg") {
        return Ok(None);
    }

    // rustdoc copies no pictures, so each one goes into its own address.
    let picture = fs::read(path.with_file_name(target))?;
    let escaped = picture.iter().map(|byte| format!("%{byte:02X}"));

    Ok(Some(format!(
        "data:image/svg+xml,{}",
        String::from_iter(escaped)
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_lead_to_modules_or_become_text() {
        for (prose, expected) in [
            (
                "[a](large-inputs.md#edits).",
                "[a](crate::manual::large_inputs#edits).",
            ),
            (
                "[`#[a]`](rust.md) [b](#b)",
                "[`#[a]`](crate::manual::rust) [b](#b)",
            ),
            ("See [the log](../CHANGELOG.md).", "See the log."),
            ("`[ab](c|d)`", "`[ab](c|d)`"),
        ] {
            assert_eq!(relink(prose, Path::new("page.md")).unwrap(), expected);
        }
    }
}
