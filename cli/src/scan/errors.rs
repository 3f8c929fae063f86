//! Decides what to say about the lexical errors of one file.

use lexloom_runtime::{Error, ErrorKind, Location};

use super::excerpt::{Excerpt, History, Window};
use super::{Batch, Event, MOST_ERRORS_SHOWN};
use crate::decode;

/// How many errors are looked at in search of those to show. The rest are only counted.
const MOST_EXAMINED: u64 = 1000;

#[derive(Default)]
pub(super) struct Errors<'a> {
    file: &'a str,
    /// Whether the rules match text, and not any bytes.
    is_text: bool,
    ends_lines_at_cr: bool,
    history: History,
    has_invalid_bytes: bool,
    examined: u64,
    drawn: u64,
    /// Errors up to this line and column are caused by the last one drawn, and so are not shown.
    explained: (usize, usize),
}

impl<'a> Errors<'a> {
    pub(super) fn new(file: &'a str, is_text: bool, ends_lines_at_cr: bool) -> Self {
        Self {
            file,
            is_text,
            ends_lines_at_cr,
            ..Self::default()
        }
    }

    /// How many more errors are worth examining. Once enough have been drawn, none are.
    pub(super) fn wanted(&self) -> u64 {
        if self.drawn < MOST_ERRORS_SHOWN {
            MOST_EXAMINED - self.examined
        } else {
            0
        }
    }

    /// Saves the start of the line at `offset`, which the stream is about to drop.
    pub(super) fn remember(&mut self, window: Window<'_>, offset: usize) {
        self.history.advance(window, offset);
    }

    /// The message for an error in `batch`, if it deserves one. Errors must be passed in order.
    pub(super) fn consider(
        &mut self,
        error: &Error,
        batch: &mut Batch<'_>,
        window: Window<'_>,
    ) -> Option<Event> {
        let start = error.span().start;
        let (file, location) = (self.file, batch.location_of(start)?);

        match error.kind() {
            ErrorKind::TooLong { .. } => Some(Event::Failure(crate::error::Error::at(
                format!("{file}:{location}"),
                format!("{}; raise it with --max-token", error.message()),
            ))),
            ErrorKind::NotUtf8 => self.invalid_byte(location, window.from(start)[0]),
            ErrorKind::Malformed { at }
                if self.is_text && starts_with_invalid_byte(window.from(at)) =>
            {
                self.invalid_byte(batch.location_of(at)?, window.from(at)[0])
            }
            _ if self.wanted() == 0 => None,
            _ => {
                self.examined += 1;
                self.unmarked_utf_16(window)
                    .or_else(|| self.draw(error, location, batch, window))
            }
        }
    }

    fn invalid_byte(&mut self, location: Location, byte: u8) -> Option<Event> {
        // Other errors are likely to follow from the wrong encoding.
        self.examined = MOST_EXAMINED;
        let was_said = std::mem::replace(&mut self.has_invalid_bytes, true);

        (!was_said).then(|| {
            Event::Warning(format!(
                "{}:{location}: byte {byte:#04X} is not UTF-8, and each such byte is an error; \
                 name the encoding, as in --encoding latin1",
                self.file
            ))
        })
    }

    fn unmarked_utf_16(&mut self, window: Window<'_>) -> Option<Event> {
        let whole_units = window.bytes.get(window.start % 2..)?;
        let encoding = decode::unmarked_utf_16(whole_units)?;

        // Every character would be an error of its own.
        self.examined = MOST_EXAMINED;

        let advice = format!(
            "{}: this looks like UTF-16; try --encoding {encoding}",
            self.file
        );
        Some(Event::Warning(advice))
    }

    fn draw(
        &mut self,
        error: &Error,
        location: Location,
        batch: &mut Batch<'_>,
        window: Window<'_>,
    ) -> Option<Event> {
        if (location.line, location.column) <= self.explained {
            return None;
        }

        let mut stuck_at = None;
        match error.kind() {
            ErrorKind::Unfinished => self.explained = (location.line, usize::MAX),
            ErrorKind::Malformed { at } => stuck_at = batch.location_of(at),
            _ => {}
        }
        if let Some(place) = stuck_at {
            self.explained = (place.line, place.column);
        }

        let start = error.span().start;
        self.history.advance(window, start);
        self.drawn += 1;

        let excerpt = Excerpt {
            file: self.file,
            error,
            location,
            stuck_at,
            ends_lines_at_cr: self.ends_lines_at_cr,
            before: &self.history,
            rest: window.from(start),
        };
        Some(Event::LexicalError(excerpt.to_string()))
    }
}

/// Whether the first byte is no part of a UTF-8 character.
fn starts_with_invalid_byte(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(char::MAX.len_utf8())];

    head.utf8_chunks()
        .next()
        .is_some_and(|chunk| chunk.valid().is_empty())
}
