//! What all the commands share.

use std::fs;

use crate::program::{Folder, lexloom};

#[test]
fn bad_usage_ends_with_status_2() {
    lexloom(&[]).assert_refused("Usage:");
    lexloom(&["complete"]).assert_refused("completions");
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            lexloom(&["completions", shell])
                .success()
                .contains("completions")
        );
    }
}

#[test]
fn a_failed_command_leaves_the_old_output_as_it_was() {
    let folder = Folder::new().with("out", "old");

    folder
        .run(&["show", "(", "-o", "out"])
        .assert_refused("error");
    assert_eq!(fs::read_to_string(folder.path("out")).unwrap(), "old");

    folder.run(&["show", "a", "-o", "out"]).success();
    assert_eq!(
        fs::read_to_string(folder.path("out")).unwrap(),
        lexloom(&["show", "a"]).success()
    );
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);

    folder
        .run(&["show", "a", "-o", "missing/out"])
        .assert_refused("missing/out: ");
}

#[cfg(unix)]
#[test]
fn output_goes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real", "old");
    fs::set_permissions(folder.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.path("link")).unwrap();

    folder.run(&["show", "a", "-o", "link"]).success();

    assert!(folder.path("link").is_symlink());
    assert_ne!(fs::read_to_string(folder.path("real")).unwrap(), "old");
    assert_eq!(
        folder.path("real").metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );
}
