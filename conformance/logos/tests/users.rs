//! Published users of logos pass their own tests with only that dependency changed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const USERS: [&str; 6] = [
    "cynic-parser",
    "lelwel",
    "mitex-lexer",
    "protox-parse",
    "wasm-wave",
    "wgsl-parse",
];

/// The tests of cynic-parser do not build without these.
const FEATURES: &str = "cynic-parser/pretty,cynic-parser/report";

/// Test targets that include files which their package does not ship, and so do not build on logos.
const INCOMPLETE_TARGETS: [&str; 1] = ["actual_schemas"];

/// A user whose tests compare with snapshots that it does not ship, and a copy of it left on logos.
const SNAPSHOTLESS: &str = "protox-parse";
const ORIGINAL: &str = "protox-parse-on-logos";

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn published_crates_pass_their_own_tests() {
    let workspace = Path::new(ROOT).join("users");
    let fetched = workspace.join("fetched");

    for (name, source) in sources() {
        let manifest = fs::read_to_string(source.join("Cargo.toml")).unwrap();
        copy(&source, &fetched.join(&name), &with_lexloom(&manifest));

        if name == SNAPSHOTLESS {
            let renamed = manifest.replacen(&format!("{name:?}"), &format!("{ORIGINAL:?}"), 1);
            copy(&source, &fetched.join(ORIGINAL), &renamed);
        }
    }
    supply_grammars(&fetched.join("lelwel"));
    supply_snapshots(&workspace);

    let tree = cargo(&workspace)
        .args(["tree", "--workspace", "--exclude", ORIGINAL])
        .output();
    let tree = String::from_utf8(tree.unwrap().stdout).unwrap();
    assert!(tree.contains(" lexloom-logos v") && !tree.contains(" logos v"));

    assert!(pass(&workspace, test_targets(&workspace)));
    assert!(pass(&workspace, vec!["--doc".to_owned()]));
}

/// lelwel's tests read some grammars from a folder that it does not ship. It ships them in another.
fn supply_grammars(lelwel: &Path) {
    for name in ["c", "calc", "json", "l", "lua", "oberon0"] {
        let folder = lelwel.join(format!("examples/{name}/src"));
        let file = format!("{name}.llw");

        fs::create_dir_all(&folder).unwrap();
        fs::copy(lelwel.join("tests/frontend").join(&file), folder.join(file)).unwrap();
    }
}

/// Has the copy that is still on logos write the snapshots that the package lacks.
fn supply_snapshots(workspace: &Path) {
    let status = cargo(workspace)
        .args(["test", "--quiet", "--lib", "--package", ORIGINAL])
        .env("INSTA_UPDATE", "always")
        .output();
    assert!(status.as_ref().unwrap().status.success(), "{status:?}");

    let sources = |name| workspace.join("fetched").join(name).join("src");
    for folder in ["snapshots", "parse/snapshots"] {
        copy_folder(
            &sources(ORIGINAL).join(folder),
            &sources(SNAPSHOTLESS).join(folder),
        );
    }
}

/// Whether the tests in `targets` pass. A snapshot that differs must fail, and not be written down.
fn pass(workspace: &Path, targets: Vec<String>) -> bool {
    let status = cargo(workspace)
        .args(["test", "--workspace", "--no-fail-fast", "--quiet"])
        .args(["--exclude", ORIGINAL])
        .arg(format!("--features={FEATURES}"))
        .args(targets)
        .env("INSTA_UPDATE", "no")
        .status();

    status.unwrap().success()
}

fn test_targets(workspace: &Path) -> Vec<String> {
    let packages = packages(workspace, &["--no-deps"]);
    let targets = packages
        .iter()
        .flat_map(|package| package["targets"].as_array().unwrap());

    let names = targets
        .filter(|target| target["kind"][0] == "test")
        .map(|target| target["name"].as_str().unwrap())
        .filter(|name| !INCOMPLETE_TARGETS.contains(name));
    names
        .map(|name| format!("--test={name}"))
        .chain(["--lib".to_owned()])
        .collect()
}

fn packages(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    let metadata = ["metadata", "--format-version=1"];
    let output = cargo(folder)
        .args(metadata)
        .args(arguments)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");

    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    metadata["packages"].as_array().unwrap().clone()
}

fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder);
    cargo
}

/// The name of each user, and the folder that Cargo has fetched it to.
fn sources() -> Vec<(String, PathBuf)> {
    let packages = packages(Path::new(ROOT), &[]);

    let source = |name: &str| {
        let package = packages.iter().find(|package| package["name"] == name);
        let manifest = Path::new(package.unwrap()["manifest_path"].as_str().unwrap());

        (name.to_owned(), manifest.parent().unwrap().to_owned())
    };
    USERS.map(source).into()
}

/// `manifest`, with the version of logos replaced by the path of lexloom-logos.
fn with_lexloom(manifest: &str) -> String {
    const HEAD: &str = "[dependencies.logos]\n";

    let (before, after) = manifest.split_once(HEAD).unwrap();
    let (version, after) = after.split_once('\n').unwrap();
    assert!(version.starts_with("version = "));

    format!("{before}{HEAD}package = \"lexloom-logos\"\npath = \"../../../../../logos\"\n{after}")
}

/// Copies a package, unless that has been done, and gives it `manifest`.
fn copy(source: &Path, target: &Path, manifest: &str) {
    if !target.exists() {
        copy_folder(source, target);
    }

    fs::write(target.join("Cargo.toml"), manifest).unwrap();
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();

    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());

        if entry.file_type().unwrap().is_dir() {
            copy_folder(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}
