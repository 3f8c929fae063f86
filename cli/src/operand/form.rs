//! Tells from its spelling whether an operand is a file, and of what kind, or a regex.

use std::path::Path;

/// The endings of files that text often mentions, so that a regex may well end in one too.
const COMMON_ENDINGS: [&str; 4] = [".csv", ".tsv", ".md", ".jflap"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form<'a> {
    /// A table or a definition.
    Text,
    Jflap,
    Rules {
        path: &'a str,
        /// The rule or the mode that follows the path.
        name: Option<&'a str>,
    },
    Regex,
}

impl<'a> Form<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let is_name = |name: &str| {
            name.chars()
                .all(|c| c.is_alphanumeric() || "-_".contains(c))
        };

        // In `.*\.csv` the escaped dot shows that it is a regex.
        let is_escaped = |ending: &&str| ends_in(text, &format!("\\{ending}"));
        if COMMON_ENDINGS.iter().any(is_escaped) && !Path::new(text).is_file() {
            return Self::Regex;
        }

        match text.rsplit_once(':') {
            _ if ends_in(text, ".jff") || ends_in(text, ".jflap") => Self::Jflap,
            _ if text == "-" || ends_in(text, ".fa") || has_common_ending(text) => Self::Text,
            _ if ends_in(text, ".loom") => Self::Rules {
                path: text,
                name: None,
            },
            Some((path, name)) if ends_in(path, ".loom") && is_name(name) => Self::Rules {
                path,
                name: Some(name),
            },
            _ => Self::Regex,
        }
    }
}

pub(super) fn has_common_ending(text: &str) -> bool {
    COMMON_ENDINGS.iter().any(|ending| ends_in(text, ending))
}

fn ends_in(text: &str, ending: &str) -> bool {
    text.to_ascii_lowercase().ends_with(ending)
}
