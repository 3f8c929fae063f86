//! The text that the compiler reads, and places in it.

mod encoding;

use std::borrow::Cow;
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use lexloom_runtime::support::line_starts;

use crate::diagnostic::{Diagnostic, Diagnostics};

/// A range of bytes in the [text](SourceFile::text) of a [`SourceFile`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A named text with no byte-order mark, whose lines all end in `\n`. Cheap to clone.
#[derive(Clone, Debug)]
pub struct SourceFile {
    name: Arc<str>,
    text: Arc<str>,
    line_starts: Arc<[usize]>,
}

impl SourceFile {
    /// Takes text that is already decoded. Diagnostics call it `name`.
    pub fn new(name: &str, text: &str) -> Self {
        let mut text = Cow::Borrowed(text.trim_start_matches('\u{feff}'));
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        }

        Self::verbatim(name, &text)
    }

    /// Takes text exactly as it is, for a caller that already holds offsets into it.
    pub(crate) fn verbatim(name: &str, text: &str) -> Self {
        let after_newlines = line_starts(text.as_bytes(), text.len(), false);

        Self {
            name: name.into(),
            line_starts: std::iter::once(0).chain(after_newlines).collect(),
            text: text.into(),
        }
    }

    /// Decodes UTF-8, UTF-16 or UTF-32, as editors save them.
    ///
    /// # Errors
    ///
    /// Anything else is refused at its first bad byte, since a code page cannot be guessed.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostics> {
        let malformed = match encoding::decode(bytes) {
            Ok(text) => return Ok(Self::new(name, &text)),
            Err(malformed) => malformed,
        };

        let source = Self::new(name, &malformed.lossy_text);
        let start = source.text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let span = Span::new(start, start + char::REPLACEMENT_CHARACTER.len_utf8());
        let message = format!("the file is not valid {}", malformed.encoding);
        let error = Diagnostic::error(span, message)
            .label("cannot be decoded")
            .help("it may be in a legacy code page; save it as UTF-8");

        Err(Diagnostics::new(source, vec![error]))
    }

    /// Reads a file and [decodes](Self::decode) it.
    ///
    /// # Errors
    ///
    /// If the file cannot be read or decoded.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        let name = path.as_ref().display().to_string();

        match fs::read(path) {
            Ok(bytes) => Self::decode(&name, &bytes),
            Err(cause) => Err(Diagnostics::unplaced(format!(
                "cannot read {name}: {cause}"
            ))),
        }
    }

    /// What diagnostics call this text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that holds the byte at `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The whole lines that `span` touches, without the last newline.
    pub(crate) fn lines_around(&self, span: Span) -> Span {
        let start = self.line_starts[self.line(span.start) - 1];
        let next_line = self.line_starts.get(self.line(span.end));

        Span::new(start, next_line.map_or(self.text.len(), |next| next - 1))
    }
}
