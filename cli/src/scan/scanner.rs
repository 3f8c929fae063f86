//! Streams one file through the lexer.

use std::io::Read;
use std::mem;
use std::path::Path;

use encoding_rs::Encoding;
use lexloom_runtime::{DynamicLexer, DynamicToken, ErrorKind};

use super::decode::Decoded;
use super::errors::Errors;
use super::excerpt::Window;
use super::format::{Printer, Token};
use super::{Batch, Event, Listener, Totals};
use crate::error::{Error, Result};
use crate::input;

/// Output is handed on in pieces of about this many bytes, which stay in the cache.
const PIECE_SIZE: usize = 64 << 10;

/// What is the same for every file.
pub(crate) struct Scanner<'a> {
    pub(crate) lexer: &'a DynamicLexer,
    /// Whether the rules match bytes, to which a byte-order mark is data like any other.
    pub(crate) matches_bytes: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) max_token: usize,
    pub(crate) printer: Printer,
    pub(crate) only_counts: bool,
    pub(crate) names_files: bool,
}

impl Scanner<'_> {
    /// Only the listener can make this fail. What is wrong with the file is an event.
    pub(super) fn scan(&self, path: &Path, listener: &mut Listener<'_>) -> Result<()> {
        let input = match self.open(path) {
            Ok(input) => input,
            Err(error) => return listener(Event::Failure(error)),
        };

        let name = input::name(path);
        let scan = Scan {
            scanner: self,
            listener,
            opening: self.printer.opening(self.names_files.then_some(&name)),
            name: &name,
            size: input::size(path),
            input,
            errors: Errors::new(&name),
            lines: Vec::new(),
            counts: vec![0; self.lexer.names().len()],
        };

        scan.run()
    }

    fn open(&self, path: &Path) -> Result<Decoded<Box<dyn Read + Send>>> {
        let source = input::open(path)?;

        if self.matches_bytes && self.encoding.is_none() {
            return Ok(Decoded::unchanged(Vec::new(), source));
        }
        Decoded::new(source, self.encoding).map_err(|error| Error::file(input::name(path), &error))
    }
}

/// The scan of one file.
struct Scan<'a> {
    scanner: &'a Scanner<'a>,
    listener: &'a mut Listener<'a>,
    name: &'a str,
    size: Option<u64>,
    opening: String,
    input: Decoded<Box<dyn Read + Send>>,
    errors: Errors<'a>,
    /// Output that has not been handed on yet.
    lines: Vec<u8>,
    /// How many tokens there were of each kind, if they are only counted.
    counts: Vec<u64>,
}

impl Scan<'_> {
    fn run(mut self) -> Result<()> {
        let mut stream = self
            .scanner
            .lexer
            .stream()
            .with_max_token(self.scanner.max_token);

        loop {
            match stream.read_from(&mut self.input) {
                Ok(true) => self.batch(&mut stream.tokens())?,
                Ok(false) => break,
                Err(error) => {
                    self.tell(Event::Failure(Error::file(self.name, &error)))?;
                    break;
                }
            }
        }

        if let Some(encoding) = self.input.violated {
            let (file, encoding) = (self.name, encoding.name());
            self.tell(Event::Warning(format!(
                "{file}: some bytes are not {encoding} and were read as U+FFFD; see --encoding"
            )))?;
        }

        (self.listener)(Event::Done(Totals {
            by_kind: self.counts,
            errors: self.errors.count,
            stray_bytes: self.errors.stray_bytes,
        }))
    }

    fn batch(&mut self, batch: &mut Batch<'_>) -> Result<()> {
        while let Some(item) = self.next_to_print(batch) {
            match item {
                Ok(kind) => self.print(batch, Some(kind))?,
                Err(error) => self.error(batch, &error)?,
            }
        }

        self.errors.remember(self.window(batch), batch.span().start);

        let read = self.input.taken;
        match self.size {
            Some(size) => self.tell(Event::Progress { read, size }),
            None => self.flush(),
        }
    }

    /// The next error, or the kind of the next token. Tokens that are only counted are passed over.
    #[inline(always)]
    fn next_to_print(
        &mut self,
        batch: &mut Batch<'_>,
    ) -> Option<Result<usize, lexloom_runtime::Error>> {
        if !self.scanner.only_counts {
            return Some(batch.next()?.map(DynamicToken::index));
        }

        let counts = self.counts.as_mut_slice();
        loop {
            match batch.next()? {
                Ok(token) => counts[token.index()] += 1,
                Err(error) => return Some(Err(error)),
            }
        }
    }

    fn print(&mut self, batch: &mut Batch<'_>, kind: Option<usize>) -> Result<()> {
        let (span, skipped) = (batch.span(), self.input.skipped);
        let token = Token {
            kind,
            span: span.start + skipped..span.end + skipped,
            location: batch.location(),
            lexeme: batch.bytes(),
        };
        self.scanner
            .printer
            .token(&mut self.lines, &self.opening, &token);

        if self.lines.len() < PIECE_SIZE {
            Ok(())
        } else {
            self.flush()
        }
    }

    #[cold]
    fn error(&mut self, batch: &mut Batch<'_>, error: &lexloom_runtime::Error) -> Result<()> {
        if let ErrorKind::TooLong { .. } = error.kind() {
            let place = format!("{}:{}", self.name, batch.location());
            let cause = format!("{}; raise it with --max-token", error.message());
            return self.tell(Event::Failure(Error::at(place, cause)));
        }

        if !self.scanner.only_counts {
            self.print(batch, None)?;
        }

        let window = self.window(batch);
        self.errors
            .add(error, batch, window)
            .map_or(Ok(()), |event| self.tell(event))
    }

    fn window<'b>(&self, batch: &Batch<'b>) -> Window<'b> {
        let bytes = batch.source();

        Window {
            bytes,
            start: self.input.given - bytes.len(),
        }
    }

    /// Hands on `event`, after the tokens that came before it.
    fn tell(&mut self, event: Event) -> Result<()> {
        self.flush()?;

        (self.listener)(event)
    }

    fn flush(&mut self) -> Result<()> {
        if self.lines.is_empty() {
            return Ok(());
        }

        let room = Vec::with_capacity(self.lines.capacity().min(2 * PIECE_SIZE));
        (self.listener)(Event::Tokens(mem::replace(&mut self.lines, room)))
    }
}
