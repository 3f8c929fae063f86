//! The entry for build scripts.

use std::fs;
use std::path::{Path, PathBuf};

use lexloom_compiler::{Builder, build};

fn rules_file(name: &str, rules: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, rules).unwrap();

    path
}

/// What `builder` writes to a file beside `rules`, without its spaces.
fn written(rules: &Path, builder: Builder) -> String {
    let output = rules.with_extension("rs");
    builder.output(&output).build().unwrap();

    fs::read_to_string(output).unwrap().replace(' ', "")
}

#[test]
fn the_enum_is_token_with_the_usual_derives_and_the_same_every_time() {
    let rules = rules_file("default.loom", "word(&'s str) → letter+ ; skip ' '");
    let code = written(&rules, Builder::new(&rules));

    assert!(code.contains("#[derive(Debug,Clone,PartialEq)]"), "{code}");
    assert!(code.contains("pubenumToken<'s>{Word(&'sstr),}"), "{code}");
    assert_eq!(code, written(&rules, Builder::new(&rules)));
}

#[test]
fn the_builder_chooses_the_head_of_the_enum() {
    let rules = rules_file("chosen.loom", "bit → 0 | 1");
    let builder = Builder::new(&rules)
        .name("Bit")
        .visibility("pub(crate)")
        .derives(&["Debug"])
        .attribute("#[repr(u8)]")
        .attribute("#[allow(shorthand)]")
        .crate_path("::renamed");
    let code = written(&rules, builder);

    for part in [
        "#[derive(Debug)]#[repr(u8)]",
        "pub(crate)enumBit{",
        "::renamed::",
    ] {
        assert!(code.contains(part), "{code}");
    }
    assert!(!code.contains("shorthand"));
}

#[test]
fn errors_read_well_when_main_returns_them() {
    let rules = rules_file("broken.loom", "A -> 'a'\nB -> dgit");

    for (error, expected) in [
        (build(&rules), "broken.loom:2:6\n"),
        (build("missing.loom"), "cannot read missing.loom"),
        (
            Builder::new(&rules).name("A B").build(),
            "nothing after the name",
        ),
        (
            Builder::new(&rules).name("2nd").build(),
            "this is not valid Rust",
        ),
    ] {
        let shown = format!("{:?}", error.unwrap_err());
        assert!(shown.contains(expected), "{shown}");
    }
}
