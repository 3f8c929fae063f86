//! Writes lexloom's lexers for the plain rules of C and Rust.

use std::path::PathBuf;
use std::{env, fs, io};

use rules::{Coverage, Language};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let lexer = |language: Language| language.rules(Coverage::Plain).to_lexloom();

    println!("cargo::rerun-if-changed=build.rs");

    fs::write(folder.join("plain_c.rs"), lexer(Language::C))?;
    fs::write(folder.join("plain_rust.rs"), lexer(Language::Rust))
}
