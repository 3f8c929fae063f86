//! Finds the files of the packages that Cargo.lock pins.

use std::path::PathBuf;
use std::process::Command;

use serde::Deserialize;
use walkdir::WalkDir;

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    source: Option<String>,
    manifest_path: PathBuf,
}

/// Every file of the packages whose names are `wanted`, in a fixed order.
pub fn files(wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let Metadata { packages } = serde_json::from_slice(&output.stdout).unwrap();

    packages
        .into_iter()
        .filter(move |package| package.source.is_some() && wanted(&package.name))
        .flat_map(|package| {
            WalkDir::new(package.manifest_path.parent().unwrap()).sort_by_file_name()
        })
        .map(|entry| entry.unwrap().into_path())
}
