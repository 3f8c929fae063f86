//! The manual is all in rustdoc, its examples are tested as they are shown, and its quotes are true.

use std::fs;
use std::path::Path;

/// The path and the text of the README and of each page in `docs`.
fn pages() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = fs::read_dir(root.join("docs")).unwrap();

    entries
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()))
        .filter(|path| path.ends_with(".md"))
        .chain([String::from("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(root.join(path)).unwrap()))
        .collect()
}

/// The language and the text of each fenced block.
fn code_blocks(page: &str) -> Vec<(&str, &str)> {
    let blocks = page.split("```").skip(1).step_by(2);

    blocks.filter_map(|block| block.split_once('\n')).collect()
}

#[test]
fn every_page_is_in_rustdoc_and_so_among_the_doctests() {
    let listed = include_str!("../src/manual.rs");

    for (path, _) in pages() {
        assert!(
            listed.contains(&format!("\"{path}\"")),
            "add {path} to src/manual.rs"
        );
    }
}

#[test]
fn no_example_has_a_line_that_only_rustdoc_would_hide() {
    for (path, page) in pages() {
        let hidden = code_blocks(&page)
            .into_iter()
            .filter(|(language, _)| language.starts_with("rust"))
            .flat_map(|(_, code)| code.lines())
            .find(|line| line.split_whitespace().next() == Some("#"));

        assert_eq!(hidden, None, "in {path}, write `fn main` or `unwrap`");
    }
}

#[test]
fn the_tutorial_quotes_what_the_macro_says() {
    let (_, mistakes) = include_str!("../docs/tutorial.md")
        .split_once("## The usual mistakes")
        .unwrap();
    let blocks = code_blocks(mistakes);
    let mut quotes = 0;

    for pair in blocks.windows(2) {
        let [(language, code), ("text", quote)] = *pair else {
            continue;
        };
        let expansion = expand(code);
        let is_error = quote.starts_with("error");

        assert_eq!(expansion.contains("compile_error"), is_error, "{code}");
        assert_eq!(language.ends_with("compile_fail"), is_error, "{code}");

        for part in quote.lines().flat_map(parts_from_the_macro) {
            let escaped = part.replace('\\', r"\\").replace('"', r#"\""#);

            assert!(
                expansion.contains(&escaped),
                "{part}\nis not in {expansion:.900}"
            );
        }
        quotes += 1;
    }

    assert_eq!(quotes, mistakes.matches("```text").count());
}

/// What `lexer!` makes of `code`, which is one call of it. Its messages are string literals there.
fn expand(code: &str) -> String {
    let input = &code[code.find('{').unwrap() + 1..code.rfind('}').unwrap()];

    lexloom_compiler::expand(input.parse().unwrap(), |_| 1).to_string()
}

/// A line of a message, without the words that rustc adds.
fn parts_from_the_macro(line: &str) -> Vec<&str> {
    match line.strip_prefix("warning: use of deprecated function `_::") {
        Some(name_and_message) => name_and_message.splitn(2, "`: ").collect(),
        None => vec![line.trim_start_matches("error: ").trim_start()],
    }
}
