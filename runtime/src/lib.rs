//! Runs the tables of a lexloom lexer. Use it through the `lexloom` crate.
//!
//! Its features are those of `lexloom`, whose manual lists them. It has one more, `conversions`,
//! which gives `From<Error>` for `()`, `String` and other standard types.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "conversions")]
mod conversions;
#[cfg(feature = "alloc")]
mod document;
#[cfg(feature = "alloc")]
mod dynamic;
mod engine;
mod error;
mod held;
#[cfg(feature = "lanes")]
mod kernel;
#[cfg_attr(not(feature = "lanes"), path = "no_lanes.rs")]
mod lanes;
mod lexer;
mod line_ends;
mod location;
mod locator;
#[cfg(feature = "own-source")]
#[doc(hidden)]
pub mod own_source;
#[cfg(feature = "rayon")]
mod parallel;
mod scanner;
#[cfg(feature = "alloc")]
mod shared;
#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid-unsafe")
    ),
    path = "kernel/sixteen.rs"
)]
mod sixteen;
mod source;
#[cfg(feature = "alloc")]
mod stream;
#[doc(hidden)]
pub mod tables;
mod text;
mod walk;

pub use engine::Engine;
pub use error::{Error, ErrorKind};
pub use lexer::callback::{Filter, FilterResult, Skip};
pub use lexer::lexable::{Generated, Kind, Lexable, Mode, OwnedToken, Streamable};
pub use lexer::{Lexer, Spanned};
pub use location::Location;
#[cfg(feature = "rayon")]
pub use parallel::Piece;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use {
    document::{Change, Document, EditError},
    dynamic::{DynamicLexer, DynamicMode, DynamicToken},
    lexer::Columns,
    stream::{Batch, Stream},
};

/// What generated code and the other lexloom crates call. It changes with the version, as they do.
#[doc(hidden)]
pub mod support {
    #[cfg(feature = "alloc")]
    pub use crate::dynamic::Captures;
    pub use crate::error::Fault;
    pub use crate::lexer::callback::{
        Cause, Displayable, Opaque, Outcome, Performed, call, parse, rejection, stall, text,
    };
    pub use crate::lexer::capture::{captured, end_of_part};
    pub use crate::lexer::dispatch::{
        Failure, ForOwnToken, ForWholeToken, OtherFailure, Returned, run,
    };
    pub use crate::line_ends::{count_lines, count_newlines, line_starts};
    pub use crate::scanner::{Input, Scanner};
    pub use crate::text::is_line_start;
    pub use crate::walk::{
        FURTHEST_BACK_UP, Forks, KEY, Keywords, Longest, Match, Point, Side, Split, Winner,
    };

    /// All that generated forks name.
    pub mod forks {
        pub use core::option::Option::{self, None, Some};

        pub use crate::walk::{Forks, Keywords, Reached, Walk};
    }
}

/// How many modes may be pushed without an allocator.
#[cfg(not(feature = "alloc"))]
const FIXED_MODE_DEPTH: usize = 32;

/// Keeps the branch that calls it out of the straight line of the code.
#[cold]
#[inline(always)]
fn unlikely() {}
