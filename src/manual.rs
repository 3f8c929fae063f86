//! Runs the Rust examples of the README and the manual as doctests.
//!
//! `tests/manual.rs` fails if a page with such examples is missing here.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../", $path))] mod $name {})*
    };
}

pages! {
    readme: "README.md",
    automata: "docs/automata.md",
    large_inputs: "docs/large-inputs.md",
    migrating: "docs/migrating.md",
    notation: "docs/notation.md",
    rust: "docs/rust.md",
}
