//! No Rust example in the README or the manual goes untested.

use std::fs;
use std::path::Path;

#[test]
fn every_page_with_rust_in_it_is_among_the_doctests() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let listed = [
        include_str!("../src/manual.rs"),
        include_str!("../logos/src/lib.rs"),
    ]
    .concat();

    for folder in ["", "docs/"] {
        for entry in fs::read_dir(root.join(folder)).unwrap() {
            let page = format!("{folder}{}", entry.unwrap().file_name().display());
            let has_rust = || {
                fs::read_to_string(root.join(&page))
                    .unwrap()
                    .contains("```rust")
            };

            if page.ends_with(".md") && has_rust() {
                assert!(
                    listed.contains(&format!("{page}\"")),
                    "add {page} to src/manual.rs"
                );
            }
        }
    }
}
