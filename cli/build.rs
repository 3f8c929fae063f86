//! Lists the grammars that are built into the program.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // `grammars` is a link, which `cargo package` turns into a copy. Where a checkout has no
    // links, as on Windows, the folder it points to is read instead.
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut folder = manifest.join("grammars");
    if !folder.is_dir() {
        folder = manifest.join("../grammars");
    }
    println!("cargo::rerun-if-changed={}", folder.display());

    let mut paths = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "loom"));
    paths.sort();

    let mut list = String::new();
    for path in &paths {
        let name = path.file_stem().unwrap_or_default();
        writeln!(list, "({name:?}, include_str!({path:?})),").map_err(io::Error::other)?;
    }

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out_dir.join("bundled.rs"), format!("&[\n{list}]\n"))
}
