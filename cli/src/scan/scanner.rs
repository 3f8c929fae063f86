//! Streams one file through the lexer.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use encoding_rs::Encoding;
use lexloom_runtime::DynamicLexer;

use super::errors::Errors;
use super::excerpt::Window;
use super::format::Printer;
use super::line_ends::LineEnds;
use super::piece::Task;
use super::{Batch, Event, Listener};
use crate::decode::Decoded;
use crate::error::{Error, Result};
use crate::input;

/// How many bytes each thread is given at once. Less is given when tokens are printed, since the
/// output is at least twenty times the size of the input.
const SHARE_TO_COUNT: usize = 2 << 20;
const SHARE_TO_PRINT: usize = 256 << 10;

/// The lexer and the settings, which all the files share.
pub(crate) struct Scanner<'a> {
    pub(crate) lexer: &'a DynamicLexer,
    pub(crate) matches_bytes: bool,
    pub(crate) ends_lines_at_cr: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) max_token: usize,
    pub(crate) printer: Printer,
    pub(crate) only_counts: bool,
    pub(crate) names_files: bool,
}

impl Scanner<'_> {
    /// Scans one file. A fault in the file is sent as an event, so an error here is always the
    /// listener's.
    pub(super) fn scan(&self, path: &Path, listener: &mut Listener<'_>) -> Result<()> {
        let input = match self.open(path) {
            Ok(input) => input,
            Err(error) => return listener(Event::Failure(error)),
        };

        let name = input::name(path);
        let scan = Scan {
            scanner: self,
            listener,
            line_prefix: self.printer.line_prefix(self.names_files.then_some(&name)),
            name: &name,
            size: input::size(path),
            input,
            errors: Errors::new(&name, !self.matches_bytes, self.ends_lines_at_cr),
            line_ends: LineEnds::default(),
        };

        scan.run(self.batch_size(path))
    }

    /// How many bytes to gather before lexing. With one thread, or a person typing, it is 0, so
    /// that each read is lexed as it comes.
    fn batch_size(&self, path: &Path) -> usize {
        let is_typed = input::is_standard_input(path) && io::stdin().is_terminal();

        match rayon::current_num_threads() {
            threads if threads == 1 || is_typed => 0,
            threads if self.only_counts => threads * SHARE_TO_COUNT,
            threads => threads * SHARE_TO_PRINT,
        }
    }

    fn open(&self, path: &Path) -> Result<Decoded<Box<dyn Read + Send>>> {
        let source = input::open(path)?;

        Decoded::for_rules(source, self.matches_bytes, self.encoding)
            .map_err(|error| Error::file(input::name(path), &error))
    }
}

/// The scan of one file.
struct Scan<'a> {
    scanner: &'a Scanner<'a>,
    listener: &'a mut Listener<'a>,
    name: &'a str,
    size: Option<u64>,
    line_prefix: String,
    input: Decoded<Box<dyn Read + Send>>,
    errors: Errors<'a>,
    line_ends: LineEnds,
}

impl Scan<'_> {
    fn run(mut self, batch_size: usize) -> Result<()> {
        let stream = self.scanner.lexer.stream().with_batch_size(batch_size);
        let mut stream = stream.with_max_token(self.scanner.max_token);

        loop {
            match stream.read_from(&mut self.input) {
                Ok(true) => self.batch(&mut stream.tokens())?,
                Ok(false) => break,
                Err(error) => {
                    return (self.listener)(Event::Failure(Error::file(self.name, &error)));
                }
            }
        }

        if let Some(violation) = self.input.violation() {
            (self.listener)(Event::Warning(format!("{}: {violation}", self.name)))?;
        }

        let Scanner {
            matches_bytes,
            ends_lines_at_cr,
            ..
        } = self.scanner;
        if self.line_ends.are_lone_crs() && !ends_lines_at_cr && !matches_bytes {
            (self.listener)(Event::Warning(format!(
                "{}: its lines end in a lone CR, which these rules do not take for a line's end; \
                 `#![line_ends = \"any\"]` in them would",
                self.name
            )))?;
        }

        (self.listener)(Event::Done)
    }

    fn batch(&mut self, batch: &mut Batch<'_>) -> Result<()> {
        let bytes = batch.source();
        let window = Window {
            bytes,
            start: self.input.given - bytes.len(),
        };
        self.line_ends.note(window);

        let task = Task {
            scanner: self.scanner,
            line_prefix: &self.line_prefix,
            skipped: self.input.skipped,
            errors_wanted: self.errors.wanted(),
        };

        for findings in batch.par_map(|piece| task.run(piece)) {
            (self.listener)(Event::Tokens {
                lines: findings.lines,
                totals: findings.totals,
            })?;

            let errors = findings.errors.iter();
            errors
                .filter_map(|error| self.errors.consider(error, batch, window))
                .try_for_each(&mut *self.listener)?;
        }
        self.errors.remember(window, batch.span().start);

        let read = self.input.taken;
        self.size.map_or(Ok(()), |size| {
            (self.listener)(Event::Progress { read, size })
        })
    }
}
