//! Prints what scanning finds, and sums it up at the end.

use std::io::{self, Write};

use super::progress::Progress;
use super::{Event, MOST_ERRORS_SHOWN, Scanner, Totals};
use crate::error::{Result, Status};
use crate::{output, terminal};

pub(crate) struct Report<'a> {
    scanner: &'a Scanner<'a>,
    progress: Progress,
    totals: Totals,
    errors_shown: u64,
    status: Status,
}

impl<'a> Report<'a> {
    pub(crate) fn new(scanner: &'a Scanner<'a>) -> Self {
        Self {
            scanner,
            progress: Progress::new(!scanner.only_counts),
            totals: Totals::new(scanner.lexer.names().len()),
            errors_shown: 0,
            status: Status::Yes,
        }
    }

    pub(super) fn take(&mut self, event: Event) -> Result<()> {
        if !matches!(event, Event::Tokens { .. } | Event::Progress { .. }) {
            self.progress.clear();
        }

        match event {
            Event::Tokens { lines, totals } => {
                // Standard output is flushed at each line end, so a person who types a line sees
                // its tokens.
                io::stdout().write_all(&lines)?;
                self.totals.add(&totals);
            }
            Event::LexicalError(drawn) if self.errors_shown < MOST_ERRORS_SHOWN => {
                terminal::diagnostics(&drawn);
                self.errors_shown += 1;
            }
            Event::Warning(message) => terminal::warning(message),
            Event::Failure(error) => self.status = error.report(),
            Event::Progress { read, size } => self.progress.show(read, size),
            Event::LexicalError(_) | Event::Done => {}
        }

        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Status> {
        if self.scanner.only_counts {
            output::print(&self.scanner.printer.totals(&self.totals))?;
        }

        match self.totals.mismatches - self.errors_shown {
            0 => {}
            1 => terminal::note("1 more error is not shown"),
            rest => terminal::note(format!("{rest} more errors are not shown")),
        }

        Ok(self.status.max(Status::from(self.totals.errors() == 0)))
    }
}
