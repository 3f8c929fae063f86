//! The rows of the benchmark. To add one, write a function and list it here.

#[cfg(feature = "compiler")]
mod automata;
mod awkward;
mod builds;
mod cl100k;
mod edits;
pub mod first_use;
mod habits;
#[cfg(feature = "compiler")]
mod keywords;
mod linear;
mod markup;
mod memory;
mod pieces;
#[cfg(feature = "compiler")]
mod program;
mod streams;
mod switched;
mod threads;
mod whole;

use anyhow::Result;

use crate::bench::Bench;

/// One kind of work, measured on several inputs.
pub struct Row {
    pub name: &'static str,
    pub about: &'static str,
    pub run: fn(&mut Bench) -> Result<()>,
}

pub const ROWS: &[Row] = &[
    Row {
        name: "whole",
        about: "whole files, plain rules",
        run: whole::fold,
    },
    Row {
        name: "branching",
        about: "whole files, with a consumer that branches on the kind",
        run: whole::branch,
    },
    Row {
        name: "grammars",
        about: "the full grammars, against logos with callbacks",
        run: whole::full_grammars,
    },
    Row {
        name: "habits",
        about: "whole files, with payloads, callbacks and state as logos's users write them",
        run: habits::whole,
    },
    Row {
        name: "habits-2k",
        about: "the same lexers on 2 KB, the size of a usual file",
        run: habits::in_pieces::<2048>,
    },
    Row {
        name: "habits-100",
        about: "the same lexers on 100 bytes",
        run: habits::in_pieces::<100>,
    },
    Row {
        name: "pieces-8k",
        about: "pieces of 8 KB, a new lexer for each",
        run: pieces::run::<8192>,
    },
    Row {
        name: "pieces-2k",
        about: "pieces of 2 KB, a new lexer for each",
        run: pieces::run::<2048>,
    },
    Row {
        name: "pieces-100",
        about: "pieces of 100 bytes, a new lexer for each",
        run: pieces::run::<100>,
    },
    Row {
        name: "pieces-25",
        about: "pieces of 25 bytes, a new lexer for each",
        run: pieces::run::<25>,
    },
    Row {
        name: "clones",
        about: "whole files, with a clone that looks ahead at every fourth token",
        run: whole::clones,
    },
    Row {
        name: "peeking",
        about: "the protobuf lexer with a `peek` after every token, against logos behind `Peekable`",
        run: habits::peeking,
    },
    Row {
        name: "prose",
        about: "words under Unicode classes, in scripts of one, two and three bytes",
        run: whole::prose,
    },
    Row {
        name: "cl100k",
        about: "prose cut by the cl100k pattern, against the nearest that logos can say",
        run: cl100k::run,
    },
    Row {
        name: "markup",
        about: "prose as light markup, whose tokens are runs of text",
        run: markup::run::<{ usize::MAX }>,
    },
    Row {
        name: "markup-2k",
        about: "the same in pieces of 2 KB, a new lexer for each",
        run: markup::run::<2048>,
    },
    Row {
        name: "first-use",
        about: "the first file of a new process: 2 KB for the habits, 10 KB for the others",
        run: first_use::run,
    },
    Row {
        name: "no-allocator",
        about: "whole files, in a build with the feature `macros` alone",
        run: whole::no_allocator,
    },
    Row {
        name: "awkward",
        about: "inputs that defeat scanning ahead",
        run: awkward::run,
    },
    Row {
        name: "linear",
        about: "inputs on which plain longest match is quadratic",
        run: linear::run,
    },
    Row {
        name: "streams",
        about: "a stream from a `Read`, against the same text in memory",
        run: streams::run,
    },
    #[cfg(feature = "compiler")]
    Row {
        name: "program",
        about: "`lexloom scan --count` on a file of 1 GB, against the same count in memory",
        run: program::run,
    },
    Row {
        name: "threads",
        about: "one input of 64 MB on several threads",
        run: threads::run,
    },
    Row {
        name: "edits",
        about: "a keystroke in a document, against a full scan",
        run: edits::run,
    },
    Row {
        name: "memory",
        about: "the most heap in use while lexing a whole file",
        run: memory::peak,
    },
    Row {
        name: "allocations",
        about: "allocations for all the pieces of 100 bytes",
        run: memory::allocations,
    },
    #[cfg(feature = "compiler")]
    Row {
        name: "keywords",
        about: "compiling keywords and a rule for Unicode identifiers",
        run: keywords::run,
    },
    #[cfg(feature = "compiler")]
    Row {
        name: "automata",
        about: "a DFA of 65,536 states: lexloom builds and minimises it, the peer only builds it",
        run: automata::run,
    },
    Row {
        name: "rebuild",
        about: "rebuilding a crate that holds one lexer, in release",
        run: builds::rebuild,
    },
    Row {
        name: "switched",
        about: "whole files, with the lexers of published crates switched to lexloom-logos",
        run: switched::whole,
    },
    Row {
        name: "switched-2k",
        about: "the same in pieces of 2 KB, a new lexer for each",
        run: switched::in_pieces::<2048>,
    },
    Row {
        name: "switched-rebuild",
        about: "rebuilding each of those crates, in release",
        run: switched::rebuild,
    },
    Row {
        name: "clean-build",
        about: "building a crate that holds the JSON lexer, with its dependencies",
        run: builds::clean,
    },
    Row {
        name: "size",
        about: "what one lexer adds to a stripped program",
        run: builds::size,
    },
];
