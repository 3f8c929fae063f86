//! The inputs: real files from pinned packages, or the user's own.

mod package;
mod pinned;
mod users;

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use rules::Language;
use walkdir::WalkDir;

pub use package::Package;
pub use pinned::*;
pub use users::USERS;

/// Where a pinned input comes from. `L` tells which lexers can read it.
pub struct Corpus<L = Language> {
    pub name: &'static str,
    pub language: L,
    /// Files, or folders whose files are joined in order of name.
    sources: &'static [(Package, &'static str)],
    /// The extensions of the files to take.
    extensions: &'static [&'static str],
    /// What to keep of a file.
    extract: fn(String) -> String,
}

/// A text to lex.
pub struct Input<L = Language> {
    pub name: String,
    pub language: L,
    pub text: String,
}

impl<L: Copy> Corpus<L> {
    const fn new(
        name: &'static str,
        language: L,
        extensions: &'static [&'static str],
        sources: &'static [(Package, &'static str)],
    ) -> Self {
        Self {
            name,
            language,
            sources,
            extensions,
            extract: std::convert::identity,
        }
    }

    /// Reads the input, fetching its packages the first time.
    pub fn load(&self) -> Result<Input<L>> {
        let mut text = String::new();

        for (package, path) in self.sources {
            for entry in WalkDir::new(package.fetch()?.join(path)).sort_by_file_name() {
                let path = entry?.into_path();

                if path.is_file() && self.extensions.contains(&extension(&path)) {
                    text += &(self.extract)(read(&path)?);
                }
            }
        }

        ensure!(
            !text.is_empty(),
            "the packages of `{}` hold no text",
            self.name
        );

        Ok(Input {
            name: self.name.to_owned(),
            language: self.language,
            text,
        })
    }
}

impl Input {
    /// Reads a file, whose extension tells its language.
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let language = match extension(path) {
            "c" | "h" => Language::C,
            "rs" => Language::Rust,
            "json" => Language::Json,
            "sql" => Language::Sql,
            "py" => Language::Python,
            _ => bail!("{name} is not a .c, .h, .rs, .json, .sql or .py file"),
        };

        Ok(Self {
            name,
            language,
            text: read(path)?,
        })
    }
}

/// The text of a file, whose last line is given an end.
fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let mut text = fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
    ensure!(
        !text.contains('\0'),
        "{name} holds a NUL, at which re2c and flex would stop"
    );

    if !text.ends_with('\n') {
        text.push('\n');
    }

    Ok(text)
}

fn extension(path: &Path) -> &str {
    path.extension().and_then(OsStr::to_str).unwrap_or("")
}
