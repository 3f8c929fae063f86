//! How tokens and totals are written.
//!
//! Printing a token costs more than finding it, so lines are put together from ready-made pieces,
//! with no use of `format!` on the common path.

use std::io::Write;
use std::ops::Range;

use lexloom_runtime::Location;
use unicode_width::UnicodeWidthStr;

use super::Totals;
use crate::terminal::{escape_controls, is_control};

/// What the text format calls an error. The parentheses keep it apart from any rule's name.
const ERROR: &str = "(error)";

/// Room for a line of four digits and a column of two, and then a gap.
const PLACE_WIDTH: usize = 8;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Format {
    /// A line a token: line:column, kind and text
    Text,
    /// A JSON object a line: kind, start, end, line, column and text
    Jsonl,
}

pub(super) struct Token<'a> {
    /// `None` for an error.
    pub(super) kind: Option<usize>,
    pub(super) span: Range<usize>,
    pub(super) location: Location,
    pub(super) lexeme: &'a [u8],
}

pub(crate) struct Printer {
    format: Format,
    /// The name of each kind as this format writes it, followed by what it writes for an error.
    kinds: Vec<String>,
}

impl Printer {
    pub(crate) fn new(format: Format, names: &[String]) -> Self {
        let names = names.iter().map(String::as_str);
        let kinds = match format {
            Format::Text => {
                let names = names.chain([ERROR]);
                let width = names.clone().map(str::width).max().unwrap_or(0) + 2;

                names
                    .map(|name| name.to_owned() + &" ".repeat(width - name.width()))
                    .collect()
            }
            Format::Jsonl => names.map(json_string).chain(["null".to_owned()]).collect(),
        };

        Self { format, kinds }
    }

    /// What each line starts with: the name of its file, if that is to be shown.
    pub(super) fn line_prefix(&self, file: Option<&str>) -> String {
        match (self.format, file) {
            (Format::Text, None) => String::new(),
            (Format::Text, Some(file)) => format!("{}:", escape_controls(file)),
            (Format::Jsonl, None) => r#"{"kind":"#.to_owned(),
            (Format::Jsonl, Some(file)) => format!(r#"{{"file":{},"kind":"#, json_string(file)),
        }
    }

    pub(super) fn token(&self, out: &mut Vec<u8>, line_prefix: &str, token: &Token<'_>) {
        let kind = &self.kinds[token.kind.unwrap_or(self.kinds.len() - 1)];
        out.extend_from_slice(line_prefix.as_bytes());

        match self.format {
            Format::Text => text_line(out, kind, token),
            Format::Jsonl => json_line(out, kind, token),
        }
    }

    /// A line for each kind that occurs, in the order of the rules.
    pub(super) fn totals(&self, totals: &Totals) -> String {
        let counts = totals.by_kind.iter().copied().chain([totals.errors()]);
        let width = counts
            .clone()
            .max()
            .map_or(0, |most| most.to_string().len());

        let line = |(kind, count)| match self.format {
            Format::Text => format!("{kind}{count:>width$}\n"),
            Format::Jsonl => format!("{{\"kind\":{kind},\"count\":{count}}}\n"),
        };

        self.kinds
            .iter()
            .zip(counts)
            .filter(|&(_, count)| count > 0)
            .map(line)
            .collect()
    }
}

fn text_line(out: &mut Vec<u8>, kind: &str, token: &Token<'_>) {
    let place_end = out.len() + PLACE_WIDTH;

    field(out, b"", token.location.line);
    field(out, b":", token.location.column);
    out.resize(place_end.max(out.len() + 1), b' ');

    out.extend_from_slice(kind.as_bytes());
    text_lexeme(out, token.lexeme);
    out.push(b'\n');
}

fn json_line(out: &mut Vec<u8>, kind: &str, token: &Token<'_>) {
    out.extend_from_slice(kind.as_bytes());

    field(out, br#","start":"#, token.span.start);
    field(out, br#","end":"#, token.span.end);
    field(out, br#","line":"#, token.location.line);
    field(out, br#","column":"#, token.location.column);

    out.extend_from_slice(br#","text":""#);
    json_text(out, token.lexeme);
    out.extend_from_slice(b"\"}\n");
}

#[inline(always)]
fn field(out: &mut Vec<u8>, before: &[u8], number: usize) {
    out.extend_from_slice(before);
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

fn is_printable_ascii(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// Writes a lexeme on one line, in quotes if its ends would otherwise be invisible.
fn text_lexeme(out: &mut Vec<u8>, lexeme: &[u8]) {
    let needs_quotes = matches!(lexeme, [] | [b' ', ..] | [.., b' ']);
    out.extend(needs_quotes.then_some(b'"'));

    if lexeme.iter().all(is_printable_ascii) {
        out.extend_from_slice(lexeme);
    } else {
        for chunk in lexeme.utf8_chunks() {
            out.extend_from_slice(escape_controls(chunk.valid()).as_bytes());
            out.extend(chunk.invalid().escape_ascii());
        }
    }

    out.extend(needs_quotes.then_some(b'"'));
}

/// Writes the inside of a JSON string. It escapes more than JSON must, for a terminal's sake.
fn json_text(out: &mut Vec<u8>, text: &[u8]) {
    if text
        .iter()
        .all(|byte| is_printable_ascii(byte) && !b"\"\\".contains(byte))
    {
        return out.extend_from_slice(text);
    }

    for character in String::from_utf8_lossy(text).chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend((character as u8).escape_ascii()),
            _ if is_control(character) => {
                write!(out, "\\u{:04x}", u32::from(character)).expect("a Vec takes any write");
            }
            _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
