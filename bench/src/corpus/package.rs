//! Fetches a package with its registry's ordinary client.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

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

        let archive = match self {
            Self::Cargo(..) => download_crate(name, version, &scratch)?,
            Self::Npm(..) => download("npm", &["pack", &format!("{name}@{version}")], &scratch)?,
            Self::Pip(..) => {
                let pin = format!("{name}=={version}");
                let arguments = ["download", "--no-deps", "--no-binary", name, &pin];
                download("pip", &arguments, &scratch)?
            }
        };

        let files = scratch.join("files");
        fs::create_dir(&files)?;
        command::run(
            Command::new("tar")
                .args(["--strip-components=1", "-xzf"])
                .arg(archive)
                .current_dir(&files),
        )?;

        fs::create_dir_all(folder.parent().context("the cache is a folder")?)?;
        fs::rename(files, &folder)?;

        Ok(folder)
    }
}

/// Asks cargo about a crate, which brings that crate alone into cargo's cache, and finds it there.
fn download_crate(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    let arguments = [
        "info",
        "--registry",
        "crates-io",
        &format!("{name}@{version}"),
    ];
    command::run(Command::new("cargo").args(arguments).current_dir(scratch))?;

    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = fs::read_dir(home.context("cargo has no home")?.join("registry/cache"))?;

    registries
        .flatten()
        .map(|registry| registry.path().join(format!("{name}-{version}.crate")))
        .find(|archive| archive.exists())
        .with_context(|| format!("cargo did not keep {name} {version} in its cache"))
}

/// Runs a client that leaves one archive in `scratch`.
fn download(client: &str, arguments: &[&str], scratch: &Path) -> Result<PathBuf> {
    command::run(Command::new(client).args(arguments).current_dir(scratch))?;

    let archive = fs::read_dir(scratch)?.next();
    Ok(archive
        .with_context(|| format!("{client} left no archive"))??
        .path())
}
