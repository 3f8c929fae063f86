//! Diagnostics as the text of a message that rustc or Cargo prints under its own heading.

use lexloom_runtime::Location;

use super::{Diagnostic, Label};
use crate::source::{SourceFile, Span};

/// The most characters of a line to show before the place, and in it, and after it.
const REACH: usize = 60;

/// The message, each place with its file, line, column and source line, and the notes.
pub(crate) fn with_source(diagnostic: &Diagnostic, source: &SourceFile) -> String {
    let places = diagnostic.labels.iter().map(|label| place(label, source));

    framed(diagnostic, places)
}

/// The message, then `body`, then the notes.
pub(crate) fn framed(diagnostic: &Diagnostic, body: impl Iterator<Item = String>) -> String {
    let footers = diagnostic.footers();

    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(body);
    lines.extend(footers.map(|(title, text)| format!("= {title}: {text}")));
    lines.join("\n")
}

fn place(label: &Label, source: &SourceFile) -> String {
    let start = label.span.start;
    let line = source.lines_around(Span::new(start, start));
    let before = &source.text().as_bytes()[line.start..start];
    let column = Location::START.after(before, before.len(), false).column;

    format!(
        "--> {}:{}:{column}\n{}",
        source.name(),
        source.line(start),
        underlined(label, source, line)
    )
}

/// The text of `line`, with carets under the part that `label` marks.
pub(crate) fn underlined(label: &Label, source: &SourceFile, line: Span) -> String {
    let text = source.text();
    let (start, end) = (label.span.start, label.span.end.min(line.end));

    let before = &text[line.start..start];
    let cut = before.char_indices().nth_back(REACH);
    let before = cut.map_or(before.to_owned(), |(offset, _)| {
        format!("...{}", &before[offset..])
    });

    let indent = before.chars().count();
    let width = text[start..end].chars().take(REACH).count().max(1);
    let onward = text[start..line.end].chars().take(width + REACH);
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = before.chars().chain(onward).map(visible).collect();

    let carets = format!("{:indent$}{} {}", "", "^".repeat(width), label.text);
    format!(" | {shown}\n | {}", carets.trim_end())
}
