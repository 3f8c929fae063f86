//! Writes lexloom's lexers for the lists that have no file in `grammars/`, and the standalone ones.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use rules::{Coverage, Language};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let lexer = |language: Language| language.rules(Coverage::Plain).to_lexloom();

    println!("cargo::rerun-if-changed=build.rs");

    fs::write(folder.join("plain_c.rs"), lexer(Language::C))?;
    fs::write(folder.join("plain_rust.rs"), lexer(Language::Rust))?;
    fs::write(folder.join("large_sql.rs"), lexer(Language::LargeSql))?;
    fs::write(folder.join("prose.rs"), lexer(Language::Prose))?;

    let python = folder.join("python.loom");
    let call = format!("lexloom::lexer! {{ pub enum Token from {python:?}; }}");
    fs::write(python, python_with_whole_f_strings())?;
    fs::write(folder.join("python.rs"), call)?;

    #[cfg(feature = "standalone")]
    for (name, rules) in [
        ("c", body(&lexer(Language::C))),
        ("rust", body(&lexer(Language::Rust))),
        ("prose", body(&lexer(Language::Prose))),
        ("json", include_str!("../grammars/json.loom")),
        ("sql", include_str!("../grammars/sql.loom")),
    ] {
        fs::write(
            folder.join(format!("standalone_{name}.rs")),
            standalone(rules)?,
        )?;
    }

    Ok(())
}

/// The Python grammar with an f-string as one token, as the other contenders have it.
fn python_with_whole_f_strings() -> String {
    let grammar = include_str!("../grammars/python.loom");
    let (others, _) = grammar
        .split_once("# F-strings.")
        .expect("f-strings come last");

    format!(r#"{others}FormatString -> nocase ("f" | "fr" | "rf") quoted;"#)
}

/// The rules of a call of `lexer!`: all but its first and last line.
#[cfg(feature = "standalone")]
fn body(call: &str) -> &str {
    let is_in_line = |c| c != '\n';

    call.trim().trim_matches(is_in_line)
}

#[cfg(feature = "standalone")]
fn standalone(rules: &str) -> Result<String, Box<dyn Error>> {
    use lexloom_compiler::standalone::{Callbacks, generate};
    use lexloom_compiler::{analysis::analyze, limits::Limits, source::SourceFile};

    let analysis = analyze(&SourceFile::new("rules", rules), &Limits::default())?;

    Ok(generate(&analysis, Callbacks::Refuse)?)
}
