//! Runs the `console` blocks of the README and the manual, and checks that they tell the truth.
//!
//! A line that starts with `$ ` goes to the shell. The lines after it are what a terminal would
//! show, standard error included. A line of just `…` stands for any number of lines.

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, iter};

use crate::program::{Folder, PROGRAM, root};

struct Example<'a> {
    line: usize,
    command: &'a str,
    expected: Vec<&'a str>,
}

#[test]
fn console_blocks_show_what_the_program_prints() {
    let mut failures = Vec::new();

    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let folder = mirror_of_root();

        for Example {
            line,
            command,
            expected,
        } in examples(&text)
        {
            let printed = run(command, &folder);
            let lines: Vec<&str> = printed.lines().map(str::trim_end).collect();

            if !matches(&expected, &lines) {
                failures.push(format!("{}:{line}: $ {command}\n{printed}", page.display()));
            }
        }
    }

    assert!(
        failures.is_empty(),
        "these print otherwise:\n\n{}",
        failures.join("\n")
    );
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let all = entries(root()).chain(entries(&root().join("docs")));

    all.filter(|path| path.extension().is_some_and(|ending| ending == "md"))
}

/// A folder that looks like the repository's root, where examples may leave new files.
fn mirror_of_root() -> Folder {
    let folder = Folder::new();

    for path in entries(root()) {
        symlink(&path, folder.path("").join(path.file_name().unwrap())).unwrap();
    }

    folder
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples = Vec::new();
    let mut in_block = false;

    for (line, text) in (1..).zip(page.lines()) {
        if text.starts_with("```") {
            in_block = text == "```console";
        } else if in_block && let Some(command) = text.strip_prefix("$ ") {
            examples.push(Example {
                line,
                command,
                expected: Vec::new(),
            });
        } else if in_block {
            let example = examples.last_mut().expect("a block starts with a command");
            example.expected.push(text.trim_end());
        }
    }

    examples
}

fn run(command: &str, folder: &Folder) -> String {
    let program_folder = Path::new(PROGRAM).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(iter::once(program_folder).chain(env::split_paths(&path))).unwrap();

    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", path)
        .current_dir(folder.path(""))
        .stdin(Stdio::null())
        .output()
        .unwrap();

    String::from_utf8(output.stdout).unwrap()
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}
