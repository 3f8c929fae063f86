//! The manual, which is also in the `docs` folder of this package.
//!
//! If you are new to lexloom, start with the [`tutorial`] and go on to the [`recipes`]. For looking
//! things up, [`notation`] has the rules and patterns, and [`rust`] has the code around them. If you
//! use logos today, see [`logos`] and [`migrating`].
//!
//! This module exists only in the documentation, so there is nothing in it to import.

// Doctests read each page as it is, so that a failure names the right file and line.
// `tests/manual.rs` fails if a page is missing from the list.
macro_rules! pages {
    ($($(#[$condition:meta])? $name:ident: $path:literal,)*) => {$(
        $(#[$condition])?
        #[cfg_attr(doctest, doc = include_str!(concat!("../", $path)))]
        #[cfg_attr(not(doctest), doc = lexloom_macros::manual_page!($path))]
        pub mod $name {}
    )*};
}

pages! {
    #[cfg(doctest)]
    readme: "README.md",
    architecture: "docs/architecture.md",
    automata: "docs/automata.md",
    automaton_files: "docs/automaton-files.md",
    command_line: "docs/command-line.md",
    guarantees: "docs/guarantees.md",
    large_inputs: "docs/large-inputs.md",
    // The examples of this page need lexloom-logos, which runs them.
    #[cfg(not(doctest))]
    logos: "docs/logos.md",
    migrating: "docs/migrating.md",
    notation: "docs/notation.md",
    performance: "docs/performance.md",
    pictures: "docs/pictures.md",
    platforms: "docs/platforms.md",
    recipes: "docs/recipes.md",
    rust: "docs/rust.md",
    standalone: "docs/standalone.md",
    tutorial: "docs/tutorial.md",
}
