//! Decides what to say about the lexical errors of one file.

use lexloom_runtime::{Error, ErrorKind};

use super::excerpt::{Excerpt, History, Window};
use super::{Batch, Event, MOST_ERRORS_SHOWN, decode};

pub(super) struct Errors<'a> {
    file: &'a str,
    history: History,
    pub(super) count: u64,
    /// How many are bytes that are not UTF-8. One warning stands for them all.
    pub(super) stray_bytes: u64,
    drawn: u64,
    /// The line and column up to which errors only follow from the last one drawn.
    explained: (usize, usize),
}

impl<'a> Errors<'a> {
    pub(super) fn new(file: &'a str) -> Self {
        Self {
            file,
            history: History::default(),
            count: 0,
            stray_bytes: 0,
            drawn: 0,
            explained: (0, 0),
        }
    }

    /// To be called before the stream drops the input that comes before `offset`.
    pub(super) fn remember(&mut self, window: Window<'_>, offset: usize) {
        self.history.advance(window, offset);
    }

    /// Counts the error that `batch` has just given, and says what the user should hear of it.
    pub(super) fn add(
        &mut self,
        error: &Error,
        batch: &mut Batch<'_>,
        window: Window<'_>,
    ) -> Option<Event> {
        self.count += 1;

        if error.kind() == ErrorKind::NotUtf8 {
            self.stray_bytes += 1;
            return (self.stray_bytes == 1).then(|| self.stray_byte(batch));
        }
        if self.count == 1
            && let Some(encoding) = decode::unmarked_utf_16(&window.bytes[window.start % 2..])
        {
            // Every character would be an error of its own.
            self.drawn = MOST_ERRORS_SHOWN;

            let advice = format!(
                "{}: this looks like UTF-16; try --encoding {encoding}",
                self.file
            );
            return Some(Event::Warning(advice));
        }

        if self.drawn < MOST_ERRORS_SHOWN {
            self.draw(error, batch, window)
        } else {
            None
        }
    }

    fn stray_byte(&self, batch: &mut Batch<'_>) -> Event {
        let (file, location, byte) = (self.file, batch.location(), batch.bytes()[0]);

        Event::Warning(format!(
            "{file}:{location}: byte {byte:#04X} is not UTF-8, and each such byte is an error; \
             name the encoding, as in --encoding latin1"
        ))
    }

    fn draw(&mut self, error: &Error, batch: &mut Batch<'_>, window: Window<'_>) -> Option<Event> {
        let location = batch.location();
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
            before: &self.history,
            rest: &window.bytes[start - window.start..],
        };
        Some(Event::LexicalError(excerpt.to_string()))
    }
}
