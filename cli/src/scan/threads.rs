//! Shares the files among threads, and keeps their output in order.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Event, Report, Scanner};
use crate::error::Result;
use crate::input;

/// Files up to this size are scanned side by side. Their output waits in memory for its turn.
const SMALL_FILE: u64 = 256 << 10;

/// How many small files are taken on at once, for each thread.
const FILES_PER_THREAD: usize = 8;

/// Scans the files in order, on the threads of the current pool.
pub(crate) fn scan_all(
    scanner: &Scanner<'_>,
    paths: &[PathBuf],
    report: &mut Report<'_>,
) -> Result<()> {
    let threads = rayon::current_num_threads();
    let is_small =
        |path: &&PathBuf| threads > 1 && input::size(path).is_some_and(|size| size <= SMALL_FILE);
    let mut rest = paths;

    while let Some(first) = rest.first() {
        let small = rest
            .iter()
            .take(threads * FILES_PER_THREAD)
            .take_while(is_small)
            .count();

        if small > 1 {
            let events: Result<Vec<_>> = rest[..small]
                .par_iter()
                .map(|path| record(scanner, path))
                .collect();
            events?
                .into_iter()
                .flatten()
                .try_for_each(|event| report.take(event))?;
        } else {
            scanner.scan(first, &mut |event| report.take(event))?;
        }

        rest = &rest[small.max(1)..];
    }

    Ok(())
}

fn record(scanner: &Scanner<'_>, path: &Path) -> Result<Vec<Event>> {
    let mut events = Vec::new();

    scanner.scan(path, &mut |event| {
        events.push(event);
        Ok(())
    })?;

    Ok(events)
}
