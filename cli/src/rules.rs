//! Finds the rules that a command is given: a file, or a grammar built into the program.

use std::path::Path;

use crate::error::{Error, Result};
use crate::input;

/// The name and text of each file in `grammars/`.
const BUNDLED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

/// The text of some rules, and what messages call them.
pub(crate) struct Rules {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Rules {
    /// Reads the file at `path`. With no such file, `rust` and `rust.loom` name a bundled grammar.
    pub(crate) fn load(path: &Path) -> Result<Self> {
        let name = input::name(path);

        // A folder called `c` or `rust` is common, and cannot be what was meant.
        if path.is_dir() || !path.exists() {
            let stem = name.strip_suffix(".loom").unwrap_or(&name);

            if let Some((_, text)) = BUNDLED.iter().find(|(bundled, _)| *bundled == stem) {
                return Ok(Self {
                    name: format!("{stem}.loom"),
                    text: (*text).to_owned(),
                });
            }
            if stem.chars().all(char::is_alphanumeric) {
                let cause = format!(
                    "no such rules file or bundled grammar ({})",
                    bundled_names()
                );
                return Err(Error::at(name, cause));
            }
        }

        let text = input::read_text(path)?;
        Ok(Self { name, text })
    }
}

/// The help text of a `RULES` argument.
pub(crate) fn help() -> String {
    format!("A rules file, or a bundled grammar: {}", bundled_names())
}

fn bundled_names() -> String {
    let names: Vec<&str> = BUNDLED.iter().map(|(name, _)| *name).collect();
    names.join(", ")
}
