//! The work of `lexloom scan`.
//!
//! A [`Scanner`] streams one file through `decode` and the lexer, a `piece` on each thread, and
//! tells what it finds as [`Event`]s. A [`Report`] prints them. Between the two, events can wait
//! their turn, which is how `threads` scans several files at once.

mod errors;
mod excerpt;
mod format;
mod line_ends;
mod piece;
mod progress;
mod report;
mod scanner;
mod threads;

pub(crate) use format::{Format, Printer};
pub(crate) use report::Report;
pub(crate) use scanner::Scanner;
pub(crate) use threads::scan_all;

use crate::error::{Error, Result};

/// How many lexical errors fill a screen.
const MOST_ERRORS_SHOWN: u64 = 5;

type Batch<'b> = lexloom_runtime::Batch<'b, lexloom_runtime::DynamicToken<[u8]>>;

enum Event {
    /// The output lines for some tokens, and their counts.
    Tokens {
        lines: Vec<u8>,
        totals: Totals,
    },
    /// A lexical error, drawn with its source line.
    LexicalError(String),
    Warning(String),
    /// The file cannot be scanned, or not to its end.
    Failure(Error),
    /// So many bytes have been read of a file of this size.
    Progress {
        read: u64,
        size: u64,
    },
    /// The file has been scanned to its end.
    Done,
}

/// A function that receives the events of a scan. If it returns an error, the scan stops.
type Listener<'a> = dyn FnMut(Event) -> Result<()> + 'a;

struct Totals {
    /// The number of tokens of each kind. They are counted only with `--count`.
    by_kind: Vec<u64>,
    /// The errors in well-formed text.
    mismatches: u64,
    /// The errors that are bytes outside UTF-8. One warning stands for them all.
    invalid_bytes: u64,
}

impl Totals {
    fn new(kinds: usize) -> Self {
        Self {
            by_kind: vec![0; kinds],
            mismatches: 0,
            invalid_bytes: 0,
        }
    }

    fn errors(&self) -> u64 {
        self.mismatches + self.invalid_bytes
    }

    fn add(&mut self, other: &Self) {
        for (total, count) in self.by_kind.iter_mut().zip(&other.by_kind) {
            *total += count;
        }
        self.mismatches += other.mismatches;
        self.invalid_bytes += other.invalid_bytes;
    }
}
