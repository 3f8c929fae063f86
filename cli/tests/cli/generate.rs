//! `lexloom generate`. What the file does is tested beside the runtime, in `tests/lexers`.

use std::fs;

use crate::program::{Folder, lexloom};

const WRITE: [&str; 4] = ["generate", "a.loom", "-o", "a.rs"];
const CHECK: [&str; 5] = ["generate", "a.loom", "-o", "a.rs", "--check"];

#[test]
fn the_same_rules_give_the_same_bytes_wherever_they_are() {
    let rules = include_str!("../../grammars/rust.loom");
    let folder = Folder::new().with("a.loom", rules);
    folder.run(&WRITE).success();

    let written = fs::read_to_string(folder.path("a.rs")).unwrap();
    assert!(written == lexloom(&["generate", "rust"]).success());
}

#[test]
fn check_fails_until_the_file_is_written_again() {
    let folder = Folder::new().with("a.loom", "A -> 'a'");
    let missing = folder.run(&CHECK);
    assert_eq!(
        (missing.status, missing.stderr.contains("a.rs is missing")),
        (1, true)
    );

    folder.run(&WRITE).success();
    folder.run(&CHECK).success();

    let folder = folder.with("a.loom", "A -> 'b'");
    for _ in 0..2 {
        let stale = folder.run(&CHECK);
        assert_eq!(
            (stale.status, stale.stderr.contains("a.rs is stale")),
            (1, true)
        );
    }
}

#[test]
fn check_overlooks_line_ends() {
    let folder = Folder::new().with("a.loom", "A -> 'a'");
    let text = folder.run(&WRITE[..2]).success();

    folder
        .with("a.rs", text.replace('\n', "\r\n"))
        .run(&CHECK)
        .success();
}

#[test]
fn callbacks_are_refused_until_a_choice_is_made() {
    lexloom(&["generate", "python"]).assert_refused("--callbacks omit");

    let calls = |choice| {
        let file = lexloom(&["generate", "python", "--callbacks", choice]).success();
        file.contains("python::next_line")
    };
    assert!(calls("call") && !calls("omit"));
}

#[test]
fn the_rules_are_never_overwritten() {
    let folder = Folder::new().with("a.loom", "A -> 'a'");

    folder
        .run(&["generate", "a.loom", "-o", "./a.loom"])
        .assert_refused("its own rules");
}
