//! The work of `lexloom scan`.
//!
//! A [`Scanner`] streams one file through `decode` and the lexer, and tells what it finds as
//! [`Event`]s. A [`Report`] prints them. Between the two, events can wait their turn, which is how
//! `threads` scans several files at once.

mod decode;
mod errors;
mod excerpt;
mod format;
mod progress;
mod report;
mod scanner;
mod threads;

pub(crate) use decode::encoding;
pub(crate) use format::{Format, Printer};
pub(crate) use report::Report;
pub(crate) use scanner::Scanner;
pub(crate) use threads::scan_all;

use crate::error::{Error, Result};

/// How many lexical errors fill a screen.
const MOST_ERRORS_SHOWN: u64 = 5;

type Batch<'b> = lexloom_runtime::Batch<'b, lexloom_runtime::DynamicToken<[u8]>>;

enum Event {
    /// Lines for standard output.
    Tokens(Vec<u8>),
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
    /// The file's last event.
    Done(Totals),
}

/// Takes events. An error from it stops the scan.
type Listener<'a> = dyn FnMut(Event) -> Result<()> + 'a;

struct Totals {
    by_kind: Vec<u64>,
    errors: u64,
    /// How many of the errors are bytes that are not UTF-8, which one warning stands for.
    stray_bytes: u64,
}

impl Totals {
    fn new(kinds: usize) -> Self {
        Self {
            by_kind: vec![0; kinds],
            errors: 0,
            stray_bytes: 0,
        }
    }

    fn add(&mut self, other: &Self) {
        for (total, count) in self.by_kind.iter_mut().zip(&other.by_kind) {
            *total += count;
        }
        self.errors += other.errors;
        self.stray_bytes += other.stray_bytes;
    }
}
