//! Draws a lexical error with its source line, or with a piece of the line if that is long.

use std::fmt;

use anstyle::{AnsiColor, Style};
use lexloom_runtime::support::line_starts;
use lexloom_runtime::{Error, ErrorKind, Location};
use unicode_width::UnicodeWidthStr;

use crate::terminal::{self, escape_controls};

/// How many bytes of the line are shown on either side of an error.
const CONTEXT: usize = 60;

/// The bytes that a stream holds, and the offset of the first.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) start: usize,
}

impl<'a> Window<'a> {
    pub(super) fn from(self, offset: usize) -> &'a [u8] {
        &self.bytes[offset - self.start..]
    }
}

/// The bytes just before an offset. A stream drops them, but the next error's line may need them.
#[derive(Default)]
pub(super) struct History {
    bytes: Vec<u8>,
    end: usize,
}

impl History {
    /// Moves forward to end at `offset`. The window must reach back to where it ends now.
    pub(super) fn advance(&mut self, window: Window<'_>, offset: usize) {
        // One byte more than is shown tells whether the line began earlier.
        const KEPT: usize = CONTEXT + 1;

        if offset > self.end {
            let from = self.end.max(offset.saturating_sub(KEPT));

            self.bytes.extend(&window.from(from)[..offset - from]);
            self.bytes.drain(..self.bytes.len().saturating_sub(KEPT));
            self.end = offset;
        }
    }

    /// The text from the start of the line up to the end of the history.
    fn line(&self, ends_lines_at_cr: bool) -> String {
        let start = line_starts(&self.bytes, self.bytes.len(), ends_lines_at_cr).next_back();
        let line = &self.bytes[start.unwrap_or(0)..];
        if line.len() <= CONTEXT {
            return printable(line);
        }

        let whole_characters = line.iter().position(|&byte| !is_continuation(byte));
        format!("…{}", printable(&line[whole_characters.unwrap_or(0)..]))
    }
}

/// An error, with all that it takes to draw it.
pub(super) struct Excerpt<'a> {
    pub(super) file: &'a str,
    pub(super) error: &'a Error,
    pub(super) location: Location,
    /// Where a token that began at the error could not go on.
    pub(super) stuck_at: Option<Location>,
    pub(super) ends_lines_at_cr: bool,
    pub(super) before: &'a History,
    /// The input at hand from the error on.
    pub(super) rest: &'a [u8],
}

/// Draws the error in the layout of the compiler's diagnostics. Their renderer cannot be used,
/// since it counts the column from the whole line, and here only a piece of the line is at hand.
impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let red = terminal::style(AnsiColor::BrightRed.on_default().bold());
        let blue = terminal::style(AnsiColor::BrightBlue.on_default().bold());
        let bold = terminal::style(Style::new().bold());

        let before = self.before.line(self.ends_lines_at_cr);
        let (rest, ellipsis) = first_line(self.rest, self.ends_lines_at_cr);
        let lexeme = printable(&rest[..self.error.span().len().min(rest.len())]);
        let underline = " ".repeat(before.width()) + &"^".repeat(lexeme.width().max(1));

        let (file, line) = (escape_controls(self.file), self.location.line);
        let margin = " ".repeat(line.to_string().len());

        writeln!(f, "{red}error{red:#}{bold}: {}{bold:#}", self.title())?;
        writeln!(f, "{margin}{blue}-->{blue:#} {file}:{}", self.location)?;
        writeln!(
            f,
            "{blue}{line} |{blue:#} {before}{}{ellipsis}",
            printable(rest)
        )?;
        writeln!(f, "{margin} {blue}|{blue:#} {red}{underline}{red:#}")
    }
}

impl Excerpt<'_> {
    fn title(&self) -> String {
        let title = match (self.error.kind(), self.stuck_at) {
            (ErrorKind::Unexpected, _) => {
                let character = String::from_utf8_lossy(&self.rest[..self.error.span().len()]);
                format!(
                    "unexpected character {:?}",
                    character.chars().next().unwrap_or_default()
                )
            }
            (ErrorKind::Malformed { .. }, Some(place)) => {
                let label = self.error.label().unwrap_or("a token");
                format!("{label} starts here and cannot go on at {place}")
            }
            _ => self.error.message().to_string(),
        };

        escape_controls(&title).into_owned()
    }
}

/// As much of the first line as is shown, and an ellipsis if that is not all of it.
fn first_line(bytes: &[u8], ends_lines_at_cr: bool) -> (&[u8], &'static str) {
    // This leaves room for a character that is cut at the context's end, and then for a CRLF.
    let near = bytes.len().min(CONTEXT + 5);

    let line = match line_starts(bytes, near, ends_lines_at_cr).next() {
        Some(next) => bytes[..next]
            .strip_suffix(b"\r\n")
            .unwrap_or(&bytes[..next - 1]),
        None => bytes,
    };
    let cut =
        (CONTEXT..line.len()).find(|&index| !is_continuation(line[index]) || index > CONTEXT + 3);

    cut.map_or((line, ""), |cut| (&line[..cut], "…"))
}

fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..0xC0)
}

fn printable(bytes: &[u8]) -> String {
    escape_controls(&String::from_utf8_lossy(bytes).replace('\t', "    ")).into_owned()
}
