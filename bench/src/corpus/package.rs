//! Fetches a package with its registry's ordinary client.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use peers::command;

/// A client, a name and a version.
#[derive(Debug, Clone, Copy)]
pub enum Package {
    Cargo(&'static str, &'static str),
    Npm(&'static str, &'static str),
    Pip(&'static str, &'static str),
}

impl Package {
    /// The folder of the package's files, which are fetched unless they are in the cache.
    pub fn fetch(self) -> Result<PathBuf> {
        let (Self::Cargo(name, version) | Self::Npm(name, version) | Self::Pip(name, version)) =
            self;
        let folder = crate::cache("packages").join(format!("{name}-{version}"));
        if folder.exists() {
            return Ok(folder);
        }

        eprintln!("fetching {name} {version}");

        let scratch = crate::cache("download");
        if scratch.exists() {
            fs::remove_dir_all(&scratch)?;
        }
        fs::create_dir_all(&scratch)?;

        let files = match self {
            Self::Cargo(..) => vendor(name, version, &scratch)?,
            Self::Npm(..) => unpack("npm", &["pack", &format!("{name}@{version}")], &scratch)?,
            Self::Pip(..) => {
                let pin = format!("{name}=={version}");
                let arguments = ["download", "--no-deps", "--no-binary", name, &pin];
                unpack("pip", &arguments, &scratch)?
            }
        };

        fs::create_dir_all(folder.parent().context("the cache is a folder")?)?;
        fs::rename(files, &folder)?;

        Ok(folder)
    }
}

/// Has cargo copy out the sources of a crate, by making another that depends on it.
fn vendor(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    let manifest = format!(
        r#"
        workspace = {{}}
        package = {{ name = "fetch", edition = "2024" }}
        lib = {{ path = "unused.rs" }}
        dependencies.{name} = {{ version = "={version}", default-features = false }}
        "#
    );

    fs::write(scratch.join("Cargo.toml"), manifest)?;
    command::run(
        Command::new("cargo")
            .arg("vendor")
            .arg("--respect-source-config")
            .current_dir(scratch),
    )?;

    Ok(scratch.join("vendor").join(name))
}

/// Runs a client that leaves one archive in `scratch`, and unpacks that.
fn unpack(client: &str, arguments: &[&str], scratch: &Path) -> Result<PathBuf> {
    command::run(Command::new(client).args(arguments).current_dir(scratch))?;

    let archive = fs::read_dir(scratch)?.next();
    let archive = archive.with_context(|| format!("{client} left no archive"))??;
    let files = scratch.join("files");

    fs::create_dir(&files)?;
    command::run(
        Command::new("tar")
            .args(["--strip-components=1", "-xzf"])
            .arg(archive.path())
            .current_dir(&files),
    )?;

    Ok(files)
}
