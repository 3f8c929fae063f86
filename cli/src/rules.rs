//! Finds the rules that a command is given: a file, or a grammar built into the program.

use std::io;
use std::path::Path;

use lexloom_compiler::analysis::{self, Analysis};
use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;

use crate::error::{Error, Result};
use crate::{input, terminal};

/// The name and text of each file in `grammars/`.
const BUNDLED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

/// Reads the file at `path`. With no such file, `rust` and `rust.loom` name a bundled grammar.
pub(crate) fn load(path: &Path) -> Result<SourceFile> {
    let name = input::name(path);

    // A folder called `c` or `rust` is common, and cannot be what was meant.
    if path.is_dir() || !path.exists() {
        let stem = name.strip_suffix(".loom").unwrap_or(&name);

        if let Some((_, text)) = BUNDLED.iter().find(|(bundled, _)| *bundled == stem) {
            return Ok(SourceFile::new(&format!("{stem}.loom"), text));
        }
        if stem.chars().all(char::is_alphanumeric) {
            let cause = format!(
                "no such rules file or bundled grammar ({})",
                bundled_names()
            );
            return Err(Error::at(name, cause));
        }
    }

    input::read_source(path)
}

/// Loads rules and builds their automata.
pub(crate) fn analyze(path: &Path, limits: &Limits) -> Result<Analysis> {
    Ok(analysis::analyze(&load(path)?, limits)?)
}

/// Shows the `warnings` about some rules, if there are any.
pub(crate) fn warn(warnings: &Diagnostics) {
    if !warnings.is_empty() {
        terminal::diagnostics(&warnings.render(terminal::has_colour(&io::stderr())));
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
