//! The inputs: real files from pinned packages, or the user's own.

mod package;

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use rules::Language;
use walkdir::WalkDir;

use package::Package::{self, Cargo, Npm, Pip};

pub const C: Corpus = Corpus {
    name: "c",
    language: Language::C,
    sources: &[(Cargo("libsqlite3-sys", "0.30.1"), "sqlite3/sqlite3.c")],
};

pub const RUST: Corpus = Corpus {
    name: "rust",
    language: Language::Rust,
    sources: &[
        (Cargo("syn", "2.0.106"), "src"),
        (Cargo("regex-automata", "0.4.9"), "src"),
    ],
};

pub const SQL: Corpus = Corpus {
    name: "sql",
    language: Language::Sql,
    sources: &[(Pip("sqlglot", "25.20.0"), "tests/fixtures")],
};

pub const PYTHON: Corpus = Corpus {
    name: "python",
    language: Language::Python,
    sources: &[(Pip("django", "5.1.4"), "django")],
};

pub const JSON_MINIFIED: Corpus = Corpus {
    name: "json-minified",
    language: Language::Json,
    sources: &[(Npm("@mdn/browser-compat-data", "5.6.0"), "data.json")],
};

pub const JSON_INDENTED: Corpus = Corpus {
    name: "json-indented",
    language: Language::Json,
    sources: &[(Npm("vega-datasets", "2.8.1"), "data/football.json")],
};

pub const JSON_NUMERIC: Corpus = Corpus {
    name: "json-numeric",
    language: Language::Json,
    sources: &[(Npm("vega-datasets", "2.8.1"), "data/earthquakes.json")],
};

/// Where a pinned input comes from.
pub struct Corpus {
    pub name: &'static str,
    language: Language,
    /// Files, or folders whose files in the language are joined in order of name.
    sources: &'static [(Package, &'static str)],
}

/// A text to lex.
pub struct Input {
    pub name: String,
    pub language: Language,
    pub text: String,
}

impl Corpus {
    /// Reads the input, fetching its packages the first time.
    pub fn load(&self) -> Result<Input> {
        let mut text = String::new();

        for (package, path) in self.sources {
            for entry in WalkDir::new(package.fetch()?.join(path)).sort_by_file_name() {
                let path = entry?.into_path();

                if language_of(&path) == Some(self.language) {
                    text += &Input::read(&path)?.text;
                }
            }
        }

        Ok(Input {
            name: self.name.to_owned(),
            language: self.language,
            text,
        })
    }
}

impl Input {
    /// Reads a file, whose extension tells its language. Its last line is given an end.
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let Some(language) = language_of(path) else {
            bail!("{name} is not a .c, .h, .rs, .json, .sql or .py file");
        };

        let mut text = fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
        ensure!(
            !text.contains('\0'),
            "{name} holds a NUL, at which re2c and flex would stop"
        );

        if !text.ends_with('\n') {
            text.push('\n');
        }

        Ok(Self {
            name,
            language,
            text,
        })
    }
}

fn language_of(path: &Path) -> Option<Language> {
    match path.extension().and_then(OsStr::to_str)? {
        "c" | "h" => Some(Language::C),
        "rs" => Some(Language::Rust),
        "json" => Some(Language::Json),
        "sql" => Some(Language::Sql),
        "py" => Some(Language::Python),
        _ => None,
    }
}
