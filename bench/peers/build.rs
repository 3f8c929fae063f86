//! Writes the logos lexers.

use std::path::PathBuf;
use std::{env, fs, io};

use rules::Coverage::{Full, Plain};
use rules::Language::{C, Json, LargeSql, Prose, Python, Rust, Sql};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let lexers = [
        ("plain_c.rs", C, Plain),
        ("plain_rust.rs", Rust, Plain),
        ("json.rs", Json, Plain),
        ("sql.rs", Sql, Plain),
        ("large_sql.rs", LargeSql, Plain),
        ("prose.rs", Prose, Plain),
        ("c.rs", C, Full),
        ("rust.rs", Rust, Full),
        ("python.rs", Python, Full),
    ];

    println!("cargo::rerun-if-changed=build.rs");

    lexers
        .into_iter()
        .try_for_each(|(file, language, coverage)| {
            fs::write(folder.join(file), language.rules(coverage).to_logos())
        })
}
