//! Published users of logos, built once as they are and once on `lexloom-logos`.
//!
//! Their lexers are often private. So a module is added to each crate that runs its lexer, and the
//! crate is built as a shared library and loaded into this process.

use std::fmt::Debug;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use peers::command;
use walkdir::WalkDir;

use crate::corpus::Package;

/// A published crate, and how to start its lexer.
#[derive(Clone, Copy)]
pub struct User {
    pub name: &'static str,
    pub version: &'static str,
    /// The path of its enum, within the crate.
    pub token: &'static str,
    /// An expression for the extras that its lexer begins with.
    pub extras: &'static str,
}

/// What a user's dependency `logos` stands for.
#[derive(Clone, Copy)]
pub enum Side {
    /// The version of logos that the crate asks for.
    Logos,
    Lexloom,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Logos, Self::Lexloom];

    pub fn name(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Lexloom => "lexloom",
        }
    }
}

/// A copy of a user, in the cache.
pub struct Checkout {
    /// The name of its library, which differs between the sides because they share a target folder.
    library: String,
    folder: PathBuf,
    /// Its `lib.rs`, with the added module.
    root: String,
}

impl Checkout {
    pub fn new(user: User, side: Side) -> Result<Self> {
        let original = Package::Cargo(user.name, user.version).fetch()?;
        let folder = crate::cache("switched").join(side.name()).join(user.name);
        let read = |file| fs::read_to_string(original.join(file));

        let root = format!(
            "{}\nmod probe {{\n{}\n{}}}\n",
            read("src/lib.rs")?,
            user.lexer_function(),
            include_str!("probe.rs")
        );
        let manifest = match side {
            Side::Logos => read("Cargo.toml")?,
            Side::Lexloom => {
                with_lexloom(&read("Cargo.toml")?).context("logos is no dependency")?
            }
        };

        // The crate's own lock file is left out, so that the crates can share the builds of more
        // dependencies.
        if !folder.exists() {
            for entry in WalkDir::new(&original) {
                let entry = entry?;
                let target = folder.join(entry.path().strip_prefix(&original)?);

                if entry.file_type().is_dir() {
                    fs::create_dir_all(target)?;
                } else if entry.file_name() != "Cargo.lock" {
                    fs::copy(entry.path(), target)?;
                }
            }
        }

        let library = format!("{}_on_{}", user.name.replace('-', "_"), side.name());
        let manifest = with_library(&manifest, &library) + "\n[workspace]\n";

        let checkout = Self {
            library,
            folder,
            root,
        };
        checkout.update("Cargo.toml", &manifest)?;
        checkout.update("src/lib.rs", &checkout.root)?;
        Ok(checkout)
    }

    /// Writes a file unless it is up to date, since Cargo builds again whatever has been written.
    fn update(&self, file: &str, text: &str) -> Result<()> {
        let path = self.folder.join(file);
        if fs::read_to_string(&path)? != text {
            fs::write(path, text)?;
        }

        Ok(())
    }

    /// Builds the crate again, in release.
    pub fn rebuild(&self) -> Result<()> {
        fs::write(self.folder.join("src/lib.rs"), &self.root)?;

        self.build()
    }

    /// Lints are capped, because some of the crates forbid `#[unsafe(no_mangle)]`. Loops are aligned,
    /// because a callback's own loop takes twice as long on whichever side it straddles a cache line.
    fn build(&self) -> Result<()> {
        let mut cargo = Command::new("cargo");
        cargo
            .args(["rustc", "--release", "--lib", "--crate-type=cdylib"])
            .args(["--", "--cap-lints=allow", "-Cllvm-args=-align-loops=32"])
            .env("CARGO_TARGET_DIR", target_folder())
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS", "fallback");

        command::run(cargo.current_dir(&self.folder)).map(drop)
    }

    pub fn load(&self) -> Result<Lexer> {
        self.build()?;

        let file = libloading::library_filename(&self.library);
        let path = target_folder().join("release").join(file);

        // SAFETY: the library has no initialisers, probe.rs gives the functions these signatures,
        // and the toolchain that built this program built them. It is never unloaded.
        unsafe {
            let library = Box::leak(Box::new(libloading::Library::new(path)?));

            Ok(Lexer {
                fold: *library.get(b"fold")?,
                record: *library.get(b"record")?,
            })
        }
    }
}

impl User {
    fn lexer_function(&self) -> String {
        let Self { token, extras, .. } = self;

        format!(
            "fn lexer<'s>(text: &'s str) -> logos::Lexer<'s, crate::{token}> {{
                logos::Lexer::with_extras(text, {extras})
            }}"
        )
    }
}

type Take<'a> = &'a mut dyn FnMut(&dyn Debug, Range<usize>);

/// The functions of probe.rs.
pub struct Lexer {
    pub fold: fn(&str) -> usize,
    record: fn(&str, Take),
}

impl Lexer {
    /// Each item as `Debug` shows it, with its span.
    pub fn items(&self, text: &str) -> Vec<(String, Range<usize>)> {
        let mut items = Vec::new();

        (self.record)(text, &mut |item, span| {
            items.push((format!("{item:?}"), span))
        });
        items
    }
}

fn target_folder() -> PathBuf {
    crate::cache("switched").join("target")
}

/// `manifest`, with another name for its library.
fn with_library(manifest: &str, name: &str) -> String {
    let (before, after) = manifest
        .split_once("[lib]\nname = ")
        .unwrap_or((manifest, ""));
    let after = after.split_once('\n').unwrap_or_default().1;

    format!("{before}[lib]\nname = {name:?}\n{after}")
}

/// `manifest`, with the version of logos replaced by the path of `lexloom-logos`.
fn with_lexloom(manifest: &str) -> Option<String> {
    const HEAD: &str = "[dependencies.logos]\n";
    const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../logos");

    let (before, after) = manifest.split_once(HEAD)?;
    let (_version, after) = after.split_once('\n')?;

    Some(format!(
        "{before}{HEAD}package = \"lexloom-logos\"\npath = {PATH:?}\n{after}"
    ))
}
