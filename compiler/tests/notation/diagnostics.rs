//! The exact text of errors and warnings. Run with `BLESS=1` to rewrite what is expected.

use std::path::Path;
use std::{env, fs};

use crate::{cases, try_analyze};

fn check(name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/notation/diagnostics");
    let path = folder.join(name);
    let file = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let is_blessing = env::var_os("BLESS").is_some();
    let mut blessed = Vec::new();

    for (title, rules, expected) in cases(&file) {
        let diagnostics = try_analyze(rules).map_or_else(|errors| errors, |sound| sound.warnings);
        let actual = diagnostics.to_string();

        assert!(is_blessing || actual == expected, "{title}:\n{actual}");
        blessed.push(format!("=== {title}\n{rules}\n---\n{actual}\n"));
    }

    assert!(!blessed.is_empty());
    if is_blessing {
        fs::write(path, blessed.join("\n")).unwrap();
    }
}

#[test]
fn syntax() {
    check("syntax.txt");
}

#[test]
fn literals_and_regexes() {
    check("terminals.txt");
}

#[test]
fn names_anchors_and_modes() {
    check("resolution.txt");
}

#[test]
fn warnings() {
    check("warnings.txt");
}
